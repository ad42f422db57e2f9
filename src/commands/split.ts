// The main command, as the command line and the library both run it.

import type { Report } from "../diagnostics.js";
import { emit } from "../emit/emit.js";
import type { Workspace } from "../load/files.js";
import type { Host } from "../load/host.js";
import type { Input } from "../load/load.js";
import { ParsedFiles } from "../load/parsed-files.js";
import type { Run } from "../pipeline.js";
import { runPipeline } from "../pipeline.js";
import type { Format } from "../text/span.js";

export interface SplitOutcome {
  run: Run;
  /** How many names differ from the baseline's, if that could be compared. */
  renames: number | undefined;
  toText(format?: Format): string;
}

/** The baseline may be read through a host of its own. */
export async function runSplit(
  input: Input,
  baseline: { input: Input; host: Host } | undefined,
  workspace: Workspace,
  report: Report,
): Promise<SplitOutcome> {
  const run = await runPipeline(input, workspace, report, { onlyChanges: !baseline, isWritten: true });
  // A file's name means something only to its own host.
  const parsed = baseline?.host === workspace.host ? workspace.parsed : new ParsedFiles();
  const renames =
    baseline &&
    (await (
      await import("./baseline/baseline.js")
    ).compareWithBaseline(run, baseline.input, { host: baseline.host, parsed }, report));
  return { run, renames, toText: (format) => emit(run.document, format, run.source, report.locator) };
}
