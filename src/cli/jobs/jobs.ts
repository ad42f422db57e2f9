// The jobs of one command: those that the config file lists, and the one that the command line makes of its documents.
import { resolve } from "node:path";
import type { Report } from "../../diagnostics.js";
import { filterMembers, keysOf, mergeObjects } from "../../json/edit.js";
import type { JsonObject } from "../../json/value.js";
import type { JobConfig } from "../../options/table.js";
import { didYouMean, listOf } from "../../support/words.js";
import type { Command, Task } from "../command.js";
import { commandNamed, split } from "../commands.js";
import type { ConfigFile } from "../config.js";
import { type Flags, type Invocation, NAME_THE_DOCUMENT } from "../flags.js";
import { checkPlaceholders, type Template } from "./templates.js";

export interface Job {
  name: string | undefined;
  command: Command;
  /** Paths and globs. */
  inputs: readonly string[];
  /** Where the inputs start: the config file's folder, or the working directory. */
  folder: string;
  /** What the config file says about it, the top level included. None if its documents are on the command line. */
  configEntry: JsonObject | undefined;
  output: Template | undefined;
  baseline: Template | undefined;
  config: Task["config"];
  /** A job that does not run still counts: a glob skips its outputs, and its documents may use a shared rule. */
  runs: boolean;
}

/** At the top level of the config file, these are for the split alone. */
const SPLIT_ONLY = ["output", "format", "baseline"];

const asJson = (options: object): JsonObject => options as JsonObject;

/** What all the jobs of one command start from. */
interface Origins {
  flags: Flags;
  file: ConfigFile;
  cwd: string;
}

export async function jobsOf(
  command: Command,
  { documents, flags }: Invocation,
  file: ConfigFile,
  cwd: string,
  report: Report,
): Promise<Job[]> {
  const origins = { flags, file, cwd };
  const listsJobs = file.config.jobs !== undefined || file.config.input !== undefined;
  if (listsJobs && (documents.length === 0 || flags.hook)) {
    const picked = pickedNames(flags, file, report);
    const isPicked = (name: string | undefined): boolean => name === undefined || picked.includes(name);
    const jobs = await configuredJobs(origins, (name) => command === split && isPicked(name), report);
    // `fold` takes the documents of the jobs, and nothing else from them.
    const borrowing = command === split ? [] : jobs.filter(({ name }) => isPicked(name));
    const own = borrowing.map(({ inputs, folder, configEntry }) => ({
      ...commandLineJob(command, inputs, origins),
      folder,
      configEntry,
    }));
    return [...jobs, ...own].map((job) => withFolderTrusted(job, file));
  }
  if (documents.length === 0 && !flags.hook) {
    report.fail("usage", `${NAME_THE_DOCUMENT}, or list jobs in ${file.source?.name ?? "oas-split.config.yaml"}.`);
  }
  if (flags.job) report.fail("usage", "--job picks from the config file's jobs, so name no document.");
  // These do not run. They tell the plan which files are outputs, and the guard which are inputs.
  const others = listsJobs ? await configuredJobs(origins, () => false, report) : [];
  if (command !== split) others.push({ ...commandLineJob(split, documents, { ...origins, flags: {} }), runs: false });
  return [commandLineJob(command, documents, origins), ...others.map((job) => withFolderTrusted(job, file))];
}

async function configuredJobs(origins: Origins, runs: (name?: string) => boolean, report: Report): Promise<Job[]> {
  const { file, flags } = origins;
  const jobs: Job[] = [];
  for (const [name, own] of entriesIn(file)) {
    const command = await commandNamed(own.command);
    const configEntry = mergeObjects(forCommand(command, asJson(file.config)), asJson(own));
    const options = optionsOf(configEntry, { ...origins, flags: runs(name) ? forJob(command, flags) : {} });
    const inputs = [(configEntry as JobConfig).input ?? []].flat();
    const job = { name, command, inputs, folder: file.folder, configEntry, runs: runs(name), ...options };
    if (job.runs) checkJob(job, asJson(own), report);
    jobs.push(job);
  }
  report.stopOnErrors();
  return jobs;
}

