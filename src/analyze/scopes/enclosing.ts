// What an object has decided for the branches inside it. A branch is told only about the properties that it mentions:
// otherwise nested branches would need one scope for each path to them.
import { asObject, stringsIn } from "../../json/value.js";
import { LIMITS, LimitError } from "../../limits.js";
import { DEPENDENCIES, isOnlyRef } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { basesOf } from "../../schema/index.js";
import { cached } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Rule } from "../rules/index.js";

export interface Enclosing {
  /** The properties that the view does not have. */
  absent: ReadonlyMap<string, Rule>;
  /** The properties that a merge patch may not remove. */
  mandatory: ReadonlySet<string>;
  /** Equal keys mean equal decisions. The key is empty if there are none. */
  key: string;
}

type Names = ReadonlySet<string> | ReadonlyMap<string, Rule>;

export const NOTHING_ENCLOSING: Enclosing = { absent: new Map(), mandatory: new Set(), key: "" };

export function enclosingOf(absent: ReadonlyMap<string, Rule>, mandatory: ReadonlySet<string>): Enclosing {
  if (absent.size + mandatory.size === 0) return NOTHING_ENCLOSING;
  return { absent, mandatory, key: JSON.stringify([[...absent.keys()].sort(), [...mandatory].sort()]) };
}

/** Gives a function that leaves out what cannot matter to a branch. */
export function enclosingFilter(): (branch: Node, enclosing: Enclosing) => Enclosing {
  const mentioned = new Map<Node, Set<string>>();
  const keysByBranch = new Map<Node, Set<string>>();
  return (branch, enclosing) => {
    if (enclosing === NOTHING_ENCLOSING) return enclosing;
    const schema = (isOnlyRef(branch.value) && branch.target) || branch;
    const names = cached(mentioned, schema, () => new Set([...closure([schema], ofSameValue)].flatMap(namesIn)));
    const relevant = enclosingOf(
      new Map(common(names, enclosing.absent).map((name) => [name, enclosing.absent.get(name) as Rule])),
      new Set(common(names, enclosing.mandatory)),
    );
    // If each level deletes a property that the innermost branch mentions, that branch needs a copy for each path.
    if (cached(keysByBranch, branch, () => new Set()).add(relevant.key).size > LIMITS.branchCopies.max) {
      throw new LimitError("branchCopies", { container: branch.value });
    }
    return relevant;
  };
}

/** Goes through the smaller of the two, since either may have thousands. */
function common(one: Names, other: Names): string[] {
  const [smaller, larger] = one.size < other.size ? [one, other] : [other, one];
  return [...smaller.keys()].filter((name) => larger.has(name));
}

function ofSameValue(schema: Node): Node[] {
  return [...basesOf(schema), ...schema.children.filter(({ role }) => role === "branch" || role === "test")];
}

function namesIn({ value }: Node): string[] {
  const dependencies = DEPENDENCIES.flatMap((keyword) => Object.entries(asObject(value[keyword])));
  return [
    ...Object.keys(asObject(value.properties)),
    ...stringsIn(value.required),
    ...dependencies.flatMap(([trigger, needs]) => [trigger, ...stringsIn(needs)]),
  ];
}
