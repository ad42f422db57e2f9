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
 * An entry that starts with `!` takes files out of the other globs. A path that exists is never a glob, since a
 * folder may be named `[id]`.
 */
export async function expand(entries: readonly string[], folder: string): Promise<Expansion[]> {
  const isPath = (entry: string): boolean => entry === "-" || existsSync(resolve(folder, entry));
  const exclusions = entries.filter((entry) => /^![^(]/.test(entry) && !isPath(entry));
  const globber = entries.every(isPath) ? undefined : await import("tinyglobby");
  const ignore = ["**/node_modules/**", ...exclusions.map((entry) => entry.slice(1))];
  return entries.flatMap((entry, index): Expansion | never[] => {
    if (isPath(entry) || !globber?.isDynamicPattern(entry)) return { entry, index, isGlob: false, paths: [entry] };
    if (exclusions.includes(entry) && exclusions.length < entries.length) return [];
    const paths = globber.globSync(entry, {
      cwd: folder,
      ignore: entry.includes("node_modules") ? ignore.slice(1) : ignore,
      expandDirectories: false,
    });
    return { entry, index, isGlob: true, paths: sortedBy(paths, (path) => path) };
  });
}
