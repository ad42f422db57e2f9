// One pass over what the command line asks for: `prepare` plans it, and `execute` runs the plan and reports.
import { Report } from "../diagnostics.js";
import { diagnosticsOf } from "../faults.js";
import { nodeHost } from "../host/node-host.js";
import type { CommandOptions } from "../options/table.js";
import { Sources } from "../text/sources.js";
import type { Command } from "./command.js";
import { type ConfigFile, checkFlags, readConfig } from "./config.js";
import type { Invocation } from "./flags.js";
import type { Io } from "./io.js";
import { combined, shownUnder, withoutRulesUsedElsewhere } from "./jobs/diagnostics.js";
import { COULD_NOT_RUN, DONE, exitCodeOf } from "./jobs/exit-codes.js";
import { jobsOf } from "./jobs/jobs.js";
import { type Plan, planOf } from "./jobs/plan.js";
import { runTasks } from "./jobs/run.js";
import { summaryOf } from "./jobs/summary.js";
import { Progress } from "./progress.js";
import { printReport } from "./reporters.js";
import { Writer } from "./writer.js";

/** What the command line and the config file ask for. */
export interface Prepared {
  /** The config file's top level, overridden by the flags. */
  options: CommandOptions;
  report: Report;
  file?: ConfigFile;
  /** None if the report has an error. */
  plan?: Plan;
}

export async function prepare(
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

export async function execute(
  { options, report, file, plan }: Prepared,
  io: Io,
  onRead?: (path: string) => void,
): Promise<number> {
  if (!plan) {
    printReport(shownUnder(options, report.diagnostics), undefined, options, io);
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
      onRead?.(path);
    }),
    configSource: file?.source,
    diagnostics: report.diagnostics,
    onStart({ input, output }, done) {
      if (isList) progress.showNow(`[${done + 1}/${tasks.length}] ${output ?? input}`);
    },
  });
  progress.clear();
  const results = withoutRulesUsedElsewhere(finished, skipped);
  if (isList) printReport(combined(results), summaryOf(results), options, io);
  else
    printReport(
      results.flatMap(({ task, diagnostics }) => shownUnder(task.config, diagnostics)),
      results[0]?.summary,
      options,
      io,
    );
  return Math.max(DONE, ...results.map(exitCodeOf));
}
