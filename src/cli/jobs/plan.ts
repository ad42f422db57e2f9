// From jobs to tasks: one for each document, with its output. Nothing is written until the whole plan is known.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Place, Report } from "../../diagnostics.js";
import { displayPath } from "../../host/read.js";
import { isContainer } from "../../json/value.js";
import { distinctBy, groupBy } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import type { Task } from "../command.js";
import { split } from "../commands.js";
import { identityOf, isStandardOutput, outputFile } from "../paths.js";
import { type Expansion, expand } from "./globs.js";
import type { Job } from "./jobs.js";
import { couldGive, hasPlaceholder, pathFrom } from "./templates.js";

export interface Plan {
  tasks: Task[];
  /** The tasks of the jobs that do not run. */
  skipped: Task[];
}

/** A file that an input stands for. It becomes a task, unless it is an output. */
interface Candidate {
  job: Job;
  from: Expansion;
  task: Task;
  /** The identities of its input, and of the files that it writes. */
  reads: string;
  writes: string[];
}

interface Surroundings {
  cwd: string;
  configPath: string | undefined;
  /** The schemas that `explain` is asked about. */
  names: readonly string[];
}

export async function planOf(jobs: readonly Job[], surroundings: Surroundings, report: Report): Promise<Plan> {
  const expansions: [Job, Expansion][] = [];
  for (const job of jobs) for (const from of await expand(job.inputs, job.folder)) expansions.push([job, from]);
  const all = expansions.flatMap(([job, from]) =>
    // A job that does not run has no use for standard input, which has no name to make an output from.
    from.paths.flatMap((path) => (path === "-" && !job.runs ? [] : candidateFor(path, job, from, surroundings))),
  );
  const documents = onlyDocuments(all, surroundings);

  for (const [job, from] of expansions) {
    if (!job.runs || !from.isGlob || documents.some((each) => each.from === from)) continue;
    const what =
      from.paths.length > 0 ? "only files that an output could replace, a baseline, or the config file" : "no file";
    report.add("no-match", `${from.entry} matches ${what}.`, placeOfInput(job, from));
  }
  const running = withoutRepeats(documents.filter(({ job }) => job.runs));
  checkOutputs(running, surroundings.cwd, report);
  checkStandardInput(running, report);
  report.stopOnErrors();
  return {
    tasks: running.map((candidate) => withNewApiMarked(candidate, running, surroundings.cwd)),
    skipped: documents.filter(({ job }) => !job.runs).map(({ task }) => task),
  };
}

function candidateFor(path: string, job: Job, from: Expansion, { cwd, names }: Surroundings): Candidate {
  const { command, config, folder } = job;
  const input = job.configEntry ? displayPath(resolve(folder, path), cwd) : path;
  const given = job.output && pathFrom(job.output, input, folder, cwd);
  const extension = command.extensionFor?.(input, config.format);
  const output = given === undefined || command.filesIn ? given : outputFile(given, input, cwd, extension);
  const target = output === undefined || isStandardOutput(output) ? undefined : resolve(cwd, output);
  const files = target === undefined ? [] : (command.filesIn?.(target).map((name) => join(target, name)) ?? [target]);
  const task: Task = {
    job: job.name,
    command,
    input,
    names,
    output: job.configEntry && target !== undefined ? displayPath(target, cwd) : output,
    isOutputDerived: output !== given || (job.output !== undefined && hasPlaceholder(job.output)),
    baseline: job.baseline && pathFrom(job.baseline, input, folder, cwd),
    isNewApi: false,
    folder,
    config,
  };
  return { job, from, task, reads: identityOf(resolve(cwd, input)), writes: files.map(identityOf) };
}

