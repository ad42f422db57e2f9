// Gives each variant its final content, now that every reference has somewhere to lead.
import { refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";
import type { Identity } from "./identity.js";
import type { Namer } from "./names.js";
import type { Pins } from "./pins.js";
import type { Placement } from "./placement.js";
import type { Rewriter } from "./rewrite.js";
import type { States } from "./states.js";
import type { Linker, Usage } from "./usage.js";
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

  constructor(private readonly plan: Plan) {}

  content(variant: Variant): JsonObject {
    const { rewriter, variants, placement, pins } = this.plan;
    const known = this.contents.get(variant);
    if (known) return known;
    this.contents.set(variant, undefined);
    const [{ part, usage, draft, edges, definitions }] = variant.states;
    const isDraftFinal =
      definitions.length === 0 &&
      !pins.choices.has(variant) &&
      edges.every(({ to, need }) => need !== "embed" && placement.isAtHome(variants.of(to)));
    const content = isDraftFinal ? draft : rewriter.rewrite(part, usage, this.linker(variant));
    this.contents.set(variant, content);
    return content;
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
