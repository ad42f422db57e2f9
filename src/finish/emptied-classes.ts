// openapi-generator writes no class for an object without properties. If the split has deleted them all, the callers of
// an SDK would lose that class, and a mapping that names it would not compile. With an `allOf`, it is written.

import { replaceMember } from "../json/edit.js";
import { isEqual, type JsonObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { transformSchemas } from "../openapi/transform.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { isUnionBranch } from "../schema/index.js";
import type { Split } from "../split/split.js";

export function withEmptiedClassesKept(tree: Tree, variants: Split["variants"]): JsonObject {
  const branches = new Set(
    nodesWith(tree, "$ref")
      .filter(isUnionBranch)
      .map(({ target }) => target),
  );
  const emptied = new Set<Node>();
  for (const [original, made] of variants) {
    for (const { name, views } of isEmpty(original) ? [] : made) {
      const variant = tree.schemas.get(name);
      // Elsewhere in a request, a plain object is better: it still takes what callers passed before.
      if (variant && isEmpty(variant) && (views.includes("read") || branches.has(variant))) emptied.add(variant);
    }
  }
  if (emptied.size === 0) return tree.root.value;
  return transformSchemas(tree, (schema, node) =>
    emptied.has(node) ? replaceMember(schema, "properties", { allOf: [{ type: "object" }] }) : schema,
  );
}

function isEmpty({ value }: Node): boolean {
  const saysNoMore = (key: string): boolean => ["type", "properties", "not"].includes(key) || !isAssertion(key);
  return isEqual(value.properties, {}) && Object.keys(value).every(saysNoMore);
}
