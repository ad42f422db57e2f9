import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { schemaSection } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { componentOf, mapChildren, type Node, pathOf } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";

/**
 * .NET 9 writes `#/components/schemas/#/properties/a` for a schema that it has met before. The second pointer starts at
 * the named schema that holds the reference.
 */
export function withRelativeRefsFixed(tree: Tree, report: Report): Tree {
  const prefix = `${refTo(schemaSection(tree.grammar))}/#`;
  const fixed = new Map<Node, string>();
  for (const node of nodesWith(tree, "$ref")) {
    const ref = node.value.$ref;
    if (node.target || typeof ref !== "string" || !`${ref}/`.startsWith(`${prefix}/`)) continue;
    const holder = componentOf(node);
    if (holder?.kind !== "schema") continue;
    fixed.set(node, refTo(pathOf(holder)) + ref.slice(prefix.length));
    report.add("mended", `The reference "${ref}" was read as "${fixed.get(node)}".`, {
      container: node.value,
      key: "$ref",
    });
  }
  const visit = (node: Node): JsonObject =>
    edit(mapChildren(node, visit), { $ref: fixed.get(node) ?? node.value.$ref });
  return fixed.size === 0 ? tree : indexDocument(visit(tree.root), tree.grammar);
}
