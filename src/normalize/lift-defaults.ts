// `--lift-defaults`. A PATCH drops a named enum's default, which would split the enum in two. With the default moved to
// the places that use the enum, one type is enough.

import { edit, filterMembers } from "../json/edit.js";
import { isObject, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { typesIn } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { withRefWrapped, withSiblingsCounted } from "../openapi/null.js";
import { transformSchemas } from "../openapi/transform.js";
import { keptIn, type Tree } from "../openapi/tree.js";
import { domainFinder, markerFinder, mayBeObject } from "../schema/index.js";

export function liftDefaults(tree: Tree, keep: readonly string[]): Tree {
  const [domainOf, markersOf] = [domainFinder(), markerFinder()];
  const kept = keptIn(tree, keep);

  const isLifted = (schema: Node): boolean => {
    const domain = domainOf(schema);
    const isNoObject = !mayBeObject(domain) || domain.values?.some(isObject) === false;
    return schema.value.default !== undefined && isNoObject && !kept.has(schema);
  };
  const lifted = new Set([...tree.schemas.values()].filter(isLifted));
  if (lifted.size === 0) return tree;
  const document = transformSchemas(tree, (schema, node) => {
    if (lifted.has(node)) return edit(schema, { default: undefined });
    // A default matters only for a value that can be left out.
    const mayBeLeftOut =
      node.role === "property" || node.parent?.kind === "parameter" || node.parent?.kind === "header";
    const marker = mayBeLeftOut ? markersOf(node).default : undefined;
    if (!marker || !lifted.has(marker.node)) return schema;
    const repeated = typeToRepeat(marker.node.value);
    const wrapper = repeated ? withRefWrapped(schema) : withSiblingsCounted(schema, tree.grammar.version);
    return edit(wrapper, { ...repeated, ...wrapper, default: marker.value });
  });
  return indexDocument(document, tree.grammar);
}

/** openapi-generator's Java leaves a default unquoted unless it belongs to an enum, or to an `allOf` with a type. */
function typeToRepeat(schema: JsonObject): JsonObject | undefined {
  const isNeeded = !schema.enum && typesIn(schema)?.some((type) => type === "string" || type === "array");
  return isNeeded
    ? filterMembers(schema, (key) => ["type", "items", "nullable", "x-nullable"].includes(key))
    : undefined;
}
