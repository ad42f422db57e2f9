// Where each variant stands in the output. One with a name is a component. One without stands inside the variant that
// holds it, or where its node stood; and if it can do neither, it is copied to wherever it is used.

import { type Path, pointerTo, valueAt } from "../../json/pointer.js";
import { componentOf, type Node, pathOf } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { groupBy, lazy, sortedBy } from "../../support/collections.js";
import { bottomUp, cycleNumbers } from "../../support/graph.js";
import { edgesTo, isMapped, type Variant, type Variants } from "../merge/partition.js";
import { type Names, withCopiesNamed } from "../name/name.js";
import { changesIn } from "../name/order.js";
import type { Registrar } from "../name/registrar.js";
import { servedIn } from "../name/suffixes.js";
import { isReferred, unfilled } from "../projection.js";

/** A copy may hold this many others. A larger one becomes a component, so that references never expand into a tree. */
const MAX_NESTED_COPIES = 16;

export class Placement {
  /** Of the variants without a name. */
  readonly paths = new Map<Variant, Path>();
  private readonly projectionsOf = lazy(() =>
    groupBy(
      this.variants.all.flatMap(({ projections }) => projections).sort((a, b) => a.id - b.id),
      ({ node }) => node,
    ),
  );

  constructor(
    private readonly tree: Tree,
    private readonly variants: Variants,
    public names: Names,
  ) {}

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

  /** The variant that an entry of `$defs` has within another: the one of the same view, if a reference needs that. */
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

export function place(variants: Variants, names: Names, registrar: Registrar): Placement {
  const { tree } = registrar.analysis;
  const placement = new Placement(tree, variants, names);
  const holders = [...names].filter(([variant]) => placement.embeddedIn(variant).length > 0);
  placeWithin(variants.all[0] as Variant, [], placement);
  for (const [holder] of sortedBy(holders, ([, name]) => name))
    placeWithin(holder, placement.pathOf(holder) as Path, placement);
  placeUntouched(variants, placement, tree);
  const hoisted = unfitToCopy(variants, placement).filter(({ node }) => tree.grammar.sections.has(node.kind));
  placement.names = withCopiesNamed(names, hoisted, variants, registrar);
  return placement;
}

function isPathOf(node: Node, path: Path): boolean {
  return pointerTo(path) === pointerTo(pathOf(node));
}

/** Of several positions, a variant takes the one that its node had, or else the first. */
function placeWithin(variant: Variant, path: Path, placement: Placement): void {
  if (placement.isCopied(variant) || isPathOf(variant.node, path)) placement.paths.set(variant, path);
  for (const inner of placement.embeddedIn(variant)) {
    const steps = pathOf(inner.node).slice(pathOf(variant.node).length);
    // The view may have wrapped it, or renamed a keyword above it.
    const isThere = valueAt(unfilled(variant.projections[0].draft), steps) === inner.node.value;
    if (isThere) placeWithin(inner, [...path, ...steps], placement);
  }
}

/** A pointer into a component that no operation uses needs no change, if nothing that it leads to has changed. */
function placeUntouched(variants: Variants, placement: Placement, tree: Tree): void {
  const rewritten = new Set([...placement.names.keys()].map(({ node }) => node));
  const staysAsWritten = (node: Node): boolean => {
    const component = componentOf(node);
    if (component) return !rewritten.has(component);
    return node.parent ? staysAsWritten(node.parent) : node !== tree.root;
  };
  const isAsWritten = ({ node, projections }: Variant): boolean =>
    unfilled(projections[0].draft) === node.value && staysAsWritten(node);
  const untouched = new Set(variants.all.filter((variant) => placement.isCopied(variant) && isAsWritten(variant)));
  const doubted = [...untouched];
  for (let variant = doubted.pop(); variant; variant = doubted.pop()) {
    const targets = variant.projections[0].edges.map(({ to }) => variants.of(to));
    if (!untouched.has(variant) || targets.every((target) => untouched.has(target) || placement.isUnmoved(target)))
      continue;
    untouched.delete(variant);
    for (const { from } of edgesTo(variant)) doubted.push(variants.of(from));
  }
  for (const variant of untouched) placement.paths.set(variant, pathOf(variant.node));
}

/** The copies that would hold themselves or too many others, or that a discriminator must point at. */
function unfitToCopy(variants: Variants, placement: Placement): Variant[] {
  const copiedInto = (holder: Variant): Variant[] => {
    const targets = holder.projections[0].edges.filter(({ kind }) => kind !== "embed").map(({ to }) => variants.of(to));
    return [
      ...targets.filter((target) => placement.isCopied(target)),
      ...placement.embeddedIn(holder).flatMap(copiedInto),
    ];
  };
  const copies = variants.all.filter(
    (variant) => placement.isCopied(variant) && edgesTo(variant).some(({ kind }) => kind !== "embed"),
  );
  const numbers = cycleNumbers(copies, copiedInto);
  const isInCycle = (variant: Variant): boolean =>
    copiedInto(variant).some((inner) => numbers.get(inner) === numbers.get(variant));
  const unfit = new Set(copies.filter((variant) => isMapped(variant) || isInCycle(variant)));
  const stillCopied = (holder: Variant): Variant[] => copiedInto(holder).filter((inner) => !unfit.has(inner));
  const weigh = bottomUp(stillCopied, (variant, known: (inner: Variant) => number | undefined) => {
    const weight = stillCopied(variant).reduce((sum, inner) => sum + (known(inner) ?? 0), 1);
    if (weight > MAX_NESTED_COPIES) unfit.add(variant);
    return weight;
  });
  for (const variant of copies) weigh(variant);
  return [...unfit];
}
