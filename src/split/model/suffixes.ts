// Which suffix a variant gets.

import type { Analysis } from "../../analyze/index.js";
import { governingMediaTypes } from "../../analyze/messages/index.js";
import type { GivenName, GivenNames } from "../../analyze/rules/index.js";
import { isMergePatch } from "../../openapi/media-types.js";
import { endsIn } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import { BODY_VIEWS } from "../../openapi/views.js";
import { type Settings, SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { AS_WRITTEN, isReferred, isSchemaContext, type Projection, viewOf } from "./projection.js";
import type { Variant } from "./variant.js";

/** What a variant can serve: a view, or a merge patch, which gets its own name if it differs from a plain PATCH. */
export type Served = (typeof BODY_VIEWS)[number];

export function servedIn(projection: Projection): Served | undefined {
  const { context } = projection;
  if (context === AS_WRITTEN) return undefined;
  const isMerge = isSchemaContext(context)
    ? context.scope.isMergePatch
    : context.view === "patch" && governingMediaTypes(context).some(isMergePatch);
  return isMerge ? "mergePatch" : viewOf(projection);
}

/** What a variant serves. The first entry decides its suffix. Uses as a copy count only if there are no references. */
export function servedBy({ projections }: Variant): Served[] {
  if (projections.length === 1) return [servedIn(projections[0])].filter((served) => served !== undefined);
  const referred = projections.filter(isReferred);
  const served = (referred.length > 0 ? referred : projections).map(servedIn);
  return BODY_VIEWS.filter((each) => served.includes(each));
}

export function isPatch(served: Served): boolean {
  return served === "patch" || served === "mergePatch";
}

/** `all` is everything that the variants of the same node serve. */
export function suffixKeyOf([first]: readonly Served[], all: readonly Served[]): SuffixKey {
  if (first === "read") return "output";
  if (first === "update") return all.includes("create") ? "update" : "input";
  if (first === "mergePatch") return all.includes("patch") ? "mergePatch" : "patch";
  return first === "patch" ? "patch" : "input";
}

/** The suffix for the titles in a variant that has no name. */
export function suffixOf(variant: Variant, { suffix }: Settings): string {
  const served = servedBy(variant);
  return served.length > 0 ? suffix[suffixKeyOf(served, served)] : "";
}

/** Whether `--always-split` gives a schema its suffixes even where views agree. */
export function splitsAlways(node: Node, { settings, shapes, scopes }: Analysis): boolean {
  const { name, kind } = node;
  if (!settings.alwaysSplit || kind !== "schema" || name === undefined) return false;
  if (SUFFIX_KEYS.some((key) => endsIn(name, settings.suffix[key]))) return false;
  return scopes.domainOf(node).types?.includes("object") ?? shapes.of(node).fields.size > 0;
}

/** Under `--always-split`, projections with different suffixes are never merged. */
export function suffixGroupOf(projection: Projection, analysis: Analysis): string {
  const view = viewOf(projection);
  return splitsAlways(projection.node, analysis) ? String(view === "update" ? "create" : view) : "";
}

/** The name that an author gave to a view's variant. `update` falls back to `input` where it would get that suffix. */
export function givenTo(served: Served, all: readonly Served[], given: GivenNames | undefined): GivenName | undefined {
  return given && (given[suffixKeyOf([served], BODY_VIEWS)] ?? given[suffixKeyOf([served], all)]);
}
