// Files from the disk, and from the network.

import { lstatSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { LIMITS, pastLimit } from "../limits.js";
import { type Host, type HostFile, Refusal } from "../load/host.js";
import { cached, lazy } from "../support/collections.js";
import { Downloader } from "./download.js";
import { displayPath, fileTrouble, realPathOf } from "./read.js";
import { linkTarget } from "./replace.js";
import { isGit, isReadableUnder, localPathOf, trustedFolders } from "./trust.js";

/** What is worked out once for all the files in a folder. Its paths end in a separator. */
interface Folder {
  real: string;
  shown: string;
  isTrusted: boolean;
}

/** Each is given the absolute path of a file that is requested, whether it exists or not. */
export interface Listeners {
  /** For a file that the user named. */
  onRead?(path: string): void;
  /** For a file that a document refers to, and for where it leads if it is a link. */
  onReference?(path: string): void;
}

export function nodeHost(cwd: string, { onRead, onReference }: Listeners = {}): Host {
  return {
    fileAt(given) {
      const path = resolve(cwd, given);
      const name = displayPath(path, cwd);
      const read = (): Uint8Array | Refusal => {
        onRead?.(path);
        return readWithinLimit(path, name);
      };
      return { url: pathToFileURL(path).href, name, identity: realPathOf(path) ?? path, read };
    },
    finderFor: (url, allowedFolders) => finderFor(url, allowedFolders, cwd, onReference),
    network: new Downloader(),
  };
}

function finderFor(
  documentUrl: string,
  allowed: readonly string[],
  cwd: string,
  onReference?: (path: string) => void,
): (url: string) => HostFile | Refusal {
  const given = [documentUrl, ...allowed.map((folder) => pathToFileURL(folder).href)];
  const trusted = lazy(() => trustedFolders(cwd, dirname(fileURLToPath(documentUrl)), allowed));
  const folders = new Map<string, Folder>();
  const folderAt = (path: string): Folder =>
    cached(folders, path, () => {
      const real = realpathSync.native(path);
      const shown = displayPath(path, cwd);
      const isTrusted = trusted().some((folder) => isReadableUnder(folder, real));
      return { real: join(real, sep), shown: shown === "." ? "" : join(shown, sep), isTrusted };
    });
  const find = (url: string, path: string): HostFile | Refusal => {
    const folder = folderAt(dirname(path));
    const name = folder.shown + basename(path);
    let real = folder.real + basename(path);
    let stats = lstatSync(real);
    if (stats.isSymbolicLink()) {
      onReference?.(linkTarget(real));
      [real, stats] = [realpathSync.native(real), statSync(real)];
    }
    if (!stats.isFile()) return new Refusal("broken-ref", `${name} is a folder or a device, not a file.`);
    if (!folderAt(dirname(real)).isTrusted || isGit(basename(real))) {
      return new Refusal(
        "path-not-allowed",
        `${displayPath(real, cwd)} is outside the folders that a reference may read.`,
      );
    }
    return { url, name, identity: real, read: () => readWithinLimit(real, name, stats.size) };
  };
  return (url) => {
    const path = localPathOf(url, given);
    if (path === undefined) return new Refusal("broken-ref", "It names no file.");
    onReference?.(path);
    try {
      return find(url, path);
    } catch (error) {
      return new Refusal("broken-ref", `Cannot read ${displayPath(path, cwd)}: ${fileTrouble(error)}.`);
    }
  };
}

function readWithinLimit(path: string, name: string, size?: number): Uint8Array | Refusal {
  try {
    return (size ?? statSync(path).size) <= LIMITS.size.max
      ? readFileSync(path)
      : new Refusal("limit", pastLimit("size"));
  } catch (error) {
    return new Refusal("unreadable-file", `Cannot read ${name}: ${fileTrouble(error)}.`);
  }
}
