// All that loading asks of the world outside. Node's is in `host/`; nothing below that folder touches a file or a socket.
import type { Code } from "../diagnostics.js";

export interface Host {
  /** The file at a path that the user gave. It need not exist. */
  fileAt(path: string): HostFile;
  /** What finds the files that the document at a URL refers to, and refuses those that it may not read. */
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
  /** Takes `user:password@` out of an address, and remembers it. Only the address that it gives is used further. */
  learn(address: string): string;
  download(url: string): Promise<Download | Refusal>;
}

/** `url` is where the redirects ended, and so what the file's own references are relative to. */
export interface Download {
  bytes: Uint8Array;
  url: string;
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
