// The folder that `schemas` writes. It may also hold the author's own files, which must stay.
import { existsSync, lstatSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { filesListedIn, INDEX_FILE } from "../commands/schemas/file-names.js";
import { displayPath } from "../host/read.js";
import { listOf } from "../support/words.js";
import { isSameText } from "./check.js";
import type { CommandContext } from "./command.js";
import type { Summary } from "./reporters.js";

const MAX_NAMED = 10;

/** The files that the last run wrote, by its index. */
export function listedIn(folder: string): string[] | undefined {
  return filesListedIn(contentOf(resolve(folder, INDEX_FILE)));
}

/** Writes the files, and removes those of the last run that are no longer needed. */
export function writeSchemaFolder(
  folder: string,
  texts: ReadonlyMap<string, string>,
  { io, changes }: CommandContext,
): { removed: number; isWritten: boolean } {
  const pathOf = (name: string): string => resolve(io.cwd, folder, name);
  const listed = listedIn(pathOf("."));
  const removals = leftOver(pathOf("."), listed, texts).map(pathOf);
  const isWritten = changes.writeAll(new Map([...texts].map(([name, text]) => [pathOf(name), text])), removals);
  return { removed: removals.length, isWritten };
}

/** Compares the folder with what would be written, and names the files that differ. */
export function checkSchemaFolder(
  folder: string,
  texts: ReadonlyMap<string, string>,
  { io, report }: CommandContext,
): Summary | undefined {
  const path = resolve(io.cwd, folder);
  const file = displayPath(path, io.cwd);
  const changed = [...texts].flatMap(([name, text]) => {
    const old = contentOf(resolve(path, name));
    return isSameText(old, text) ? [] : name + (old === undefined ? " (new)" : "");
  });
  const differing = [...changed, ...leftOver(path, listedIn(path), texts).map((name) => `${name} (removed)`)];
  if (differing.length === 0) return { headline: `${file} is up to date.` };
  const trouble = existsSync(path) ? `stale. Files that differ: ${listOf(differing, "and", MAX_NAMED)}` : "missing";
  report.add("stale-output", `${file} is ${trouble}.`, { file });
  return undefined;
}

function leftOver(folder: string, listed: string[] | undefined, texts: ReadonlyMap<string, string>): string[] {
  return (listed ?? []).filter((name) => !texts.has(name) && contentOf(resolve(folder, name)) !== undefined);
}

/** Only a regular file has content. A symbolic link is replaced, not followed, so that nothing lands outside. */
function contentOf(path: string): string | undefined {
  try {
    return lstatSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}
