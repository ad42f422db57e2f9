// The one schema is shared, so a PATCH would merge into its objects and replace its arrays. The PATCH's copy may have
// meant otherwise, and then the property needs `whole`.

import type { Node } from "../../openapi/node.js";
import { basesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import type { Copies, Member } from "./copies.js";
import type { Grouping } from "./groups.js";

/** What a partial object loses, or is told apart by. */
const CHANGING = ["required", "minProperties", "dependentRequired"];
const CHANGING_ON_A_PROPERTY = ["default", "x-split", "x-ms-mutability"];

export function wholeFor(
  name: string,
  members: readonly Member[],
  copies: Copies,
  { groupOf }: Grouping,
): boolean | undefined {
  const { scopes, shapes } = copies.analysis;
  const patch = members.find(({ views }) => views.includes("patch"));
  const declaration = patch && copies.declarationsIn(patch, name)[0];
  if (!patch || !declaration) return undefined;
  const inner = copies.under(patch, name);
  const isPatchCopy = inner?.views.join() === "patch" && (inner.node.name === undefined || groupOf.has(inner.node));
  const isWhole = !isPatchCopy && copies.isWhole(patch, declaration);
  if (scopes.isArray(declaration)) return isWhole ? undefined : false;
  if (!isWhole) return undefined;
  const mergedInto = closure([declaration], (schema) => {
    const { fields, contents, branches } = shapes.of(schema);
    const values = [...[...fields.values()].flatMap(({ declarations }) => declarations), ...contents, ...branches];
    return scopes.isArray(schema) ? [] : [...basesOf(schema), ...values];
  });
  const wouldChange = (schema: Node): boolean => {
    const isInside = schema !== declaration && (schema.role === "property" || schema.role === "mapValue");
    if (groupOf.has(schema) || (isInside && patch.isMergePatch)) return true;
    return [...CHANGING, ...(isInside ? CHANGING_ON_A_PROPERTY : [])].some((keyword) => keyword in schema.value);
  };
  return [...mergedInto].some(wouldChange) || undefined;
}
