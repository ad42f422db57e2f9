// Finds and reads the config file.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Report } from "../diagnostics.js";
import { nodeHost } from "../host/node-host.js";
import { displayPath } from "../host/read.js";
import { repositoryOf } from "../host/trust.js";
import { readSource } from "../load/load.js";
import { configSchema } from "../options/schema.js";
import { CONFIG_FILE_NAMES, type FileConfig } from "../options/table.js";
import { listOf } from "../support/words.js";
import type { Sources } from "../text/sources.js";
import type { Source } from "../text/span.js";
import type { Invocation } from "./flags.js";

const STICKY_BIT = 0o1000;

export interface ConfigFile {
  /** Empty if there is no file. */
  config: FileConfig;
  /** Where its paths start. */
  folder: string;
  path?: string;
  source?: Source;
}

/** Without `--config`, it is the file in the working directory or, if no document is named, the nearest above. */
export async function readConfig(
  { documents, flags }: Invocation,
  { cwd, sources, onRead }: { cwd: string; sources: Sources; onRead?: (path: string) => void },
  report: Report,
): Promise<ConfigFile> {
  const folders = documents.length > 0 ? [cwd] : foldersUpFrom(cwd);
  const found = flags.config === undefined ? nearestFiles(folders, onRead) : [resolve(cwd, flags.config)];
  const [path] = found;
  if (path === undefined) {
    noteUnreadFile(documents, cwd, report);
    return { config: {}, folder: cwd };
  }
  if (found.length > 1) {
    const names = listOf(found.map((each) => displayPath(each, cwd)));
    report.fail("usage", `Both ${names} exist. Remove one, or choose with --config.`);
  }
  const source = sources.add(readSource({ path }, nodeHost(cwd, { onRead }), report));
  const { checkOptions } = await import("../options/check.js");
  const config = checkOptions<FileConfig>(source.value ?? {}, configSchema(), report);
  return { config, folder: dirname(path), path, source };
}

/** Commander has checked all flags but `--suffix`. */
export async function checkFlags({ flags: { suffix } }: Invocation, report: Report): Promise<void> {
  if (suffix) (await import("../options/check.js")).checkOptions({ suffix }, configSchema(), report);
}

function noteUnreadFile([document]: readonly string[], cwd: string, report: Report): void {
  if (document === undefined) return;
  const [path] = nearestFiles([dirname(resolve(cwd, document)), cwd].flatMap(foldersUpFrom));
  if (path === undefined) return;
  const message = "This config file was not read: with a document named, only the working directory is searched.";
  report.add("config-not-read", message, { file: displayPath(path, cwd) });
}

/** The config files in the first folder that has any. */
function nearestFiles(folders: readonly string[], onRead?: (path: string) => void): string[] {
  for (const folder of folders) {
    const paths = CONFIG_FILE_NAMES.map((name) => join(folder, name));
    for (const path of paths) onRead?.(path);
    if (paths.some(existsSync)) return paths.filter(existsSync);
  }
  return [];
}

/** Up to the root of the repository. Outside one, it stops below a folder that all users share, such as `/tmp`. */
function foldersUpFrom(start: string): string[] {
  const root = repositoryOf(start);
  const folders = [start];
  for (let folder = start; folder !== root && folder !== dirname(folder); ) {
    folder = dirname(folder);
    if (root === undefined && existsSync(folder) && statSync(folder).mode & STICKY_BIT) break;
    folders.push(folder);
  }
  return folders;
}
