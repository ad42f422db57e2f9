// .NET 9 writes `#/components/schemas/#/properties/a` for a schema that it has met before. The second pointer starts at
// the type that it was exporting: mostly the named schema that holds the reference, or else a body that leads there.

import type { Report } from "../diagnostics.js";
import { edit } from "../json/edit.js";
import { type Path, parseRef, refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { schemaSection } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { isOnlyRef } from "../openapi/keywords.js";
import { componentOf, mapChildren, type Node, pathOf } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { distinct, lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { warnOfMendedRef } from "./slips.js";

export function withRelativeRefsFixed(tree: Tree, report: Report): Tree {
  const prefix = `${refTo(schemaSection(tree.grammar))}/#`;
  const bodies = lazy(() => tree.nodes.filter(({ keyword }) => keyword === "schema"));
  const fixed = new Map<Node, string>();
  for (const node of nodesWith(tree, "$ref")) {
    const ref = node.value.$ref;
    if (node.target || typeof ref !== "string" || !`${ref}/`.startsWith(`${prefix}/`)) continue;
    const target = targetOf(node, parseRef(ref.slice(prefix.length)), bodies);
    if (!target) continue;
    // Generators misread a pointer into a schema, so one to a mere `$ref` is skipped.
    const meant = refTo(pathOf((isOnlyRef(target.value) && target.target) || target));
    fixed.set(node, meant);
    warnOfMendedRef(ref, meant, { container: node.value, key: "$ref" }, report);
  }
  const visit = (node: Node): JsonObject =>
    edit(mapChildren(node, visit), { $ref: fixed.get(node) ?? node.value.$ref });
  return fixed.size === 0 ? tree : indexDocument(visit(tree.root), tree.grammar);
}

/** `undefined` if there is none, or if the bodies disagree. */
function targetOf(ref: Node, path: Path, bodies: () => Node[]): Node | undefined {
  const holder = componentOf(ref);
  const inHolder = holder && descend(holder, path);
  if (inHolder && inHolder !== ref) return inHolder;
  const leadsToRef = (body: Node): boolean => closure([body], (node) => [...node.children, node.target]).has(ref);
  const targets = distinct(
    bodies().flatMap((body) => {
      const target = descend(body, path);
      return target && target !== ref && leadsToRef(body) ? target : [];
    }),
  );
  return targets.length === 1 ? targets[0] : undefined;
}

/** .NET wrote its pointers before it moved each type into a component, so they pass through references. */
function descend(root: Node, path: Path): Node | undefined {
  let node: Node | undefined = root;
  for (let depth = 0; node && depth < path.length; depth += node?.key === undefined ? 1 : 2) {
    const isNext = ({ keyword, key }: Node): boolean =>
      keyword === path[depth] && (key === undefined || String(key) === path[depth + 1]);
    node = (node.target ?? node).children.find(isNext);
  }
  return node;
}
