// Whether a payload that matched one branch of a `oneOf` could match two in a view. That can happen if a branch accepts
// more than before, or if the payload lacks a property because it was deleted or the request is a PATCH.

import { commonTypes } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { cached, distinct, lazy } from "../../support/collections.js";
import { leadsTo } from "../../support/graph.js";
import { type Loosening, Loosenings } from "./loosening.js";
import type { SchemaContext } from "./scope.js";
import type { Scopes } from "./scopes.js";

/** Two branches, or their values at one position. */
type Pair = readonly [Loosening, Loosening];

/** Something that told a pair apart and has changed: a property, another test of objects, the items of arrays, or all. */
type Difference = { name: string } | "objects" | "items" | "all";

type Verdict = "apart" | "may meet" | Pair;

export class Overlap {
  private readonly loosenings: Loosenings;
  private readonly pairs = new Map<Loosening, Map<Loosening, Pair>>();
  private readonly valuesMayMeet = leadsTo(
    (pair: Pair) => this.toCompare(pair) ?? [],
    (pair) => this.toCompare(pair) === undefined,
  );

  constructor(scopes: Scopes) {
    this.loosenings = new Loosenings(scopes);
  }

  /** This judges the payloads that have only the properties which their branch declares, as a client's do. */
  isPossible(union: Node, context: SchemaContext, keyword = "oneOf"): boolean {
    return this.someTwo(union, context, keyword, (pair) => this.toCompare(pair)?.some(this.valuesMayMeet) ?? true);
  }

  private someTwo(
    union: Node,
    { scope, isBulk = false }: SchemaContext,
    keyword: string,
    mayMeet: (pair: Pair) => boolean,
  ): boolean {
    const remaining = childrenOf(union, keyword).filter((branch) => scope.has(branch));
    if (remaining.length < 2) return false;
    const branches = remaining.map((branch) => lazy(() => this.loosenings.ofBranch(branch, scope, isBulk)));
    return branches.some(
      (one, index) =>
        isChanged(one()) &&
        // Two changed branches are compared once.
        branches.some((other, at) => (at > index || (at < index && !isChanged(other()))) && mayMeet([one(), other()])),
    );
  }

  /** The values inside a pair on which it depends whether the two stay apart. `undefined` if they may meet anyway. */
  private toCompare(pair: Pair): Pair[] | undefined {
    const verdicts = differencesOf(pair).map((difference) => this.judge(difference, pair));
    return verdicts.includes("may meet") ? undefined : verdicts.filter((verdict) => typeof verdict !== "string");
  }

  /** A pair as the verdict means that it depends on those values. */
  private judge(difference: Difference, [one, other]: Pair): Verdict {
    if (difference === "all") return "may meet";
    if (difference === "items") return this.pairOf(one.items(), other.items());
    // `{ issuer! }` and `{ metadata! }`: neither's payloads have what the other requires.
    if (requiresUndeclared(one, other) && requiresUndeclared(other, one)) return "apart";
    if (difference === "objects") return "may meet";
    const { name } = difference;
    const changes = [one, other].map((side) => side.changes.get(name));
    if (changes.includes("no longer required")) return "may meet";
    // One loses an optional `secret`, which the other never had.
    if (!one.couldTest(name) || !other.couldTest(name)) return "apart";
    // Both have a `config`, and only something inside it has changed.
    const isComparable =
      !changes.includes("deleted") && [one, other].every((side) => side.constraintOn(name) !== undefined);
    return isComparable ? this.pairOf(one.property(name), other.property(name)) : "may meet";
  }

  private pairOf(one: Loosening | undefined, other: Loosening | undefined): Verdict {
    if (!one || !other) return "may meet";
    const withOne = cached(this.pairs, one, () => new Map<Loosening, Pair>());
    return cached(withOne, other, () => [one, other]);
  }
}

function isChanged({ changes, loosensObjects, loosensArrays, isTolerated }: Loosening): boolean {
  return changes.size > 0 || loosensObjects || loosensArrays || isTolerated;
}

/** None if their types or values still tell them apart. A property that both demanded alike never did. */
function differencesOf(pair: Pair): Difference[] {
  const [one, other] = pair;
  const types = one.types && other.types ? commonTypes(one.types, other.types) : (one.types ?? other.types);
  const bothTake = (type: string): boolean => types?.includes(type) ?? true;
  if (one.isTolerated || other.isTolerated) return types?.length === 0 || haveDisjointValues(pair) ? [] : ["all"];
  const ofArrays: Difference[] = bothTake("array") && pair.some((side) => side.loosensArrays) ? ["items"] : [];
  if (!bothTake("object") || haveDisjointValues(pair)) return ofArrays;
  if (pair.some((side) => side.loosensObjects)) return [...ofArrays, "objects"];
  const names = distinct([...one.changes.keys(), ...other.changes.keys()]).filter(
    (name) => one.constraintOn(name) === undefined || one.constraintOn(name) !== other.constraintOn(name),
  );
  return [...ofArrays, ...names.map((name) => ({ name }))];
}

function requiresUndeclared(one: Loosening, other: Loosening): boolean {
  return one.required().some((name) => !other.declares(name));
}

function haveDisjointValues([one, other]: Pair): boolean {
  return [...one.listedValues()].some(([name, values]) => {
    const others = other.listedValues().get(name);
    return others !== undefined && [...values].every((value) => !others.has(value));
  });
}
