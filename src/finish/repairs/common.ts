// What several repairs share.

import { filterMembers } from "../../json/edit.js";
import { isObject, type Json } from "../../json/value.js";
import { isAssertion } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { isNull } from "../../schema/index.js";
import type { Edit } from "./model.js";

export function assertsNothing(schema: Json): boolean {
  return schema === true || (isObject(schema) && !Object.keys(schema).some(isAssertion));
}

/** The generator reads a branch for null as `nullable`, and a union of one other branch as that branch. */
export function nonNullBranches(union: Node, keyword: string): Node[] {
  return union.value[keyword] === undefined ? [] : childrenOf(union, keyword).filter((branch) => !isNull(branch));
}

/**
 * The last resort for a union: the client passes the value on as it is. The schema's own properties go too, or a model
 * would drop those of the branches. A finder must return this very function, by which the run knows to give a note.
 */
export const asAnyValue: Edit = (schema) => filterMembers(schema, (key) => key === "type" || !isAssertion(key));