function commandLineJob(command: Command, inputs: readonly string[], origins: Origins): Job {
  const topLevel = forCommand(command, asJson(origins.file.config));
  // The config file's `check` covers the split and the jobs, not a command that is typed out.
  const inherited = filterMembers(topLevel, (key) => command === split || key !== "check");
  const options = optionsOf(inherited, origins);
  return { name: undefined, command, inputs, folder: origins.cwd, configEntry: undefined, runs: true, ...options };
}

/** A top-level `input` is a job without a name, unless there are jobs to inherit it. */
function entriesIn({ config: { jobs } }: ConfigFile): [string | undefined, JobConfig][] {
  return jobs ? keysOf(asJson(jobs)).map((name) => [name, jobs[name] as JobConfig]) : [[undefined, {}]];
}

function pickedNames({ job: asked }: Flags, { config, source }: ConfigFile, report: Report): string[] {
  const names = Object.keys(config.jobs ?? {});
  for (const name of asked?.filter((each) => !names.includes(each)) ?? []) {
    const known = names.length > 0 ? `It has ${listOf(names)}.${didYouMean(name, names, 2)}` : "It has no jobs.";
    report.fail("usage", `There is no job "${name}" in ${source?.name}. ${known}`);
  }
  return asked ?? names;
}

function forCommand(command: Command, topLevel: JsonObject): JsonObject {
  return filterMembers(topLevel, (key) => key !== "jobs" && (command === split || !SPLIT_ONLY.includes(key)));
}

/** The split's flags hold for the jobs of other commands too, and `-o` for those that write. */
function forJob(command: Command, flags: Flags): Flags {
  const output = command.syntax.options.output && flags.output;
  return { ...forCommand(command, asJson(flags)), ...(output !== undefined && { output }) };
}

/** A flag beats the file. The paths of a flag start from the working directory. */
function optionsOf(inFile: JsonObject, { flags, file, cwd }: Origins): Pick<Job, "output" | "baseline" | "config"> {
  const config: JobConfig = mergeObjects(inFile, asJson(flags));
  const templateOf = (key: "output" | "baseline"): Template | undefined => {
    const [text, isFlag] = [config[key], flags[key] !== undefined];
    return text === undefined ? undefined : { text, folder: isFlag ? cwd : file.folder, isFlag };
  };
  const allowPath = flags.allowPath ?? config.allowPath?.map((path) => resolve(file.folder, path));
  const generatorConfig =
    flags.generatorConfig ?? (config.generatorConfig && resolve(file.folder, config.generatorConfig));
  return {
    output: templateOf("output"),
    baseline: templateOf("baseline"),
    config: { ...config, allowPath, generatorConfig },
  };
}

/** References may read from the working directory. For a job, that must not depend on where the command is started. */
function withFolderTrusted(job: Job, { folder }: ConfigFile): Job {
  return { ...job, config: { ...job.config, allowPath: [...(job.config.allowPath ?? []), folder] } };
}

/** Checks what the config file's schema cannot, since it depends on the top level or on the command. */
function checkJob({ name, command, inputs, output, configEntry = {} }: Job, own: JsonObject, report: Report): void {
  const { options } = command.syntax;
  const refuse = (words: string, key?: string): void =>
    report.add("bad-option", `The job ${name} ${words}.`, { container: own, key });
  if (inputs.length === 0) refuse("has no input");
  if (name !== undefined && options.output && !output) refuse("has no output");
  for (const key of SPLIT_ONLY.filter((each) => own[each] !== undefined)) {
    const spec = options[key];
    if (!spec) refuse(`cannot have ${key}, since ${command.syntax.name} has no such option`, key);
    else if (spec.type === "choice" && !spec.choices.includes(String(own[key]))) {
      refuse(`cannot write ${own[key]}: its ${key} must be ${listOf(spec.choices, "or")}`, key);
    }
  }
  // Only jobs are checked. Elsewhere an unknown `{word}` is a part of the name.
  for (const key of ["output", "baseline"]) checkPlaceholders({ container: configEntry, key }, report);
}
