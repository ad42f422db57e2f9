// What a property's schema says about the property, itself or through what it refers to and wraps.
import type { Place } from "../diagnostics.js";
import { isEqual, isObject, type Json } from "../json/value.js";
import type { Part } from "../openapi/tree.js";
import { VIEWS, type View } from "../openapi/views.js";
import { bottomUp } from "../support/graph.js";
import { isInertLeaf, wrappedBy } from "./composition.js";

/** The markers that can delete a property, with the value that makes each harmless. */
export const NEUTRAL = {
  readOnly: false,
  writeOnly: false,
  "x-ms-mutability": ["create", "read", "update"],
} satisfies Record<string, Json>;
export type DeletingKey = keyof typeof NEUTRAL;

export const RULE_KEYS = [...VIEWS, "whole"] as const;
const KEYWORDS = [...(Object.keys(NEUTRAL) as DeletingKey[]), "default"] as const;

export interface Marker {
  value: Json;
  /** The schema that it is written on. */
  part: Part;
  /** Whether it is found only behind a `$ref`. */
  isBorrowed: boolean;
}

/** By keyword, and by the keys of `x-split`. */
export type Markers = Partial<Record<(typeof KEYWORDS | typeof RULE_KEYS)[number], Marker>>;

export const NO_MARKERS: Markers = {};

export function placeOf({ part }: Marker, key: string): Place {
  return { node: part.value, key };
}

/** The views that `x-ms-mutability` must name for a property to be in ours. In Azure, PUT also creates. */
const MUTABILITY: Record<View, string[]> = {
  read: ["read"],
  create: ["create"],
  update: ["create", "update"],
  patch: ["update"],
};

/** The markers that would delete a property from a view. */
export function deletingKeys(markers: Markers, view: View): DeletingKey[] {
  const keys: DeletingKey[] = [];
  const direction = view === "read" ? "writeOnly" : "readOnly";
  if (markers[direction]?.value === true && !hasBothMarkers(markers)) keys.push(direction);
  const mutability = markers["x-ms-mutability"]?.value;
  if (Array.isArray(mutability) && !MUTABILITY[view].some((word) => mutability.includes(word))) {
    keys.push("x-ms-mutability");
  }
  return keys;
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

function writtenOn(part: Part): Markers {
  let markers = NO_MARKERS;
  const add = (key: keyof Markers, value: Json | undefined): void => {
    if (value !== undefined) markers = { ...markers, [key]: { value, part, isBorrowed: false } };
  };
  for (const key of KEYWORDS) add(key, part.value[key]);
  const rule = part.value["x-split"];
  if (isObject(rule)) for (const key of RULE_KEYS) add(key, rule[key]);
  return markers;
}

function borrowed(markers: Markers): Markers {
  const entries = Object.entries(markers);
  if (entries.every(([, marker]) => marker.isBorrowed)) return markers;
  return Object.fromEntries(entries.map(([key, marker]) => [key, { ...marker, isBorrowed: true }]));
}

/** Without those that are found only behind a `$ref`. */
export function ownMarkers(markers: Markers): Markers {
  const entries = Object.entries(markers).filter(([, marker]) => !marker.isBorrowed);
  return entries.length === 0 ? NO_MARKERS : Object.fromEntries(entries);
}

export function markerFinder(): (schema: Part) => Markers {
  const find = bottomUp(wrappedBy, (schema, known: (other: Part) => Markers | undefined) => {
    let markers = NO_MARKERS;
    for (const other of wrappedBy(schema)) {
      const found = known(other) ?? NO_MARKERS;
      markers = overlay(other === schema.target ? borrowed(found) : found, markers);
    }
    return overlay(writtenOn(schema), markers);
  });
  return (schema) => (isInertLeaf(schema) && schema.value.default === undefined ? NO_MARKERS : find(schema));
}
