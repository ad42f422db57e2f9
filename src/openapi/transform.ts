import { valueAt } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { lostAmong, withLostTargets } from "./lost-targets.js";
import { mapChildren, type Node, pathOf } from "./node.js";
import type { Tree } from "./tree.js";

type Change = (value: JsonObject, node: Node) => JsonObject;

/** Adds to the changed document, before its pointers are checked. */
type Extend = (document: JsonObject) => JsonObject;

export function transformSchemas(tree: Tree, change: Change, extend?: Extend): JsonObject {
  return transformNodes(tree, (value, node) => (node.kind === "schema" ? change(value, node) : value), extend);
}

/**
 * Rewrites every node, the innermost first; `change` gets one with its children done. A pointer into the middle of a
 * schema goes on meaning the same, wherever the change has moved that part.
 */
export function transformNodes(tree: Tree, change: Change, extend: Extend = (document) => document): JsonObject {
  const targets = new Map<Node, JsonObject>();
  const visit = (node: Node): JsonObject => {
    const result = change(mapChildren(node, visit), node);
    if (node.isTarget && node.name === undefined) targets.set(node, result);
    return result;
  };
  const document = visit(tree.root);
  // A detached node is inside data, which is not edited. If the node changes, the changed version becomes a component.
  for (const node of tree.nodes) if (node.detached) visit(node);
  const lost = lostAmong(tree.looseRefs.keys(), tree, document);
  for (const [ref, { schema }] of lost) if (schema) lost.set(ref, { content: visit(schema), schema });
  for (const [ref, schema] of tree.schemaRefs) {
    const content = schema && targets.get(schema);
    if (schema && content && valueAt(document, pathOf(schema)) !== content) lost.set(ref, { content, schema });
  }
  return withLostTargets(extend(document), lost, tree.grammar);
}
