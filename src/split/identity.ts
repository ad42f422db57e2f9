// What a schema must gain or lose when it is renamed, copied or emptied, since other tools know it by more than its key.
import type { Analysis } from "../analyze/analyze.js";
import { parentsOf } from "../analyze/composition.js";
import { edit, filterMembers, mapMembers } from "../json/edit.js";
import { asObject, type JsonObject } from "../json/value.js";
import { mapSchemas, mapSlots } from "../openapi/grammar.js";
import { IDENTIFIERS, isBareRef, TYPE_NAMES, typesIn, WIRE_VALUES, wireValueKey } from "../openapi/keywords.js";
import { nameFromPath } from "../openapi/names.js";
import type { Part } from "../openapi/tree.js";
import { lazy } from "../support/collections.js";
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

function isPlainlyEmpty(schema: JsonObject): boolean {
  const hasMore =
    ["allOf", "oneOf", "anyOf"].some((keyword) => keyword in schema) || schema.additionalProperties !== undefined;
  return !hasMore && Object.keys(asObject(schema.properties)).length === 0;
}

export class Identity {
  private readonly parents = lazy(() => {
    const children = [...this.analysis.tree.schemas.values()].filter(({ value }) => value.allOf !== undefined);
    return new Set(children.flatMap(parentsOf));
  });

  constructor(private readonly analysis: Analysis) {}

  /** A variant as a component. */
  named(variant: Variant, name: string, content: JsonObject): JsonObject {
    const { part } = variant;
    const result = name === part.name ? content : this.renamed(variant, name, content);
    const isEmptied = content.properties !== part.value.properties && isPlainlyEmpty(content);
    // openapi-generator makes no class of an empty object, and its children would extend one that is not there.
    return isEmptied && this.parents().has(part) ? edit(result, { "x-is-free-form": false }) : result;
  }

  private renamed(variant: Variant, name: string, content: JsonObject): JsonObject {
    const { part } = variant;
    const { tree, shapes } = this.analysis;
    const original = part.name ?? nameFromPath(tree.pathOf(part));
    const result = this.distinguished(part, content, name.slice(original.length), true);
    if (part.kind !== "schema" || part.name === undefined) return result;
    const isMember =
      tree.grammar.version === "2.0" && shapes.of(part).discriminators.length > 0 && !isBareRef(part.value);
    return isMember && !WIRE_VALUES.some((key) => key in result)
      ? edit(result, { [wireValueKey(part.value)]: original })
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
      withoutIdentifiers(isInlineObject(schema) ? withSuffix(schema, suffix) : schema);
    if (kind !== "schema" || !isClass) return mapSchemas(grammar, content, kind, inline);
    const inner = mapSlots(grammar, content, kind, (child) => mapSchemas(grammar, child, kind, inline));
    return withoutIdentifiers(withSuffix(inner, suffix));
  }
}
