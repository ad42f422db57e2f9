// Connects the command line to this process. The build bundles it into one CommonJS file, which loads faster.

import { fstatSync, writeFileSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import type { Stream } from "./io.js";
import { main } from "./main.js";

export async function runInProcess(): Promise<void> {
  // Get the streams first: after a V8 flag is set, Node has to recompile each of its own modules that it loads.
  const { stdout, stderr, env } = process;
  // A run ends before V8's inlining pays off, and on two cores is slower with it. A launcher cannot pass
  // the flag portably, and V8 prints an error for an unknown flag, so it is set only on versions known to have it.
  if (Number.parseInt(process.versions.node, 10) <= 24) setFlagsFromString("--no-turbo-inlining");

  for (const stream of [stdout, stderr]) {
    stream.on("error", (error: NodeJS.ErrnoException) => {
      // A reader that closes the pipe early, such as `head`, is not an error.
      if (error.code === "EPIPE") return;
      if (stream === stdout) stderr.write(`error: Cannot write to standard output: ${error.message}\n`);
      process.exit(2);
    });
  }
  const io = { stdin: () => process.stdin, stdout: withWholeWrites(stdout), stderr, env, cwd: process.cwd() };
  process.exitCode = await main(process.argv.slice(2), io);
}

/**
 * For a file or a device, Node's stream ignores a write that stops short, as on a full disk. `writeFileSync` throws.
 */
function withWholeWrites(stream: NodeJS.WriteStream & { fd: number }): Stream {
  const stats = fstatSync(stream.fd);
  const isFileOrDevice = !stream.isTTY && (stats.isFile() || stats.isCharacterDevice());
  return isFileOrDevice ? { write: (text) => writeFileSync(stream.fd, text) } : stream;
}
