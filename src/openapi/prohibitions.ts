// How a schema rejects payloads with `not`.
import { edit, withItems } from "../json/edit.js";
import {
  asList,
  canonical,
  isEqual,
  type Json,
  type JsonObject,
  own,
  stringsIn,
  withoutRepeats,
} from "../json/value.js";

/** The test under `not` with which `forbid` rejects a property. With `type` in it, null stays valid. */
export function prohibitionOf(name: string): JsonObject {
  return { type: "object", required: [name] };
}

/** The property that a test under `not` rejects, if it is such a prohibition. */
export function forbiddenBy(test: Json | undefined): string | undefined {
  const [name] = stringsIn(own(test, "required"));
  return name !== undefined && isEqual(test, prohibitionOf(name)) ? name : undefined;
}

/**
 * A schema that also rejects what some tests accept. Further tests go under `allOf`, since generators mishandle `not: {
 * anyOf }`.
 */
export function withNot(schema: JsonObject, tests: readonly JsonObject[]): JsonObject {
  const present = new Set([schema, ...asList(schema.allOf)].map((member) => canonical(own(member, "not"))));
  const added = withoutRepeats(tests.filter((test) => !present.has(canonical(test))));
  const [not, ...further] = schema.not === undefined ? added : [schema.not, ...added];
  const members = further.map((test) => ({ not: test }));
  return edit(schema, { not, allOf: members.length > 0 ? withItems(asList(schema.allOf), members) : schema.allOf });
}

/** Whether a property's schema is `not: {}`, so that the property must be absent. */
export function isForbidden(property: Json | undefined): boolean {
  return isEqual(own(property, "not"), {});
}
