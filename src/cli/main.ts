import { diagnostic, isFinding, Report } from "../diagnostics.js";
import { diagnosticsOf } from "../faults.js";
import { nodeHost } from "../host/node-host.js";
import { type CommandOptions, REPORTERS } from "../options/table.js";
import { listOf, printable } from "../support/words.js";
import { Sources } from "../text/sources.js";
import type { Command } from "./command.js";
import { commandNamed, split } from "./commands.js";
import { type ConfigFile, checkFlags, readConfig } from "./config.js";
import { type Invocation, parseArguments } from "./flags.js";
import type { Io } from "./io.js";
import { combined, shownOf, withSharedRulesJudged } from "./jobs/diagnostics.js";
import { jobsOf } from "./jobs/jobs.js";
import { type Plan, planOf } from "./jobs/plan.js";
import { runTasks } from "./jobs/run.js";
import { COULD_NOT_RUN, DONE, exitCodeOf, summaryOf } from "./jobs/summary.js";
import { Progress } from "./progress.js";
import { printReport } from "./reporters.js";
import { Writer } from "./writer.js";

/** What the command line and the config file ask for. */
interface Prepared {
  /** The config file's top level, overridden by the flags. */
  options: CommandOptions;
  report: Report;
  file?: ConfigFile;
  /** None if the report has an error. */
  plan?: Plan;
}

/** Runs the command line, and gives its exit code. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const command = await commandNamed(args[0]);
  let invocation: Invocation | undefined;
  try {
    invocation = parseArguments(args.slice(command === split ? 0 : 1), command.syntax, io);
  } catch (error) {
    const reporter = REPORTERS.find((name) => ` ${args.join(" ")}`.replace("=", " ").includes(` --reporter ${name}`));
    printReport(diagnosticsOf(error), undefined, { reporter }, io);
    return COULD_NOT_RUN;
  }
  if (!invocation) return DONE;
  const prepared = await prepare(command, invocation, io);
  const { flags } = invocation;
  // `--check` and `--hook` beat a `watch` in the config file, so that one file serves the editor and CI.
  const watches = command === split && (flags.watch ?? (!flags.check && !flags.hook && prepared.options.watch));
  return watches ? watch(invocation, prepared, io) : run(prepared, io);
}

async function prepare(
  command: Command,
  invocation: Invocation,
  { cwd }: Io,
  onRead?: (path: string) => void,
): Promise<Prepared> {
  const sources = new Sources();
  const prepared: Prepared = { options: invocation.flags, report: new Report(sources) };
  const { report } = prepared;
  try {
    const file = await readConfig(invocation, { cwd, sources, onRead }, report);
    await checkFlags(invocation, report);
    prepared.options = { ...file.config, ...invocation.flags };
    const jobs = await jobsOf(command, invocation, file, cwd, report);
    const plan = await planOf(jobs, { cwd, configPath: file.path, names: invocation.names }, report);
    return { ...prepared, file, plan };
  } catch (error) {
    report.include(diagnosticsOf(error));
    return prepared;
  }
}

async function run({ options, report, file, plan }: Prepared, io: Io, watch?: (path: string) => void): Promise<number> {
  if (!plan) {
    const shown = report.diagnostics.filter((each) => !options.quiet || isFinding(each, options.strict));
    printReport(shown, undefined, options, io);
    return COULD_NOT_RUN;
  }
  const { tasks, skipped } = plan;
  const isList = tasks.length > 1 || tasks[0]?.job !== undefined;
  const writer = new Writer(io);
  if (file?.path) writer.onRead(file.path);
  const progress = new Progress(io, options);
  const finished = await runTasks(tasks, {
    io,
    writer,
    host: nodeHost(io.cwd, (path) => {
      writer.onRead(path);
      watch?.(path);
    }),
    configSource: file?.source,
    diagnostics: report.diagnostics,
    onStart({ input, output }, done) {
      if (isList) progress.showNow(`[${done + 1}/${tasks.length}] ${output ?? input}`);
    },
  });
  progress.clear();
  const results = withSharedRulesJudged(finished, skipped);
  if (isList) printReport(combined(results), summaryOf(results), options, io);
  else printReport(results.flatMap(shownOf), results[0]?.summary, options, io);
  return Math.max(DONE, ...results.map(exitCodeOf));
}

async function watch(invocation: Invocation, { options, plan }: Prepared, io: Io): Promise<number> {
  const { documents, flags } = invocation;
  if (documents.includes("-") || flags.baseline === "-") {
    printReport([diagnostic("usage", "--watch needs a file to watch, not standard input.")], undefined, flags, io);
    return COULD_NOT_RUN;
  }
  const watcher = new (await import("./watch.js")).Watcher();
  if (!options.quiet && options.reporter !== "json") {
    const [only, ...others] = inputsOf(plan);
    const subject = only && others.length === 0 ? `${only} and what it refers` : "the documents and what they refer";
    io.stderr.write(`Watching ${printable(subject)} to. Ctrl+C stops.\n`);
  }
  let hasOtherInputs: () => Promise<boolean>;
  do {
    const prepared = await prepare(split, invocation, io, watcher.add);
    await run(prepared, io, watcher.add);
    // No file that was read says when a glob gains a match.
    hasOtherInputs = async () =>
      listOf(inputsOf((await prepare(split, invocation, io)).plan)) !== listOf(inputsOf(prepared.plan));
  } while (await watcher.changed(io.signal, hasOtherInputs));
  watcher.close();
  return DONE;
}

function inputsOf(plan: Plan | undefined): string[] {
  return [...new Set(plan?.tasks.map(({ input }) => input))];
}
