// Why a schema split: the nearest field in which two of its variants differ.

import type { Analysis } from "../../analyze/index.js";
import { CAUSES } from "../../analyze/rules/index.js";
import { contextIn, type Scope } from "../../analyze/scopes/index.js";
import type { Place } from "../../diagnostics.js";
import type { Node } from "../../openapi/node.js";
import { deletingKeys, type Field, isStandardMarker, joinPath, stepsFrom } from "../../schema/index.js";
import type { NamedVariant } from "../../split/split.js";
import { cached, distinct, groupBy, sortedBy } from "../../support/collections.js";
import { listOf } from "../../support/words.js";

/** One object in two views, or in one view and as written. */
interface Comparison {
  scopes: Scope[];
  isBulk: boolean;
  differences: { name: string; why: string; place: Place | undefined }[];
  above: { from: Comparison; step: string }[];
  /** The shortest path to a difference: its first step, its end, and its length. */
  way?: { step: string; next?: Comparison; end: Comparison; length: number };
}

const MAX_STEPS_SHOWN = 10;

export interface Cause {
  /** Such as `through lines[].product.id, readOnly`. */
  text: string;
  /** Where the marker or rule is written. */
  place?: Place;
}

/** Some variants of one schema. */
export type Siblings = readonly [schema: Node, variants: NamedVariant[]];

/** The causes for each entry. It handles all in one pass, since many share the path to a difference. */
export function findCauses(analysis: Analysis, entries: readonly Siblings[]): Cause[][] {
  const comparisons = new Map<string, Comparison>();
  const compare = (scopes: Scope[], isBulk: boolean): Comparison =>
    cached(comparisons, `${scopes.map(({ id }) => id)} ${isBulk}`, () => ({
      scopes,
      isBulk,
      differences: [],
      above: [],
    }));
  const starts = entries.map(([schema, made]) => {
    const scopes = made.flatMap(({ views: [view], scopes: own, isMergePatch, ruleSet, ruleOwner }) => {
      if (!view || ruleOwner !== undefined) return [];
      return own[view]?.position.underPatch ? own[view] : analysis.scopes.of(schema, view, { isMergePatch, ruleSet });
    });
    const pairs =
      scopes.length === 1
        ? [scopes]
        : scopes.flatMap((scope, index) => scopes.slice(index + 1).map((other) => [scope, other]));
    return { schema, made, ofSchema: pairs.map((pair) => compare(pair, true)) };
  });
  for (const comparison of comparisons.values()) explore(comparison, compare, analysis);
  const found = [...comparisons.values()].filter(({ differences }) => differences.length > 0);
  for (const end of found) end.way = { step: "", end, length: 0 };
  for (const next of found) {
    for (const { from, step } of next.above) {
      if (from.way || !next.way) continue;
      from.way = { step, next, end: next.way.end, length: next.way.length + 1 };
      found.push(from);
    }
  }
  return starts.map(({ schema, made, ofSchema }) => {
    const ruleOwners = distinct(made.flatMap(({ ruleOwner }) => ruleOwner ?? []));
    const causes = [
      ...describe(ofSchema),
      ...(ruleOwners.length > 0 ? [{ text: `a rule of ${listOf(ruleOwners, "and", 4)}` }] : []),
    ];
    return causes.length > 0 ? causes : [{ text: otherCause(schema, made, analysis) }];
  });
}

function explore(
  comparison: Comparison,
  compare: (scopes: Scope[], isBulk: boolean) => Comparison,
  analysis: Analysis,
): void {
  const { scopes, isBulk } = comparison;
  const [first] = scopes as [Scope];
  const lead = (step: string, inner: (Scope | undefined)[], isInnerBulk: boolean): void => {
    if (inner.every((scope) => scope !== undefined) && (inner.length === 1 || inner[0] !== inner[1])) {
      compare(inner, isInnerBulk).above.push({ from: comparison, step });
    }
  };
  for (const { text, field, schemas } of stepsFrom(first.shape)) {
    const why = field && differenceIn(field, scopes, analysis);
    if (why) comparison.differences.push({ name: text, why, place: placeOfRule(field, scopes) });
    if (why || !schemas[0]) continue;
    const contexts = scopes.map((scope) => contextIn(schemas[0] as Node, { scope, isBulk }));
    lead(
      text,
      contexts.map((context) => context?.scope),
      contexts.some((context) => context?.isBulk),
    );
  }
  // A hierarchy splits as a whole. Only the schema with the discriminator leads to the others, which keeps this linear.
  for (const discriminator of first.shape.discriminators) {
    const isHead = analysis.shapes.of(discriminator) === first.shape;
    for (const member of isHead
      ? (analysis.hierarchies.byDiscriminator.get(discriminator)?.members ?? [])
      : [discriminator]) {
      lead(
        isHead ? `(${member.name ?? "member"})` : "",
        scopes.map(({ view, position }) => analysis.scopes.of(member, view, position)),
        false,
      );
    }
  }
}

