import type { Node } from "../openapi/node.js";
import { basesOf } from "./composition.js";
import { type Families, membersIn } from "./families.js";
import type { Field, Shape, Shapes } from "./shapes.js";

/** What is known of a document's schemas before any view is taken. */
export interface Structure {
  shapes: Shapes;
  families: Families;
  /** The schemas of `--keep`, which no view enters. */
  kept: ReadonlySet<Node>;
}

/** The schemas that a view reaches from some others, through what it has of them. Only those that are affected count. */
export function reach(
  { shapes, families, kept }: Structure,
  starts: Node[],
  isAffected: (node: Node) => boolean,
  has: (field: Field, shape: Shape) => boolean,
  hasBranch: (branch: Node) => boolean,
): Set<Node> {
  const values = new Set<Node>();
  const visited = new Set<Shape | Node>();
  const add = (nodes: readonly Node[]): void => {
    for (const node of nodes) if (isAffected(node)) values.add(node);
  };
  add(starts);
  for (const value of values) {
    const shape = shapes.of(value);
    if (visited.has(shape) || kept.has(value) || (value.target && kept.has(value.target))) continue;
    visited.add(shape);
    for (const field of shape.fields.values()) if (has(field, shape)) add(field.declarations);
    add(shape.contents);
    add(shape.branches.filter(hasBranch));
    for (const discriminator of shape.discriminators) {
      if (visited.has(discriminator)) continue;
      add(membersIn(families.byDiscriminator.get(discriminator), discriminator, hasBranch));
      visited.add(discriminator);
    }
  }
  // A parent is reached, but its properties only as far as its child has them.
  for (const value of values) add(basesOf(value));
  return values;
}
