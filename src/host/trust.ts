// Which files a `$ref` may read. A document in a pull request must not copy the CI machine's files into the output.
import { existsSync, realpathSync } from "node:fs";
import * as nativePath from "node:path";
import { fileURLToPath } from "node:url";

type PathRules = Pick<typeof nativePath, "relative" | "isAbsolute" | "sep">;

/** CI keeps its credentials in a repository's `.git`. In a worktree that is a file. */
export function isGit(name: string): boolean {
  return name.toLowerCase() === ".git";
}

/** Whether a file is under a folder, and not in `.git`. */
export function isReadableUnder(folder: string, file: string, rules: PathRules = nativePath): boolean {
  const way = rules.relative(folder, file);
  const steps = way.split(rules.sep);
  return !rules.isAbsolute(way) && steps[0] !== ".." && !steps.some(isGit);
}

export function repositoryOf(folder: string): string | undefined {
  if (existsSync(nativePath.join(folder, ".git"))) return folder;
  const parent = nativePath.dirname(folder);
  return parent === folder ? undefined : repositoryOf(parent);
}

/** The folders that references may read, with symbolic links resolved. */
export function trustedFolders(cwd: string, inputFolder: string, allowed: readonly string[]): string[] {
  const folders = [
    cwd,
    repositoryOf(inputFolder) ?? inputFolder,
    ...allowed.map((path) => nativePath.resolve(cwd, path)),
  ];
  return folders.filter((folder) => existsSync(folder)).map((folder) => realpathSync.native(folder));
}

/**
 * The path of a `file:` URL. A URL with a host is a network share, and opening it would send the user's credentials
 * there. So it is allowed only if one of the `given` URLs has the same host.
 */
export function localPathOf(url: string, given: readonly string[], windows?: boolean): string | undefined {
  try {
    const parsed = new URL(url);
    const { protocol, host, pathname } = parsed;
    const isKnownHost = host === "" ? !pathname.startsWith("//") : given.some((other) => new URL(other).host === host);
    return protocol === "file:" && isKnownHost ? fileURLToPath(parsed, { windows }) : undefined;
  } catch {
    return undefined;
  }
}
