// A branch that lost a `required` may match what was meant for another, and `oneOf` would then reject a valid payload.
import type { Analysis } from "../analyze/analyze.js";
import { intersection, mayBeObject } from "../analyze/domains.js";
import { withBranches } from "../analyze/payloads.js";
import type { Scope } from "../analyze/scope.js";
import { edit, filterMembers, replaceMember, withItems } from "../json/edit.js";
import { asList, canonical, isObject, type Json, type JsonObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import { childrenOf, type Part } from "../openapi/tree.js";
import { isPatch } from "../openapi/views.js";

/** `value` is the part with its branches rewritten. */
export function withChoiceLoosened(part: Part, value: JsonObject, scope: Scope, analysis: Analysis): JsonObject {
  let schema = value;
  if (Array.isArray(value.oneOf) && mayOverlap(part, scope, analysis)) {
    const allOf = value.anyOf === undefined ? value.allOf : withItems(asList(value.allOf), [{ anyOf: value.anyOf }]);
    schema = replaceMember(edit(value, { anyOf: undefined, allOf }), "oneOf", { anyOf: value.oneOf });
  }
  // "One of these must be there" leaves a partial object a choice between nothings, of which generators make junk.
  const isEmptied = schema.anyOf !== part.value.anyOf && asList(schema.anyOf).every(isEmptySchema);
  return isEmptied && isPatch(scope.mode) && schema.discriminator === undefined
    ? edit(schema, { anyOf: undefined })
    : schema;
}

function isEmptySchema(schema: Json): boolean {
  return isObject(schema) && Object.keys(schema).length === 0;
}

function mayOverlap(part: Part, outer: Scope, analysis: Analysis): boolean {
  // `required` says nothing of other types, so only the branches that take objects can come to overlap.
  const branches = childrenOf(part, "oneOf")
    .filter((branch) => mayBeObject(analysis.scopes.domainOf(branch)))
    .map((branch) => outer.branch(branch));
  if (branches.length < 2) return false;
  const lost = new Set(branches.flatMap((branch) => lostBy(branch, outer)));
  return ![...lost].every((name) => wasAlikeInAll(name, branches, outer)) && !hasTag(branches, outer, analysis);
}

function wasRequired(name: string, scope: Scope): boolean {
  return (scope.shape.fields.get(name)?.listers.length ?? 0) > 0;
}

/** The properties that a payload had to have to match a branch, or a branch of it, and need no longer have. */
function lostBy(branch: Scope, outer: Scope): string[] {
  return withBranches([branch]).flatMap((scope) => {
    const isLost = (name: string): boolean =>
      (wasRequired(name, scope) || wasRequired(name, outer)) && !scope.isRequired(name) && !outer.isRequired(name);
    return [...scope.shape.fields.keys()].filter(isLost);
  });
}

/** What every branch required with an equal schema told none of them apart. */
function wasAlikeInAll(name: string, branches: Scope[], outer: Scope): boolean {
  const spellings = branches.map((branch) => {
    const declarations = branch.shape.fields.get(name)?.declarations ?? [];
    const assertions = declarations
      .map(({ value }) => filterMembers(value, isAssertion))
      .filter((value) => !isEmptySchema(value));
    const isDeclaredBelow = withBranches([branch]).some(({ shape }) => {
      return (
        shape !== branch.shape && shape.fields.get(name)?.declarations.some((each) => !declarations.includes(each))
      );
    });
    return (wasRequired(name, branch) || wasRequired(name, outer)) && !isDeclaredBelow
      ? canonical(assertions)
      : undefined;
  });
  return spellings.every((spelling) => spelling !== undefined && spelling === spellings[0]);
}

/** Whether a property that is still required has other values in each branch. */
function hasTag(branches: Scope[], outer: Scope, { scopes }: Analysis): boolean {
  const isTag = (name: string): boolean => {
    const taken = new Set<string>();
    return branches.every((branch) => {
      if (!branch.isRequired(name) && !outer.isRequired(name)) return false;
      const { values } = (branch.shape.fields.get(name)?.declarations ?? [])
        .map(scopes.domainOf)
        .reduce(intersection, {});
      const spelt = new Set(values?.map(canonical));
      const before = taken.size;
      for (const value of spelt) taken.add(value);
      return values !== undefined && taken.size === before + spelt.size;
    });
  };
  return [...(branches[0]?.shape.fields.keys() ?? [])].some(isTag);
}