/** What a view does to a field that its author did not write. */
function effectsOn(field: Field, scope: Scope, { rules }: Analysis): string[] {
  const rule = scope.rule(field.name);
  const [declaration] = field.declarations;
  const markers = rules.sources.fieldMarkers(field);
  const isPresent = declaration !== undefined && !scope.isDeleted(field.name);
  const isAsWritten =
    rule?.presence === (field.requiredBy.length > 0 ? "required" : "optional") &&
    deletingKeys(markers, scope.view).length === 0;
  return [
    rule && !isAsWritten ? CAUSES[rule.cause].label : "",
    isPresent && markers.default && scope.dropsDefault(declaration) ? "no default in PATCH" : "",
    isPresent && scope.isRemovable(declaration) ? "null in a merge patch" : "",
  ];
}

function differenceIn(field: Field, scopes: Scope[], analysis: Analysis): string | undefined {
  const [left = [], right = []] = scopes.map((scope) => effectsOn(field, scope, analysis));
  const [one, other = one] = scopes.map((scope) => scope.rule(field.name)?.presence);
  // "Absent in one view" explains a difference better than "optional in the other".
  if (one !== other) return (other === "never" ? right[0] : left[0]) || left[0] || right[0];
  const index = left.findIndex((effect, at) => effect !== (right[at] ?? ""));
  return index < 0 || (one === "never" && scopes.length > 1) ? undefined : left[index] || right[index];
}

function placeOfRule({ name }: Field, scopes: Scope[]): Place | undefined {
  const rules = scopes.flatMap((scope) => scope.rule(name) ?? []);
  return (rules.find(({ presence }) => presence === "never") ?? rules.find(({ place }) => place))?.place;
}

function describe(comparisons: Comparison[]): Cause[] {
  const differences = comparisons.flatMap((start) =>
    (start.way?.end.differences ?? []).map((difference) => ({ ...difference, path: pathFrom(start) })),
  );
  // Reasons that apply to every PATCH say less about a schema than its markers do, so they come last.
  const ordered = sortedBy(differences, ({ why }) => String(/patch/i.test(why)));
  return [...groupBy(ordered, ({ path, why }) => `${path} ${why}`).values()].map((alike) => {
    const { path, why, place } = alike[0] as (typeof differences)[number];
    const names = distinct(alike.map(({ name }) => joinPath(path, name)));
    return { text: path === "" ? `${listOf(names, "and", 4)}, ${why}` : `through ${names[0]}, ${why}`, place };
  });
}

function pathFrom(start: Comparison): string {
  let path = "";
  let here = start;
  for (let shown = 0; here.way?.next; shown++) {
    if (shown === MAX_STEPS_SHOWN) return `${path}.(${here.way.length} more)`;
    path = joinPath(path, here.way.step);
    here = here.way.next;
  }
  return path;
}

/** The cause, if the variants differ in none of their fields. */
function otherCause(schema: Node, made: NamedVariant[], { settings, rules }: Analysis): string {
  const servesPatch = made.some(({ views }) => views.includes("patch"));
  if (servesPatch && rules.sources.markersOf(schema).default) return "no default in PATCH";
  if (servesPatch && settings.nonEmptyPatch) return "--non-empty-patch";
  if (settings.alwaysSplit) return "--always-split";
  if (made.some(({ views }) => views.length === 0)) return "the original is kept as written";
  const hasMarker = (node: Node): boolean =>
    Object.keys(node.value).some(isStandardMarker) || node.children.some(hasMarker);
  if (made.length === 1 && settings.stripMarkers === "all" && hasMarker(schema))
    return "the options remove its readOnly and writeOnly";
  return made.length === 1
    ? "it refers to a schema that was split, or a rule in it was applied"
    : "its constraints, or those of a schema that it refers to, differ between views";
}
