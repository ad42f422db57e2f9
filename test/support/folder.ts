// A scratch folder, and the command line run in it, in this process.

import { existsSync, lstatSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { Readable } from "node:stream";
import { onTestFinished } from "vitest";
import YAML from "yaml";
import { main } from "../../src/cli/main.js";
import { PROJECT, write } from "./files.js";

export const FIXTURES = join(PROJECT, "fixtures");
export const PETSTORE = readFileSync(join(FIXTURES, "petstore", "input.yaml"), "utf8");

/** `atEnd` is the hook in which it is removed. */
export function scratchFolder(atEnd) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "oas-split-")));
  atEnd(() => rmSync(root, { recursive: true, force: true }));
  return root;
}

export function folder(files = {}) {
  const root = scratchFolder(onTestFinished);
  const path = (name) => join(root, name);
  const read = (name) => readFileSync(path(name), "utf8");
  for (const [name, content] of Object.entries(files)) write(path(name), content);

  return {
    root,
    path,
    read,
    write: (name, content) => write(path(name), content),
    has: (name) => existsSync(path(name)),
    parse: (name) => YAML.parse(read(name), { merge: true }),
    start: (args, how) => startIn(root, args, how),
    run: (args, how) => runIn(root, args, how),
  };
}

/** Every file under a folder, with its content. */
export function snapshot(root) {
  const names = readdirSync(root, { recursive: true }).filter((name) => lstatSync(join(root, name)).isFile());
  return Object.fromEntries(names.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(root, name), "utf8")]));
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
