// Fills in the placeholders, now that every reference has somewhere to lead.

import type { Analysis } from "../../analyze/index.js";
import { type Path, refTo } from "../../json/pointer.js";
import type { JsonObject } from "../../json/value.js";
import { onlyExtends, saysNothing } from "../../openapi/empty.js";
import type { Node } from "../../openapi/node.js";
import { cached, groupBy, lazy } from "../../support/collections.js";
import { bottomUp } from "../../support/graph.js";
import {
  type Links,
  type Pins,
  Placeholder,
  type Placement,
  unfilled,
  type Variant,
  type Variants,
  withNull,
} from "../model/index.js";
import { asCopy } from "./identity.js";

export class Filler {
  /** The entries of `$defs` that stay as written, and whose references must still resolve. */
  readonly writtenDefinitions: Node[] = [];
  /** `undefined` while a variant is being filled. */
  private readonly contents = new Map<Variant, JsonObject | undefined>();
  private readonly refs = new Map<Variant, string | undefined>();
  private readonly nullables = new Map<Variant, boolean>();
  /** Whether a variant and all its parents are empty. */
  private readonly isHollow = bottomUp(
    (variant: Variant) => this.parentsOfHollow(variant) ?? [],
    (variant, known: (parent: Variant) => boolean | undefined): boolean =>
      this.parentsOfHollow(variant)?.every(known) ?? false,
  );

  constructor(
    private readonly variants: Variants,
    private readonly placement: Placement,
    private readonly pins: Pins,
    private readonly analysis: Analysis,
  ) {}

  content(variant: Variant): JsonObject {
    const known = this.contents.get(variant);
    if (known) return known;
    this.contents.set(variant, undefined);
    const [{ node, draft }] = variant.projections;
    const value = draft instanceof Placeholder ? draft.fill(this.linksWithin(variant)) : draft;
    const content = this.isNullable(variant) ? withNull(node, value, this.analysis) : value;
    this.contents.set(variant, content);
    return content;
  }

  private linksWithin(holder: Variant): Links {
    const { variants, placement } = this;
    return {
      target: ({ to }) => this.target(variants.of(to)),
      content: ({ to }) => {
        const variant = variants.of(to);
        // A path's body may be written into several operations.
        return to.node.kind === "parameter" && placement.isCopied(variant)
          ? this.copyOf(variant)
          : this.content(variant);
      },
      emptied: ({ to }) =>
        this.isHollow(variants.of(to)) && !saysNothing(to.node.value) ? this.content(variants.of(to)) : undefined,
      isNullable: ({ to }) => this.isNullable(variants.of(to)),
      isSplit: ({ to }) => (this.byNode().get(to.node)?.length ?? 0) > 1,
      isSameVariant: (one, other) => variants.of(one.to) === variants.of(other.to),
      definition: (node) => this.definition(node, holder),
      isPinned: (union) => this.pins.keepApart(holder, union),
    };
  }

  private readonly byNode = lazy(() => groupBy(this.variants.all, ({ node }) => node));

  private target(variant: Variant): string | JsonObject | undefined {
    const { placement } = this;
    if (!placement.isCopied(variant)) {
      return cached(this.refs, variant, () =>
        placement.isUnmoved(variant) ? undefined : refTo(placement.pathOf(variant) as Path),
      );
    }
    // A path item whose callback leads back to it keeps that reference: 3.0 has no section that could hold its copy.
    const isUnderWay = this.contents.has(variant) && !this.contents.get(variant);
    return isUnderWay ? undefined : this.copyOf(variant);
  }

  private copyOf(variant: Variant): JsonObject {
    return asCopy(variant, this.content(variant), this.analysis);
  }

  private definition(node: Node, holder: Variant): JsonObject | undefined {
    const variant = this.placement.definitionIn(holder, node);
    if (variant) return this.content(variant);
    if (!this.placement.isUnmoved(holder)) return undefined;
    this.writtenDefinitions.push(node);
    return node.value;
  }

  /** The parents of a variant that only extends others. `undefined` if it has keywords of its own. */
  private parentsOfHollow({ projections: [{ draft, edges }] }: Variant): Variant[] | undefined {
    return onlyExtends(unfilled(draft)) ? edges.map(({ to }) => this.variants.of(to)) : undefined;
  }

  /** In 3.0, a variant accepts null itself if every reference to it would otherwise be wrapped for that. */
  private isNullable(variant: Variant): boolean {
    const { projections } = variant;
    if (!projections[0].incoming[0]?.gainsNull || !this.placement.names.has(variant)) return false;
    return cached(this.nullables, variant, () =>
      projections.every(({ incoming }) => incoming.length > 0 && incoming.every(({ gainsNull }) => gainsNull)),
    );
  }
}
