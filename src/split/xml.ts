// An XML element may be named after its schema, and must keep that name when the schema is renamed.
import type { Analysis } from "../analyze/analyze.js";
import { alternativesOf, basesOf, namedThrough, partsOf } from "../analyze/composition.js";
import { Report } from "../diagnostics.js";
import { edit, editAt } from "../json/edit.js";
import { asObject, asString, type JsonObject } from "../json/value.js";
import { isXml } from "../openapi/media-types.js";
import { withSiblingsCounted } from "../openapi/null.js";
import { childrenOf, mapChildren, type Part } from "../openapi/tree.js";
import { closure } from "../support/graph.js";
import { Output } from "./output.js";
import type { Variant } from "./variants.js";

const writtenName = ({ value }: Part): string | undefined => asString(asObject(value.xml).name);

/** `variants` are the named schemas that the split made. */
export function withElementNamesKept(document: JsonObject, variants: Variant[], analysis: Analysis): JsonObject {
  if (!analysis.messages.some(({ mediaTypes }) => mediaTypes.some(isXml))) return document;
  const originals = new Map(variants.map(({ name, part }) => [name, part.name ?? name]));
  const output = new Output(document, analysis, new Report());
  const { version } = output.tree.grammar;
  const bodies = output.messages.filter(({ mediaTypes }) => mediaTypes.some(isXml)).map(({ schema }) => schema);
  const elements = [...namedElements(bodies, output)].filter((schema) => writtenName(schema) === undefined);
  const originalOf = ({ name }: Part): string => originals.get(name) ?? (name as string);
  const renamed = new Set(elements.filter((schema) => originalOf(schema) !== schema.name));
  // Some tools hand `xml.name` on to a schema's children.
  const named = new Set(elements.filter((schema) => partsOf(schema).some((part) => renamed.has(part))));
  if (named.size === 0) return document;

  const withName = (schema: JsonObject, name: string): JsonObject =>
    editAt(withSiblingsCounted(schema, version), ["xml"], (xml) => edit(xml, { name }));
  const takesNewName = (schema: Part): boolean => {
    const unnamed = closure([schema], (part) =>
      writtenName(part) === undefined ? [...basesOf(part), ...alternativesOf(part)] : [],
    );
    return [...unnamed].some((part) => named.has(part));
  };
  /** Before 3.2, a property names its own element and those of its items, unless their schema has an `xml.name`. */
  const asProperty = (part: Part, schema: JsonObject, name: string, above: Part[] = []): JsonObject => {
    if (takesNewName(part)) return withName(schema, name);
    const [item] = partsOf(part).flatMap((each) => childrenOf(each, "items"));
    if (!item || item.key !== undefined || above.includes(item)) return schema;
    const wrapper = partsOf(part).find(({ value }) => asObject(value.xml).wrapped === true);
    const items = asProperty(item, item.value, (wrapper && writtenName(wrapper)) ?? name, [...above, item]);
    return items === item.value ? schema : edit(withSiblingsCounted(schema, version), { items });
  };
  const reached = version === "3.2" ? new Set() : closure(bodies, (schema) => output.leadsTo(schema));
  const visit = (part: Part): JsonObject => {
    const value = mapChildren(part, visit);
    if (named.has(part)) return withName(value, originalOf(part));
    return part.role === "property" && reached.has(part) ? asProperty(part, value, String(part.key)) : value;
  };
  return visit(output.tree.root);
}

/** The named schemas that stand for a body, a branch or an item of it, or from 3.2 on for any element. */
function namedElements(bodies: Part[], { tree, families }: Output): Set<Part> {
  const isElement = ({ role }: Part): boolean =>
    role === "branch" ||
    role === "item" ||
    (tree.grammar.version === "3.2" && (role === "property" || role === "mapValue"));
  const elements = closure(bodies, (schema) =>
    partsOf(schema).flatMap((part) => [
      ...part.children.filter(isElement),
      ...(families.byDiscriminator.get(part)?.members ?? []),
    ]),
  );
  return new Set([...elements].flatMap(namedThrough));
}
