// A failed `oneOf` or `anyOf` reports one branch: the one that the discriminator chose, or that came closest.

import { asList, asObject, asString, isContainer, isObject, type Json, own } from "../../json/value.js";
import { discriminatingName } from "../../openapi/keywords.js";
import { childrenOf, followed, type Node } from "../../openapi/node.js";
import { mappedSchema, type Tree } from "../../openapi/tree.js";
import { mappedBy, partsOf } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import { missing, notAmong, type Problem, wrongType } from "./problems.js";

export interface Attempt {
  branch: Node;
  problems: Problem[];
}

/** The branch that each of a discriminator's values names. */
function branchesByValue(schema: Node, keyword: string, tree: Tree): Map<string, Node> {
  const branches = childrenOf(schema, keyword);
  const byTarget = new Map(branches.map((branch) => [followed(branch), branch]));
  const mapped = new Set(mappedBy(schema, tree));
  const implicit = branches.flatMap((branch) =>
    branch.target?.name === undefined || mapped.has(branch.target) ? [] : [[branch.target.name, branch] as const],
  );
  const explicit = Object.entries(asObject(asObject(schema.value.discriminator).mapping)).flatMap(([value, ref]) => {
    const target = mappedSchema(tree, String(ref));
    const branch = target && byTarget.get(followed(target));
    return branch ? [[value, branch] as const] : [];
  });
  return new Map([...implicit, ...explicit]);
}

export function chosenBranch(schema: Node, keyword: string, payload: Json, tree: Tree): Node | undefined {
  const name = discriminatingName(schema.value);
  const value = name === undefined ? undefined : own(payload, name);
  const named =
    value === undefined || isContainer(value) ? undefined : branchesByValue(schema, keyword, tree).get(String(value));
  if (named || name === undefined || !isObject(payload)) return named;
  const fallback = asString(own(schema.value.discriminator, "defaultMapping"));
  const target = fallback === undefined ? undefined : mappedSchema(tree, fallback);
  return target && childrenOf(schema, keyword).find((branch) => followed(branch) === followed(target));
}

export function matchesSeveral(schema: Node, matches: Attempt[]): Problem {
  // The schema `true` has no node, and matches everything.
  const names = asList(schema.value.oneOf).flatMap((written, index) => {
    const match = matches.find(({ branch }) => branch.key === index);
    return match || written === true ? (match?.branch.target?.name ?? `branch ${index + 1}`) : [];
  });
  const isDiscriminated = [schema, ...matches.flatMap(({ branch }) => partsOf(branch))].some(
    ({ value }) => value.discriminator !== undefined,
  );
  const note = isDiscriminated ? " (a validator heeds a discriminator only after --pin-discriminators)" : "";
  return { path: [], keyword: "oneOf", text: `matches ${listOf(names, "and", 4)}, and oneOf allows only one${note}` };
}

/** What to say when no branch matches. */
export function matchesNone(schema: Node, keyword: string, attempts: Attempt[], payload: Json, tree: Tree): Problem[] {
  const chosen = chosenBranch(schema, keyword, payload, tree);
  if (chosen) return attempts.find(({ branch }) => branch === chosen)?.problems ?? [];
  const typeFaults = attempts.map(({ problems }) => problems.find(({ path, types }) => path.length === 0 && types));
  if (typeFaults.every(Boolean)) {
    return [wrongType([], distinct(typeFaults.flatMap((fault) => fault?.types ?? [])), payload)];
  }
  const name = discriminatingName(schema.value);
  const values = name === undefined ? [] : [...branchesByValue(schema, keyword, tree).keys()];
  if (name !== undefined && values.length >= attempts.length && isObject(payload)) {
    return [own(payload, name) === undefined ? missing([name]) : notAmong([name], values, own(payload, name))];
  }
  return attempts.reduce((best, attempt) => (distance(attempt) < distance(best) ? attempt : best)).problems;
}

/**
 * A wrong type or `enum` value suggests that another branch was meant. An error deep inside suggests that this one was.
 */
function distance({ problems }: Attempt): number {
  const weight = ({ path, keyword }: Problem): number => {
    if (path.length === 0 && keyword === "type") return 10_000;
    if (path.length <= 1 && keyword === "enum") return 100;
    return (keyword === "required" ? 2 : 1) / 4 ** Math.max(0, path.length - 1);
  };
  return problems.reduce((sum, problem) => sum + weight(problem), 0);
}
