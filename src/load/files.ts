import { OasSplitError, Report } from "../diagnostics.js";
import { type Json, own } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Settings } from "../options/options.js";
import { cached } from "../support/collections.js";
import { isRemote, resolveUrl } from "../support/urls.js";
import { decode } from "../text/decode.js";
import type { Sources } from "../text/sources.js";
import { type Download, type Host, type HostFile, type Network, Refusal } from "./host.js";
import { bytesOf, type ParsedFiles, type Readable } from "./parsed-files.js";

export interface File {
  /** A short key for the file, since long URLs are slow as keys. */
  id: number;
  url: string;
  /** What its relative references resolve against: its URL, unless it has a `$self`. */
  base: string;
  name: string;
  value: Json;
}

export function fileOf(id: number, url: string, name: string, value: Json): File {
  const self = own(value, "$self");
  return { id, url, base: (typeof self === "string" && resolveUrl(self, url)) || url, name, value };
}

export interface Workspace {
  host: Host;
  settings: Settings;
  sources: Sources;
  parsed: ParsedFiles;
}

const DOWNLOADS_AT_ONCE = 8;

/** The files that a document refers to. Each is read once, and only if it may be. */
export class Files {
  /** What reading and parsing found. */
  report: Report;
  readonly opened: File[];
  private readonly byUrl = new Map<string, File | Refusal>();
  private readonly byIdentity = new Map<string, File | Refusal>();
  private readonly ids = new Map<string, number>();
  private readonly texts = new Map<string, File | Refusal>();
  /** `undefined` until it has been fetched. */
  private readonly downloads = new Map<string, Download | Refusal | undefined>();
  private readonly find: (url: string) => HostFile | Refusal;
  private readonly network: Network | undefined;
  private room: number = LIMITS.size.max;

  constructor(
    readonly entry: File,
    identity: string,
    private readonly workspace: Workspace,
  ) {
    this.report = new Report(workspace.sources);
    this.opened = [entry];
    this.ids.set(entry.url, entry.id);
    this.byUrl.set(entry.url, entry);
    this.byIdentity.set(identity, entry);
    this.find = workspace.host.finderFor(entry.url, workspace.settings.allowPath);
    this.network = workspace.host.network;
  }

  open(address: string, from: File, asText = false): File | Refusal {
    const url = isRemote(address) ? (this.network?.learn(address) ?? address) : address;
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

  /** Opens optional files without reporting their faults. */
  quietly<T>(open: () => T): T {
    const { report } = this;
    this.report = new Report(report.locator);
    try {
      return open();
    } finally {
      this.report = report;
    }
  }

  /** Fetches the remote files that were asked for since the last call. Says whether there were any. */
  async fetchWanted(): Promise<boolean> {
    const wanted = [...this.downloads].filter(([, result]) => !result).map(([url]) => url);
    if (this.downloads.size > LIMITS.files.max) {
      this.report.fail("limit", pastLimit("files"), { file: this.entry.name });
    }
    const queue = wanted.values();
    const work = async (): Promise<void> => {
      for (const url of queue) {
        const result = await (this.network as Network).download(url);
        this.downloads.set(url, result);
        if ("bytes" in result) this.spend(result.bytes.length, url);
      }
    };
    await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
    return wanted.length > 0;
  }

  private askFor(url: string): Refusal {
    if (!this.workspace.settings.allowRemote) return new Refusal("remote-not-allowed", "It is on another machine.");
    if (!this.network) return new Refusal("remote-failed", "Nothing can be fetched here.");
    this.downloads.set(url, undefined);
    return new Refusal("remote-failed");
  }

  private openRemote(url: string): File | Refusal {
    const result = this.downloads.get(url) as Download | Refusal;
    if (result instanceof Refusal) return result;
    return this.parse(result.url, { name: url, read: () => result.bytes }, false);
  }

  private openLocal(url: string, asText: boolean): File | Refusal {
    const found = this.find(url);
    if (found instanceof Refusal) return found;
    const parse = (): File | Refusal => this.parse(url, found, asText);
    return asText ? parse() : cached(this.byIdentity, found.identity, parse);
  }

  private spend(size: number, file: string): void {
    this.room -= size;
    if (this.room < 0) this.report.fail("limit", pastLimit("size"), { file });
  }

  private parse(url: string, readable: Readable, asText: boolean): File | Refusal {
    const { name } = readable;
    const { sources, parsed } = this.workspace;
    // A download was counted when it arrived.
    const onSize = (size: number): void => this.spend(isRemote(url) ? 0 : size, name);
    if (this.opened.length >= LIMITS.files.max) this.report.fail("limit", pastLimit("files"), { file: name });
    try {
      // Git may check a text out with either line end, and the output must be the same.
      const value = asText
        ? decode(bytesOf(readable, this.report, onSize), name, this.report).text.replaceAll("\r\n", "\n")
        : sources.add(parsed.get(readable, this.report, { onSize })).value;
      const file = fileOf(
        cached(this.ids, url, () => this.ids.size),
        url,
        name,
        value,
      );
      this.opened.push(file);
      return file;
    } catch (error) {
      // One broken file does not hide the faults of the others.
      if (error instanceof OasSplitError && error.diagnostics.at(-1)?.code !== "limit") return new Refusal("syntax");
      throw error;
    }
  }
}
