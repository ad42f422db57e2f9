import { valueAt } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { closure } from "../support/graph.js";
import { lostAmong, staysAt, withLostTargets } from "./lost-targets.js";
import { mapChildren, type Node, pathOf } from "./node.js";
import type { Tree } from "./tree.js";
import { nodesWith } from "./tree.js";

type Change = (value: JsonObject, node: Node) => JsonObject;

/** Adds to the changed document, before its pointers are checked. */
type Extend = (document: JsonObject) => JsonObject;

export function transformSchemas(tree: Tree, change: Change, extend?: Extend): JsonObject {
  return transformNodes(tree, (value, node) => (node.kind === "schema" ? change(value, node) : value), extend);
}

/**
 * Rewrites every node, or `only` some and those around them, the innermost first; `change` gets one with its children done. A
 * pointer into the middle of the document goes on meaning the same, wherever the change has moved that part.
 */
export function transformNodes(
  tree: Tree,
  change: Change,
  extend: Extend = (document) => document,
  only?: readonly Node[],
): JsonObject {
  const visited = only && closure(only, ({ parent }) => [parent]);
  const targets = new Map<Node, JsonObject>();
  const visit = (node: Node): JsonObject => {
    if (visited && !visited.has(node)) return node.value;
    const result = change(mapChildren(node, visit), node);
    if (node.isTarget && node.name === undefined) targets.set(node, result);
    return result;
  };
  const document = visit(tree.root);
  // A detached node is inside data, which is not edited. If the node changes, the changed version becomes a component.
  if (!only) for (const node of tree.nodes) if (node.detached) visit(node);
  const lost = lostAmong(tree.looseRefs.keys(), tree, document);
  for (const [ref, { schema }] of lost) if (schema) lost.set(ref, { content: visit(schema), schema });
  for (const [ref, schema] of tree.schemaRefs) {
    if (!schema || schema.name !== undefined) continue;
    const content = targets.get(schema) ?? schema.value;
    if (valueAt(document, pathOf(schema)) !== content) lost.set(ref, { content, schema });
  }
  for (const { kind, target, value } of only ? nodesWith(tree, "$ref") : []) {
    if (kind === "schema" || !target || target.name !== undefined || staysAt(pathOf(target), tree.root.value, document))
      continue;
    lost.set(String(value.$ref), { content: targets.get(target) ?? target.value });
  }
  return withLostTargets(extend(document), lost, tree.grammar);
}
