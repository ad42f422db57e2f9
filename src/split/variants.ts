// Merges the states that are equal, all the way down and round cycles, by partition refinement.
import type { Analysis } from "../analyze/analyze.js";
import { alternativesOf } from "../analyze/composition.js";
import { keysOf } from "../json/edit.js";
import type { Path } from "../json/pointer.js";
import { isContainer, type Json, own } from "../json/value.js";
import type { Part } from "../openapi/tree.js";
import { isPatch, VIEWS } from "../openapi/views.js";
import { cached, groupBy } from "../support/collections.js";
import { modeOf, type State, type States } from "./states.js";
import { isUse } from "./usage.js";

/** The states of one part that come out the same. */
export interface Variant {
  part: Part;
  states: [State, ...State[]];
  /** What it changes in the part, but for references. Empty if nothing. */
  changes: string;
  /** Its name, if it is a component of the output. */
  name?: string;
  /** Where it stands in the output. Without one, it is copied to wherever it is used. */
  path?: Path;
}

export interface Variants {
  all: Variant[];
  of(state: State): Variant;
}

function servesPatch(state: State): boolean {
  return isPatch(modeOf(state));
}

/** Whether a PATCH needs a shared parent or branch other than that is on its own. */
function isImposedByPatch(state: State): boolean {
  const { part, usage } = state;
  if (!servesPatch(state) || !isUse(usage)) return false;
  return usage.scope !== usage.scope.alone(part) && usage.scope.isPartial(part);
}

/** Describes a draft by how it differs from its original. The cost is that of the changes, since the rest is shared. */
function changesIn(draft: Json, original: Json | undefined): string {
  if (draft === original) return "";
  if (!isContainer(draft)) return JSON.stringify(draft);
  if (Array.isArray(draft)) {
    return `[${draft.length}:${draft.map((item, index) => changesIn(item, own(original, index)))}]`;
  }
  return `{${keysOf(draft).map((key) => `${JSON.stringify(key)}:${changesIn(draft[key] as Json, own(original, key))}`)}}`;
}

/** Enough to tell apart any two variants of a real document, and few enough to keep a long chain linear. */
const MOST_IN_SIGNATURE = 200;

/** Describes a variant by the changes in all that it leads to, and so whatever the order in which they were found. */
export function signatureOf(start: Variant, variants: Variants): string {
  const numbers = new Map([[start, 0]]);
  let signature = "";
  for (const [{ changes, states }, number] of numbers) {
    if (number === MOST_IN_SIGNATURE) break;
    signature += `${changes} ${states[0].edges.map(({ to }) => cached(numbers, variants.of(to), () => numbers.size))};`;
  }
  return signature;
}

/** `groupOf` keeps apart states that must not merge even if they are equal. */
export function mergeStates(states: States, analysis: Analysis, groupOf: (state: State) => string): Variants {
  const all: Variant[] = [];
  const variants = new Map<State, Variant>();
  const pending: State["incoming"] = [];
  const variantOf = (state: State): Variant => variants.get(state) as Variant;
  const add = (members: State[], changes: string): void => {
    const variant: Variant = { part: (members[0] as State).part, states: members as Variant["states"], changes };
    all.push(variant);
    for (const state of members) variants.set(state, variant);
  };
  /** Splits a variant by a key. Only the edges to the states that moved need another look. */
  const split = (variant: Variant, keyOf: (state: State) => unknown): void => {
    const first = keyOf(variant.states[0]);
    if (variant.states.every((state) => keyOf(state) === first)) return;
    const [staying, ...leaving] = groupBy(variant.states, keyOf).values();
    variant.states = staying as Variant["states"];
    for (const members of leaving) {
      add(members, variant.changes);
      for (const state of members) for (const edge of state.incoming) pending.push(edge);
    }
  };
  const refine = (): void => {
    for (let edge = pending.pop(); edge; edge = pending.pop()) {
      const [from, index] = edge;
      split(variantOf(from), (state) => variants.get(state.edges[index]?.to as State));
    }
  };

  for (const [part, ofPart] of groupBy(states.all, (state) => state.part)) {
    // The root is the one large draft, and has no other state to be compared with.
    const byChanges = groupBy(ofPart, ({ draft }) =>
      part.kind === "document" ? "root" : changesIn(draft, part.value),
    );
    for (const [changes, members] of byChanges) add(members, changes);
  }
  for (const variant of [...all]) split(variant, (state) => `${state.edges.length} ${groupOf(state)}`);
  for (const state of states.all) {
    if (variantOf(state).states.length > 1) for (const index of state.edges.keys()) pending.push([state, index]);
  }
  refine();
  const counts = groupBy(all, ({ part }) => part);
  const inMarkedChoices = branchesOfMarkedChoices(analysis);
  for (const variant of [...all]) {
    const hasSiblings = (counts.get(variant.part)?.length ?? 0) > 1;
    const mayHaveLeft = inMarkedChoices.has(variant.part) || (hasSiblings && !variant.states.some(isMapped));
    if (mayHaveLeft && keepsForeignTag(variant, analysis)) split(variant, servesPatch);
  }
  // A second run would make a shared parent partial, so what only a PATCH uses keeps its copy, even an equal one.
  const hosts = new Set(all.filter((variant) => variant.states.every(servesPatch)));
  for (const host of hosts) {
    for (const { to } of host.states.flatMap(({ edges }) => edges).filter((edge) => isImposedByPatch(edge.to))) {
      if (!variantOf(to).states.every(servesPatch)) split(variantOf(to), isImposedByPatch);
      hosts.add(variantOf(to));
    }
  }
  refine();
  return { all, of: variantOf };
}

/**
 * A branch keeps its discriminating property required in a PATCH. If no discriminator points at this variant, a second
 * run would not know that, and would make it partial; so the PATCH gets one of its own, which stays as written.
 */
function keepsForeignTag({ part, states }: Variant, { shapes }: Analysis): boolean {
  if (part.kind !== "schema" || states.length < 2) return false;
  const { discriminating, discriminators } = shapes.of(part);
  const keepsTag = ({ usage }: State): boolean =>
    isUse(usage) && discriminating.some((name) => usage.scope.isRequired(name));
  return discriminators.length === 0 && states.some(keepsTag);
}

function isMapped({ incoming }: State): boolean {
  return incoming.some(([from, index]) => from.edges[index]?.need === "member");
}

/** The shared ones. Markers may take a branch out of a discriminated choice, or leave no choice at all. */
function branchesOfMarkedChoices({ families, rules }: Analysis): Set<Part> {
  const isMarked = (branch: Part): boolean => VIEWS.some((view) => !rules.hasBranch(branch, view));
  const choices = [...families.byDiscriminator.keys()]
    .map(alternativesOf)
    .filter((branches) => branches.some(isMarked));
  return new Set(choices.flat().flatMap(({ target }) => (target && rules.isShared(target) ? target : [])));
}
