// How a schema rejects payloads with `not`. A guard is a `not` that rejects the properties which a view has deleted.

import { edit, withItems } from "../json/edit.js";
import { valueAt } from "../json/pointer.js";
import type { Json, JsonObject } from "../json/value.js";
import { asList, canonical, isEqual, own, stringsIn, withoutRepeats } from "../json/value.js";

/**
 * Writes a guard so that generators do not see it: they make classes of `anyOf` or `properties` under `not`, and of an
 * `allOf` beside it. With a `type` directly under `not`, Prism mocks a number.
 */
export function withGuard(schema: JsonObject, names: readonly string[]): JsonObject {
  const isOnlyObject = schema.type === "object" && schema.nullable !== true;
  if (isOnlyObject && schema.not === undefined && names.length === 1)
    return edit(schema, { not: { required: [...names] } });
  // Without a `type`, null would pass the test, and so be rejected.
  const tests = names.map((name) => ({ type: "object", required: [name] }));
  const allOf = withoutRepeats([...testsIn(schema.not), ...tests]).map((test) => ({ not: test }));
  return edit(schema, { not: { not: { allOf } } });
}

/** The tests that a `not` rejects. A guard holds several. */
export function testsIn(not: Json | undefined): Json[] {
  if (not === undefined) return [];
  const tests = asList(valueAt(not, ["not", "allOf"])).map((member) => own(member, "not") ?? null);
  return isEqual(not, { not: { allOf: tests.map((test) => ({ not: test })) } }) ? tests : [not];
}

/** The property that a test under `not` rejects, if that is all that it does. */
export function forbiddenBy(test: Json): string | undefined {
  const required = stringsIn(own(test, "required"));
  const isOnlyThat = isEqual(test, { required }) || isEqual(test, { type: "object", required });
  return isOnlyThat && required.length === 1 ? required[0] : undefined;
}

/** Whether a `not` is a guard from an earlier run. An author's own `not: { required }` names a property that the object has. */
export function isGuard(not: Json | undefined, isDeclared: (name: string) => boolean): boolean {
  const tests = testsIn(not);
  return tests.map(forbiddenBy).some((name) => name !== undefined && (tests[0] !== not || !isDeclared(name)));
}

/** A schema that also rejects what some tests accept. Further tests go under `allOf`, since generators mishandle `not: { anyOf }`. */
export function withNot(schema: JsonObject, tests: readonly JsonObject[]): JsonObject {
  const present = new Set(
    [schema, ...asList(schema.allOf)].flatMap((member) => testsIn(own(member, "not")).map(canonical)),
  );
  const added = withoutRepeats(tests.filter((test) => !present.has(canonical(test))));
  const [not, ...further] = schema.not === undefined ? added : [schema.not, ...added];
  const members = further.map((test) => ({ not: test }));
  return edit(schema, { not, allOf: members.length > 0 ? withItems(asList(schema.allOf), members) : schema.allOf });
}

/** Whether a property's schema is `not: {}`, so that the property must be absent. */
export function isForbidden(property: Json | undefined): boolean {
  return isEqual(own(property, "not"), {});
}