/** Drops the outputs, the baselines and the config file, which a glob, a shell or a hook finds among the documents. */
function onlyDocuments(all: readonly Candidate[], { cwd, configPath }: Surroundings): Candidate[] {
  const ofOthers = new Set([
    configPath && identityOf(configPath),
    ...all.flatMap(({ reads, writes, task: { baseline } }) => {
      const files = baseline === undefined ? writes : [...writes, identityOf(resolve(cwd, baseline))];
      return files.filter((file) => file !== reads);
    }),
  ]);
  const isSkipped = ({ job, from, task, reads, writes }: Candidate): boolean => {
    // A path in the config file is meant. On the command line, a document may be its own output.
    if (!from.isGlob) return !job.configEntry && ofOthers.has(reads);
    // The output of a document that has been deleted is no longer in any plan.
    const isLeftOver = job.output !== undefined && couldGive(job.output, resolve(cwd, task.input));
    return ofOthers.has(reads) || writes.includes(reads) || isLeftOver;
  };
  return [...groupBy(all, ({ job }) => job).values()].flatMap((ofJob) => {
    const rest = ofJob.filter((candidate) => !isSkipped(candidate));
    // If every file that is named would be skipped, the user has named them on purpose.
    return rest.length > 0 ? rest : ofJob.filter(({ from }) => !from.isGlob);
  });
}

/** Two globs of one job may match the same document. */
function withoutRepeats(candidates: readonly Candidate[]): Candidate[] {
  return distinctBy(candidates, ({ job, reads, writes }) => JSON.stringify([job.name, reads, writes[0]]));
}

function checkOutputs(running: readonly Candidate[], cwd: string, report: Report): void {
  const printing = running.filter(({ task }) => printsResult(task));
  if (printing.length > 1) {
    const inputs = listOf(printing.map(describe), "and", 3);
    report.add("usage", `Standard output cannot hold ${inputs}. Give -o a folder, or a path with {name} or {dir}.`);
  }
  const writing = running.filter(({ writes }) => writes.length > 0);
  for (const [, same] of groupBy(writing, ({ writes }) => writes[0])) {
    const [first, second] = same as [Candidate, Candidate?];
    if (!second) continue;
    const output = displayPath(resolve(cwd, first.task.output as string), cwd);
    const message = `One output, ${output}, cannot hold ${listOf(same.map(describe), "and", 3)}.`;
    report.add("same-output", message, placeOfOutput(second.job));
  }
  const readers = groupBy(running, ({ reads }) => reads);
  for (const writer of writing) {
    const reader = writer.writes.flatMap((file) => readers.get(file) ?? []).find((other) => other !== writer);
    if (!reader) continue;
    const message = `${describe(reader)} is an input, and also the output of ${describe(writer)}, so nothing was written.`;
    report.add("would-overwrite", message, placeOfOutput(writer.job));
  }
}

/** Of the commands that take several documents, only the split prints its result without `-o`. */
function printsResult({ command, output }: Task): boolean {
  return output === undefined ? command === split : isStandardOutput(output);
}

function checkStandardInput(running: readonly Candidate[], report: Report): void {
  const uses = running.flatMap(({ task }) => [task.input, task.baseline]).filter((path) => path === "-");
  if (uses.length > 1)
    report.add("usage", "Standard input can be read only once: as one document, or as its baseline.");
}

/** A missing baseline means a new API if others exist, or if it is the output. Otherwise its path is a mistake. */
function withNewApiMarked({ job, task }: Candidate, running: readonly Candidate[], cwd: string): Task {
  const exists = ({ baseline }: Task): boolean => baseline !== undefined && existsSync(resolve(cwd, baseline));
  if (!job.baseline || !hasPlaceholder(job.baseline) || exists(task)) return task;
  const alike = running.filter((other) => other.job.baseline?.text === job.baseline?.text);
  return { ...task, isNewApi: job.baseline.text === job.output?.text || alike.some((other) => exists(other.task)) };
}

function describe({ task: { job, input } }: Candidate): string {
  return job === undefined ? input : `${input} (job ${job})`;
}

function placeOfInput({ configEntry }: Job, { index }: Expansion): Place | undefined {
  if (!configEntry) return undefined;
  return isContainer(configEntry.input)
    ? { container: configEntry.input, key: index }
    : { container: configEntry, key: "input" };
}

function placeOfOutput({ configEntry, output }: Job): Place | undefined {
  return configEntry && !output?.isFlag ? { container: configEntry, key: "output" } : undefined;
}
