// What a property's schema says about the property, itself or through what it refers to and wraps.

import type { Place } from "../diagnostics.js";
import { filterMembers } from "../json/edit.js";
import { isEqual, isObject, type Json, type JsonObject } from "../json/value.js";
import type { Node } from "../openapi/node.js";
import { presenceKeyIn, VIEWS, type View } from "../openapi/views.js";
import { bottomUp } from "../support/graph.js";
import { wrappedBy } from "./composition.js";

interface DeletingMarker {
  /** Whether a value of this marker removes a property from a view. */
  excludes(value: Json, view: View): boolean;
  /** The value that removes it from no view. It is written beside a `$ref` to override the target's marker. */
  neutral: Json;
}

/** The words of `x-ms-mutability` that keep a property in each view. In Azure, PUT also creates. */
const MUTABILITY: Record<View, string[]> = {
  read: ["read"],
  create: ["create"],
  update: ["create", "update"],
  patch: ["update"],
};

/**
 * The keywords that can delete a property. A new one needs a row here, and its wording in `analyze/rules/reasons.ts`.
 */
export const DELETING_MARKERS = {
  readOnly: { excludes: (value, view) => value === true && view !== "read", neutral: false },
  writeOnly: { excludes: (value, view) => value === true && view === "read", neutral: false },
  "x-ms-mutability": {
    excludes: (value, view) => Array.isArray(value) && !MUTABILITY[view].some((word) => value.includes(word)),
    neutral: ["create", "read", "update"],
  },
} satisfies Record<string, DeletingMarker>;
export type DeletingKey = keyof typeof DELETING_MARKERS;

const DELETING_KEYS = Object.keys(DELETING_MARKERS) as DeletingKey[];
const NO_KEYS: readonly DeletingKey[] = [];
const RULE_KEYS = [...VIEWS, "whole"] as const;
const KEYWORDS = [...DELETING_KEYS, "default"] as const;

export function isDeletingKey(keyword: string): keyword is DeletingKey {
  return Object.hasOwn(DELETING_MARKERS, keyword);
}

export interface Marker {
  value: Json;
  /** The schema that it is written on. */
  node: Node;
  /** Whether it is found only behind a `$ref`. */
  isBorrowed: boolean;
}

/** By keyword, and by the keys of `x-split`. */
export type Markers = Partial<Record<(typeof KEYWORDS | typeof RULE_KEYS)[number], Marker>>;

export const NO_MARKERS: Markers = {};

export function placeOf({ node }: Marker, key: string): Place {
  return { container: node.value, key };
}

/** The markers that would delete a property from a view. `readOnly` and `writeOnly` together cancel out. */
export function deletingKeys(markers: Markers, view: View): readonly DeletingKey[] {
  if (markers === NO_MARKERS) return NO_KEYS;
  const counting = hasBothMarkers(markers) ? { ...markers, readOnly: undefined, writeOnly: undefined } : markers;
  return DELETING_KEYS.filter((key) => counting[key] && DELETING_MARKERS[key].excludes(counting[key].value, view));
}

export function hasBothMarkers(markers: Markers): boolean {
  return markers.readOnly?.value === true && markers.writeOnly?.value === true;
}

/** The nearer markers win. */
export function overlay(near: Markers, far: Markers): Markers {
  if (near === NO_MARKERS || near === far) return far;
  if (far === NO_MARKERS) return near;
  const merged = { ...far, ...near };
  for (const key of KEYWORDS) {
    const [winner, other] = [near[key], far[key]];
    if (winner?.isBorrowed && other && !other.isBorrowed && isEqual(winner.value, other.value)) merged[key] = other;
  }
  return merged;
}

function writtenOn(node: Node): Markers {
  let markers = NO_MARKERS;
  for (const key in node.value) {
    const value = node.value[key] as Json;
    if (key === "default" || isDeletingKey(key)) markers = withMarker(markers, key, value, node);
    if (key !== "x-split" || !isObject(value)) continue;
    for (const inner of RULE_KEYS) {
      const said = value[inner === "whole" ? inner : (presenceKeyIn(value, inner) ?? inner)];
      if (said !== undefined) markers = withMarker(markers, inner, said, node);
    }
  }
  return markers;
}

function withMarker(markers: Markers, key: keyof Markers, value: Json, node: Node): Markers {
  const more = Object.assign({}, markers);
  more[key] = { value, node, isBorrowed: false };
  return more;
}

function borrowed(markers: Markers): Markers {
  if (markers === NO_MARKERS) return markers;
  const entries = Object.entries(markers);
  if (entries.every(([, marker]) => marker.isBorrowed)) return markers;
  return Object.fromEntries(entries.map(([key, marker]) => [key, { ...marker, isBorrowed: true }]));
}

/** Without those that are found only behind a `$ref`. */
export function ownMarkers(markers: Markers): Markers {
  const entries = Object.entries(markers).filter(([, marker]) => !marker.isBorrowed);
  return entries.length === 0 ? NO_MARKERS : Object.fromEntries(entries);
}

export function markerFinder(): (schema: Node) => Markers {
  const find = bottomUp(wrappedBy, (schema, known: (other: Node) => Markers | undefined, wrapped) => {
    const inherited = wrapped.reduce((farther, other) => {
      const found = known(other) ?? NO_MARKERS;
      return overlay(other === schema.target ? borrowed(found) : found, farther);
    }, NO_MARKERS);
    return overlay(writtenOn(schema), inherited);
  });
  return (schema) => (schema.isPlain ? NO_MARKERS : find(schema));
}

/** `--strip-markers` removes OpenAPI's own markers, and no extension. */
export function isStandardMarker(key: string): boolean {
  return key === "readOnly" || key === "writeOnly";
}

export function withoutMarkers(schema: JsonObject): JsonObject {
  return "readOnly" in schema || "writeOnly" in schema
    ? filterMembers(schema, (key) => !isStandardMarker(key))
    : schema;
}
