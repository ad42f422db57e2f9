// Runs the tasks. Those of one document run together, so that it is loaded once and can then be forgotten.
import { resolve } from "node:path";
import { type Diagnostic, type Place, Report } from "../../diagnostics.js";
import { diagnosticsOf, withFaultsReported } from "../../faults.js";
import type { Host } from "../../load/host.js";
import type { SharedWorkspace } from "../../load/load.js";
import { ParsedFiles } from "../../load/parsed-files.js";
import { settingsFrom } from "../../options/options.js";
import { groupBy } from "../../support/collections.js";
import { Sources } from "../../text/sources.js";
import type { Source } from "../../text/span.js";
import type { CommandContext, Task } from "../command.js";
import type { Io } from "../io.js";
import type { Summary } from "../reporters.js";
import type { Writer } from "../writer.js";

export interface Result {
  task: Task;
  couldRun: boolean;
  summary: Summary | undefined;
  diagnostics: Diagnostic[];
  unusedRules: ReadonlyMap<Diagnostic, Place>;
}

/** What the tasks share. */
interface Shared {
  io: Io;
  host: Host;
  writer: Writer;
  configSource: Source | undefined;
  /** What reading the config file found. Each task judges these by its own `strict` and `ignore`. */
  diagnostics: readonly Diagnostic[];
  onStart(task: Task, done: number): void;
}

/** One failure stops no other task. The results are in the order of the tasks. */
export async function runTasks(tasks: readonly Task[], shared: Shared): Promise<Result[]> {
  const { io, host, writer, configSource } = shared;
  const parsed = new ParsedFiles();
  const results = new Map<Task, Result>();
  for (const ofDocument of groupBy(tasks, ({ input }) => resolve(io.cwd, input)).values()) {
    const sources = new Sources();
    const loaded: SharedWorkspace["loaded"] = new Map();
    if (configSource) sources.add(configSource);
    for (const task of ofDocument) {
      shared.onStart(task, results.size);
      parsed.trim();
      const report = new Report(sources);
      report.ignore(task.config.ignore ?? []);
      report.include(shared.diagnostics);
      const workspace = { host, sources, parsed, loaded, settings: settingsFrom(task.config) };
      results.set(task, await runTask(task, { ...task, workspace, report, io, writer }));
    }
  }
  return tasks.map((task) => results.get(task) as Result);
}

async function runTask(task: Task, context: CommandContext): Promise<Result> {
  const { report } = context;
  let summary: Summary | undefined;
  let couldRun = true;
  try {
    summary = await withFaultsReported(report, () => task.command.run(context));
  } catch (error) {
    report.include(diagnosticsOf(error));
    couldRun = false;
  }
  return { task, couldRun, summary, diagnostics: report.diagnostics, unusedRules: report.unusedRules };
}
