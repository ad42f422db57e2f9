// The evidence that a file is an earlier output of a split. An output carries no mark of ours.

import { dirname } from "node:path";
import { Report } from "../../diagnostics.js";
import { unlessFaulty } from "../../faults.js";
import { nodeHost } from "../../host/node-host.js";
import type { Json } from "../../json/value.js";
import { isEqual, own } from "../../json/value.js";
import { ParsedFiles } from "../../load/parsed-files.js";
import { runPipeline } from "../../pipeline.js";
import { changedVariants, splitSchemasIn } from "../../split/summary.js";
import { settingsFor } from "../../targets/choose.js";
import { Sources } from "../../text/sources.js";
import type { Task } from "../command.js";

/** What a split has made, by which an earlier output of the same document is known. */
export interface Made {
  /** The names that it gave to variants. */
  variants: readonly string[];
  /** Its title and version. */
  info: Json | undefined;
  paths: readonly string[];
}

/** `made` is missing for the other commands. A file that the user has named as an input needs more evidence. */
export async function isEarlierOutput(
  path: string,
  made: Made | undefined,
  task: Task,
  isNamed: boolean,
): Promise<boolean> {
  const sources = new Sources();
  const settings = { ...settingsFor(task.config), allowRemote: false };
  const [workspace, report] = [
    { host: nodeHost(dirname(path)), sources, parsed: new ParsedFiles(), settings },
    new Report(sources),
  ];
  const run = await unlessFaulty(() => runPipeline({ path }, workspace, report, { onlyChanges: true }));
  if (!run) {
    // What is no document at all is no input either, and may be replaced where that is plainly meant.
    const isMeant = !task.command.writesDocument || !(task.isOutputDerived || isNamed);
    return isMeant && report.diagnostics.some(({ code }) => code === "not-openapi");
  }
  if (!made) return false;

  const { info, paths } = run.loaded.root.value;
  const hasSame = (key: string): boolean => isEqual(own(info, key), own(made.info, key));
  if (made.variants.some((name) => run.loaded.schemas.has(name))) return !isNamed || hasSame("title");
  const isSameApi = hasSame("title") && hasSame("version") && made.paths.some((each) => own(paths, each) !== undefined);
  return !isNamed && isSameApi && splitSchemasIn(changedVariants(run)).length === 0;
}
