// Gives each variant its final content, now that every reference has somewhere to lead.
import { refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";
import { cached } from "../support/collections.js";
import { bottomUp } from "../support/graph.js";
import { onlyExtends, saysNothing } from "./all-of.js";
import type { Identity } from "./identity.js";
import type { Namer } from "./names.js";
import type { Pins } from "./pins.js";
import type { Placement } from "./placement.js";
import type { Rewriter } from "./rewrite.js";
import type { State, States } from "./states.js";
import type { Linker, Usage, Use } from "./usage.js";
import type { Variant, Variants } from "./variants.js";

/** All that the split has decided. */
export interface Plan {
  rewriter: Rewriter;
  states: States;
  variants: Variants;
  namer: Namer;
  placement: Placement;
  identity: Identity;
  pins: Pins;
}

export class Renderer {
  /** The entries of `$defs` that stay as written, and whose references must still resolve. */
  readonly writtenDefinitions: Part[] = [];
  private readonly contents = new Map<Variant, JsonObject | undefined>();

  private readonly nullables = new Map<Variant, boolean>();
  /** Whether nothing is left in a variant, or in its parents. */
  private readonly isHollow = bottomUp(
    (variant: Variant) => (onlyExtends(variant.states[0].draft) ? this.targetsOf(variant) : []),
    (variant, known: (parent: Variant) => boolean | undefined): boolean =>
      onlyExtends(variant.states[0].draft) && this.targetsOf(variant).every(known),
  );

  constructor(private readonly plan: Plan) {}

  content(variant: Variant): JsonObject {
    const { rewriter, variants, placement, pins } = this.plan;
    const known = this.contents.get(variant);
    if (known) return known;
    this.contents.set(variant, undefined);
    const [{ part, usage, draft, edges, definitions, nullableRefs }] = variant.states;
    const isDraftFinal =
      definitions.length === 0 &&
      !pins.choices.has(variant) &&
      nullableRefs.length === 0 &&
      edges.every(
        ({ to, need, via }) => need !== "embed" && via.role !== "part" && placement.isAtHome(variants.of(to)),
      );
    const linked = isDraftFinal ? draft : rewriter.rewrite(part, usage, this.linker(variant));
    const content = this.isNullable(variant) ? rewriter.nullable(part, linked, usage as Use) : linked;
    this.contents.set(variant, content);
    return content;
  }

  private targetsOf({ states }: Variant): Variant[] {
    return states[0].edges.map(({ to }) => this.plan.variants.of(to));
  }

  /** In 3.0, a variant accepts null itself if every reference to it would otherwise be wrapped for that. */
  private isNullable(variant: Variant): boolean {
    const gainsNull = ([from, index]: State["incoming"][number]): boolean =>
      from.nullableRefs.includes(from.edges[index]?.via as Part);
    return cached(
      this.nullables,
      variant,
      () =>
        variant.name !== undefined &&
        variant.states.every(({ incoming }) => incoming.length > 0 && incoming.every(gainsNull)),
    );
  }

  private linker(host: Variant): Linker {
    const { states, variants, placement, identity, namer, pins } = this.plan;
    const variantOf = (part: Part, usage: Usage): Variant => variants.of(states.get(part, usage));
    const inPlace = (variant: Variant): JsonObject => {
      // A path's body may be written into several operations, and then no longer stands where it stood.
      const isMoved = variant.part.kind === "parameter" && !variant.path;
      return isMoved ? identity.copied(variant, this.content(variant), namer.suffixOf(variant)) : this.content(variant);
    };
    return {
      refer: (target, usage) => {
        const variant = variantOf(target, usage);
        if (variant.path) return placement.isAtHome(variant) ? undefined : refTo(variant.path);
        // Only a path item whose callback leads back to it gets here: 3.0 has no section that could hold its copy.
        if (this.contents.has(variant) && !this.contents.get(variant)) return undefined;
        return identity.copied(variant, this.content(variant), namer.suffixOf(variant));
      },
      emptied: (target, usage) => {
        const variant = variantOf(target, usage);
        return this.isHollow(variant) && !saysNothing(target.value) ? this.content(variant) : undefined;
      },
      isNullable: (ref) => host.states[0].edges.some(({ via, to }) => via === ref && this.isNullable(variants.of(to))),
      embed: (part, usage) => inPlace(variantOf(part, usage)),
      define: (definition) => {
        const variant = placement.definitionIn(host, definition);
        if (variant) return this.content(variant);
        if (!placement.isAtHome(host)) return undefined;
        this.writtenDefinitions.push(definition);
        return definition.value;
      },
      isPinned: ({ part }) => pins.choices.get(host)?.includes(part) ?? false,
      isSameFor: (part, usages) => new Set(usages.map((usage) => variantOf(part, usage))).size <= 1,
    };
  }
}
