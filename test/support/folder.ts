// A scratch folder, and the command line run in it, in this process.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import YAML from "yaml";
import { main } from "../../src/cli/main.js";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const FIXTURES = join(PROJECT, "fixtures");
export const PETSTORE = readFileSync(join(FIXTURES, "petstore", "input.yaml"), "utf8");

/** A file's content is text, bytes, or a value to write as YAML. */
export function folder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "oas-split-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  const path = (name) => join(root, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    const isRaw = typeof content === "string" || Buffer.isBuffer(content);
    writeFileSync(path(name), isRaw ? content : YAML.stringify(content, { aliasDuplicateObjects: false }));
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    root,
    path,
    read,
    write,
    has: (name) => existsSync(path(name)),
    parse: (name) => YAML.parse(read(name), { merge: true }),
    start: (args, how) => startIn(root, args, how),
    run: (args, how) => runIn(root, args, how),
  };
}

/** `printed` fills as the command goes on. */
function startIn(cwd, args, { stdin = "", isTTY = false, env = {}, signal } = {}) {
  const printed = { stdout: "", stderr: "" };
  const stream = (name) => ({ isTTY, write: (text) => (printed[name] += text) });
  const io = {
    stdin: () => Readable.from([stdin]),
    stdout: stream("stdout"),
    stderr: stream("stderr"),
    env,
    cwd,
    signal,
  };
  return { printed, done: main(typeof args === "string" ? args.split(" ") : args, io) };
}

export async function runIn(cwd, args, how) {
  const { printed, done } = startIn(cwd, args, how);
  return { code: await done, ...printed };
}
