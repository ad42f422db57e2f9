// The summary of several tasks: a line for each output.
import { groupBy } from "../../support/collections.js";
import { count } from "../../support/words.js";
import type { Summary } from "../reporters.js";
import { exitCodeOf } from "./exit-codes.js";
import type { Result } from "./run.js";

/** The JSON reporter prints these words, so they must not change. */
type Status = "written" | "up to date" | "stale" | "checked" | "failed";

function statusOf({ task, couldRun, summary, diagnostics }: Result): Status {
  if (!couldRun) return "failed";
  if (task.output === undefined) return "checked";
  if (diagnostics.some(({ code }) => code === "stale-output")) return "stale";
  return summary?.isWritten ? "written" : "up to date";
}

export function summaryOf(results: readonly Result[]): Summary {
  const tally = [...groupBy(results, statusOf)].map(([status, { length }]) => `${length} ${status}`);
  return {
    headline: `${count(results.length, "run")}: ${tally.join(", ")}.`,
    details: tableOf(results.filter(({ task }) => !task.config.quiet)),
    data: { outputs: results.map(entryOf) },
    listsAll: results.some(({ summary }) => summary?.listsAll),
  };
}

function entryOf(result: Result): object {
  const { task, summary } = result;
  const { job, command, input, output } = task;
  const outcome = { status: statusOf(result), exitCode: exitCodeOf(result) };
  const finding = output === undefined && { summary: summary?.headline };
  return { job, command: command.syntax.name, input, output, ...outcome, ...finding, ...summary?.data };
}

function tableOf(results: readonly Result[]): string[] {
  const rows = results.map((result) => ({ cells: cellsOf(result), summary: result.summary }));
  const widths = [0, 1].map((column) => Math.max(...rows.map(({ cells }) => cells[column]?.length ?? 0)));
  return rows.flatMap(({ cells, summary }) => {
    const padded = cells.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    const details = summary?.listsAll ? (summary.details ?? []) : [];
    return [padded.filter(Boolean).join("  "), ...details.map((line) => `  ${line}`)];
  });
}

function cellsOf(result: Result): string[] {
  const { task, summary, diagnostics } = result;
  const status = statusOf(result);
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const outcome = warnings > 0 ? `${status}, with ${count(warnings, "warning")}` : status;
  return [task.job ?? "", task.output ?? task.input, status === "checked" && summary ? summary.headline : outcome];
}
