// From 3.2 on, a key of a Security Requirement Object may be the URI of a security scheme instead of its name.
import type { Place } from "../diagnostics.js";
import { entriesOf, mapItems, objectOf } from "../json/edit.js";
import { isObject, type Json } from "../json/value.js";
import type { Grammar, Kind } from "../openapi/grammar.js";

export function maySecureByUri(kind: Kind, { version }: Grammar): boolean {
  return version === "3.2" && (kind === "document" || kind === "operation");
}

/** Maps the keys in the value of a `security`. */
export function mapSchemeKeys(security: Json, map: (key: string, place: Place) => string): Json {
  if (!Array.isArray(security)) return security;
  return mapItems(security, (container) => {
    if (!isObject(container)) return container;
    const entries = entriesOf(container).map(([key, scopes]) => [map(key, { container, key }), scopes] as const);
    return entries.every(([key]) => Object.hasOwn(container, key)) ? container : objectOf(entries, container);
  });
}
