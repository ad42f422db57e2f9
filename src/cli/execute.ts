// One pass over what the command line asks for: `prepare` plans it, and `execute` runs the plan and reports.
import { isFinding, Report } from "../diagnostics.js";
import { diagnosticsOf } from "../faults.js";
import { nodeHost } from "../host/node-host.js";
import type { Options } from "../options/options.js";
import type { CommandOptions } from "../options/table.js";
import { Sources } from "../text/sources.js";
import type { Command } from "./command.js";
import { type ConfigFile, checkFlags, readConfig } from "./config.js";
import type { Invocation } from "./flags.js";
import type { Io } from "./io.js";
import { combined, shownUnder, withoutRulesUsedElsewhere } from "./jobs/diagnostics.js";
import { COULD_NOT_RUN, DONE, exitCodeOf, FINDING } from "./jobs/exit-codes.js";
import { jobsOf } from "./jobs/jobs.js";
import { type Plan, planOf } from "./jobs/plan.js";
import { commitAll, runTasks } from "./jobs/run.js";
import { summaryOf } from "./jobs/summary.js";
import { Progress } from "./progress.js";
import { printReport } from "./reporters.js";

/** What the command line and the config file ask for. */
export interface Prepared {
  /** The config file's top level, overridden by the flags. */
  options: CommandOptions & Pick<Options, "ignore">;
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
    const { names, flags } = invocation;
    const plan = await planOf(jobs, { cwd, configPath: file.path, names, isHook: flags.hook === true }, report);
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
  const { tasks, skipped, guard, passedOver } = plan;
  const isList = tasks.length > 1 || tasks[0]?.job !== undefined;
  const progress = new Progress(io, options);
  const finished = await runTasks(tasks, {
    io,
    host: nodeHost(io.cwd, {
      onRead,
      onReference(path) {
        guard.onReference(path);
        onRead?.(path);
      },
    }),
    configSource: file?.source,
    diagnostics: report.diagnostics,
    onStart({ input, output }, done) {
      if (isList) progress.showNow(`[${done + 1}/${tasks.length}] ${output ?? input}`);
    },
  });
  await commitAll(finished, guard);
  progress.clear();

  const results = withoutRulesUsedElsewhere(finished, skipped);
  const ofPlan = passedOver.filter(({ code }) => !options.ignore?.includes(code));
  const ofTasks = isList
    ? combined(results)
    : results.flatMap(({ task, diagnostics }) => shownUnder(task.config, diagnostics));
  printReport(
    [...shownUnder(options, ofPlan), ...ofTasks],
    isList ? summaryOf(results) : results[0]?.summary,
    options,
    io,
  );
  return Math.max(ofPlan.some((each) => isFinding(each, options.strict)) ? FINDING : DONE, ...results.map(exitCodeOf));
}
