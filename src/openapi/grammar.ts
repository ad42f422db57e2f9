// OpenAPI's structure as data: which key of which kind of object holds what. Everything else in a document is data.
import { mapContainer, mapNested } from "../json/edit.js";
import type { Path } from "../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { isExtension, type Role, SUBSCHEMAS } from "./keywords.js";
import type { Version } from "./version.js";

export type Kind =
  | "document"
  | "components"
  | "paths"
  | "pathItem"
  | "operation"
  | "parameter"
  | "requestBody"
  | "responses"
  | "response"
  | "header"
  | "mediaType"
  | "encoding"
  | "callback"
  | "schema"
  | "example"
  | "link"
  | "securityScheme";

/** A slot holds a map of objects if `isMap`, and otherwise one object or a list of them. */
export interface Slot {
  kind: Kind;
  isMap: boolean;
  /** What its objects describe, if they are schemas within a schema. */
  role: Role | undefined;
}

export interface Grammar {
  version: Version;
  slotOf(kind: Kind, key: string): Slot | undefined;
  /** The kind of the object whose maps hold the components. */
  holderOfComponents: Kind;
  /** Where the named objects of each kind stand. */
  sections: ReadonlyMap<Kind, readonly string[]>;
}

type Table = Partial<Record<Kind, Record<string, Slot>>>;

/** Stands for every key that is not an extension. */
const ANY_KEY = "*";
const one = (kind: Kind): Slot => ({ kind, isMap: false, role: undefined });
const map = (kind: Kind): Slot => ({ kind, isMap: true, role: undefined });
const METHODS = ["get", "put", "post", "delete", "options", "head", "patch", "trace"];

const COMMON: Table = {
  // Redoc's `x-webhooks` is a map of path items, like `paths`.
  document: { paths: one("paths"), "x-ms-paths": one("paths"), "x-webhooks": one("paths") },
  paths: { [ANY_KEY]: one("pathItem") },
  pathItem: {
    parameters: one("parameter"),
    ...Object.fromEntries(METHODS.map((method) => [method, one("operation")])),
  },
  operation: { parameters: one("parameter"), responses: one("responses") },
  responses: { [ANY_KEY]: one("response") },
  response: { headers: map("header") },
  parameter: { schema: one("schema") },
  schema: Object.fromEntries(
    [...SUBSCHEMAS].map(([keyword, { isMap = false, role }]) => [keyword, { kind: "schema", isMap, role }]),
  ),
};

const V2_0: Table = {
  document: {
    definitions: map("schema"),
    parameters: map("parameter"),
    responses: map("response"),
  },
  response: { schema: one("schema") },
};

const DESCRIBED_VALUE = { schema: one("schema"), content: map("mediaType"), examples: map("example") };
const V3_0: Table = {
  document: { components: one("components") },
  components: {
    schemas: map("schema"),
    responses: map("response"),
    parameters: map("parameter"),
    examples: map("example"),
    requestBodies: map("requestBody"),
    headers: map("header"),
    securitySchemes: map("securityScheme"),
    links: map("link"),
    callbacks: map("callback"),
  },
  operation: { requestBody: one("requestBody"), callbacks: map("callback") },
  callback: { [ANY_KEY]: one("pathItem") },
  parameter: DESCRIBED_VALUE,
  header: DESCRIBED_VALUE,
  requestBody: { content: map("mediaType") },
  response: { content: map("mediaType"), links: map("link") },
  mediaType: { schema: one("schema"), examples: map("example"), encoding: map("encoding") },
  encoding: { headers: map("header") },
};

const V3_1: Table = { document: { webhooks: map("pathItem") }, components: { pathItems: map("pathItem") } };

const ENCODINGS = { encoding: map("encoding"), prefixEncoding: one("encoding"), itemEncoding: one("encoding") };
const V3_2: Table = {
  components: { mediaTypes: map("mediaType") },
  pathItem: { query: one("operation"), additionalOperations: map("operation") },
  mediaType: { itemSchema: one("schema"), ...ENCODINGS },
  encoding: ENCODINGS,
};

function grammar(version: Version, ...tables: Table[]): Grammar {
  const slots = new Map<string, Map<string, Slot>>();
  for (const [kind, added] of [COMMON, ...tables].flatMap((table) => Object.entries(table))) {
    slots.set(kind, new Map([...(slots.get(kind) ?? []), ...Object.entries(added)]));
  }
  const [holder, prefix]: [Kind, string[]] = version === "2.0" ? ["document", []] : ["components", ["components"]];
  const named = [...(slots.get(holder) ?? [])].filter(([, slot]) => slot.isMap);
  return {
    version,
    holderOfComponents: holder,
    sections: new Map(named.map(([key, slot]) => [slot.kind, [...prefix, key]])),
    slotOf(kind, key) {
      const ofKind = slots.get(kind);
      return ofKind?.get(key) ?? (kind === "schema" || isExtension(key) ? undefined : ofKind?.get(ANY_KEY));
    },
  };
}

export const GRAMMARS: Record<Version, Grammar> = {
  "2.0": grammar("2.0", V2_0),
  "3.0": grammar("3.0", V3_0),
  "3.1": grammar("3.1", V3_0, V3_1),
  "3.2": grammar("3.2", V3_0, V3_1, V3_2),
};

export function schemaSection(grammar: Grammar): readonly string[] {
  return grammar.sections.get("schema") ?? [];
}

export function schemaPath(grammar: Grammar, name: string): Path {
  return [...schemaSection(grammar), name];
}

/** Whether an object of this kind can lead to a schema. */
export function holdsSchemas(kind: Kind): boolean {
  return kind !== "example" && kind !== "link" && kind !== "securityScheme";
}

/** Maps the objects that stand directly in the slots of one. */
export function mapSlots(
  grammar: Grammar,
  object: JsonObject,
  kind: Kind,
  map: (child: JsonObject, kind: Kind, keyword: string) => Json,
): JsonObject {
  return mapNested(object, (value, keyword) => {
    const slot = grammar.slotOf(kind, keyword);
    if (!slot) return value;
    if (isObject(value) && !slot.isMap) return map(value, slot.kind, keyword);
    return isContainer(value)
      ? mapContainer(value, (child) => (isObject(child) ? map(child, slot.kind, keyword) : child))
      : value;
  });
}

/** Maps every schema written within an object, the innermost first. References are not followed. */
export function mapSchemas(
  grammar: Grammar,
  object: JsonObject,
  kind: Kind,
  map: (schema: JsonObject) => JsonObject,
): JsonObject {
  const inner = mapSlots(grammar, object, kind, (child, childKind) => mapSchemas(grammar, child, childKind, map));
  return kind === "schema" ? map(inner) : inner;
}
