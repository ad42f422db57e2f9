// From jobs to tasks: one for each document, with its output.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { Diagnostic, Place } from "../../diagnostics.js";
import { Report } from "../../diagnostics.js";
import { isContainer } from "../../json/value.js";
import { distinctBy } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import type { Task } from "../command.js";
import { split } from "../commands.js";
import { isStandardOutput } from "../paths.js";
import type { Candidate, Surroundings } from "./candidates.js";
import { candidateFor, labelOfCandidate, placeOfOutput, sortOut } from "./candidates.js";
import type { Expansion } from "./globs.js";
import { expand } from "./globs.js";
import { Guard } from "./guard.js";
import type { Job } from "./jobs.js";
import { hasPlaceholder, leavesItsFolder } from "./templates.js";

export interface Plan {
  tasks: Task[];
  /** The tasks of the jobs that do not run. */
  skipped: Task[];
  guard: Guard;
  /** The files that were passed over. They are no task's, so the whole command reports them. */
  passedOver: Diagnostic[];
}

export async function planOf(jobs: readonly Job[], surroundings: Surroundings, report: Report): Promise<Plan> {
  const { cwd } = surroundings;
  const expansions: [Job, Expansion][] = [];
  for (const job of jobs) for (const from of await expand(job.inputs, job.folder)) expansions.push([job, from]);
  const all = expansions.flatMap(([job, from]) =>
    // A job that does not run has no use for standard input, which has no name to make an output from.
    from.paths.flatMap((path) => (path === "-" && !job.runs ? [] : candidateFor(path, job, from, surroundings))),
  );
  const sorting = new Report(report.locator);
  const sorted = sortOut(all, surroundings, sorting);
  checkMatches(jobs, expansions, sorted.documents, surroundings, report);

  // Two globs of one job may match the same document.
  const documents = distinctBy(sorted.documents, ({ job, reads, writes }) =>
    JSON.stringify([job.runs, job.name, reads, writes[0]]),
  );
  const running = documents.filter(({ job }) => job.runs);
  for (const candidate of running) {
    checkPath(candidate, cwd, report);
    candidate.task.isNewApi = isNewApi(candidate, running, cwd);
  }
  checkStreams(running, report);
  const guard = new Guard({ ...sorted, documents }, surroundings, report.locator);
  guard.checkPlan(report);
  report.stopOnErrors();
  return {
    tasks: running.map(({ task }) => task),
    skipped: documents.filter(({ job }) => !job.runs).map(({ task }) => task),
    guard,
    passedOver: sorting.diagnostics,
  };
}

function checkMatches(
  jobs: readonly Job[],
  expansions: readonly [Job, Expansion][],
  documents: readonly Candidate[],
  { isHook }: Surroundings,
  report: Report,
): void {
  const matched = new Set(documents.map(({ from }) => from));
  for (const job of jobs.filter(({ runs }) => runs)) {
    const own = expansions.flatMap(([owner, from]) => (owner === job ? from : []));
    const unmatched = own.filter((from) => from.isGlob && !matched.has(from));
    for (const { entry, index, paths, trouble } of unmatched) {
      const what =
        paths.length > 0 ? "only files that an output could replace, a baseline, or the config file" : "no file";
      report.add("no-match", `${entry} ${trouble ?? `matches ${what}`}.`, placeOfInput(job, index));
    }
    // A hook may be passed nothing that concerns us.
    if (unmatched.length > 0 || own.some((from) => matched.has(from)) || (isHook && !job.configEntry)) continue;
    report.add("no-match", `No document is left of ${listOf(job.inputs, "and", 3)}.`, placeOfInput(job, 0));
  }
}

function checkPath({ job, task }: Candidate, cwd: string, report: Report): void {
  if (!job.output || !leavesItsFolder(job.output, task.input, job.folder, cwd)) return;
  const message = `${task.input} is outside the folder that {path} starts from, so ${job.output.text} would leave its own folder. Use {dir} instead.`;
  report.add("bad-option", message, placeOfOutput(job));
}

function checkStreams(running: readonly Candidate[], report: Report): void {
  // Of the commands that take several documents, only the split prints its result without `-o`.
  const printing = running.filter(({ task: { command, output } }) =>
    output === undefined ? command === split : isStandardOutput(output),
  );
  if (printing.length > 1) {
    const inputs = listOf(printing.map(labelOfCandidate), "and", 3);
    report.add("usage", `Standard output cannot hold ${inputs}. Give -o a folder, or a path with {name} or {dir}.`);
  }
  if (running.flatMap(({ task }) => [task.input, task.baseline]).filter((path) => path === "-").length > 1) {
    report.add("usage", "Standard input can be read only once: as one document, or as its baseline.");
  }
}

/** A missing baseline means a new API if others exist, or if it is the output. Otherwise its path is a mistake. */
function isNewApi({ job, task }: Candidate, running: readonly Candidate[], cwd: string): boolean {
  const exists = ({ baseline }: Task): boolean => baseline !== undefined && existsSync(resolve(cwd, baseline));
  if (!job.baseline || !hasPlaceholder(job.baseline) || exists(task)) return false;
  const alike = running.filter((other) => other.job.baseline?.text === job.baseline?.text);
  return job.baseline.text === job.output?.text || alike.some((other) => exists(other.task));
}

function placeOfInput({ configEntry }: Job, index: number): Place | undefined {
  if (!configEntry) return undefined;
  return isContainer(configEntry.input)
    ? { container: configEntry.input, key: index }
    : { container: configEntry, key: "input" };
}
