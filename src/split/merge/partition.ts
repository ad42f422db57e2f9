import { groupBy } from "../../support/collections.js";
import type { Edge, Projection, Variant, Variants } from "../model/index.js";

/** Partition refinement: variants start as large as they can be, and split where their edges lead to different ones. */
export class Partition implements Variants {
  readonly all: Variant[] = [];
  private readonly byProjection: Variant[] = [];
  private readonly doubted: Edge[] = [];

  of({ id }: Projection): Variant {
    return this.byProjection[id] as Variant;
  }

  add(projections: Projection[]): void {
    const variant = { node: (projections[0] as Projection).node, projections } as Variant;
    this.all.push(variant);
    for (const { id } of projections) this.byProjection[id] = variant;
  }

  /** Queues edges to check: the same edge of an equal projection may now lead to another variant. */
  doubt(edges: readonly Edge[]): void {
    for (const edge of edges) if (this.of(edge.from).projections.length > 1) this.doubted.push(edge);
  }

  split(variant: Variant, keyOf: (projection: Projection) => unknown): void {
    if (variant.projections.length === 1) return;
    const first = keyOf(variant.projections[0]);
    if (variant.projections.every((projection) => keyOf(projection) === first)) return;
    const [staying, ...leaving] = groupBy(variant.projections, keyOf).values();
    variant.projections = staying as Variant["projections"];
    for (const projections of leaving) {
      this.add(projections);
      for (const { incoming } of projections) this.doubt(incoming);
    }
  }

  refine(): void {
    for (let edge = this.doubted.pop(); edge; edge = this.doubted.pop()) {
      const { from, index } = edge;
      const targetOf = ({ edges }: Projection): Variant => this.of((edges[index] as Edge).to);
      const [first] = this.of(from).projections;
      // Comparing with the first projection alone keeps this linear when a variant has thousands.
      if (from === first || targetOf(from) !== targetOf(first)) this.split(this.of(from), targetOf);
    }
  }
}
