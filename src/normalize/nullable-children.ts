// In 3.1 a nullable `allOf` becomes `anyOf: [{ allOf }, { type: "null" }]`, which no longer extends anything. A schema
// in a discriminator's hierarchy must go on extending its parent, so its null moves to the places that use it.

import { edit, withItems } from "../json/edit.js";
import { asList, type JsonObject } from "../json/value.js";
import { isFlaggedNullable } from "../openapi/dialect.js";
import { isBareRef, UNION_KEYWORDS } from "../openapi/keywords.js";
import { childrenOf, followed, type Node } from "../openapi/node.js";
import { isComposed } from "../openapi/null.js";
import type { Tree } from "../openapi/tree.js";
import {
  isNull,
  isUnionBranch,
  namedThrough,
  nullableBranchOf,
  parentsOf,
  partsOf,
  unionBranchesOf,
  wholeOf,
} from "../schema/index.js";

/** Gives a function to apply to each schema before its `nullable` is converted. */
export function nullMover(tree: Tree): (schema: JsonObject, node: Node) => JsonObject {
  const inHierarchy = nullablesInHierarchies(tree);
  if (inHierarchy.size === 0) return (schema) => schema;
  const rejectingNull = new Set([...inHierarchy].filter((schema) => partsOf(schema).some(rejectsNull)));
  const losesNull = (use: Node): boolean =>
    use.value.type === undefined &&
    !nullableBranchOf(use) &&
    namedThrough(use).some((named) => rejectingNull.has(named));

  return (schema, node) => {
    if (inHierarchy.has(node)) {
      const type = schema.type !== undefined && !rejectingNull.has(node) ? [schema.type, "null"] : schema.type;
      return edit(schema, { type, nullable: undefined, "x-nullable": undefined });
    }
    if (schema.type !== undefined || isFlaggedNullable(schema)) return schema;
    const isUse = node.name === undefined && node.role !== "part" && !isUnionBranch(node);
    if (isUse && losesNull(node)) return edit(schema, { nullable: true });
    // A discriminator needs its branches to stay bare references, so null becomes a branch of its own.
    const keyword = UNION_KEYWORDS.find((each) => childrenOf(node, each).some(losesNull) && matchedNull(node, each));
    return keyword ? edit(schema, { [keyword]: withItems(asList(schema[keyword]), [{ type: "null" }]) }) : schema;
  };
}

/** The nullable schemas, and their inline parts, that inherit a discriminator or hand one on. */
function nullablesInHierarchies(tree: Tree): Set<Node> {
  const isClass = (schema: Node): boolean => schema.name !== undefined && !isBareRef(schema.value);
  const parents = new Set([...tree.schemas.values()].filter(isClass).flatMap(parentsOf));
  const isInHierarchy = (schema: Node): boolean =>
    partsOf(schema).some(
      (part) =>
        part.value.discriminator !== undefined && (wholeOf(part) !== wholeOf(schema) || parents.has(wholeOf(schema))),
    );
  return new Set(
    tree.nodes.filter(
      (node) =>
        node.kind === "schema" &&
        isFlaggedNullable(node.value) &&
        isComposed(node.value) &&
        isClass(wholeOf(node)) &&
        isInHierarchy(node),
    ),
  );
}

function rejectsNull(part: Node): boolean {
  return (part.value.type !== undefined && !isFlaggedNullable(part.value)) || unionBranchesOf(part).length > 0;
}

/** A `oneOf` with two nullable branches rejected null, since that matched both. */
function matchedNull(holder: Node, keyword: string): boolean {
  const takesNull = (branch: Node): boolean =>
    isNull(branch) || [branch, followed(branch), ...namedThrough(branch)].some(({ value }) => isFlaggedNullable(value));
  return keyword === "anyOf" || childrenOf(holder, keyword).filter(takesNull).length === 1;
}
