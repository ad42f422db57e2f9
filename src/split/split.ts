// The steps from an analysis to the split document. They share `model/`, and none imports another.

import { type Analysis, withoutPlaceRules } from "../analyze/index.js";
import type { RuleSets } from "../analyze/rules/index.js";
import type { Scope } from "../analyze/scopes/index.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import type { Node } from "../openapi/node.js";
import { VIEWS, type View } from "../openapi/views.js";
import { groupBy } from "../support/collections.js";
import type { Component } from "./link/assemble.js";
import { link } from "./link/link.js";
import { merge } from "./merge/merge.js";
import {
  isPatch,
  isReferred,
  isSchemaContext,
  type Projection,
  ruleOwnerOf,
  ruleSetOf,
  servedBy,
  type UnionsToMerge,
  viewOf,
} from "./model/index.js";
import { name, withCopiesNamed } from "./name/name.js";
import { nameWithPlaceRules, soleRuleOwnerOf, type Usual } from "./name/place-names.js";
import { Registrar } from "./name/registrar.js";
import { findPins } from "./pin/find.js";
import { place } from "./place/place.js";
import { project } from "./project/project.js";

/** A named schema of the output that an operation reaches. */
export interface NamedVariant {
  name: string;
  /** None for a schema that is kept as written. */
  views: View[];
  /** Whether only merge patches use it. */
  isMergePatch: boolean;
  /** Its scope in each view that refers to it. A parent that is only copied into children has none. */
  scopes: Partial<Record<View, Scope>>;
  /** If it exists only because of a rule for one place: the operation or schema that has the rule. */
  ruleOwner: string | undefined;
  /** It is not the usual one if all its uses are under `x-split-partial`, or in values that a PATCH replaces whole. */
  ruleSet: keyof RuleSets;
  /** Whether it differs from the original, in name or content. */
  isChanged: boolean;
}

export interface Split {
  document: JsonObject;
  /** Keyed by the original schema, in the order of the output. */
  variants: Map<Node, NamedVariant[]>;
  /** The `oneOf`s that have become an `anyOf`, or been merged, in some view. */
  loosened: Node[];
  unionsToMerge: UnionsToMerge;
}

/** `isMergedAway` tells which parents flattening will absorb, so that they need no variants of their own. */
export function splitDocument(analysis: Analysis, report: Report, isMergedAway: (ref: Node) => boolean): Split {
  const { projections, unionsToMerge } = project(analysis, isMergedAway, report);
  const variants = merge(projections, analysis);
  const registrar = new Registrar(analysis, report);
  const referredNames = analysis.hasPlaceRules
    ? nameWithPlaceRules(variants, splitWithoutPlaceRules(projections, registrar, isMergedAway), registrar)
    : name(variants, registrar);
  const { placement, toName } = place(variants, referredNames, analysis.tree);
  const names = withCopiesNamed(referredNames, toName, variants, registrar);
  const pins = findPins(variants, names, analysis);
  const { document, components, loosened } = link(variants, placement.withNames(names), pins, analysis);

  const schemas = components.filter(({ variant }) => variant.node.kind === "schema");
  const byOriginal = [...groupBy(schemas, ({ variant }) => variant.node)].sort(([left], [right]) => left.id - right.id);
  const described = byOriginal.map(([node, made]) => [node, made.map(describe)] as const);
  return { document, variants: new Map(described), loosened, unionsToMerge };
}

/** Splits again without the rules for one place, so that adding such a rule renames no other variant. */
function splitWithoutPlaceRules(
  ruled: Projection[],
  registrar: Registrar,
  isMergedAway: (ref: Node) => boolean,
): Usual {
  const { analysis } = registrar;
  const usual = withoutPlaceRules(analysis);
  const { projections } = project(usual, isMergedAway, undefined, ruled.length);
  return {
    names: name(merge(projections, usual), registrar),
    together: merge([...ruled, ...projections], analysis),
  };
}

function describe({ variant, name, content }: Component): NamedVariant {
  const { node, projections } = variant;
  const served = servedBy(variant);
  const scopes: NamedVariant["scopes"] = {};
  const isRuled = (projection: Projection): number =>
    Number(ruleOwnerOf(projection) !== undefined || ruleSetOf(projection) !== "usual");
  // Prefer a scope that no rule for one place has changed.
  const preferred = projections.toSorted((a, b) => isRuled(a) - isRuled(b));
  for (const projection of preferred) {
    const { context } = projection;
    if (isSchemaContext(context) && isReferred(projection)) scopes[viewOf(projection) as View] ??= context.scope;
  }
  return {
    name,
    views: VIEWS.filter((view) => (view === "patch" ? served.some(isPatch) : served.includes(view))),
    isMergePatch: served[0] === "mergePatch",
    scopes,
    ruleOwner: soleRuleOwnerOf(variant),
    ruleSet: ruleSetOf(preferred[0] as Projection),
    isChanged: name !== node.name || content !== node.value,
  };
}
