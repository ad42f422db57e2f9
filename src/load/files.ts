import { lstatSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Code, OasSplitError, Report } from "../diagnostics.js";
import { type Json, own } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Settings } from "../options/options.js";
import { cached, lazy } from "../support/collections.js";
import { decode } from "../text/decode.js";
import { parseSource } from "../text/parse.js";
import type { Sources } from "../text/sources.js";
import { displayPath, fileTrouble, readBytes } from "./read.js";
import { type Download, Downloader } from "./remote.js";
import { isGit, isReadableUnder, trustedFolders } from "./trust.js";
import { isRemote, localPathOf, resolveUrl } from "./urls.js";

export interface File {
  url: string;
  /** What its relative references resolve against: its URL, unless it has a `$self`. */
  base: string;
  name: string;
  value: Json;
}

export function fileOf(url: string, name: string, value: Json): File {
  const self = own(value, "$self");
  return { url, base: (typeof self === "string" && resolveUrl(self, url)) || url, name, value };
}

/** Why a reference cannot be followed. Without a message, the fault has been reported where it is. */
export class Refusal {
  constructor(
    readonly code: Code,
    private readonly words?: string | (() => string),
  ) {}

  get message(): string | undefined {
    return typeof this.words === "function" ? this.words() : this.words;
  }
}

export interface Workspace {
  cwd: string;
  settings: Settings;
  sources: Sources;
  /** Told of every file that is asked for, whether it exists or not. */
  onRead?: (path: string) => void;
}

/** What is worked out once for all the files in a folder. Its paths end in a separator. */
interface Folder {
  real: string;
  shown: string;
  isTrusted: boolean;
}

const DOWNLOADS_AT_ONCE = 8;

/** The files that a document refers to. Each is read once, and only if it may be. */
export class Files {
  /** What reading and parsing found. */
  report: Report;
  readonly opened: File[];
  private readonly byUrl = new Map<string, File | Refusal>();
  private readonly byRealPath = new Map<string, File | Refusal>();
  private readonly folders = new Map<string, Folder>();
  private readonly texts = new Map<string, File | Refusal>();
  private readonly downloads = new Map<string, Download | undefined>();
  private readonly downloader = new Downloader();
  private readonly trusted: () => string[];
  private room: number = LIMITS.size.most;

  constructor(
    readonly entry: File,
    private readonly workspace: Workspace,
  ) {
    const path = fileURLToPath(entry.url);
    this.report = new Report(workspace.sources);
    this.opened = [entry];
    this.byUrl.set(entry.url, entry);
    this.byRealPath.set(realPathOf(path) ?? path, entry);
    this.trusted = lazy(() => trustedFolders(workspace.cwd, dirname(path), workspace.settings.allowPath));
  }

  open(address: string, from: File, asText = false): File | Refusal {
    const url = isRemote(address) ? this.downloader.learn(address) : address;
    if (isRemote(from.url) && !isRemote(url)) {
      return new Refusal("broken-ref", "A remote document cannot refer to a local file.");
    }
    if (asText && url !== this.entry.url) return cached(this.texts, url, () => this.openLocal(url, true));
    if (isRemote(url) && !this.downloads.get(url)) return this.askFor(url);
    return cached(this.byUrl, url, () => (isRemote(url) ? this.openRemote(url) : this.openLocal(url, false)));
  }

  /** The file at a URL, if something else has opened it. */
  known(url: string): File | undefined {
    const file = this.byUrl.get(url);
    return file instanceof Refusal ? undefined : file;
  }

  /** Runs something that opens files which the document can do without. Their faults are not reported. */
  quietly<T>(open: () => T): T {
    const { report } = this;
    this.report = new Report();
    try {
      return open();
    } finally {
      this.report = report;
    }
  }

  /** Fetches the remote files that were asked for since the last call. Says whether there were any. */
  async fetchWanted(): Promise<boolean> {
    const wanted = [...this.downloads].filter(([, result]) => !result).map(([url]) => url);
    if (this.downloads.size > LIMITS.files.most) {
      this.report.fail("limit", pastLimit("files"), { file: this.entry.name });
    }
    const queue = wanted.values();
    const work = async (): Promise<void> => {
      for (const url of queue) {
        const result = await this.downloader.download(url);
        this.downloads.set(url, result);
        if ("bytes" in result) this.spend(result.bytes.length, url);
      }
    };
    await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
    return wanted.length > 0;
  }

  private askFor(url: string): Refusal {
    if (!this.workspace.settings.allowRemote) return new Refusal("remote-not-allowed", "It is on another machine.");
    this.downloads.set(url, undefined);
    return new Refusal("remote-failed");
  }

  private openRemote(url: string): File | Refusal {
    const result = this.downloads.get(url) as Download;
    if (!("bytes" in result)) return new Refusal(result.code, result.trouble);
    return this.parse(result.url, url, false, () => result.bytes);
  }

  private openLocal(url: string, asText: boolean): File | Refusal {
    const { cwd, onRead } = this.workspace;
    const path = localPathOf(url, [
      this.entry.url,
      ...this.workspace.settings.allowPath.map((folder) => pathToFileURL(folder).href),
    ]);
    if (path === undefined) return new Refusal("broken-ref", "It names no file.");
    onRead?.(path);
    let folder: Folder;
    let real: string;
    let stats: Stats;
    try {
      folder = this.folderAt(dirname(path));
      real = folder.real + basename(path);
      stats = lstatSync(real);
      if (stats.isSymbolicLink()) [real, stats] = [realpathSync.native(real), statSync(real)];
    } catch (error) {
      return new Refusal("broken-ref", `Cannot read ${displayPath(path, cwd)}: ${fileTrouble(error)}.`);
    }
    const name = folder.shown + basename(path);
    if (!stats.isFile()) return new Refusal("broken-ref", `${name} is a folder or a device, not a file.`);
    if (!this.folderAt(dirname(real)).isTrusted || isGit(basename(real))) {
      return new Refusal(
        "path-not-allowed",
        `${displayPath(real, cwd)} is outside the folders that a reference may read.`,
      );
    }
    const read = (): File | Refusal => {
      this.spend(stats.size, name);
      return this.parse(url, name, asText, () => readBytes(real, name, this.report, stats.size));
    };
    return asText ? read() : cached(this.byRealPath, real, read);
  }

  private folderAt(path: string): Folder {
    return cached(this.folders, path, () => {
      const real = realpathSync.native(path);
      const shown = displayPath(path, this.workspace.cwd);
      const isTrusted = this.trusted().some((folder) => isReadableUnder(folder, real));
      return { real: join(real, sep), shown: shown === "." ? "" : join(shown, sep), isTrusted };
    });
  }

  private spend(size: number, file: string): void {
    this.room -= size;
    if (this.room < 0) this.report.fail("limit", pastLimit("size"), { file });
  }

  private parse(url: string, name: string, asText: boolean, read: () => Buffer): File | Refusal {
    if (this.opened.length >= LIMITS.files.most) this.report.fail("limit", pastLimit("files"), { file: name });
    try {
      const bytes = read();
      const value = asText
        ? decode(bytes, name, this.report).text
        : this.workspace.sources.add(parseSource(bytes, name, this.report)).value;
      const file = fileOf(url, name, value);
      this.opened.push(file);
      return file;
    } catch (error) {
      // One broken file does not hide the faults of the others.
      if (error instanceof OasSplitError && error.diagnostics.at(-1)?.code !== "limit") return new Refusal("syntax");
      throw error;
    }
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}
