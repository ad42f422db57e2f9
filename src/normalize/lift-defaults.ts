// `--lift-defaults`. A PATCH drops a named enum's default, which would split the enum in two. With the default moved to
// the places that use the enum, one type is enough.

import { findMessages } from "../analyze/messages/index.js";
import { edit, filterMembers } from "../json/edit.js";
import { isEqual, isObject, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { typesIn } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { withRefWrapped, withSiblingsCounted } from "../openapi/null.js";
import { transformNodes } from "../openapi/transform.js";
import { keptIn, nodesWith, type Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { domainFinder, markerFinder, mayBeObject, nextSchemas, plainHierarchies } from "../schema/index.js";
import { groupBy } from "../support/collections.js";
import { closure } from "../support/graph.js";

export function liftDefaults(tree: Tree, settings: Settings): Tree {
  const [domainOf, markersOf] = [domainFinder(), markerFinder()];
  const kept = keptIn(tree, settings.keep);

  const isLifted = (schema: Node): boolean => {
    const domain = domainOf(schema);
    const isNoObject = !mayBeObject(domain) || domain.values?.some(isObject) === false;
    return schema.value.default !== undefined && isNoObject && !kept.has(schema);
  };
  const withDefault = [...tree.schemas.values()].filter(isLifted);
  const lifted = new Set(withDefault.length === 0 ? [] : sharedWithPatch(withDefault, tree, settings));
  if (lifted.size === 0) return tree;
  const change = (schema: JsonObject, node: Node): JsonObject => {
    if (node.kind !== "schema") return schema;
    if (lifted.has(node)) return edit(schema, { default: undefined });
    // A default matters only for a value that can be left out.
    const mayBeLeftOut =
      node.role === "property" || node.parent?.kind === "parameter" || node.parent?.kind === "header";
    const marker = mayBeLeftOut ? markersOf(node).default : undefined;
    if (!marker || !lifted.has(marker.node)) return schema;
    const repeated = typeToRepeat(marker.node.value);
    const wrapper = repeated ? withRefWrapped(schema) : withSiblingsCounted(schema, tree.grammar.version);
    const isRedundant =
      marker.node.value.enum && isEqual(wrapper.type, marker.node.value.type) && wrapper.nullable !== true;
    return edit(wrapper, { ...repeated, ...wrapper, ...(isRedundant && { type: undefined }), default: marker.value });
  };
  const referrers = groupBy(nodesWith(tree, "$ref"), ({ target }) => target);
  const users = closure(lifted, (node) => [
    ...(referrers.get(node) ?? []),
    node.role === "part" || node.role === "branch" ? node.parent : undefined,
  ]);
  return indexDocument(transformNodes(tree, change, undefined, [...users]), tree.grammar);
}

/** Only these would be split. Some generators ignore a default beside a reference, so the others stay as they are. */
function sharedWithPatch(schemas: Node[], tree: Tree, settings: Settings): Node[] {
  const hierarchies = plainHierarchies(tree);
  const { messages } = findMessages(tree, settings, { skipsPlain: true });
  const [inPatch, elsewhere] = [true, false].map((isPatch) =>
    closure(
      messages.flatMap(({ schema, context }) => ((context.view === "patch") === isPatch ? schema : [])),
      (schema) => nextSchemas(schema, hierarchies),
    ),
  );
  return schemas.filter((schema) => inPatch?.has(schema) && elsewhere?.has(schema));
}

/** openapi-generator's Java leaves a default unquoted unless it belongs to an `allOf` with a type, which an enum's must not have. */
function typeToRepeat(schema: JsonObject): JsonObject | undefined {
  const isNeeded = !schema.enum && typesIn(schema)?.some((type) => type === "string" || type === "array");
  return isNeeded
    ? filterMembers(schema, (key) => ["type", "items", "nullable", "x-nullable"].includes(key))
    : undefined;
}
