// The order in which variants claim names, and their order in the output. Neither depends on the order of the input.

import { type Node, pathOf } from "../../openapi/node.js";
import { BODY_VIEWS } from "../../openapi/views.js";
import { SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { cached, groupBy, sortedBy } from "../../support/collections.js";
import {
  changesIn,
  isSchemaContext,
  type Served,
  servedBy,
  suffixKeyOf,
  type Variant,
  type Variants,
} from "../model/index.js";

/** Enough to tell apart any two variants of a real document, and few enough to keep a long chain linear. */
const MAX_IN_SIGNATURE = 200;

/** A variant among those of its node. */
export interface Sibling {
  variant: Variant;
  served: Served[];
  key: SuffixKey;
}

/** Nodes are named in the order of their paths. */
export function* siblingsByNode(some: Variant[], variants: Variants): Generator<[Node, Sibling[]]> {
  const byNode = groupBy(some, ({ node }) => node);
  for (const node of sortedBy(byNode.keys(), (each) => pathOf(each).join("/"))) {
    const ofNode = byNode.get(node) as Variant[];
    const served = ofNode.map(servedBy);
    const all = BODY_VIEWS.filter((each) => served.some((own) => own.includes(each)));
    const siblings = served.map((own, index) => ({
      variant: ofNode[index] as Variant,
      served: own,
      key: suffixKeyOf(own, all),
    }));
    yield [node, inNamingOrder(siblings, variants)];
  }
}

/** The one with the original name, then the others by their suffixes. */
export function inStandingOrder(named: [Sibling, string][], original: string): [Sibling, string][] {
  return sortedBy(named, ([{ key }, name]) => (name === original ? "" : `${SUFFIX_KEYS.indexOf(key)} ${name}`));
}

/** The variant of a request body itself comes first, then the one that no enclosing schema has changed. */
function inNamingOrder(siblings: Sibling[], variants: Variants): Sibling[] {
  if (siblings.length === 1) return siblings;
  const precedence = ({ projections }: Variant): number => {
    const contexts = projections.map(({ context }) => context).filter(isSchemaContext);
    if (contexts.some(({ isBulk, isNonEmpty }) => isBulk || isNonEmpty)) return 0;
    return contexts.some(({ scope, dropsDefault }) => scope.standsAlone && !dropsDefault) ? 1 : 2;
  };
  return sortedBy(
    siblings,
    ({ variant, served }) => `${precedence(variant)} ${served}`,
    ({ variant }) => signatureOf(variant, variants),
  );
}

/** The changes in a variant and in all that it leads to, as a text to sort by. */
function signatureOf(start: Variant, variants: Variants): string {
  const numbers = new Map([[start, 0]]);
  let signature = "";
  for (const [{ projections }, number] of numbers) {
    if (number === MAX_IN_SIGNATURE) break;
    const targets = projections[0].edges.map(({ to }) => cached(numbers, variants.of(to), () => numbers.size));
    signature += `${changesIn(projections[0])} ${targets};`;
  }
  return signature;
}
