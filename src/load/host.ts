// Everything that loading needs from the outside world. `host/` implements it for Node.
import type { Code } from "../diagnostics.js";

export interface Host {
  /** The file at a path that the user gave. It need not exist. */
  fileAt(path: string): HostFile;
  /** Returns a function that finds the files which a document refers to, and refuses those that it may not read. */
  finderFor(url: string, allowedFolders: readonly string[]): (url: string) => HostFile | Refusal;
  network?: Network;
}

export interface HostFile {
  url: string;
  /** What diagnostics call it. */
  name: string;
  /** The same for all the URLs that lead to one file. */
  identity: string;
  read(): Uint8Array | Refusal;
}

export interface Network {
  /** Removes `user:password@` from an address and remembers it. Callers must use only the returned address. */
  learn(address: string): string;
  download(url: string): Promise<Download | Refusal>;
}

/** `url` is where the redirects ended, and so what the file's own references are relative to. */
export interface Download {
  bytes: Uint8Array;
  url: string;
}

/** Why a reference cannot be followed. If there is no message, the fault has already been reported. */
export class Refusal {
  constructor(
    readonly code: Code,
    private readonly words?: string | (() => string),
  ) {}

  get message(): string | undefined {
    return typeof this.words === "function" ? this.words() : this.words;
  }
}
