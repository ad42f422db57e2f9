// A folded schema is shared, so a PATCH merges into its objects and replaces its arrays. If the PATCH's copy did the
// opposite, the property needs `x-split: { whole }`.

import type { Node } from "../../openapi/node.js";
import { basesOf, isBareCollection } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { type Copies, type Member, servesOnly } from "./copies.js";
import type { Grouping } from "./groups.js";

/** The keywords that an object loses when it becomes partial. */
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
  const isPatchCopy =
    inner !== undefined && servesOnly(inner, "patch") && (inner.node.name === undefined || groupOf.has(inner.node));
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
    // A PATCH that merges writes a list so that it stays unset.
    if (isInside && copies.analysis.settings.unsetLists && isBareCollection(schema, scopes.domainOf)) return true;
    return [...CHANGING, ...(isInside ? CHANGING_ON_A_PROPERTY : [])].some((keyword) => keyword in schema.value);
  };
  return [...mergedInto].some(wouldChange) || undefined;
}
