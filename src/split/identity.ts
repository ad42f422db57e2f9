// What a schema must gain or lose when it is renamed or copied, since other tools know it by more than its key.
import type { Analysis } from "../analyze/analyze.js";
import { edit, filterMembers, mapMembers, originOf } from "../json/edit.js";
import { asString, type JsonObject } from "../json/value.js";
import { mapSchemas, mapSlots } from "../openapi/grammar.js";
import {
  IDENTIFIERS,
  isBareRef,
  TYPE_NAMES,
  typesIn,
  WIRE_VALUES,
  wireValueKey,
  wireValueOf,
} from "../openapi/keywords.js";
import { folded, NameRegistry, nameFromPath } from "../openapi/names.js";
import type { Part } from "../openapi/tree.js";
import { groupBy, lazy } from "../support/collections.js";
import type { Variant } from "./variants.js";

function withSuffix(schema: JsonObject, suffix: string): JsonObject {
  return mapMembers(schema, (value, key) => {
    const ending = key === "title" ? suffix : TYPE_NAMES.includes(key) ? suffix.replace(/\W/g, "") : "";
    return typeof value === "string" && !value.endsWith(ending) ? value + ending : value;
  });
}

function withoutIdentifiers(schema: JsonObject): JsonObject {
  return IDENTIFIERS.some((key) => key in schema) ? filterMembers(schema, (key) => !IDENTIFIERS.includes(key)) : schema;
}

/** Whether generators make a class of an inline schema. */
function isInlineObject(schema: JsonObject): boolean {
  if (isBareRef(schema)) return false;
  return (
    typesIn(schema)?.includes("object") ??
    ["properties", "allOf", "oneOf", "anyOf"].some((keyword) => keyword in schema)
  );
}

/** Whether an inline enum is no longer the type that the other variants have. */
function isChangedEnum(schema: JsonObject): boolean {
  const origin = originOf(schema) as JsonObject;
  return (
    schema.enum !== undefined &&
    ["enum", "default", "type", "nullable", "x-nullable"].some((key) => schema[key] !== origin[key])
  );
}

export class Identity {
  private readonly titles = lazy(() => {
    const titled = this.analysis.tree.parts.filter(
      ({ kind, value }) => kind === "schema" && typeof value.title === "string",
    );
    return groupBy(titled, ({ value }) => folded(String(value.title)));
  });

  constructor(
    private readonly analysis: Analysis,
    private readonly variants: readonly Variant[],
  ) {}

  /** A variant as a component. */
  named(variant: Variant, name: string, content: JsonObject): JsonObject {
    return name === variant.part.name
      ? content
      : this.withOwnTitle(variant.part, name, this.renamed(variant, name, content));
  }

  /** Some generators name a class after its `title`, and refuse two with one name. */
  private withOwnTitle(part: Part, name: string, content: JsonObject): JsonObject {
    const titles = this.titles();
    const wanted = asString(content.title) ?? name;
    if (part.kind !== "schema" || titles.size === 0 || !titles.get(folded(wanted))?.some((other) => other !== part))
      return content;
    const names = [...this.analysis.tree.schemas.keys(), ...this.variants.flatMap((variant) => variant.name ?? [])];
    return edit(content, { title: new NameRegistry([...names, ...titles.keys()]).claim(wanted) });
  }

  private renamed(variant: Variant, name: string, content: JsonObject): JsonObject {
    const { part } = variant;
    const { tree, shapes, settings } = this.analysis;
    const original = part.name ?? nameFromPath(tree.pathOf(part));
    const result = this.distinguished(part, content, name.slice(original.length), true);
    if (part.kind !== "schema" || part.name === undefined) return result;
    const isMember =
      tree.grammar.version === "2.0" && shapes.of(part).discriminators.length > 0 && !isBareRef(part.value);
    const isUnmapped = settings.mapParents === "none" && part.value.discriminator !== undefined;
    // openapi-generator does not read `x-ms-discriminator-value`.
    const isSaid = WIRE_VALUES.some((key) => key in result) && !settings.familyClasses;
    return isMember && !isUnmapped && !isSaid
      ? edit(result, { [wireValueKey(part.value)]: wireValueOf(result) ?? original })
      : result;
  }

  /** A variant written out where it is used. A parent's copy is no class of its own, so it has no title. */
  copied({ part }: Variant, content: JsonObject, suffix: string): JsonObject {
    if (part.kind !== "schema" || part.name === undefined) return this.distinguished(part, content, suffix, false);
    return filterMembers(
      this.distinguished(part, content, "", false),
      (key) => key !== "title" && !TYPE_NAMES.includes(key),
    );
  }

  private distinguished({ kind }: Part, content: JsonObject, suffix: string, isClass: boolean): JsonObject {
    const { grammar } = this.analysis.tree;
    const inline = (schema: JsonObject): JsonObject =>
      withoutIdentifiers(isInlineObject(schema) || isChangedEnum(schema) ? withSuffix(schema, suffix) : schema);
    if (kind !== "schema" || !isClass) return mapSchemas(grammar, content, kind, inline);
    const inner = mapSlots(grammar, content, kind, (child) => mapSchemas(grammar, child, kind, inline));
    return withoutIdentifiers(withSuffix(inner, suffix));
  }
}
