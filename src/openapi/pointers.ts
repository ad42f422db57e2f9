// Everything in a document that points at something else. Each stage that moves a target finds its pointers here.
import { edit, mapContainer } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { type Container, isContainer, isObject, type Json, type JsonObject, Tagged } from "../json/value.js";
import { EXAMPLE_PAYLOADS } from "./examples.js";
import { type Grammar, type Kind, type Slot, schemaPath } from "./grammar.js";
import { isExtension, PAYLOADS } from "./keywords.js";

/**
 * The kind of a container: one of OpenAPI's objects, a map of them (`Slot`), the value of a `keyword` such as a
 * description, the value of an `extension`, a `discriminator`, or its `mapping`. A list has the region of its items.
 */
export type Region = Kind | Slot | "keyword" | "extension" | "discriminator" | "mapping";

export interface Pointer {
  /** As it is written. In a mapping, that may be a schema's bare name. */
  text: string;
  /** `$ref`, one of `OTHER_POINTERS`, or a key of a mapping. */
  key: string;
  /** The region of the object that has it. */
  region: Region;
}

/** A pointer within the document as a `$ref`. A bare name in a mapping points at a named schema. */
export function localRefOf({ text, key, region }: Pointer, grammar: Grammar): string | undefined {
  if (text.startsWith("#/")) return text;
  const isName = (region === "mapping" || key === "defaultMapping") && !/[#/]/.test(text);
  return isName ? refTo(schemaPath(grammar, text)) : undefined;
}

/** The members that hold a payload, in which a `$ref` is data. */
function isPayload(kind: Region, key: string): boolean {
  if (kind === "example") return EXAMPLE_PAYLOADS.includes(key);
  return kind === "link" ? key === "parameters" || key === "requestBody" : PAYLOADS.has(key) || key === "x-example";
}

/** The region of a member. A payload has none. */
export function regionOf(outer: Region, key: string, grammar: Grammar): Region | undefined {
  if (typeof outer === "object") return outer.kind;
  if (outer === "discriminator") return key === "mapping" ? "mapping" : "extension";
  if (outer === "extension") return key === "discriminator" ? key : outer;
  if (outer === "keyword" || outer === "mapping") return isExtension(key) ? "extension" : "keyword";
  const slot = grammar.slotOf(outer, key);
  if (slot) return slot.isMap ? slot : slot.kind;
  if (isPayload(outer, key)) return undefined;
  if (outer === "schema" && key === "discriminator") return key;
  // An unknown key at the top of a document, such as `components` in 2.0, is treated like an extension.
  return outer === "document" || isExtension(key) ? "extension" : "keyword";
}

/** For each region, the key other than `$ref` that holds a pointer. */
const OTHER_POINTERS = new Map<Region, string>([
  ["discriminator", "defaultMapping"],
  ["link", "operationRef"],
  ["example", "externalValue"],
  ["operation", "x-ms-odata"],
]);

/** Whether a string member is a pointer. */
export function points(region: Region, key: string): boolean {
  return key === "$ref" || region === "mapping" || (region !== "schema" && OTHER_POINTERS.get(region) === key);
}

const POINTING_KEYS = new Set(["$ref", "discriminator", ...OTHER_POINTERS.values()]);

export function mayPoint(description: Json | undefined): boolean {
  return typeof description === "string" && description.includes("#/");
}

/** Whether a value may hold a pointer or a YAML tag. This is much faster than finding them. */
export function hasLooseEnds(value: Json | undefined): boolean {
  if (typeof value !== "object") return false;
  if (Array.isArray(value)) return value.some(hasLooseEnds);
  for (const key in value) {
    const member = (value as JsonObject)[key];
    if (
      POINTING_KEYS.has(key) ||
      (typeof member === "object" ? hasLooseEnds(member) : key === "description" && mayPoint(member))
    )
      return true;
  }
  return value instanceof Tagged;
}

export function forEachPointer(
  container: Container,
  region: Region,
  grammar: Grammar,
  visit: (pointer: Pointer) => void,
): void {
  if (Array.isArray(container)) {
    for (let index = 0; index < container.length; index++) {
      const item = container[index];
      if (isContainer(item)) forEachPointer(item, itemRegion(region), grammar, visit);
    }
    return;
  }
  for (const key in container) {
    const member = container[key];
    if (typeof member === "string") {
      if (points(region, key)) visit({ text: member, key, region });
    } else if (isContainer(member)) {
      const inner = regionOf(region, key, grammar);
      if (inner) forEachPointer(member, inner, grammar, visit);
    }
  }
}

export function itemRegion(region: Region): Region {
  return typeof region === "object" ? region.kind : region;
}

/** What becomes of a pointer: another one, or for a `$ref`, the content to write in its place. */
export type Relink = (pointer: Pointer) => string | { content: Json } | undefined;

export function mapPointers(value: Json, region: Region, grammar: Grammar, relink: Relink): Json {
  if (!isContainer(value)) return value;
  let content: Json | undefined;
  const mapped = mapContainer(value, (member, key) => {
    if (typeof key === "number") return mapPointers(member, itemRegion(region), grammar, relink);
    if (typeof member !== "string") {
      const inner = isContainer(member) && regionOf(region, key, grammar);
      return inner ? mapPointers(member, inner, grammar, relink) : member;
    }
    const result = points(region, key) ? relink({ text: member, key, region }) : undefined;
    if (typeof result === "object" && key === "$ref") content = result.content;
    return typeof result === "string" ? result : member;
  });
  return content === undefined ? mapped : inPlaceOfRef(content, mapped as JsonObject);
}

/** Replaces a `$ref` by its content. The keys beside the `$ref` win. */
export function inPlaceOfRef(content: Json, holder: JsonObject): Json {
  return isObject(content) ? edit(content, edit(holder, { $ref: undefined })) : content;
}
