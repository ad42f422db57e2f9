// Which variant keeps the original name, and what the others are called. These names are a promise to users.

import type { Analysis } from "../../analyze/analyze.js";
import type { Report } from "../../diagnostics.js";
import { valueAt } from "../../json/pointer.js";
import { asObject } from "../../json/value.js";
import type { Kind } from "../../openapi/grammar.js";
import { NameRegistry, nameFromPath } from "../../openapi/names.js";
import { type Node, pathOf } from "../../openapi/node.js";
import { cached, groupBy, sortedBy } from "../../support/collections.js";
import type { Variant, Variants } from "../merge/partition.js";
import { AS_WRITTEN, isReferred } from "../projection.js";
import { inNamingOrder } from "./order.js";
import {
  endsIn,
  isPatch,
  type Served,
  SUFFIX_KEYS,
  type SuffixKey,
  servedBy,
  splitsAlways,
  suffixKeyOf,
} from "./suffixes.js";

/** The variants that are components of the output. Those of one node come in the order in which they stand. */
export type Names = ReadonlyMap<Variant, string>;

/** A variant among those of its node. */
interface Sibling {
  variant: Variant;
  served: Served[];
  key: SuffixKey;
}

/** Names the variants of components that a reference needs. */
export function name(variants: Variants, analysis: Analysis, report: Report): Names {
  const referred = variants.all.filter(
    ({ node, projections }) => node.name !== undefined && projections.some(isReferred),
  );
  return new Namer(variants, analysis, report, new Map()).name(referred, true);
}

/** Also names some variants that would otherwise be copies. None takes the name of its component. */
export function withCopiesNamed(
  names: Names,
  copies: Variant[],
  variants: Variants,
  analysis: Analysis,
  report: Report,
): Names {
  return copies.length === 0 ? names : new Namer(variants, analysis, report, new Map(names)).name(copies, false);
}

class Namer {
  private readonly registries = new Map<Kind, NameRegistry>();

  constructor(
    private readonly variants: Variants,
    private readonly analysis: Analysis,
    private readonly report: Report,
    private readonly names: Map<Variant, string>,
  ) {}

  /** Nodes take their turns in the order of their paths, so that the order of the document does not matter. */
  name(variants: Variant[], isOriginalFree: boolean): Names {
    const byNode = groupBy(variants, ({ node }) => node);
    for (const [node, ofNode] of sortedBy(byNode, ([each]) => pathOf(each).join("/"))) {
      const ordered = inNamingOrder(ofNode, this.variants);
      const served = ordered.map(servedBy);
      const all = served.flat();
      const siblings = ordered.map((variant, index): Sibling => {
        const own = served[index] as Served[];
        return { variant, served: own, key: suffixKeyOf(own, all) };
      });
      this.nameSiblings(node, siblings, isOriginalFree || node.name === undefined);
    }
    return this.names;
  }

  private nameSiblings(node: Node, siblings: Sibling[], isOriginalFree: boolean): void {
    const { suffix } = this.analysis.settings;
    const original = node.name ?? nameFromPath(pathOf(node));
    const keeper = isOriginalFree ? this.keeperOfName(node, original, siblings) : undefined;
    const claimed: string[] = [];
    if (keeper) this.names.set(keeper.variant, node.name ?? this.claim(original, node, claimed));
    const others = siblings
      .filter((sibling) => sibling !== keeper)
      .map(({ variant, key }) => {
        const wanted = endsIn(original, suffix[key]) ? original : original + suffix[key];
        return { variant, key, name: this.claim(wanted, node, claimed) };
      });
    for (const each of sortedBy(others, ({ key, name }) => `${SUFFIX_KEYS.indexOf(key)} ${name}`))
      this.names.set(each.variant, each.name);
  }

  private keeperOfName(node: Node, original: string, siblings: Sibling[]): Sibling | undefined {
    const { suffix } = this.analysis.settings;
    const asWritten = siblings.find(({ variant }) => variant.projections.some(({ context }) => context === AS_WRITTEN));
    const unsuffixed = siblings.find(({ key }) => suffix[key] === "");
    if (asWritten || splitsAlways(node, this.analysis)) return asWritten ?? unsuffixed;
    if (siblings.length === 1) return siblings[0];
    const suffixed = siblings.find(({ key }) => endsIn(original, suffix[key]));
    const bothWays = siblings.find(({ served }) => served[0] === "read" && served.length > 1);
    const whole = siblings.filter(({ served }) => !served.every(isPatch));
    const plainPatch =
      whole.length === 0 ? (siblings.find(({ served }) => served.includes("patch")) ?? siblings[0]) : undefined;
    return unsuffixed ?? suffixed ?? bothWays ?? (whole.length === 1 ? whole[0] : plainPatch);
  }

  /** `claimed` collects the names of one node's variants, among which a number is no cause for a warning. */
  private claim(wanted: string, node: Node, claimed: string[]): string {
    const registry = this.registryOf(node.kind);
    const other = registry.holderOf(wanted);
    const given = registry.claim(wanted);
    if (other !== undefined && node.name !== undefined && other !== node.name && !claimed.includes(other)) {
      const clash = other === wanted ? `${other} exists` : `generators would confuse ${wanted} with ${other}`;
      this.report.add("name-collision", `A variant of ${node.name} is named ${given}, because ${clash}.`, {
        container: node.value,
      });
    }
    claimed.push(given);
    return given;
  }

  private registryOf(kind: Kind): NameRegistry {
    return cached(this.registries, kind, () => {
      const { root, grammar } = this.analysis.tree;
      const written = Object.keys(asObject(valueAt(root.value, grammar.sections.get(kind) ?? [])));
      const given = [...this.names].flatMap(([{ node }, each]) =>
        node.kind === kind && each !== node.name ? each : [],
      );
      return new NameRegistry([...written, ...given]);
    });
  }
}
