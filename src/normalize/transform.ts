import { parseRef, valueAt } from "../json/pointer.js";
import type { Json, JsonObject } from "../json/value.js";
import { withLostTargets } from "../openapi/references.js";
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
  const lost = new Map<string, { content: Json; schema?: Part }>();
  for (const { value, target, kind } of tree.parts) {
    const content = target && kind === "schema" ? targets.get(target) : undefined;
    if (target && content && valueAt(document, tree.pathOf(target)) !== content) {
      lost.set(String(value.$ref), { content, schema: target });
    }
  }
  for (const ref of tree.looseRefs) {
    const content = valueAt(tree.root.value, parseRef(ref));
    if (content !== undefined && !lost.has(ref) && valueAt(document, parseRef(ref)) === undefined) {
      const schema = tree.partAt(parseRef(ref));
      lost.set(ref, schema?.kind === "schema" ? { content: visit(schema), schema } : { content });
    }
  }
  return withLostTargets(document, lost, tree);
}
