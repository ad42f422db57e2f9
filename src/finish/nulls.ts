// Spells out `nullable` on a composed schema, as `anyOf: [{ allOf }, null]`. That no longer extends anything, so it is done
// after the split. A schema in a discriminator's hierarchy must go on extending its parent, so its null moves to its uses.

import { edit, withItems } from "../json/edit.js";
import type { JsonObject } from "../json/value.js";
import { asList, isEqual } from "../json/value.js";
import { isFlaggedNullable } from "../openapi/dialect.js";
import { isBareRef, typesIn, UNION_KEYWORDS } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { childrenOf, followed } from "../openapi/node.js";
import { isComposed, ONLY_NULL, withNullAmongTypes, withNullType } from "../openapi/null.js";
import { transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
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

/** From 3.1 on, null is a type. In 3.0 the flag stays beside a `type`, where Ajv reads it. */
export function withNullsSpelledOut(tree: Tree, kept: ReadonlySet<Node> = new Set()): JsonObject {
  const hasNullType = hasJsonSchemaDialect(tree.grammar.version);
  const nullBranch = hasNullType ? { type: "null" } : ONLY_NULL;
  const inHierarchy = nullablesInHierarchies(tree);
  const rejectingNull = new Set([...inHierarchy].filter((schema) => partsOf(schema).some(rejectsNull)));
  const losesNull = (use: Node): boolean =>
    rejectingNull.size > 0 &&
    use.value.type === undefined &&
    !nullableBranchOf(use) &&
    namedThrough(use).some((named) => rejectingNull.has(named));

  return transformSchemas(tree, (schema, node) => {
    const staysInPlace = inHierarchy.has(node) || isEqual(schema, ONLY_NULL) || !isComposed(schema);
    if (kept.has(node) || (staysInPlace && !hasNullType && schema.type !== undefined)) return schema;
    const plain = edit(schema, { nullable: undefined, "x-nullable": undefined });
    if (inHierarchy.has(node)) return rejectingNull.has(node) ? plain : withNullAmongTypes(plain);

    const isUse = node.name === undefined && node.role !== "part" && !isUnionBranch(node);
    if (isFlaggedNullable(schema) || (isUse && losesNull(node))) return withNullType(plain, nullBranch);
    // A discriminator needs its branches to stay bare references, so null becomes a branch of its own.
    const keyword = UNION_KEYWORDS.find((each) => childrenOf(node, each).some(losesNull) && matchedNull(node, each));
    if (!keyword || schema.type !== undefined || childrenOf(node, keyword).some(isNull)) return plain;
    return edit(plain, { [keyword]: withItems(asList(schema[keyword]), [nullBranch]) });
  });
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
  const hasOtherType = typesIn(part.value)?.includes("null") === false && !isFlaggedNullable(part.value);
  return hasOtherType || unionBranchesOf(part).length > 0;
}

/** A `oneOf` with two nullable branches rejected null, since that matched both. */
function matchedNull(holder: Node, keyword: string): boolean {
  const takesNull = (branch: Node): boolean =>
    isNull(branch) ||
    [branch, followed(branch), ...namedThrough(branch)].some(
      ({ value }) => isFlaggedNullable(value) || typesIn(value)?.includes("null"),
    );
  return keyword === "anyOf" || childrenOf(holder, keyword).filter(takesNull).length === 1;
}
