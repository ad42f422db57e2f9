// An XML element may be named after its schema, and must keep that name when the schema is renamed.

import type { Analysis } from "../analyze/index.js";
import { edit, editAt } from "../json/edit.js";
import { asObject, asString, type JsonObject } from "../json/value.js";
import type { Index } from "../openapi/index-document.js";
import { isXml } from "../openapi/media-types.js";
import { childrenOf, mapChildren, type Node } from "../openapi/node.js";
import { withSiblingsCounted } from "../openapi/null.js";
import { basesOf, namedThrough, partsOf, unionBranchesOf } from "../schema/index.js";
import type { Output } from "../split/output.js";
import { outputOf } from "../split/output.js";
import { closure } from "../support/graph.js";

const writtenName = ({ value }: Node): string | undefined => asString(asObject(value.xml).name);

/** `originals` has the old name of each schema that was renamed. */
export function withElementNamesKept(
  document: JsonObject,
  originals: ReadonlyMap<string, string>,
  analysis: Analysis,
  index: Index,
): JsonObject {
  if (!analysis.messages.some(({ mediaTypes }) => mediaTypes.some(isXml))) return document;
  const output = outputOf(index.of(document), analysis);
  const { version } = output.tree.grammar;
  const bodies = output.messages.filter(({ mediaTypes }) => mediaTypes.some(isXml)).map(({ schema }) => schema);
  const elements = [...namedElements(bodies, output)].filter((schema) => writtenName(schema) === undefined);
  const originalOf = ({ name = "" }: Node): string => originals.get(name) ?? name;
  // A copy in place of a reference has no name at all.
  const renamed = new Set(
    elements.filter((schema) => analysis.settings.dereference || originalOf(schema) !== schema.name),
  );
  // Some tools let children inherit `xml.name`, so the children need their own.
  const named = new Set(elements.filter((schema) => partsOf(schema).some((node) => renamed.has(node))));
  if (named.size === 0) return document;

  const withName = (schema: JsonObject, name: string): JsonObject =>
    editAt(withSiblingsCounted(schema, version), ["xml"], (xml) => edit(xml, { name }));
  const takesNewName = (schema: Node): boolean => {
    const unnamed = closure([schema], (node) =>
      writtenName(node) === undefined ? [...basesOf(node), ...unionBranchesOf(node)] : [],
    );
    return [...unnamed].some((node) => named.has(node));
  };
  /**
   * Before 3.2, a property's element and its items are named after the property, unless their schema has an `xml.name`.
   */
  const asProperty = (node: Node, schema: JsonObject, name: string, above: Node[] = []): JsonObject => {
    if (takesNewName(node)) return withName(schema, name);
    const [item] = partsOf(node).flatMap((each) => childrenOf(each, "items"));
    if (!item || item.key !== undefined || above.includes(item)) return schema;
    const wrapper = partsOf(node).find(({ value }) => asObject(value.xml).wrapped === true);
    const items = asProperty(item, item.value, (wrapper && writtenName(wrapper)) ?? name, [...above, item]);
    return items === item.value ? schema : edit(withSiblingsCounted(schema, version), { items });
  };
  const reached = version === "3.2" ? new Set() : closure(bodies, (schema) => output.leadsTo(schema));
  const visit = (node: Node): JsonObject => {
    const value = mapChildren(node, visit);
    if (named.has(node)) return withName(value, originalOf(node));
    return node.role === "property" && reached.has(node) ? asProperty(node, value, String(node.key)) : value;
  };
  return visit(output.tree.root);
}

/**
 * The named schemas whose name becomes an element's: those of a body, its branches and its items, and from 3.2 on any
 * value.
 */
function namedElements(bodies: Node[], { tree, hierarchies }: Output): Set<Node> {
  const isElement = ({ role }: Node): boolean =>
    role === "branch" ||
    role === "item" ||
    (tree.grammar.version === "3.2" && (role === "property" || role === "mapValue"));
  const elements = closure(bodies, (schema) =>
    partsOf(schema).flatMap((node) => [
      ...node.children.filter(isElement),
      ...(hierarchies.byDiscriminator.get(node)?.members ?? []),
    ]),
  );
  return new Set([...elements].flatMap(namedThrough));
}
