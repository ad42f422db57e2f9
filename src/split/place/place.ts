// Decides whether each unnamed variant stays where its node was, is copied to each use, or must become a component.
import { type Path, valueAt } from "../../json/pointer.js";
import { asObject } from "../../json/value.js";
import { componentOf, type Node, pathOf } from "../../openapi/node.js";
import { UNSET } from "../../openapi/pending.js";
import type { Tree } from "../../openapi/tree.js";
import { sortedBy } from "../../support/collections.js";
import { bottomUp, cycleNumbers } from "../../support/graph.js";
import {
  edgesTo,
  isMapped,
  isPathOf,
  type Names,
  Placement,
  unfilled,
  type Variant,
  type Variants,
} from "../model/index.js";

/** Counting the copy itself. A larger one becomes a component, so that references never expand into a tree. */
const MAX_NESTED_COPIES = 16;

/** `toName` has the variants that can neither stay in place nor be copied, and so must become components. */
export function place(variants: Variants, names: Names, tree: Tree): { placement: Placement; toName: Variant[] } {
  const placement = new Placement(tree, variants, names);
  const holders = [...names].filter(([variant]) => placement.embeddedIn(variant).length > 0);
  placeWithin(variants.all[0] as Variant, [], placement);
  for (const [holder] of sortedBy(holders, ([, name]) => name))
    placeWithin(holder, placement.pathOf(holder) as Path, placement);
  placeUntouched(variants, placement, tree);
  const toName = unfitToCopy(variants, placement).filter(({ node }) => tree.grammar.sections.has(node.kind));
  return { placement, toName };
}

/** A variant that appears in several positions takes the one that its node had, or else the first. */
function placeWithin(variant: Variant, path: Path, placement: Placement): void {
  if (placement.isCopied(variant) || isPathOf(variant.node, path)) placement.paths.set(variant, path);
  for (const inner of placement.embeddedIn(variant)) {
    const steps = pathOf(inner.node).slice(pathOf(variant.node).length);
    // The view may have wrapped the node or renamed a keyword above it, and then the old path no longer leads to it.
    const draft = unfilled(variant.projections[0].draft);
    const willMove = (_: unknown, depth: number): boolean => UNSET in asObject(valueAt(draft, steps.slice(0, depth)));
    const isThere = valueAt(draft, steps) === inner.node.value && !steps.some(willMove);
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

/**
 * The variants that cannot be copied: they are recursive, hold too many other copies, or are the target of a mapping.
 */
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
