import { valueAt } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { lostAmong, withLostTargets } from "../openapi/lost-targets.js";
import { mapChildren, type Part, type Tree } from "../openapi/tree.js";

/**
 * Rewrites every schema, the innermost first; `change` gets one with its subschemas done. A pointer into the middle of
 * a schema goes on meaning the same, wherever the change has moved that part.
 */
export function transformSchemas(tree: Tree, change: (schema: JsonObject, part: Part) => JsonObject): JsonObject {
  const targets = new Map<Part, JsonObject>();
  const visit = (part: Part): JsonObject => {
    const inner = mapChildren(part, visit);
    const result = part.kind === "schema" ? change(inner, part) : inner;
    if (part.isTarget && part.name === undefined) targets.set(part, result);
    return result;
  };
  const document = visit(tree.root);
  // A stray stands in data, which stays as it is. If it changes, its new self becomes a component.
  for (const stray of tree.strays.keys()) visit(stray);
  const lost = lostAmong(tree.looseRefs.keys(), tree, document);
  for (const [ref, { schema }] of lost) if (schema) lost.set(ref, { content: visit(schema), schema });
  for (const [ref, schema] of tree.schemaRefs) {
    const content = schema && targets.get(schema);
    if (schema && content && valueAt(document, tree.pathOf(schema)) !== content) lost.set(ref, { content, schema });
  }
  return withLostTargets(document, lost, tree.grammar);
}
