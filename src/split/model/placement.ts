// Where each variant stands in the output. A named variant is a component. An unnamed one stands inside another
// variant, or where its node stood. Any other is copied to each place that uses it.

import { type Path, pointerTo } from "../../json/pointer.js";
import { type Node, pathOf } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { groupBy, lazy, sortedBy } from "../../support/collections.js";
import { changesIn, isReferred } from "./projection.js";
import { servedIn } from "./suffixes.js";
import type { Names, Variant, Variants } from "./variant.js";

export class Placement {
  private readonly projectionsOf = lazy(() =>
    groupBy(
      this.variants.all.flatMap(({ projections }) => projections).sort((a, b) => a.id - b.id),
      ({ node }) => node,
    ),
  );

  constructor(
    private readonly tree: Tree,
    private readonly variants: Variants,
    readonly names: Names,
    /** The paths of the unnamed variants. */
    readonly paths = new Map<Variant, Path>(),
  ) {}

  withNames(names: Names): Placement {
    return new Placement(this.tree, this.variants, names, this.paths);
  }

  /** `undefined` for a variant that is copied. */
  pathOf(variant: Variant): Path | undefined {
    const name = this.names.get(variant);
    return name === undefined
      ? this.paths.get(variant)
      : [...(this.tree.grammar.sections.get(variant.node.kind) ?? []), name];
  }

  isCopied(variant: Variant): boolean {
    return !this.names.has(variant) && !this.paths.has(variant);
  }

  /** Whether a variant stands where its node did, so that references to it need no change. */
  isUnmoved(variant: Variant): boolean {
    const { node } = variant;
    if (node.name !== undefined && this.names.has(variant)) return this.names.get(variant) === node.name;
    const path = this.pathOf(variant);
    return path !== undefined && isPathOf(node, path);
  }

  /** The variant of a `$defs` entry to write inside `holder`: the one for the same view, if anything refers to it. */
  definitionIn(holder: Variant, definition: Node): Variant | undefined {
    const served = holder.projections.map(servedIn);
    const candidates = this.projectionsOf()
      .get(definition)
      ?.filter((each) => served.includes(servedIn(each)) && isReferred(each));
    const [first] = sortedBy(candidates ?? [], (each) => `${servedIn(each)} ${changesIn(each)}`);
    return first && this.variants.of(first);
  }

  /** The variants that are written inside one. */
  embeddedIn(holder: Variant): Variant[] {
    const [{ edges, definitions }] = holder.projections;
    const embedded = edges.filter(({ kind }) => kind === "embed").map(({ to }) => this.variants.of(to));
    return definitions.length === 0
      ? embedded
      : [...embedded, ...definitions.flatMap((definition) => this.definitionIn(holder, definition) ?? [])];
  }
}

export function isPathOf(node: Node, path: Path): boolean {
  return pointerTo(path) === pointerTo(pathOf(node));
}
