// The keywords that judge an object as a whole. They hold for the resource, of which a message may carry only a part.
import type { Analysis } from "../analyze/analyze.js";
import { basesOf, partsOf } from "../analyze/composition.js";
import { mayBeObject } from "../analyze/domains.js";
import type { Scope } from "../analyze/scope.js";
import { edit, mapMembers, objectOf } from "../json/edit.js";
import { asList, asNumber, asObject, isEqual, isObject, type Json, type JsonObject, stringsIn } from "../json/value.js";
import { DEPENDENCIES, isAssertion, isBareRef } from "../openapi/keywords.js";
import { childOf, type Part } from "../openapi/tree.js";
import { distinct, groupBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import type { Use } from "./usage.js";

const NOT_NULL = { not: { enum: [null] } };

/** `value` is the part with its subschemas rewritten. */
export function withConstraintsRelaxed(part: Part, value: JsonObject, use: Use, analysis: Analysis): JsonObject {
  const { scope } = use;
  let schema = value;
  if (schema.minProperties !== undefined || use.isNonEmpty) {
    schema = edit(schema, { minProperties: leastProperties(part, use, analysis) });
  }
  if (schema.not !== undefined) schema = edit(schema, { not: prohibition(part, schema.not, scope) });
  if (schema.if !== undefined) schema = withConditionGuarded(part, schema, scope);
  return scope.isPartial(part)
    ? mapMembers(schema, (content, keyword) => inPart(content, keyword, part, scope))
    : schema;
}

function leastProperties(part: Part, { scope, isNonEmpty }: Use, { scopes }: Analysis): Json | undefined {
  const written = asNumber(part.value.minProperties);
  const fields = [...scope.shape.fields.values()];
  const lost = fields.filter(({ name, listers }) => listers.length > 0 && scope.isAbsent(name)).length;
  const least = scope.isPartial(part) ? 0 : Math.max(0, (written ?? 0) - lost);
  const hasDiscriminator =
    scope.shape.discriminators.length > 0 && scope.shape.discriminating.some((name) => scope.isRequired(name));
  const needsOne = isNonEmpty && !isBareRef(part.value) && !hasDiscriminator && mayBeObject(scopes.domainOf(part));
  if (needsOne && least === 0) return 1;
  if (least === written || written === undefined) return part.value.minProperties;
  return least > 0 ? least : undefined;
}

/** A keyword's content in a partial object. `undefined` if it cannot hold there. */
function inPart(content: Json, keyword: string, part: Part, scope: Scope): Json | undefined {
  if (keyword === "maxProperties") return scope.mode === "mergePatch" ? undefined : content;
  if (keyword === "const") return isObject(content) ? undefined : content;
  if (keyword === "enum") return asList(content).some(isObject) ? undefined : content;
  if (!DEPENDENCIES.includes(keyword) || !isObject(content)) return content;
  const left = mapMembers(content, (needs, trigger) => {
    if (Array.isArray(needs)) return undefined;
    return scope.removes(trigger, part) ? onlyIf({ properties: objectOf([[trigger, NOT_NULL]]) }, needs) : needs;
  });
  return left !== content && Object.keys(left).length === 0 ? undefined : left;
}

/** What `not` excludes in a view. In a merge patch, a member that is there may be on its way out. */
function prohibition(part: Part, written: Json, scope: Scope): Json | undefined {
  const test = childOf(part, "not");
  if (!test) return written;
  const required = sameValue([test]).flatMap(({ value }) => stringsIn(value.required));
  const isOurOwn = scope.absence === "forbid" && isEqual(written, { type: "object", required: required.slice(0, 1) });
  if (!isOurOwn && required.some((name) => scope.removes(name, part))) return undefined;
  const guard = guardFor([test], part, scope);
  if (!guard || holdsForTheWhole(test, guard) || isEqual(asList(asObject(written).allOf)[0], guard)) return written;
  return { allOf: [guard, written] };
}

/** `if` stays as written. What follows from it holds only for a payload that has all that it looks at. */
function withConditionGuarded(part: Part, schema: JsonObject, scope: Scope): JsonObject {
  const test = childOf(part, "if");
  const guard = test && guardFor([test], part, scope);
  if (!test || !guard) return schema;
  const isSure = guard.properties === undefined && holdsForTheWhole(test, guard);
  return mapMembers(schema, (content, keyword) =>
    keyword === "else" || (keyword === "then" && !isSure) ? onlyIf(guard, content) : content,
  );
}

function onlyIf(guard: JsonObject, consequence: Json): Json {
  const isIdle = consequence === true || (isObject(consequence) && !Object.keys(consequence).some(isAssertion));
  if (isIdle || isEqual(asObject(consequence).if, guard)) return consequence;
  return objectOf([
    ["if", guard],
    ["then", consequence],
  ]);
}

/** Tests, and the schemas in them that look at the same value. */
function sameValue(tests: Part[]): Part[] {
  const inner = (test: Part): Part[] => [
    ...basesOf(test),
    ...test.children.filter(({ role }) => role === "branch" || role === "test"),
  ];
  return [...closure(tests, inner)];
}

/** A schema that a payload matches if it has all that some tests look at. `undefined` if every payload tells enough. */
function guardFor(tests: Part[], holder: Part, scope: Scope, above: readonly Part[] = []): JsonObject | undefined {
  const parts = sameValue(tests).filter((test) => !above.includes(test));
  const byName = groupBy(
    parts.flatMap(({ children }) => children.filter(({ role }) => role === "property")),
    ({ key }) => String(key),
  );
  const names = distinct([...byName.keys(), ...parts.flatMap(({ value }) => stringsIn(value.required))]);
  const ofValues = names.map((name): [string, Json | undefined] => {
    const [declaration] = scope.shape.fields.get(name)?.declarations ?? [];
    const inner =
      declaration && guardFor(byName.get(name) ?? [], declaration, scope.inner(declaration), [...above, ...parts]);
    return [name, scope.removes(name, holder) ? { ...inner, ...NOT_NULL } : inner];
  });
  const properties = objectOf(ofValues);
  const mayLack = (name: string): boolean =>
    scope.isAbsent(name) || (scope.isPartial(holder) && !scope.isRequired(name));
  const required = names.filter(mayLack);
  const guard = objectOf([
    ["required", required.length > 0 ? required : undefined],
    ["properties", Object.keys(properties).length > 0 ? properties : undefined],
  ]);
  return Object.keys(guard).length > 0 ? guard : undefined;
}

/** Whether a test that a part of the resource passes is sure to be passed by all of it, as `required: [a, b]` is. */
function holdsForTheWhole(test: Part, guard: JsonObject): boolean {
  const asksOnlyForMembers = sameValue([test]).every(({ value }) =>
    ["properties", "not", "if", "oneOf"].every((keyword) => !(keyword in value)),
  );
  const required = partsOf(test).flatMap(({ value }) => stringsIn(value.required));
  const looksDeeper = Object.values(asObject(guard.properties)).some((inner) => !isEqual(inner, NOT_NULL));
  return asksOnlyForMembers || (!looksDeeper && stringsIn(guard.required).every((name) => required.includes(name)));
}
