// Which variant keeps the original name, and what the others are called. These names are a promise to users.
import type { Analysis } from "../analyze/analyze.js";
import type { Report } from "../diagnostics.js";
import { valueAt } from "../json/pointer.js";
import { asObject } from "../json/value.js";
import type { Kind } from "../openapi/grammar.js";
import { NameRegistry, nameFromPath } from "../openapi/names.js";
import type { Part } from "../openapi/tree.js";
import { isPatch, MODES, type Mode } from "../openapi/views.js";
import { DEFAULTS, type Suffixes } from "../options/options.js";
import { cached, groupBy, sortedBy } from "../support/collections.js";
import { isReferred, modeOf, type State } from "./states.js";
import { AS_WRITTEN, isUse } from "./usage.js";
import { signatureOf, type Variant, type Variants } from "./variants.js";

type Label = keyof Suffixes;

const LABELS = Object.keys(DEFAULTS.suffix) as Label[];

/** The modes that a variant serves, in the order in which they give it its suffix. */
export function modesOf({ states }: Variant): Mode[] {
  const referred = states.filter(isReferred);
  const modes = (referred.length > 0 ? referred : states).map(modeOf);
  return MODES.filter((mode) => modes.includes(mode));
}

export class Namer {
  private readonly registries = new Map<Kind, NameRegistry>();
  private readonly ranks = new Map<Variant, string>();

  constructor(
    private readonly analysis: Analysis,
    private readonly report: Report,
  ) {}

  /** Under `--always-split`, the states of an object that get different suffixes are never merged. */
  groupOf(state: State): string {
    const mode = modeOf(state);
    if (!this.splitsAlways(state.part)) return "";
    return isPatch(mode) ? "patch" : String(mode === "update" ? "create" : mode);
  }

  /** Names variants, part by part in the order of their pointers, so that the document's order does not matter. */
  name(variants: Variant[], graph: Variants, isOriginalFree: boolean): void {
    const { tree } = this.analysis;
    for (const [part, siblings] of sortedBy(
      groupBy(variants, ({ part }) => part),
      ([part]) => tree.pathOf(part).join("/"),
    )) {
      const base = part.name ?? nameFromPath(tree.pathOf(part));
      const ordered = sortedBy(
        siblings,
        (variant) => `${precedence(variant)} ${modesOf(variant)} ${variant.changes}`,
        (variant) => signatureOf(variant, graph),
      );
      const mayKeepName = isOriginalFree || part.name === undefined;
      const holder = mayKeepName ? this.holderOfName(part, base, ordered) : undefined;
      for (const variant of holder ? [holder, ...ordered.filter((other) => other !== holder)] : ordered) {
        const label = labelOf(variant, siblings);
        this.ranks.set(
          variant,
          variant === holder ? "" : `${mayKeepName ? "own" : "parent copy"} ${LABELS.indexOf(label)}`,
        );
        const wanted =
          variant === holder || this.endsIn(base, label) ? base : base + this.analysis.settings.suffix[label];
        variant.name = variant === holder && part.name !== undefined ? base : this.claim(wanted, part, siblings);
        variant.path = [...(tree.grammar.sections.get(part.kind) ?? []), variant.name];
      }
    }
  }

  /** The order in which a part's variants stand. */
  inOrder(variants: Variant[]): Variant[] {
    return sortedBy(variants, (variant) => `${this.ranks.get(variant)} ${variant.name}`);
  }

  /** The suffix for the titles in a variant that has no name. */
  suffixOf(variant: Variant): string {
    return modesOf(variant).length > 0 ? this.analysis.settings.suffix[labelOf(variant, [variant])] : "";
  }

  private holderOfName(part: Part, base: string, variants: Variant[]): Variant | undefined {
    const pinned = variants.find(({ states }) => states.some(({ usage }) => usage === AS_WRITTEN));
    const { suffix } = this.analysis.settings;
    const unsuffixed = variants.find((variant) => suffix[labelOf(variant, variants)] === "");
    if (pinned || this.splitsAlways(part)) return pinned ?? unsuffixed;
    if (variants.length === 1) return variants[0];
    const suffixed = variants.find((variant) => this.endsIn(base, labelOf(variant, variants)));
    const both = variants.find((variant) => modesOf(variant)[0] === "read" && modesOf(variant).length > 1);
    const whole = variants.filter((variant) => !modesOf(variant).every(isPatch));
    const plain =
      whole.length === 0 ? (variants.find((variant) => modesOf(variant).includes("patch")) ?? variants[0]) : undefined;
    return unsuffixed ?? suffixed ?? both ?? (whole.length === 1 ? whole[0] : plain);
  }

  private splitsAlways(part: Part): boolean {
    const { settings, shapes, scopes } = this.analysis;
    const { name } = part;
    if (
      !settings.alwaysSplit ||
      part.kind !== "schema" ||
      name === undefined ||
      LABELS.some((label) => this.endsIn(name, label))
    )
      return false;
    return scopes.domainOf(part).types?.includes("object") ?? shapes.of(part).fields.size > 0;
  }

  /** No name gets a suffix twice. */
  private endsIn(name: string, label: Label): boolean {
    const suffix = this.analysis.settings.suffix[label];
    return suffix !== "" && (name.endsWith(suffix) || name.replace(/\d+$/, "").endsWith(suffix));
  }

  private claim(wanted: string, part: Part, siblings: Variant[]): string {
    const { root, grammar } = this.analysis.tree;
    const existing = (): string[] => Object.keys(asObject(valueAt(root.value, grammar.sections.get(part.kind) ?? [])));
    const registry = cached(this.registries, part.kind, () => new NameRegistry(existing()));
    const other = registry.holderOf(wanted);
    const name = registry.claim(wanted);
    if (
      other !== undefined &&
      part.name !== undefined &&
      other !== part.name &&
      !siblings.some((sibling) => sibling.name === other)
    ) {
      const clash = other === wanted ? `${other} exists` : `generators would confuse ${wanted} with ${other}`;
      this.report.add("name-collision", `A variant of ${part.name} is named ${name}, because ${clash}.`, {
        node: part.value,
      });
    }
    return name;
  }
}

/** Among the variants of one view, a body's own takes the unnumbered name, then the plain one. */
function precedence({ states }: Variant): number {
  const uses = states.map(({ usage }) => usage).filter(isUse);
  if (uses.some(({ isBulk, isNonEmpty }) => isBulk || isNonEmpty)) return 0;
  return uses.some(({ scope, dropsDefault }) => scope.isPlain && !dropsDefault) ? 1 : 2;
}

function labelOf(variant: Variant, siblings: Variant[]): Label {
  const isServed = (mode: Mode): boolean => siblings.some((sibling) => modesOf(sibling).includes(mode));
  switch (modesOf(variant)[0]) {
    case "read":
      return "output";
    case "update":
      return isServed("create") ? "update" : "input";
    case "patch":
      return "patch";
    case "mergePatch":
      return isServed("patch") ? "mergePatch" : "patch";
    default:
      return "input";
  }
}
