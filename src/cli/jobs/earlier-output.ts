// The evidence that a file is an earlier output of a split. An output carries no mark of ours.
import { dirname } from "node:path";
import { Report } from "../../diagnostics.js";
import { unlessFaulty } from "../../faults.js";
import { nodeHost } from "../../host/node-host.js";
import type { Json } from "../../json/value.js";
import { own } from "../../json/value.js";
import { ParsedFiles } from "../../load/parsed-files.js";
import { settingsFrom } from "../../options/options.js";
import { runPipeline } from "../../pipeline.js";
import { changedVariants, splitSchemasIn } from "../../split/summary.js";
import { Sources } from "../../text/sources.js";
import type { Task } from "../command.js";

/** What a split has made, by which an earlier output of the same document is known. */
export interface Made {
  /** The names that it gave to variants. */
  names: readonly string[];
  title: Json | undefined;
}

/**
 * It has a variant that this split makes too. Unless the caller `needsVariant`, it is also enough to be the same API,
 * with nothing left to split.
 */
export async function isEarlierOutput(
  path: string,
  made: Made,
  { config }: Task,
  needsVariant: boolean,
): Promise<boolean> {
  const sources = new Sources();
  const workspace = {
    host: nodeHost(dirname(path)),
    sources,
    parsed: new ParsedFiles(),
    settings: { ...settingsFrom(config), allowRemote: false },
  };
  const run = await unlessFaulty(() => runPipeline({ path }, workspace, new Report(sources), { onlyChanges: true }));
  if (!run) return false;
  const { schemas, root } = run.loaded;
  if (made.names.some((name) => schemas.has(name))) return true;
  return (
    !needsVariant && own(root.value.info, "title") === made.title && splitSchemasIn(changedVariants(run)).length === 0
  );
}
