// Without `--loose`: whether two copies differ in something that one schema could not give back to both. The proof
// would find that too, but it cannot tell which of a group's members still go together.

import { TYPE_NAMES } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { inlinePartsOf } from "../../schema/index.js";
import { type Copies, type Member, servesOnly } from "./copies.js";
import type { IsSame } from "./difference.js";
import { isBinding, ORDER, ownDifferences, valueDifferences } from "./same-values.js";

/** The split writes these for each variant. */
const OF_A_VARIANT = ["properties", "required", ORDER, "title", ...TYPE_NAMES];
/** The split takes these out of a PATCH, or adds them to a merge patch. */
const OF_A_PATCH = ["default", "minProperties"];
const OF_A_MERGE_PATCH = ["nullable", "x-nullable", "x-omitempty", "type", "enum", "allOf", "anyOf", "$ref"];

function regenerated(members: readonly Member[]): string[] {
  return [
    ...(members.some((member) => servesOnly(member, "patch")) ? OF_A_PATCH : []),
    ...(members.some(({ isMergePatch }) => isMergePatch) ? OF_A_MERGE_PATCH : []),
  ];
}

/** What the objects themselves differ in, apart from the schemas of their properties. */
export function strictDifferenceOfObjects(
  one: Member,
  other: Member,
  copies: Copies,
  isSame: IsSame,
): string | undefined {
  const [parts, otherParts] = [inlinePartsOf(one.node), inlinePartsOf(other.node)];
  const ignored = [...OF_A_VARIANT, ...regenerated([one, other])];
  const change = parts
    .flatMap((part, index) => (otherParts[index] ? ownDifferences(part, otherParts[index], isSame) : []))
    .find(({ keyword }) => !ignored.includes(keyword));
  if (change) return change.keyword;

  const commonIn = (member: Member, partner: Member): string[] =>
    [...copies.fieldsOf(member.node).keys()].filter((name) => copies.fieldsOf(partner.node).has(name));
  const [order, otherOrder] = [commonIn(one, other), commonIn(other, one)];
  const index = order.findIndex((name, at) => name !== otherOrder[at]);
  return index < 0 ? undefined : `the order of ${order[index]} and ${otherOrder[index]}`;
}

/** The keyword in which two declarations of a property differ. */
export function strictDifferenceOfProperty(
  left: Node,
  right: Node,
  holders: readonly Member[],
  isSame: IsSame,
): string | undefined {
  if (isSame(left, right)) return undefined;
  const ignored = regenerated(holders);
  return valueDifferences(left, right, isSame).find((each) => isBinding(each) && !ignored.includes(each.keyword))
    ?.keyword;
}
