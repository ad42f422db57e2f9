// Updates titles, type names and identifiers when a schema is renamed or copied, since other tools read those too.

import type { Analysis } from "../../analyze/index.js";
import { edit, filterMembers, mapMembers, originOf } from "../../json/edit.js";
import { asString, type JsonObject } from "../../json/value.js";
import { type Grammar, type Kind, mapSchemas, mapSlots } from "../../openapi/grammar.js";
import {
  isBareRef,
  TYPE_NAMES,
  typesIn,
  WIRE_VALUES,
  wireValueKey,
  wireValueOf,
  withoutIdentifiers,
} from "../../openapi/keywords.js";
import { folded, NameRegistry } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import { groupBy, lazy } from "../../support/collections.js";
import { type Names, originalNameOf, suffixOf, type Variant } from "../model/index.js";

/** Maps a schema's `title` and type names. `written` removes from a text what a type's name cannot have. */
function mapTitles(schema: JsonObject, map: (title: string, written: (text: string) => string) => string): JsonObject {
  return mapMembers(schema, (value, key) => {
    if (typeof value !== "string" || (key !== "title" && !TYPE_NAMES.includes(key))) return value;
    return map(value, (text) => (key === "title" ? text : text.replace(/\W/g, "")));
  });
}

function withSuffix(schema: JsonObject, suffix: string): JsonObject {
  return mapTitles(schema, (title, written) => (title.endsWith(written(suffix)) ? title : title + written(suffix)));
}

/** Whether generators make a class of an inline schema. */
function isInlineObject(schema: JsonObject): boolean {
  if (isBareRef(schema)) return false;
  return (
    typesIn(schema)?.includes("object") ??
    ["properties", "allOf", "oneOf", "anyOf"].some((keyword) => keyword in schema)
  );
}

/** Whether an inline enum differs from the original, so that generators need another type for it. */
function isChangedEnum(schema: JsonObject): boolean {
  const origin = originOf(schema) as JsonObject;
  return (
    schema.enum !== undefined &&
    ["enum", "default", "type", "nullable", "x-nullable"].some((key) => schema[key] !== origin[key])
  );
}

/** Adapts a variant's titles and type names to its new name. */
export class Renamer {
  private readonly titles = lazy(() => {
    const titled = this.analysis.tree.nodes.filter(
      ({ kind, value }) => kind === "schema" && typeof value.title === "string",
    );
    return groupBy(titled, ({ value }) => folded(String(value.title)));
  });

  constructor(
    private readonly analysis: Analysis,
    private readonly names: Names,
  ) {}

  named(node: Node, name: string, content: JsonObject): JsonObject {
    return name === node.name ? content : this.withOwnTitle(node, name, this.renamed(node, name, content));
  }

  /** Some generators name a class after its `title`, and refuse two with one name. */
  private withOwnTitle(node: Node, name: string, content: JsonObject): JsonObject {
    const titles = this.titles();
    const wanted = asString(content.title) ?? name;
    if (node.kind !== "schema" || titles.size === 0 || !titles.get(folded(wanted))?.some((other) => other !== node))
      return content;
    const taken = [...this.analysis.tree.schemas.keys(), ...this.names.values(), ...titles.keys()];
    return edit(content, { title: new NameRegistry(taken).claim(wanted) });
  }

  private renamed(node: Node, name: string, content: JsonObject): JsonObject {
    const { tree, shapes, settings, givenNames } = this.analysis;
    const original = originalNameOf(node);
    const extendsOriginal = name.startsWith(original);
    const isGiven = !extendsOriginal || Object.values(givenNames.get(node) ?? {}).some((given) => given.name === name);
    const suffix = extendsOriginal ? name.slice(original.length) : `-${name}`;
    if (node.kind !== "schema") return withInlineSuffixes(content, node.kind, suffix, tree.grammar);
    // 2.0 has no `writeOnly`. We read it there because `fold` writes it, but a renamed schema must be valid 2.0.
    const valid =
      tree.grammar.version === "2.0"
        ? mapSchemas(tree.grammar, content, "schema", (each) => edit(each, { writeOnly: undefined }))
        : content;
    const inner = mapSlots(tree.grammar, valid, "schema", (child) =>
      withInlineSuffixes(child, "schema", suffix, tree.grammar),
    );
    const titled = isGiven ? mapTitles(inner, (_, written) => written(name)) : withSuffix(inner, suffix);
    const result = withoutIdentifiers(titled);
    const isSwaggerMember =
      tree.grammar.version === "2.0" &&
      node.name !== undefined &&
      shapes.of(node).discriminators.length > 0 &&
      !isBareRef(node.value);
    const isUnmapped = settings.mapParents === "none" && node.value.discriminator !== undefined;
    if (!isSwaggerMember || isUnmapped) return result;
    // openapi-generator does not read `x-ms-discriminator-value`.
    const isSaid = WIRE_VALUES.some((key) => key in result) && !settings.familyClasses;
    return isSaid ? result : edit(result, { [wireValueKey(node.value)]: wireValueOf(result) ?? original });
  }
}

/** A variant that is written inline. A copied parent loses its title, so that generators make no class of it. */
export function asCopy(variant: Variant, content: JsonObject, { tree, settings }: Analysis): JsonObject {
  const { kind, name } = variant.node;
  if (kind !== "schema" || name === undefined)
    return withInlineSuffixes(content, kind, suffixOf(variant, settings), tree.grammar);
  return filterMembers(
    withInlineSuffixes(content, kind, "", tree.grammar),
    (key) => key !== "title" && !TYPE_NAMES.includes(key),
  );
}

/** Adds the suffix to the titles of inline schemas, so that they differ from those in the other variants. */
function withInlineSuffixes(value: JsonObject, kind: Kind, suffix: string, grammar: Grammar): JsonObject {
  return mapSchemas(grammar, value, kind, (schema) =>
    withoutIdentifiers(isInlineObject(schema) || isChangedEnum(schema) ? withSuffix(schema, suffix) : schema),
  );
}
