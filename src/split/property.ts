// What a view changes on a property's own schema: its markers.
import type { Analysis } from "../analyze/analyze.js";
import { isMarkable, wholeOf, wrappedBy } from "../analyze/composition.js";
import { type DeletingKey, deletingKeys, NEUTRAL } from "../analyze/markers.js";
import type { Scope } from "../analyze/scope.js";
import { edit, mapItems } from "../json/edit.js";
import { isObject, type JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";

export function withoutMarkers(schema: JsonObject): JsonObject {
  return edit(schema, { readOnly: undefined, writeOnly: undefined });
}

/** A property that stays although a marker would delete it must not go on saying so. */
export function withMarkersOverruled(
  property: Part,
  value: JsonObject,
  scope: Scope,
  { rules, settings }: Analysis,
): JsonObject {
  const keys = deletingKeys(rules.markersOf(property), scope.view);
  if (keys.length === 0 || scope.isAbsent(String(property.key))) return value;
  let schema = value;
  for (const key of keys) {
    if (settings.stripMarkers && key !== "x-ms-mutability") continue;
    const isBehindRef = (part: Part): boolean =>
      wrappedBy(part).some((other) =>
        other === part.target ? deletingKeys(rules.markersOf(other), scope.view).includes(key) : isBehindRef(other),
      );
    schema = isBehindRef(property)
      ? edit(withoutInlineMarker(schema, key, true), { [key]: NEUTRAL[key] })
      : withoutInlineMarker(schema, key);
  }
  return schema;
}

/** A copy that stands for a branch's `$ref`, without the markers that meant nothing behind it and would now count. */
export function asBranchCopy(ref: Part, copy: JsonObject, { view }: Scope, { rules }: Analysis): JsonObject {
  if (!isMarkable(wholeOf(ref))) return copy;
  return deletingKeys(rules.markersOf(ref.target as Part), view).reduce(
    (schema, key) => withoutInlineMarker(schema, key),
    copy,
  );
}

function withoutInlineMarker(schema: JsonObject, key: DeletingKey, onlyBelow = false): JsonObject {
  let result = onlyBelow ? schema : edit(schema, { [key]: undefined });
  for (const keyword of ["allOf", "anyOf", "oneOf"]) {
    const members = result[keyword];
    if (!Array.isArray(members)) continue;
    const unmarked = mapItems(members, (member) => {
      const after = isObject(member) ? withoutInlineMarker(member, key) : member;
      const isEmptied = keyword === "allOf" && after !== member && Object.keys(after ?? {}).length === 0;
      return isEmptied ? undefined : after;
    });
    result = edit(result, { [keyword]: unmarked.length > 0 || unmarked === members ? unmarked : undefined });
  }
  return result;
}
