// Runs the tasks. Those of one document run together, so that it is loaded once and can then be forgotten.
import { resolve } from "node:path";
import { type Diagnostic, type Place, Report } from "../../diagnostics.js";
import { diagnosticsOf, withFaultsReported } from "../../faults.js";
import { uninterrupted } from "../../host/replace.js";
import type { Host } from "../../load/host.js";
import type { SharedWorkspace } from "../../load/load.js";
import { readSource } from "../../load/load.js";
import { ParsedFiles } from "../../load/parsed-files.js";
import { groupBy } from "../../support/collections.js";
import { settingsFor } from "../../targets/choose.js";
import { Sources } from "../../text/sources.js";
import type { Source } from "../../text/span.js";
import { Changes } from "../changes.js";
import type { Task } from "../command.js";
import { generatorsFor } from "../generator-config.js";
import type { Io } from "../io.js";
import type { Summary } from "../reporters.js";
import type { Guard } from "./guard.js";

export interface Result {
  task: Task;
  couldRun: boolean;
  summary: Summary | undefined;
  diagnostics: Diagnostic[];
  unusedRules: ReadonlyMap<Diagnostic, Place>;
  changes: Changes;
}

/** What the tasks share. */
interface Shared {
  io: Io;
  host: Host;
  configSource: Source | undefined;
  /** What reading the config file found. Each task judges these by its own `strict` and `ignore`. */
  diagnostics: readonly Diagnostic[];
  onStart(task: Task, done: number): void;
}

/** One failure stops no other task. The results are in the order of the tasks. */
export async function runTasks(tasks: readonly Task[], shared: Shared): Promise<Result[]> {
  const { io, host, configSource } = shared;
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
      results.set(task, await runTask(task, { host, sources, parsed, loaded }, report, io));
    }
  }
  return tasks.map((task) => results.get(task) as Result);
}

async function runTask(task: Task, shared: Omit<SharedWorkspace, "settings">, report: Report, io: Io): Promise<Result> {
  const changes = new Changes(io);
  const read = (path: string): Source => shared.sources.add(readSource({ path }, shared.host, report));
  let summary: Summary | undefined;
  let couldRun = true;
  try {
    const settings = settingsFor(task.config, task.command.checksPayloads, await generatorsFor(task, io.cwd, read));
    const context = { ...task, workspace: { ...shared, settings }, report, io, changes };
    summary = await withFaultsReported(report, () => task.command.run(context));
  } catch (error) {
    report.include(diagnosticsOf(error));
    couldRun = false;
  }
  return { task, couldRun, summary, diagnostics: report.diagnostics, unusedRules: report.unusedRules, changes };
}

/** Makes the changes of all tasks, if the guard allows them all. A file that cannot be written fails only its own task. */
export async function commitAll(results: readonly Result[], guard: Guard): Promise<void> {
  const fail = (result: Result, error: unknown): void => {
    Object.assign(result, {
      couldRun: false,
      summary: undefined,
      diagnostics: [...result.diagnostics, ...diagnosticsOf(error)],
    });
  };
  const finished = results.filter(({ couldRun }) => couldRun);
  const changing = finished.filter(({ changes }) => changes.isAny);
  if (changing.length === 0) return;
  try {
    await guard.checkChanges(new Map(finished.map(({ task, changes }) => [task, changes])));
  } catch (error) {
    for (const result of changing) fail(result, error);
    return;
  }
  await uninterrupted(() => {
    for (const result of changing) {
      try {
        result.changes.commit();
      } catch (error) {
        fail(result, error);
      }
    }
  });
}
