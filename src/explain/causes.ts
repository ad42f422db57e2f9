// Why a schema split: the nearest field in which two of its variants differ.
import type { Analysis } from "../analyze/analyze.js";
import { deletingKeys } from "../analyze/markers.js";
import { CAUSES } from "../analyze/reasons.js";
import type { Scope } from "../analyze/scope.js";
import type { Field } from "../analyze/shapes.js";
import type { Part } from "../openapi/tree.js";
import type { Mode } from "../openapi/views.js";
import type { NamedVariant } from "../split/split.js";
import { cached, distinct, groupBy, sortedBy } from "../support/collections.js";
import { listOf } from "../support/words.js";
import { joinPath, standIn, stepsFrom } from "./steps.js";

/** One object in two views, or in one view and as written. */
interface Comparison {
  scopes: Scope[];
  isBulk: boolean;
  differences: { name: string; why: string }[];
  above: { from: Comparison; step: string }[];
  /** The first step on the shortest way to a difference, where that way ends, and its length. */
  way?: { step: string; next?: Comparison; end: Comparison; length: number };
}

const MOST_STEPS_SHOWN = 10;

/** Works all schemas out in one pass, since many share the way to a difference. */
export function findCauses(analysis: Analysis, variants: ReadonlyMap<Part, NamedVariant[]>): Map<Part, string[]> {
  const comparisons = new Map<string, Comparison>();
  const compare = (scopes: Scope[], isBulk: boolean): Comparison =>
    cached(comparisons, `${scopes.map(({ id }) => id)} ${isBulk}`, () => ({
      scopes,
      isBulk,
      differences: [],
      above: [],
    }));
  const starts = [...variants]
    .filter(([, made]) => made.some(({ isChanged }) => isChanged))
    .map(([schema, made]) => {
      const modes = made.flatMap((variant) => variant.modes.slice(0, 1));
      const pairs: Mode[][] =
        modes.length === 1
          ? [modes]
          : modes.flatMap((mode, index) => modes.slice(index + 1).map((other) => [mode, other]));
      return {
        schema,
        made,
        ofSchema: pairs.map((pair) =>
          compare(
            pair.map((mode) => analysis.scopes.of(schema, mode)),
            true,
          ),
        ),
      };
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
  return new Map(
    starts.map(({ schema, made, ofSchema }) => {
      const causes = describe(ofSchema);
      return [schema, causes.length > 0 ? causes : [otherCause(schema, made, analysis)]];
    }),
  );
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
    if (why) comparison.differences.push({ name: text, why });
    if (why || !schemas[0]) continue;
    const stands = scopes.map((scope) => standIn(schemas[0] as Part, { scope, isBulk }));
    lead(
      text,
      stands.map((stand) => stand?.scope),
      stands.some((stand) => stand?.isBulk),
    );
  }
  // A family splits together. Only its head leads to the members, or each would compare itself with all.
  for (const discriminator of first.shape.discriminators) {
    const isHead = analysis.shapes.of(discriminator) === first.shape;
    for (const member of isHead
      ? (analysis.families.byDiscriminator.get(discriminator)?.members ?? [])
      : [discriminator]) {
      lead(
        isHead ? `(${member.name ?? "member"})` : "",
        scopes.map(({ mode }) => analysis.scopes.of(member, mode)),
        false,
      );
    }
  }
}

/** What a view does to a field that its author did not write. */
function effectsOn(field: Field, scope: Scope, { rules }: Analysis): string[] {
  const rule = scope.rule(field.name);
  const [declaration] = field.declarations;
  const markers = rules.fieldMarkers(field);
  const isPresent = declaration !== undefined && !scope.isDeleted(field.name);
  const isAsWritten =
    rule?.presence === (field.listers.length > 0 ? "required" : "optional") &&
    deletingKeys(markers, scope.view).length === 0;
  return [
    rule && !isAsWritten ? CAUSES[rule.cause].label : "",
    isPresent && markers.default && scope.isPartial(declaration.parent as Part) ? "no default in PATCH" : "",
    isPresent && scope.isRemovable(declaration) ? "null in a merge patch" : "",
  ];
}

function differenceIn(field: Field, scopes: Scope[], analysis: Analysis): string | undefined {
  const [left = [], right = []] = scopes.map((scope) => effectsOn(field, scope, analysis));
  const [one, other = one] = scopes.map((scope) => scope.rule(field.name)?.presence);
  // A property that one view lacks is the better reason than that the other has it optional.
  if (one !== other) return (other === "never" ? right[0] : left[0]) || left[0] || right[0];
  const index = left.findIndex((effect, at) => effect !== (right[at] ?? ""));
  return index < 0 || (one === "never" && scopes.length > 1) ? undefined : left[index] || right[index];
}

function describe(comparisons: Comparison[]): string[] {
  const differences = comparisons.flatMap((start) =>
    (start.way?.end.differences ?? []).map((difference) => ({ ...difference, path: pathFrom(start) })),
  );
  // What every PATCH does says less about a schema than its markers do, so it comes last.
  const ordered = sortedBy(differences, ({ why }) => String(/patch/i.test(why)));
  return [...groupBy(ordered, ({ path, why }) => `${path} ${why}`).values()].map((alike) => {
    const { path, why } = alike[0] as (typeof differences)[number];
    const names = distinct(alike.map(({ name }) => joinPath(path, name)));
    return path === "" ? `${listOf(names, "and", 4)}, ${why}` : `through ${names[0]}, ${why}`;
  });
}

function pathFrom(start: Comparison): string {
  let path = "";
  let here = start;
  for (let shown = 0; here.way?.next; shown++) {
    if (shown === MOST_STEPS_SHOWN) return `${path}.(${here.way.length} more)`;
    path = joinPath(path, here.way.step);
    here = here.way.next;
  }
  return path;
}

/** For what differs in no field of its own. */
function otherCause(schema: Part, made: NamedVariant[], { settings, rules }: Analysis): string {
  const servesPatch = made.some(({ modes }) => modes.includes("patch") || modes.includes("mergePatch"));
  if (servesPatch && rules.markersOf(schema).default) return "no default in PATCH";
  if (servesPatch && settings.nonEmptyPatch) return "--non-empty-patch";
  if (settings.alwaysSplit) return "--always-split";
  if (made.some(({ modes }) => modes.length === 0)) return "the original is kept as written";
  return made.length === 1
    ? "it refers to a schema that was split, or a rule in it was applied"
    : "its constraints, or those of a schema that it refers to, differ between views";
}
