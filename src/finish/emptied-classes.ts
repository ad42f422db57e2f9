// openapi-generator writes no class for an object without properties. If the split has deleted them all, the callers of
// an SDK would lose that class, and a mapping that names it would not compile. With an `allOf`, it is written.

import { originOf, replaceMember } from "../json/edit.js";
import { isEqual, isObject, type JsonObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { isUnionBranch } from "../schema/index.js";
import type { Split } from "../split/split.js";

export function withEmptiedClassesKept(tree: Tree, variants: Split["variants"]): JsonObject {
  const read = new Set(
    [...variants.values()].flat().flatMap(({ name, views }) => (views.includes("read") ? name : [])),
  );
  const branches = new Set(tree.nodes.filter(isUnionBranch).map((branch) => branch.target ?? branch));
  // Elsewhere in a request, a plain object is better: it still takes what callers passed before.
  const needsClass = (schema: Node): boolean => read.has(schema.name ?? "") || branches.has(schema);
  const emptied = new Set(tree.nodes.filter((node) => needsClass(node) && isEmptied(node)));
  if (emptied.size === 0) return tree.root.value;
  return transformSchemas(tree, (schema, node) =>
    emptied.has(node) ? replaceMember(schema, "properties", { allOf: [{ type: "object" }] }) : schema,
  );
}

function isEmptied({ kind, value }: Node): boolean {
  const { properties } = value;
  if (kind !== "schema" || !isObject(properties) || !isEqual(properties, {}) || isEqual(originOf(properties), {}))
    return false;
  return Object.keys(value).every((key) => ["type", "properties", "not"].includes(key) || !isAssertion(key));
}
