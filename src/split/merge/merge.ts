// Merges equal projections of a node into one variant. Their references must lead to equal projections too, even in
// cycles.

import type { Analysis } from "../../analyze/index.js";
import { keysOf } from "../../json/edit.js";
import { isEqual, isObject, type Json } from "../../json/value.js";
import { addTo, groupBy } from "../../support/collections.js";
import {
  givenTo,
  type Projection,
  type Served,
  servedBy,
  servedIn,
  suffixGroupOf,
  unfilled,
  type Variants,
} from "../model/index.js";
import { Partition } from "./partition.js";
import { keepPatchesApart } from "./second-run.js";

export function merge(projections: readonly Projection[], analysis: Analysis): Variants {
  const partition = new Partition();
  for (const ofNode of groupBy(projections, ({ node }) => node).values()) {
    for (const alike of groupByDraft(ofNode)) partition.add(alike);
  }
  for (const variant of [...partition.all])
    partition.split(variant, (each) => `${each.edges.length} ${mergedIn(each)} ${suffixGroupOf(each, analysis)}`);
  for (const projection of projections) partition.doubt(projection.edges);
  partition.refine();
  keepGivenNamesApart(partition, analysis);
  keepPatchesApart(partition, analysis);
  partition.refine();
  return partition;
}

/** Two equal drafts still differ in the end if only one has its branches merged. */
function mergedIn({ unions }: Projection): string[] {
  return unions.flatMap(({ node, overlaps, merges }) => (merges ? `${node.id} ${overlaps}` : []));
}

/** Views with different given names get separate variants. A view without one stays with the view before it. */
function keepGivenNamesApart(partition: Partition, { givenNames }: Analysis): void {
  const named = partition.all.filter(({ node }) => givenNames.has(node));
  for (const [node, variants] of groupBy(named, (variant) => variant.node)) {
    const all = variants.flatMap(servedBy);
    for (const variant of variants) {
      const served = servedBy(variant);
      const names = served.map((each) => givenTo(each, all, givenNames.get(node))?.name);
      const nameFor = (each: Served | undefined): string | undefined =>
        names.slice(0, served.indexOf(each as Served) + 1).findLast(Boolean);
      partition.split(
        variant,
        (projection) =>
          nameFor(servedIn(projection)) ?? (served.includes(servedIn(projection) as Served) ? undefined : names[0]),
      );
    }
  }
  partition.refine();
}

/** Hashing keeps this linear when a thousand children each need their own copy of one parent. */
function groupByDraft(projections: Projection[]): Iterable<Projection[]> {
  if (projections.length === 1) return [projections];
  const byHash = new Map<number, Json[]>();
  const firstEqualDraft = ({ draft }: Projection): Json => {
    const value = unfilled(draft);
    const hash = projections.length > FEW ? hashOf(value, HASHED_LEVELS) : 0;
    const equal = byHash.get(hash)?.find((other) => isIdentical(value, other));
    if (!equal) addTo(byHash, hash, value);
    return equal ?? value;
  };
  return groupBy(projections, firstEqualDraft).values();
}

/** Up to this many drafts, comparing is faster than hashing. */
const FEW = 6;
/** Deep enough for the names in `required` and `properties`. */
const HASHED_LEVELS = 2;

function hashOf(value: Json, levels: number): number {
  let hash = 0;
  if (typeof value === "string") {
    for (let at = Math.max(0, value.length - 12); at < value.length; at++)
      hash = (hash * 31 + value.charCodeAt(at)) | 0;
  } else if (levels > 0 && Array.isArray(value)) {
    for (const item of value) hash = (hash * 31 + hashOf(item, levels - 1)) | 0;
  } else if (levels > 0 && isObject(value)) {
    for (const key in value) hash = (hash * 31 + hashOf(key, 0) + hashOf(value[key] as Json, levels - 1)) | 0;
  }
  return hash;
}

/** Equal, with their keys in one order. Drafts share what is unchanged, so this looks only at their changes. */
function isIdentical(left: Json | undefined, right: Json | undefined): boolean {
  if (left === right) return true;
  if (Array.isArray(left) && Array.isArray(right)) {
    return left.length === right.length && left.every((item, index) => isIdentical(item, right[index]));
  }
  if (!isObject(left) || !isObject(right)) return isEqual(left, right);
  const [keys, others] = [keysOf(left), keysOf(right)];
  return (
    keys.length === others.length &&
    keys.every((key, index) => key === others[index] && isIdentical(left[key], right[key]))
  );
}
