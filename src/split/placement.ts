// Where the variants without a name of their own stand: inside another, where they were, or nowhere but in copies.
import { type Path, pointerTo, valueAt } from "../json/pointer.js";
import { componentOf, type Part, type Tree } from "../openapi/tree.js";
import { cached, sortedBy } from "../support/collections.js";
import { bottomUp, cycleNumbers } from "../support/graph.js";
import type { Namer } from "./names.js";
import { isReferred, modeOf, type States } from "./states.js";
import type { Variant, Variants } from "./variants.js";

/** A copy may hold this many others. A larger one becomes a component, so that references never expand into a tree. */
const MOST_NESTED_COPIES = 16;

export class Placement {
  private readonly homes = new Map<Part, string>();

  constructor(
    private readonly tree: Tree,
    private readonly states: States,
    private readonly variants: Variants,
    namer: Namer,
  ) {
    const named = variants.all.filter(
      ({ part, states: members }) => part.name !== undefined && members.some(isReferred),
    );
    namer.name(named, variants, true);
    for (const host of [variants.of(states.root), ...sortedBy(named, ({ name }) => name ?? "")]) {
      this.place(host, host.path ?? []);
    }
    this.placeUntouched(new Set(named.map(({ part }) => part)));
    namer.name(this.tooLargeToCopy(), variants, false);
  }

  /** Whether a variant stands where its part did, so that references to it need no change. */
  isAtHome({ part, path, name }: Variant): boolean {
    if (part.name !== undefined && name !== undefined) return name === part.name;
    return path !== undefined && this.isHome(part, path);
  }

  /** The variant that an entry of `$defs` has in its host: the one of the same view, if a reference needs that. */
  definitionIn(host: Variant, definition: Part): Variant | undefined {
    const modes = host.states.map(modeOf);
    const candidates = this.states.of(definition).filter((state) => modes.includes(modeOf(state)) && isReferred(state));
    const [first] = sortedBy(candidates, (state) => `${modeOf(state)} ${this.variants.of(state).changes}`);
    return first && this.variants.of(first);
  }

  private isHome(part: Part, path: Path): boolean {
    return pointerTo(path) === cached(this.homes, part, () => pointerTo(this.tree.pathOf(part)));
  }

  /** The variants that are written inside one. */
  private embeddedIn(host: Variant): Variant[] {
    const [{ edges, definitions }] = host.states;
    const embedded = edges.filter(({ need }) => need === "embed").map(({ to }) => this.variants.of(to));
    return [...embedded, ...definitions.flatMap((definition) => this.definitionIn(host, definition) ?? [])];
  }

  private place(variant: Variant, path: Path): void {
    if (!variant.path || this.isHome(variant.part, path)) variant.path = path;
    for (const inner of this.embeddedIn(variant)) {
      const steps = this.tree.pathOf(inner.part).slice(this.tree.pathOf(variant.part).length);
      // The host may have wrapped it, or renamed the keyword above it.
      if (valueAt(variant.states[0].draft, steps) === inner.part.value) this.place(inner, [...path, ...steps]);
    }
  }

  /** What stays as written still serves the variants that are equal to it, all the way down. */
  private placeUntouched(rewritten: ReadonlySet<Part>): void {
    const staysAsWritten = (part: Part): boolean => {
      const component = componentOf(part);
      if (component) return !rewritten.has(component);
      return part.parent ? staysAsWritten(part.parent) : part !== this.tree.root;
    };
    const untouched = new Set(
      this.variants.all.filter(({ path, changes, part }) => !path && changes === "" && staysAsWritten(part)),
    );
    const doubted = [...untouched];
    for (let variant = doubted.pop(); variant; variant = doubted.pop()) {
      const targets = variant.states[0].edges.map(({ to }) => this.variants.of(to));
      if (!untouched.has(variant) || targets.every((target) => untouched.has(target) || this.isAtHome(target))) {
        continue;
      }
      untouched.delete(variant);
      for (const state of variant.states) for (const [from] of state.incoming) doubted.push(this.variants.of(from));
    }
    for (const variant of untouched) variant.path = this.tree.pathOf(variant.part);
  }

  /** The variants that would be copied into themselves, hold too many copies, or must be pointed at. */
  private tooLargeToCopy(): Variant[] {
    const copiedInto = (host: Variant): Variant[] => {
      const targets = host.states[0].edges.filter(({ need }) => need !== "embed").map(({ to }) => this.variants.of(to));
      return [...targets.filter(({ path }) => !path), ...this.embeddedIn(host).flatMap(copiedInto)];
    };
    const needs = ({ states }: Variant): string[] =>
      states.flatMap(({ incoming }) => incoming.map(([from, index]) => from.edges[index]?.need ?? ""));
    const copies = this.variants.all.filter(
      (variant) => !variant.path && needs(variant).some((need) => need !== "embed"),
    );
    const numbers = cycleNumbers(copies, copiedInto);
    const isInCycle = (variant: Variant): boolean =>
      copiedInto(variant).some((inner) => numbers.get(inner) === numbers.get(variant));
    const hoisted = new Set(copies.filter((variant) => needs(variant).includes("member") || isInCycle(variant)));
    const stillCopied = (host: Variant): Variant[] => copiedInto(host).filter((inner) => !hoisted.has(inner));
    const weigh = bottomUp(stillCopied, (variant, known: (inner: Variant) => number | undefined) => {
      const weight = stillCopied(variant).reduce((sum, inner) => sum + (known(inner) ?? 0), 1);
      if (weight > MOST_NESTED_COPIES) hoisted.add(variant);
      return weight;
    });
    for (const variant of copies) weigh(variant);
    return [...hoisted].filter(({ part }) => this.tree.grammar.sections.has(part.kind));
  }
}
