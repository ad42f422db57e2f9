import type { Analysis } from "../analyze/analyze.js";
import type { Scope } from "../analyze/scope.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import type { Part } from "../openapi/tree.js";
import { type Mode, type View, viewOf } from "../openapi/views.js";
import { groupBy } from "../support/collections.js";
import { assemble } from "./assemble.js";
import { Identity } from "./identity.js";
import { modesOf, Namer } from "./names.js";
import { findPins } from "./pins.js";
import { Placement } from "./placement.js";
import { withoutMarkers } from "./property.js";
import { Rewriter } from "./rewrite.js";
import { isReferred, modeOf, States } from "./states.js";
import { isUse } from "./usage.js";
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
}

/** `isMergedAway` tells which parents flattening will absorb, so that they need no variants of their own. */
export function splitDocument(analysis: Analysis, report: Report, isMergedAway: (ref: Part) => boolean): Split {
  const { tree, settings } = analysis;
  const rewriter = new Rewriter(analysis, report, isMergedAway);
  const states = new States(analysis, rewriter, report);
  const namer = new Namer(analysis, report);
  const variants = mergeStates(states, analysis, (state) => namer.groupOf(state));
  const placement = new Placement(tree, states, variants, namer);
  const { document: assembled, contents } = assemble(analysis, {
    rewriter,
    states,
    variants,
    namer,
    placement,
    identity: new Identity(analysis),
    pins: findPins(variants, analysis),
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
  const document = withElementNamesKept(assembled, schemas, analysis);
  return {
    document: settings.stripMarkers ? mapSchemas(tree.grammar, document, "document", withoutMarkers) : document,
    variants: new Map(described),
  };
}

function scopesOf({ states }: Variant): NamedVariant["scopes"] {
  const scopes: NamedVariant["scopes"] = {};
  for (const state of states.filter(isReferred)) {
    if (isUse(state.usage)) scopes[viewOf(modeOf(state) as Mode)] ??= state.usage.scope;
  }
  return scopes;
}
