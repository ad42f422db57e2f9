// The diagnostics of several tasks as one list.
import { type Diagnostic, formatPosition, isFinding, type Place } from "../../diagnostics.js";
import { originOf } from "../../json/edit.js";
import { isContainer, type Json } from "../../json/value.js";
import type { CommandOptions } from "../../options/table.js";
import { groupBy } from "../../support/collections.js";
import type { Task } from "../command.js";
import type { Result } from "./run.js";

/**
 * A rule in the options is unused only if it matches nothing in any document that it was given to. So its warning
 * stays only if each of those documents gave it, and then with the words of the first.
 */
export function withoutRulesUsedElsewhere(results: readonly Result[], skipped: readonly Task[]): Result[] {
  const tasks = [...results.map(({ task }) => task), ...skipped];
  if (tasks.length === 1) return [...results];
  const warnings = results.flatMap(({ task, unusedRules }) =>
    [...unusedRules].map(([diagnostic, place]) => ({ task, diagnostic, place })),
  );
  const verdicts = new Map<Diagnostic, Diagnostic[]>();
  for (const inContainer of groupBy(warnings, ({ place }) => originOf(place.container, place.key)).values()) {
    for (const ofRule of groupBy(inContainer, ({ place }) => place.key).values()) {
      const [first] = ofRule as [(typeof warnings)[number]];
      const given = tasks.filter(({ config }) => containsRule(config as Json, first.place));
      if (given.length === 0) continue;
      const isUnused = given.every(({ input }) => ofRule.some(({ task }) => task.input === input));
      for (const { diagnostic } of ofRule) verdicts.set(diagnostic, isUnused ? [first.diagnostic] : []);
    }
  }
  return results.map((result) => ({
    ...result,
    diagnostics: result.diagnostics.flatMap((each) => verdicts.get(each) ?? each),
  }));
}

function containsRule(options: Json, place: Place): boolean {
  if (!isContainer(options)) return false;
  const isHere = originOf(options, place.key) === originOf(place.container, place.key);
  return isHere || Object.values(options).some((value) => containsRule(value, place));
}

/** `--quiet` prints only what makes the command fail. */
export function shownUnder({ quiet, strict }: CommandOptions, diagnostics: Diagnostic[]): Diagnostic[] {
  return quiet ? diagnostics.filter((each) => isFinding(each, strict)) : diagnostics;
}

/** Each diagnostic once, however many tasks met it. Those of one code stand together, and so share their hint. */
export function combined(results: readonly Result[]): Diagnostic[] {
  const seen = new Set<string>();
  const fresh = results.flatMap(({ task, diagnostics }) =>
    shownUnder(task.config, diagnostics).flatMap((diagnostic) => {
      // An error without a position would not say which document it is about.
      const file = diagnostic.file ?? (diagnostic.severity === "error" ? task.input : undefined);
      return withoutSeenPlaces({ ...diagnostic, file }, seen) ?? [];
    }),
  );
  return [...groupBy(fresh, ({ code }) => code).values()].flat();
}

/** A note lists several places, of which another document may share some. Adds the places to `seen`. */
function withoutSeenPlaces(diagnostic: Diagnostic, seen: Set<string>): Diagnostic | undefined {
  const { code, severity, hint, count, others = [], ...first } = diagnostic;
  const keyOf = (place: typeof first): string => `${code} ${formatPosition(place)} ${place.message}`;
  const places = [first, ...others];
  const fresh = places.filter((place) => !seen.has(keyOf(place)));
  for (const place of fresh) seen.add(keyOf(place));
  const [head, ...rest] = fresh;
  const repeats = places.length - fresh.length;
  return (
    head && { code, severity, ...head, hint, ...(count !== undefined && { count: count - repeats, others: rest }) }
  );
}
