import type { Analysis } from "../analyze/analyze.js";
import type { Scope } from "../analyze/scope.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import { type Part, Tree } from "../openapi/tree.js";
import { type Mode, type View, viewOf } from "../openapi/views.js";
import { groupBy } from "../support/collections.js";
import { assemble } from "./assemble.js";
import { Identity } from "./identity.js";
import { mergeChoices } from "./merge-choices.js";
import { modesOf, Namer } from "./names.js";
import { findPins } from "./pins.js";
import { Placement } from "./placement.js";
import { withoutMarkers } from "./property.js";
import { Rewriter } from "./rewrite.js";
import { isReferred, modeOf, States } from "./states.js";
import { type Choice, isUse } from "./usage.js";
import { mergeStates, type Variant } from "./variants.js";
import { withElementNamesKept } from "./xml.js";

/** A named schema of the output that an operation reaches. */
export interface NamedVariant {
  name: string;
  /** None for a schema that is kept as written. */
  modes: Mode[];
  /** The rules that it has in each view. A parent's copy for one child has none of its own. */
  scopes: Partial<Record<View, Scope>>;
  /** Whether it differs from the original, in name or content. */
  isChanged: boolean;
}

export interface Split {
  document: JsonObject;
  /** By the schema that they were made of, in the order in which they stand. */
  variants: Map<Part, NamedVariant[]>;
  /** The `oneOf`s that have become an `anyOf`, or been merged, in some view. */
  loosened: Part[];
}

/** `isMergedAway` tells which parents flattening will absorb, so that they need no variants of their own. */
export function splitDocument(analysis: Analysis, report: Report, isMergedAway: (ref: Part) => boolean): Split {
  const { tree, settings } = analysis;
  const rewriter = new Rewriter(analysis, report, isMergedAway);
  const states = new States(analysis, rewriter, report);
  const namer = new Namer(analysis, report);
  const variants = mergeStates(states, analysis, (state) => namer.groupOf(state));
  const placement = new Placement(tree, states, variants, namer);
  const pins = findPins(variants, analysis);
  const { document: assembled, contents } = assemble(analysis, {
    rewriter,
    states,
    variants,
    namer,
    placement,
    identity: new Identity(analysis, variants.all),
    pins,
  });

  const schemas = [...contents.keys()].filter(({ part }) => part.kind === "schema");
  const byOriginal = [...groupBy(schemas, ({ part }) => part)].sort(([left], [right]) => left.id - right.id);
  const described = byOriginal.map(([part, ofPart]): [Part, NamedVariant[]] => [
    part,
    namer.inOrder(ofPart).map((variant) => ({
      name: variant.name as string,
      modes: modesOf(variant),
      scopes: scopesOf(variant),
      isChanged: variant.name !== part.name || contents.get(variant) !== part.value,
    })),
  ]);
  const merged = settings.mergeChoices ? mergeChoices(new Tree(assembled, tree.grammar)) : assembled;
  const document = withElementNamesKept(merged, schemas, analysis);
  const isLoosened = (host: Variant, { part, overlaps }: Choice): boolean =>
    overlaps && !pins.choices.get(host)?.includes(part);
  return {
    document: settings.stripMarkers ? mapSchemas(tree.grammar, document, "document", withoutMarkers) : document,
    variants: new Map(described),
    loosened: variants.all.flatMap((host) =>
      host.states[0].choices.filter((choice) => isLoosened(host, choice)).map(({ part }) => part),
    ),
  };
}

function scopesOf({ states }: Variant): NamedVariant["scopes"] {
  const scopes: NamedVariant["scopes"] = {};
  for (const state of states.filter(isReferred)) {
    if (isUse(state.usage)) scopes[viewOf(modeOf(state) as Mode)] ??= state.usage.scope;
  }
  return scopes;
}
