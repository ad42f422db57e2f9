import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { sortedBy } from "../../support/collections.js";

/** One entry of a job's inputs, and the files that it stands for. */
export interface Expansion {
  entry: string;
  /** Its position among the inputs. */
  index: number;
  isGlob: boolean;
  paths: string[];
}

/**
 * An entry that starts with `!` takes files out of the other entries. A path that exists is never a glob, since a
 * folder may be named `[id]`.
 */
export async function expand(entries: readonly string[], folder: string): Promise<Expansion[]> {
  const isPath = (entry: string): boolean => entry === "-" || existsSync(resolve(folder, entry));
  const exclusions = entries.filter((entry) => /^![^(]/.test(entry) && !isPath(entry));
  const globber = entries.every(isPath) ? undefined : await import("tinyglobby");
  const ignore = ["**/node_modules/**", ...exclusions.map((entry) => entry.slice(1))];
  // A shell may have expanded the glob that an exclusion is for.
  const found = globber?.globSync(ignore.slice(1), { cwd: folder, ignore: ignore[0] }) ?? [];
  const excluded = new Set(found.map((path) => resolve(folder, path)));
  return entries.flatMap((entry, index): Expansion | never[] => {
    if (isPath(entry) || !globber?.isDynamicPattern(entry)) {
      return excluded.has(resolve(folder, entry)) ? [] : { entry, index, isGlob: false, paths: [entry] };
    }
    if (exclusions.includes(entry) && exclusions.length < entries.length) return [];
    const paths = globber.globSync(entry, {
      cwd: folder,
      ignore: entry.includes("node_modules") ? ignore.slice(1) : ignore,
      expandDirectories: false,
    });
    return { entry, index, isGlob: true, paths: sortedBy(paths, (path) => path) };
  });
}
