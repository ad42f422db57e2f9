// The diagnostics of several tasks as one list.
import { type Diagnostic, formatPosition, isFinding, type Place } from "../../diagnostics.js";
import { originOf } from "../../json/edit.js";
import { isContainer, type Json } from "../../json/value.js";
import { groupBy } from "../../support/collections.js";
import type { Task } from "../command.js";
import type { Result } from "./run.js";

/**
 * A rule in the options is unused only if it matches nothing in any document that it was given to. So its warning
 * stays only if each of those documents gave it, and then with the words of the first.
 */
export function withSharedRulesJudged(results: readonly Result[], skipped: readonly Task[]): Result[] {
  const tasks = [...results.map(({ task }) => task), ...skipped];
  if (tasks.length === 1) return [...results];
  const warnings = results.flatMap(({ task, unusedRules }) =>
    [...unusedRules].map(([diagnostic, place]) => ({ task, diagnostic, place })),
  );
  const verdicts = new Map<Diagnostic, Diagnostic[]>();
  for (const inContainer of groupBy(warnings, ({ place }) => originOf(place.container, place.key)).values()) {
    for (const ofRule of groupBy(inContainer, ({ place }) => place.key).values()) {
      const [first] = ofRule as [(typeof warnings)[number]];
      const given = tasks.filter(({ config }) => holds(config as Json, first.place));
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

function holds(options: Json, place: Place): boolean {
  if (!isContainer(options)) return false;
  const isHere = originOf(options, place.key) === originOf(place.container, place.key);
  return isHere || Object.values(options).some((value) => holds(value, place));
}

/** What is printed for one task. */
export function shownOf({ task: { config }, diagnostics }: Result): Diagnostic[] {
  return config.quiet ? diagnostics.filter((each) => isFinding(each, config.strict)) : diagnostics;
}

/** Each diagnostic once, however many tasks met it. Those of one code stand together, and so share their hint. */
export function combined(results: readonly Result[]): Diagnostic[] {
  const seen = new Set<string>();
  const fresh = results.flatMap((result) =>
    shownOf(result).flatMap((diagnostic) => {
      const { code, severity, hint, count, others, ...first } = diagnostic;
      // An error without a position would not say which document it is about.
      if (severity === "error") first.file ??= result.task.input;
      // A note lists several places, of which another document may share some.
      const places = [first, ...(others ?? [])];
      const [head, ...rest] = places.filter((place) => {
        const words = `${code} ${formatPosition(place)} ${place.message}`;
        return !seen.has(words) && seen.add(words);
      });
      if (!head) return [];
      const ofNote = count !== undefined && { count: count - places.length + rest.length + 1, others: rest };
      return { code, severity, ...head, hint, ...ofNote };
    }),
  );
  return [...groupBy(fresh, ({ code }) => code).values()].flat();
}
