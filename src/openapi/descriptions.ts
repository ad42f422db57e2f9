// Pointers to components in the text of descriptions. Redoc follows those in its own tags, and fails if one leads
// nowhere: `<SchemaDefinition schemaRef="#/components/schemas/Pet" />`.

import { mapContainer } from "../json/edit.js";
import { isContainer, type Json, type JsonObject } from "../json/value.js";
import type { Grammar } from "./grammar.js";
import { itemRegion, type Region, regionOf } from "./pointers.js";

/** It is not the end of an address, and it does not include the full stop of its sentence. */
const POINTER = /(?<![\w./-])#\/(?:components|definitions)\/[^\s"'`<>(){}[\]\\|*,;]+(?<![.:!?])/g;

/** Finds them quickly, and so also in a payload's member that happens to be called `description`. */
export function describedPointers(value: Json | undefined, found = new Set<string>()): Set<string> {
  if (Array.isArray(value)) for (const item of value) describedPointers(item, found);
  else if (isContainer(value)) {
    for (const key in value) {
      const member = value[key];
      if (typeof member === "object") describedPointers(member, found);
      else if (key === "description" && typeof member === "string" && member.includes("#/")) {
        for (const [pointer] of member.matchAll(POINTER)) found.add(pointer);
      }
    }
  }
  return found;
}

/** `move` gives a pointer's new target, or `undefined` to leave it. */
export function withDescribedPointersMoved(
  document: JsonObject,
  grammar: Grammar,
  move: (pointer: string) => string | undefined,
): JsonObject {
  const moved = (pointer: string): string => move(pointer) ?? pointer;
  if ([...describedPointers(document)].every((pointer) => moved(pointer) === pointer)) return document;
  const visit = (value: Json, region: Region | undefined): Json => {
    if (!region || !isContainer(value)) return value;
    return mapContainer(value, (member, key) => {
      if (key === "description" && typeof member === "string") return member.replace(POINTER, moved);
      return visit(member, typeof key === "number" ? itemRegion(region) : regionOf(region, key, grammar));
    });
  };
  return visit(document, "document") as JsonObject;
}
