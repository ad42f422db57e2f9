// The four steps from an analysis to the split document, and the passes that need its final form.

import { type Analysis, withoutPlaceRules } from "../analyze/index.js";
import type { Scope } from "../analyze/scopes/index.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import type { Node } from "../openapi/node.js";
import { VIEWS, type View } from "../openapi/views.js";
import { groupBy } from "../support/collections.js";
import type { Component } from "./link/assemble.js";
import { link } from "./link/link.js";
import { merge } from "./merge/merge.js";
import { mergeChoices } from "./merge-choices.js";
import { name } from "./name/name.js";
import { nameWithPlaceRules, soleOwnerOf, type Usual } from "./name/place-names.js";
import { Registrar } from "./name/registrar.js";
import { isPatch, servedBy } from "./name/suffixes.js";
import { withoutMarkers } from "./project/markers.js";
import { project } from "./project/project.js";
import { isReferred, isSchemaContext, ownerOf, type Projection, viewOf } from "./projection.js";
import { withElementNamesKept } from "./xml.js";

/** A named schema of the output that an operation reaches. */
export interface NamedVariant {
  name: string;
  /** None for a schema that is kept as written. */
  views: View[];
  /** Whether merge patches are all that it serves. */
  isMergePatch: boolean;
  /** The rules that it has in each view. A parent's copy for one child has none of its own. */
  scopes: Partial<Record<View, Scope>>;
  /** Whose rule for one place it is needed for, if that is its only use. */
  owner: string | undefined;
  /** Whether it differs from the original, in name or content. */
  isChanged: boolean;
}

export interface Split {
  document: JsonObject;
  /** By the schema that they were made of, in the order in which they stand. */
  variants: Map<Node, NamedVariant[]>;
  /** The `oneOf`s that have become an `anyOf`, or been merged, in some view. */
  loosened: Node[];
}

/** `isMergedAway` tells which parents flattening will absorb, so that they need no variants of their own. */
export function splitDocument(analysis: Analysis, report: Report, isMergedAway: (ref: Node) => boolean): Split {
  const projections = project(analysis, report, isMergedAway);
  const variants = merge(projections, analysis);
  const registrar = new Registrar(analysis, report);
  const names = analysis.hasPlaceRules
    ? nameWithPlaceRules(variants, usualSplit(projections, registrar, isMergedAway), registrar)
    : name(variants, registrar);
  const linked = link(variants, names, registrar, analysis);

  const { tree, settings } = analysis;
  const schemas = linked.components.filter(({ variant }) => variant.node.kind === "schema");
  let { document } = linked;
  if (settings.mergeChoices) document = mergeChoices(indexDocument(document, tree.grammar));
  document = withElementNamesKept(document, schemas, analysis);
  if (settings.stripMarkers) document = mapSchemas(tree.grammar, document, "document", withoutMarkers);
  const byOriginal = [...groupBy(schemas, ({ variant }) => variant.node)].sort(([left], [right]) => left.id - right.id);
  return {
    document,
    variants: new Map(byOriginal.map(([node, made]) => [node, made.map(describe)])),
    loosened: linked.loosened,
  };
}

function usualSplit(ruled: Projection[], registrar: Registrar, isMergedAway: (ref: Node) => boolean): Usual {
  const { analysis } = registrar;
  const usual = withoutPlaceRules(analysis);
  const projections = project(usual, undefined, isMergedAway, ruled.length);
  return {
    names: name(merge(projections, usual), registrar),
    together: merge([...ruled, ...projections], analysis),
  };
}

function describe({ variant, name, content }: Component): NamedVariant {
  const { node, projections } = variant;
  const served = servedBy(variant);
  const scopes: NamedVariant["scopes"] = {};
  // The scope that a rule for one place leads to counts only if there is no other.
  for (const projection of projections.toSorted(
    (a, b) => Number(ownerOf(a) !== undefined) - Number(ownerOf(b) !== undefined),
  )) {
    const { context } = projection;
    if (isSchemaContext(context) && isReferred(projection)) scopes[viewOf(projection) as View] ??= context.scope;
  }
  return {
    name,
    views: VIEWS.filter((view) => (view === "patch" ? served.some(isPatch) : served.includes(view))),
    isMergePatch: served[0] === "mergePatch",
    scopes,
    owner: soleOwnerOf(variant),
    isChanged: name !== node.name || content !== node.value,
  };
}
