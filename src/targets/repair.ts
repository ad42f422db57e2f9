// What a repair is, and what several share.

import { filterMembers } from "../json/edit.js";
import type { Json, JsonObject } from "../json/value.js";
import { isObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import { pascalCased } from "../openapi/names.js";
import type { Node } from "../openapi/node.js";
import { childrenOf, labelOf } from "../openapi/node.js";
import { hasChildren, implicitValueOf, isNull } from "../schema/index.js";
import type { Facts } from "./facts.js";
import type { Rewrite } from "./rewrite.js";

export interface Repair {
  /** Where to look: kinds of objects, such as `operation`, or keywords that a schema or a parameter has. */
  where: readonly string[];
  find(node: Node, facts: Facts): Edit | Fix | undefined;
}

export function repair(where: Repair["where"], find: Repair["find"]): Repair {
  return { where, find };
}

/** Gets the node's value, with the nodes inside it already repaired. */
export type Edit = (value: JsonObject, rewrite: Rewrite) => JsonObject;

export interface Fix {
  edit: Edit;
  /** The schema then accepts more, which must not let a payload match a second branch of a `oneOf`. */
  loosens?: true;
  /** What the user must know about the result. */
  note?: string;
}

export const loosening = (edit: Edit): Fix => ({ edit, loosens: true });

/**
 * The last resort for a union: the client passes the value on as it is. The schema's own properties go too, or a model would
 * drop those of the branches.
 */
export function asAnyValue(union: Node): Fix {
  return {
    ...loosening((schema) => filterMembers(schema, (key) => key === "type" || !isAssertion(key))),
    note: `The generator cannot write the branches of ${labelOf(union)}, so it takes any value. Give it the JSON as it is sent, with the document's property names.`,
  };
}

export function assertsNothing(schema: Json): boolean {
  return schema === true || (isObject(schema) && !Object.keys(schema).some(isAssertion));
}

/** The generator reads a branch for null as `nullable`, and a union of one other branch as that branch. */
export function nonNullBranches(union: Node, keyword: string): Node[] {
  return union.value[keyword] === undefined ? [] : childrenOf(union, keyword).filter((branch) => !isNull(branch));
}

/** Whether a family has a member whose name is not its discriminator value. Some clients send the name of the class. */
export function isTaggedWrongly(head: Node, facts: Facts): boolean {
  const hierarchy = facts.hierarchies().byDiscriminator.get(head);
  if (!hierarchy || !hasChildren(hierarchy)) return false;
  const isNamed = (value: string, { name = "" }: Node): boolean => value === pascalCased(name);
  return (
    [...hierarchy.mapping].some((entry) => !isNamed(...entry)) ||
    hierarchy.named.some(
      (child) => !isNamed(implicitValueOf(child), child) && ![...hierarchy.mapping.values()].includes(child),
    )
  );
}
