// `not`, `if` and `dependentSchemas` test the stored resource, but a message may carry only a part of it. A precondition makes
// such a test apply only to payloads that have every property which the test reads.

import type { Scope } from "../../analyze/scopes/index.js";
import { edit, mapMembers, objectOf } from "../../json/edit.js";
import { asList, asObject, isEqual, isObject, type Json, type JsonObject, stringsIn } from "../../json/value.js";
import { DEPENDENCIES, isAssertion } from "../../openapi/keywords.js";
import { childOf, type Node } from "../../openapi/node.js";
import { isGuard } from "../../openapi/prohibitions.js";
import { basesOf, partsOf } from "../../schema/index.js";
import { distinct, groupBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Draft } from "../model/index.js";
import { edited } from "./draft.js";

const NOT_NULL = { not: { enum: [null] } };

export function withPreconditions(draft: Draft, node: Node, scope: Scope): Draft {
  const { value } = node;
  const hasDependents = scope.isMergePatch && DEPENDENCIES.some((keyword) => keyword in value);
  if (value.not === undefined && value.if === undefined && !hasDependents) return draft;
  return edited(draft, (written) => {
    const schema = written.not === undefined ? written : edit(written, { not: prohibition(node, written.not, scope) });
    return withDependentsLimited(node, withConditionLimited(node, schema, scope), scope);
  });
}

/** In a merge patch, a null property is being removed, so its dependencies do not apply. */
function withDependentsLimited(node: Node, schema: JsonObject, scope: Scope): JsonObject {
  const limited = (needs: Json, trigger: string): Json =>
    scope.removes(trigger, node) ? onlyIf({ properties: objectOf([[trigger, NOT_NULL]]) }, needs) : needs;
  return mapMembers(schema, (content, keyword) =>
    DEPENDENCIES.includes(keyword) && isObject(content) ? mapMembers(content, limited) : content,
  );
}

/**
 * The `not` of a schema in a view. In a merge patch a property may be present only to be removed, so `not: { required
 * }` goes.
 */
function prohibition(node: Node, written: Json, scope: Scope): Json | undefined {
  const test = childOf(node, "not");
  if (!test || isGuard(written, (name) => scope.shape.fields.has(name))) return written;
  const required = sameValue([test]).flatMap(({ value }) => stringsIn(value.required));
  if (required.some((name) => scope.removes(name, node))) return undefined;
  const precondition = preconditionFor([test], node, scope);
  if (
    !precondition ||
    holdsForTheWhole(test, precondition) ||
    isEqual(asList(asObject(written).allOf)[0], precondition)
  )
    return written;
  return { allOf: [precondition, written] };
}

/** `if` stays as written. `then` and `else` apply only to a payload that has every property which `if` reads. */
function withConditionLimited(node: Node, schema: JsonObject, scope: Scope): JsonObject {
  const test = childOf(node, "if");
  const precondition = test && preconditionFor([test], node, scope);
  if (!test || !precondition) return schema;
  const isSure = precondition.properties === undefined && holdsForTheWhole(test, precondition);
  return mapMembers(schema, (content, keyword) =>
    keyword === "else" || (keyword === "then" && !isSure) ? onlyIf(precondition, content) : content,
  );
}

function onlyIf(precondition: JsonObject, consequence: Json): Json {
  const isIdle = consequence === true || (isObject(consequence) && !Object.keys(consequence).some(isAssertion));
  if (isIdle || isEqual(asObject(consequence).if, precondition)) return consequence;
  return objectOf([
    ["if", precondition],
    ["then", consequence],
  ]);
}

/** Tests, and the schemas in them that look at the same value. */
function sameValue(tests: Node[]): Node[] {
  const inner = (test: Node): Node[] => [
    ...basesOf(test),
    ...test.children.filter(({ role }) => role === "branch" || role === "test"),
  ];
  return [...closure(tests, inner)];
}

/**
 * A schema that matches a payload which has every property that the tests read. `undefined` if every payload has them.
 */
function preconditionFor(
  tests: Node[],
  holder: Node,
  scope: Scope,
  above: readonly Node[] = [],
): JsonObject | undefined {
  const parts = sameValue(tests).filter((test) => !above.includes(test));
  const byName = groupBy(
    parts.flatMap(({ children }) => children.filter(({ role }) => role === "property")),
    ({ key }) => String(key),
  );
  const names = distinct([...byName.keys(), ...parts.flatMap(({ value }) => stringsIn(value.required))]);
  const ofValues = names.map((name): [string, Json | undefined] => {
    const [declaration] = scope.shape.fields.get(name)?.declarations ?? [];
    const inner =
      declaration &&
      preconditionFor(byName.get(name) ?? [], declaration, scope.inner(declaration), [...above, ...parts]);
    return [name, scope.removes(name, holder) ? { ...inner, ...NOT_NULL } : inner];
  });
  const properties = objectOf(ofValues);
  const mayLack = (name: string): boolean =>
    scope.isAbsent(name) || (scope.isPartial(holder) && !scope.isRequired(name));
  const required = names.filter(mayLack);
  const precondition = objectOf([
    ["required", required.length > 0 ? required : undefined],
    ["properties", Object.keys(properties).length > 0 ? properties : undefined],
  ]);
  return Object.keys(precondition).length > 0 ? precondition : undefined;
}

/** Whether the whole resource must pass a test if a part of it does, as with `required: [a, b]`. */
function holdsForTheWhole(test: Node, precondition: JsonObject): boolean {
  const asksOnlyForMembers = sameValue([test]).every(({ value }) =>
    ["properties", "not", "if", "oneOf"].every((keyword) => !(keyword in value)),
  );
  const required = partsOf(test).flatMap(({ value }) => stringsIn(value.required));
  const looksDeeper = Object.values(asObject(precondition.properties)).some((inner) => !isEqual(inner, NOT_NULL));
  return (
    asksOnlyForMembers || (!looksDeeper && stringsIn(precondition.required).every((name) => required.includes(name)))
  );
}
