// What a view changes on a property's own schema: its markers.

import type { Analysis } from "../../analyze/index.js";
import type { Scope } from "../../analyze/scopes/index.js";
import { edit, mapItems } from "../../json/edit.js";
import { isObject, type JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import {
  DELETING_MARKERS,
  type DeletingKey,
  deletingKeys,
  isMarkable,
  isStandardMarker,
  wholeOf,
  withoutMarkers,
  wrappedBy,
} from "../../schema/index.js";
import type { Draft } from "../model/index.js";
import { edited } from "./draft.js";

/**
 * `--strip-markers` is a finishing pass. Drafts lose their markers early, since their content decides which variants
 * are equal and what each is called.
 */
export function withMarkersStripped(draft: Draft, { settings }: Analysis): Draft {
  return settings.stripMarkers === "all" ? edited(draft, withoutMarkers) : draft;
}

/** Removes or overrides the marker of a property that a rule keeps, so that other tools do not delete it. */
export function withMarkersOverruled(draft: Draft, property: Node, scope: Scope, { rules, settings }: Analysis): Draft {
  const keys = deletingKeys(rules.sources.markersOf(property), scope.view).filter(
    (key) => !(settings.stripMarkers === "all" && isStandardMarker(key)),
  );
  // A validator that refused a row's identifier must go on refusing it.
  if (scope.rule(String(property.key))?.cause === "identifier") return draft;
  if (keys.length === 0 || scope.isAbsent(String(property.key))) return draft;
  const isBehindRef = (node: Node, key: DeletingKey): boolean =>
    wrappedBy(node).some((other) =>
      other === node.target
        ? deletingKeys(rules.sources.markersOf(other), scope.view).includes(key)
        : isBehindRef(other, key),
    );
  const overruled = (schema: JsonObject, key: DeletingKey): JsonObject =>
    isBehindRef(property, key)
      ? edit(withoutInlineMarker(schema, key, true), { [key]: DELETING_MARKERS[key].neutral })
      : withoutInlineMarker(schema, key);
  return edited(draft, (schema) => keys.reduce(overruled, schema));
}

/**
 * A marker behind a branch's `$ref` has no effect. If a copy replaces the `$ref`, the marker would count, so it is
 * removed.
 */
export function asBranchCopy(ref: Node, copy: JsonObject, { view }: Scope, { rules }: Analysis): JsonObject {
  if (!isMarkable(wholeOf(ref))) return copy;
  return deletingKeys(rules.sources.markersOf(ref.target as Node), view).reduce(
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
      if (!isObject(member)) return member;
      const after = withoutInlineMarker(member, key);
      const isEmptied = keyword === "allOf" && after !== member && Object.keys(after).length === 0;
      return isEmptied ? undefined : after;
    });
    result = edit(result, { [keyword]: unmarked.length > 0 || unmarked === members ? unmarked : undefined });
  }
  return result;
}
