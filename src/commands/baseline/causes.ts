// Why a name has changed.

import type { Analysis } from "../../analyze/index.js";
import type { Node } from "../../openapi/node.js";
import { keptIn } from "../../openapi/tree.js";
import { type Field, joinPath } from "../../schema/index.js";
import type { NamedVariant } from "../../split/split.js";
import { distinct } from "../../support/collections.js";
import { type Cause, findCauses, type Siblings } from "../explain/causes.js";
import type { Side } from "./messages.js";
import type { NamePair, NamePairs } from "./name-pairs.js";
import { valuesIn } from "./schemas.js";

/** Enough to find the difference between two variants in a real document, and few enough to keep a run linear. */
const MAX_COMPARED = 500;

export function causesOf(pairs: NamePairs, before: Side, analysis: Analysis): Map<NamePair, Cause | undefined> {
  const toCompare = new Map<NamePair, Siblings>();
  for (const rename of pairs.renames) {
    const { origin } = rename;
    const sibling = siblingToCompare(rename, pairs);
    if (origin && sibling) toCompare.set(rename, [origin.schema, [origin.variant, sibling]]);
  }
  const found = findCauses(analysis, [...toCompare.values()]);
  const causes = new Map([...toCompare.keys()].map((rename, index) => [rename, found[index]?.[0]]));
  for (const rename of pairs.renames.filter((each) => !toCompare.has(each))) {
    causes.set(rename, { text: otherCause(rename, pairs, before, analysis) });
  }
  return causes;
}

/** A variant that shared its old name, to find the field in which the two differ. */
function siblingToCompare(rename: NamePair, pairs: NamePairs): NamedVariant | undefined {
  const { origin, oldName } = rename;
  if (!origin) return undefined;
  const others = origin.siblings.filter((each) => each !== origin.variant);
  const names = pairs.partedFrom(rename).map(({ newName }) => newName);
  const parted = others.filter(({ name }) => names.includes(name));
  // A new operation can split a schema too, and the baseline has no message for its variant.
  const candidates = parted.length === 0 && oldName === origin.schema.name ? others : parted;
  return candidates.sort((one, other) => rankOf(one) - rankOf(other))[0];
}

/** A PATCH differs in every required field, and a rule for one place says nothing of the schema. So those come last. */
function rankOf({ views: [view], ruleOwner }: NamedVariant): number {
  if (ruleOwner !== undefined) return 3;
  if (view === undefined || view === "patch") return 2;
  return view === "read" ? 1 : 0;
}

function otherCause(rename: NamePair, pairs: NamePairs, before: Side, analysis: Analysis): string {
  const { settings, givenNames, tree } = analysis;
  const { origin, oldName, newName } = rename;
  if (!origin) return "an option such as --for gives it this name";
  const oldSchema = pairs.origins.guess(oldName);
  if (oldSchema && oldName === oldSchema.name && oldSchema !== origin.schema) {
    const isTaken = newName.replace(/\d+$/, "") === oldName;
    return isTaken ? "another schema has taken the name" : `the document now refers to ${origin.schema.name} there`;
  }
  if (keptIn(tree, settings.keep).has(origin.schema)) return "keep leaves it as written";
  const [joined] = pairs.joinedWith(rename);
  const field = joined && differenceBetween(rename.before, joined.before, before);
  if (joined) return `it no longer differs from ${joined.oldName}${field ? ` in ${field}` : ""}`;
  const given = Object.values(givenNames.get(origin.schema) ?? {});
  if (given.some(({ name }) => name === newName)) return "names or x-split-names gives it this name";
  if (oldSchema !== origin.schema) return "the schema was renamed or replaced, or has lost a name that was given to it";
  if (oldName === origin.schema.name && settings.alwaysSplit) return "--always-split";
  return origin.siblings.length === 1
    ? "it is the only variant now"
    : "the suffixes or the other variants have changed";
}

/** The path of the nearest field that one schema has or requires, and the other does not. */
function differenceBetween(one: Node, other: Node, side: Side): string | undefined {
  const presenceOf = (field: Field | undefined): string =>
    `${!!field?.declaredBy.length} ${!!field?.requiredBy.length}`;
  const queue = new Map([[`${one.id} ${other.id}`, { left: one, right: other, path: "" }]]);
  for (const { left, right, path } of queue.values()) {
    const [ours, theirs] = [side.shapes.of(left).fields, side.shapes.of(right).fields];
    const names = distinct([...ours.keys(), ...theirs.keys()]);
    const name = names.find((each) => presenceOf(ours.get(each)) !== presenceOf(theirs.get(each)));
    if (name !== undefined) return joinPath(path, `.${name}`);
    const values = valuesIn(right, side);
    for (const [step, inner] of valuesIn(left, side)) {
      const partner = values.get(step);
      const key = `${inner.id} ${partner?.id}`;
      const mayDiffer = partner && side.shapes.of(partner) !== side.shapes.of(inner);
      if (!mayDiffer || queue.has(key) || queue.size >= MAX_COMPARED) continue;
      queue.set(key, { left: inner, right: partner, path: joinPath(path, step) });
    }
  }
  return undefined;
}
