// Variants, and what the later steps decide about them.
import type { JsonObject } from "../../json/value.js";
import { nameFromPath } from "../../openapi/names.js";
import { type Node, pathOf } from "../../openapi/node.js";
import type { Edge, Projection } from "./projection.js";

export interface Variant {
  node: Node;
  /** All are equal, so the first can stand for the others. */
  projections: [Projection, ...Projection[]];
}

export function edgesTo({ projections }: Variant): Edge[] {
  return projections.flatMap(({ incoming }) => incoming);
}

/** Whether a discriminator points at a variant. */
export function isMapped(variant: Variant): boolean {
  return edgesTo(variant).some(({ kind }) => kind === "member");
}

export interface Variants {
  /** The document's comes first. */
  all: readonly Variant[];
  of(projection: Projection): Variant;
}

/** The variants that are components of the output. The variants of one node are in the order of the output. */
export type Names = ReadonlyMap<Variant, string>;

export function originalNameOf(node: Node): string {
  return node.name ?? nameFromPath(pathOf(node));
}

/** The pins that the variants need. */
export interface Pins {
  /** Whether pins keep the branches of a `oneOf` in a variant apart, so that it need not become an `anyOf`. */
  keepApart(holder: Variant, union: Node): boolean;
  /** A variant's content with its pins. */
  writtenOn(variant: Variant, content: JsonObject): JsonObject;
}
