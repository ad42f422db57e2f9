#!/usr/bin/env node
import { main } from "../dist/cli/main.js";

const { stdout, stderr, env } = process;
// A reader that has seen enough, such as `head`, is no error.
for (const stream of [stdout, stderr]) {
  stream.on("error", (error) => {
    if (error.code === "EPIPE") return;
    if (stream === stdout) stderr.write(`error: Cannot write to standard output: ${error.message}\n`);
    process.exit(2);
  });
}
process.exitCode = await main(process.argv.slice(2), {
  stdin: () => process.stdin,
  stdout,
  stderr,
  env,
  cwd: process.cwd(),
});
