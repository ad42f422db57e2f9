export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Everything that the command line needs from its process, so that tests can run it in-process. */
export interface Io {
  /** A function, since merely touching `process.stdin` has a cost. */
  stdin(): AsyncIterable<Uint8Array | string>;
  stdout: Stream;
  stderr: Stream;
  env: Record<string, string | undefined>;
  cwd: string;
  /** Ends `--watch`. */
  signal?: AbortSignal;
}
