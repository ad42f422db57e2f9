// The folder that `schemas` writes. It may also hold the author's own files, which must stay.
import { lstatSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { filesListedIn, INDEX_FILE, looksGenerated } from "../commands/schemas/file-names.js";
import { displayPath } from "../host/read.js";
import type { CommandContext } from "./command.js";

/** Writes the files, and removes those of the last run that are no longer needed. Gives how many it removed. */
export function writeSchemaFolder(
  folder: string,
  texts: ReadonlyMap<string, string>,
  { io, report, writer }: CommandContext,
): number {
  const pathOf = (name: string): string => resolve(io.cwd, folder, name);
  const listed = filesListedIn(contentOf(pathOf(INDEX_FILE)));
  // Where case does not count, an old `pet.json` is the same file as a new `Pet.json`.
  const ours = new Set(listed && [INDEX_FILE, ...listed].map((name) => name.toLowerCase()));
  for (const name of texts.keys()) {
    const old = ours.has(name.toLowerCase()) ? undefined : contentOf(pathOf(name));
    if (old === undefined || (name !== INDEX_FILE && looksGenerated(old))) continue;
    const file = displayPath(pathOf(name), io.cwd);
    report.fail("would-overwrite", `${file} is not from an earlier run of schemas, so nothing was written.`, { file });
  }
  const stale = (listed ?? []).filter((name) => !texts.has(name) && contentOf(pathOf(name)) !== undefined);
  writer.writeAll(new Map([...texts].map(([name, text]) => [pathOf(name), text])), stale.map(pathOf));
  return stale.length;
}

/** Only a regular file has content. A symbolic link is replaced, not followed, so that nothing lands outside. */
function contentOf(path: string): string | undefined {
  try {
    return lstatSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}
