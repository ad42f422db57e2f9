// Which variant keeps the original name, and what the others are called. These names become types, so they must never
// change.

import type { Analysis } from "../../analyze/index.js";
import type { GivenName } from "../../analyze/rules/index.js";
import { endsIn } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import { hasChildren } from "../../schema/index.js";
import {
  AS_WRITTEN,
  givenTo,
  isPatch,
  isReferred,
  type Names,
  originalNameOf,
  splitsAlways,
  type Variant,
  type Variants,
} from "../model/index.js";
import { inStandingOrder, type Sibling, siblingsByNode } from "./order.js";
import type { Registrar } from "./registrar.js";

/** Names each variant of a component that a reference points to. */
export function name(variants: Variants, registrar: Registrar): Names {
  return nameSome(variants.all.filter(needsName), variants, registrar, true);
}

export function needsName({ node, projections }: Variant): boolean {
  return node.name !== undefined && projections.some(isReferred);
}

/** Names the variants that `place` could not copy inline. None of them takes its component's original name. */
export function withCopiesNamed(names: Names, toName: Variant[], variants: Variants, registrar: Registrar): Names {
  if (toName.length === 0) return names;
  return new Map([...names, ...nameSome(toName, variants, registrar, false)]);
}

function nameSome(some: Variant[], variants: Variants, registrar: Registrar, areReferred: boolean): Names {
  const { analysis } = registrar;
  // Names that an author has given come first, so that no other takes one.
  const withGiven = areReferred ? some.filter(({ node }) => analysis.givenNames.has(node)) : [];
  const given = giveNames(siblingsByNode(withGiven, variants), registrar);
  const names = new Map<Variant, string>();
  for (const [node, siblings] of siblingsByNode(some, variants)) {
    const original = originalNameOf(node);
    const isFree =
      (areReferred || node.name === undefined) && !siblings.some(({ variant }) => given.get(variant) === original);
    const keeper = isFree ? keeperOfName(node, original, siblings, analysis) : undefined;
    const claim = (sibling: Sibling): string =>
      sibling === keeper
        ? (node.name ?? registrar.claim(original, node))
        : registrar.claim(suffixed(original, sibling, analysis), node);
    const ordered = keeper ? [keeper, ...siblings.filter((sibling) => sibling !== keeper)] : siblings;
    const named = ordered.map((sibling): [Sibling, string] => [sibling, given.get(sibling.variant) ?? claim(sibling)]);
    for (const [{ variant }, name] of inStandingOrder(named, original)) names.set(variant, name);
  }
  return names;
}

/** No name gets a suffix twice. */
export function suffixed(name: string, { key }: Sibling, { settings }: Analysis): string {
  return endsIn(name, settings.suffix[key]) ? name : name + settings.suffix[key];
}

function keeperOfName(node: Node, original: string, siblings: Sibling[], analysis: Analysis): Sibling | undefined {
  const { suffix } = analysis.settings;
  const asWritten = siblings.find(({ variant }) => isAsWritten(variant));
  const isInFamily = (): boolean =>
    analysis.settings.familiesKeepNames === true &&
    node.kind === "schema" &&
    analysis.shapes.of(node).discriminators.some((head) => hasChildren(analysis.hierarchies.byDiscriminator.get(head)));
  const unsuffixed =
    siblings.find(({ key }) => suffix[key] === "") ?? siblings.find(({ key }) => key === "output" && isInFamily());
  if (asWritten || splitsAlways(node, analysis)) return asWritten ?? unsuffixed;
  if (siblings.length === 1) return siblings[0];
  const withSuffix = siblings.find(({ key }) => endsIn(original, suffix[key]));
  const bothWays = siblings.find(({ served }) => served[0] === "read" && served.length > 1);
  const nonPatch = siblings.filter(({ served }) => !served.every(isPatch));
  const plainPatch =
    nonPatch.length === 0 ? (siblings.find(({ served }) => served.includes("patch")) ?? siblings[0]) : undefined;
  return unsuffixed ?? withSuffix ?? bothWays ?? (nonPatch.length === 1 ? nonPatch[0] : plainPatch);
}

function isAsWritten({ projections }: Variant): boolean {
  return projections.some(({ context }) => context === AS_WRITTEN);
}

/** Hands out the names of `x-split-names` and `names`. A further variant of the same view gets a number. */
function giveNames(byNode: Iterable<[Node, Sibling[]]>, registrar: Registrar): Map<Variant, string> {
  const names = new Map<Variant, string>();
  const further: [Variant, string][] = [];
  for (const [node, siblings] of byNode) {
    const given = registrar.analysis.givenNames.get(node);
    const all = siblings.flatMap(({ served }) => served);
    const taken = new Set<GivenName>();
    // A schema that `not` or `--keep` needs unchanged keeps its name.
    if (siblings.some(({ variant }) => isAsWritten(variant)))
      registrar.reserve({ name: node.name as string, place: { container: node.value } }, node);
    for (const { variant, served } of siblings.filter((sibling) => !isAsWritten(sibling.variant))) {
      const wishes = served.flatMap((each) => givenTo(each, all, given) ?? []);
      const wish = wishes.find((each) => !taken.has(each));
      if (wish) names.set(variant, registrar.reserve(wish, node));
      else if (wishes[0]) further.push([variant, wishes[0].name]);
      for (const each of wishes) taken.add(each);
    }
  }
  registrar.stopOnConflicts();
  for (const [variant, wanted] of further) names.set(variant, registrar.claim(wanted, variant.node));
  return names;
}
