export interface Stream {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** All that the command line takes from its process, so that tests can run it in theirs. */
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
