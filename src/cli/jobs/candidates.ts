// The files that the jobs' inputs stand for, each with the task that it would get, and which of them are documents.
import { join, resolve } from "node:path";
import type { Place, Report } from "../../diagnostics.js";
import { displayPath } from "../../host/read.js";
import { distinct, groupBy } from "../../support/collections.js";
import type { Task } from "../command.js";
import { identityOf, isStandardOutput, outputFile } from "../paths.js";
import type { Expansion } from "./globs.js";
import type { Job } from "./jobs.js";
import { couldGive, hasPlaceholder, pathFrom } from "./templates.js";

/** A file that an input stands for. It becomes a task, unless it is an output. */
export interface Candidate {
  job: Job;
  from: Expansion;
  task: Task;
  /** The identity of its input. */
  reads: string;
  /** The identities of its output, or of the files that are known to be ours in that folder. */
  writes: string[];
  /** The identity of its baseline. */
  baseline: string | undefined;
}

export interface Surroundings {
  cwd: string;
  configPath: string | undefined;
  /** The schemas that `explain` is asked about. */
  names: readonly string[];
  /** Under `--hook`, the files on the command line are whichever a commit has changed. */
  isHook: boolean;
}

export function candidateFor(path: string, job: Job, from: Expansion, { cwd, names }: Surroundings): Candidate {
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
  // If the shell has redirected a file to standard input, this path leads to it.
  const reads = identityOf(resolve(cwd, input === "-" ? "/dev/stdin" : input));
  return {
    job,
    from,
    task,
    reads,
    writes: files.map(identityOf),
    baseline: task.baseline && identityOf(resolve(cwd, task.baseline)),
  };
}

export interface Sorted {
  documents: Candidate[];
  /** Those that another candidate writes. The guard decides whether it may. */
  outputs: Candidate[];
}

/** A glob, a shell or a hook also finds outputs, baselines and the config file. */
export function sortOut(
  found: readonly Candidate[],
  { cwd, configPath, isHook }: Surroundings,
  report: Report,
): Sorted {
  const config = configPath && identityOf(configPath);
  const all = found.filter(({ job, from, reads }) => reads !== config || (!from.isGlob && job.inputs.length === 1));
  const jobs = distinct(all.map(({ job }) => job));
  const baselines = new Set(all.flatMap(({ baseline, reads }) => (baseline === reads ? [] : baseline)));

  const isBaseline = ({ from, reads }: Candidate): boolean => from.isGlob && baselines.has(reads);
  const hasPathOfOutput = ({ job, from, task, reads, writes }: Candidate): boolean => {
    const outputs = jobs.flatMap(({ inputs, output }) => (output && inputs.join() === job.inputs.join() ? output : []));
    return from.isGlob && (writes.includes(reads) || outputs.some((each) => couldGive(each, resolve(cwd, task.input))));
  };
  const outputsOf = (writers: readonly Candidate[]): Set<Candidate> => {
    const byFile = groupBy(
      writers.flatMap((writer) => writer.writes.map((file) => ({ writer, file }))),
      ({ file }) => file,
    );
    const isOutput = ({ job, from, reads }: Candidate): boolean => {
      const others = byFile.get(reads)?.filter(({ writer }) => writer.reads !== reads) ?? [];
      // A path in the config file is meant. One on the command line may come from a shell's glob.
      if (from.isGlob || (isHook && !job.configEntry)) return others.length > 0;
      return !job.configEntry && others.some(({ writer }) => writer.job === job);
    };
    return new Set(all.filter(isOutput));
  };
  // What an output would write, if it were split, is no output.
  const suspects = outputsOf(all);
  const outputs = outputsOf(all.filter((each) => !suspects.has(each) && !isBaseline(each) && !hasPathOfOutput(each)));

  const checked = new Set(all.flatMap(({ job, writes }) => (job.runs ? writes : [])));
  for (const { job, from, task, reads } of outputs) {
    if (!job.runs || !from.isGlob || checked.has(reads)) continue;
    report.add("skipped-file", `${task.input} was passed over: it is another job's output.`, { file: task.input });
  }

  const documents = all.filter((candidate) => {
    const {
      job,
      task: { input: file },
    } = candidate;
    if (outputs.has(candidate)) return false;
    if (!isBaseline(candidate) && !hasPathOfOutput(candidate)) return true;
    if (job.runs && isBaseline(candidate))
      report.add("skipped-file", `${file} was passed over: it is a baseline.`, { file });
    else if (job.runs) {
      const message = `${file} was passed over: it has the path of an output, but no document gives it.`;
      report.add(job.config.check ? "left-over" : "skipped-document", message, { file });
    }
    return false;
  });
  return { documents, outputs: [...outputs] };
}

export function labelOfCandidate({ task: { job, input } }: Candidate): string {
  return job === undefined ? input : `${input} (job ${job})`;
}

export function placeOfOutput({ configEntry, output }: Job): Place | undefined {
  return configEntry && !output?.isFlag ? { container: configEntry, key: "output" } : undefined;
}
