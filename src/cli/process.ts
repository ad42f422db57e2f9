// Ties the command line to this process. It is built into one CommonJS file, which loads sooner than its modules.

import { fstatSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import type { Stream } from "./io.js";
import { main } from "./main.js";

export async function runInProcess(): Promise<void> {
  // The streams come first: once a flag is set, Node compiles its own modules anew.
  const { stdout, stderr, env } = process;
  // A run is over before inlining has paid for its compilation, which on two cores makes it a fifth longer. A launcher
  // cannot pass the flag portably. V8 complains of one that it does not know, so only versions known to have it get it.
  if (Number.parseInt(process.versions.node, 10) <= 24) setFlagsFromString("--no-turbo-inlining");

  for (const stream of [stdout, stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader that has seen enough, such as `head`, is no error.
      if (error.code === "EPIPE") return;
      if (stream === stdout) stderr.write(`error: Cannot write to standard output: ${error.message}\n`);
      process.exit(2);
    });
  }
  const io = { stdin: () => process.stdin, stdout: withWholeWrites(stdout), stderr, env, cwd: process.cwd() };
  process.exitCode = await main(process.argv.slice(2), io);
}

/** For a file or a device, Node's stream ignores a write that stops short, as on a full disk. `writeFileSync` throws. */
function withWholeWrites(stream: NodeJS.WriteStream & { fd: number }): Stream {
  const stats = fstatSync(stream.fd);
  const isFileOrDevice = !stream.isTTY && (stats.isFile() || stats.isCharacterDevice());
  return isFileOrDevice ? { write: (text) => writeFileSync(stream.fd, text) } : stream;
}
