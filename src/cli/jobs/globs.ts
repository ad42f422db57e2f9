// From a job's inputs to the files that they stand for.
import { existsSync } from "node:fs";
import nativePath from "node:path";
import { sortedBy } from "../../support/collections.js";

/** One entry of a job's inputs, and the files that it stands for. */
export interface Expansion {
  entry: string;
  /** Its position among the inputs. */
  index: number;
  isGlob: boolean;
  paths: string[];
  /** Why it gives no file, if that is a mistake in the entry. */
  trouble?: string;
}

/** A backslash that escapes none of a glob's brackets or signs was meant to separate folders. */
const SEPARATOR = /\\(?![[\](){}!+@])/;
const WAY_UP = /^(\.\.\/)*/;

/**
 * An entry that starts with `!` takes files out of the other entries. A path that exists is never a glob, since a
 * folder may be named `[id]`.
 */
export async function expand(entries: readonly string[], folder: string, rules = nativePath): Promise<Expansion[]> {
  const isPath = (entry: string): boolean => entry === "-" || existsSync(nativePath.resolve(folder, entry));
  if (entries.every(isPath)) return entries.map((entry, index) => ({ entry, index, isGlob: false, paths: [entry] }));

  const [{ globSync, isDynamicPattern }, { default: picomatch }] = [
    await import("tinyglobby"),
    await import("picomatch"),
  ];
  const slashed = (path: string): string => path.replaceAll(rules.sep, "/");
  const fromFolder = (path: string): string => slashed(nativePath.relative(folder, nativePath.resolve(folder, path)));
  const exclusions = entries.filter((entry) => /^![^(]/.test(entry) && !isPath(entry));
  const patterns = exclusions.map((entry) => fromFolder(slashed(entry.slice(1)))).filter(Boolean);
  const matches = picomatch([...patterns, ...patterns.map((pattern) => `${pattern}/**`)], { dot: true });
  // `**` does not match `..`, but an exclusion that starts with it means any place.
  const matchesAnywhere = picomatch(
    patterns.filter((pattern) => pattern.startsWith("**/")).flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  const isKept = (path: string): boolean =>
    !matches(fromFolder(path)) && !matchesAnywhere(fromFolder(path).replace(WAY_UP, ""));

  return entries.flatMap((entry, index): Expansion | never[] => {
    if (isPath(entry)) return { entry, index, isGlob: false, paths: [entry].filter(isKept) };
    const glob = slashed(entry);
    if (SEPARATOR.test(glob)) {
      return {
        entry,
        index,
        isGlob: true,
        paths: [],
        trouble: "has a backslash, which separates folders only on Windows",
      };
    }
    if (exclusions.includes(entry)) return [];
    if (!isDynamicPattern(glob)) return { entry, index, isGlob: false, paths: [entry].filter(isKept) };
    const wayUp = WAY_UP.exec(fromFolder(glob))?.[0];
    const ignore = glob.includes("node_modules") ? [] : ["**/node_modules/**", `${wayUp}**/node_modules/**`];
    const found = globSync(glob, { cwd: folder, ignore, expandDirectories: false });
    return { entry, index, isGlob: true, paths: sortedBy(found.filter(isKept), (path) => path) };
  });
}
