import * as fs from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import { failure } from "../diagnostics.js";
import { displayPath, fileTrouble } from "../host/read.js";
import type { Format } from "../options/options.js";
import type { Io } from "./io.js";

const STANDARD_OUTPUT = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];

const FORMATS: Record<string, Format> = { ".json": "json", ".yaml": "yaml", ".yml": "yaml" };

export function formatOf(output: string | undefined): Format | undefined {
  return FORMATS[extname(output ?? "").toLowerCase()];
}

export function isStandardOutput(output: string | undefined): boolean {
  return output === undefined || STANDARD_OUTPUT.includes(output);
}

/** Writes to a file or, without one, to standard output. Says whether anything had to be written. */
export function writeOutput(output: string | undefined, text: string, io: Io): boolean {
  if (output === undefined || isStandardOutput(output)) {
    io.stdout.write(text);
    return true;
  }
  const path = resolve(io.cwd, output);
  try {
    return writeFile(path, Buffer.from(text), true);
  } catch (error) {
    throw unwritable(path, error, io);
  }
}

/** A symbolic link in the folder is replaced, not followed, so that nothing lands outside. */
export function writeInFolder(folder: string, name: string, text: string, io: Io): void {
  const path = resolve(io.cwd, folder, name);
  try {
    writeFile(path, Buffer.from(text), false);
  } catch (error) {
    throw unwritable(path, error, io);
  }
}

export function readInFolder(folder: string, name: string, io: Io): string | undefined {
  try {
    const path = resolve(io.cwd, folder, name);
    return fs.lstatSync(path).isFile() ? fs.readFileSync(path, "utf8") : undefined;
  } catch {
    return undefined;
  }
}

/** Says whether there was such a file. */
export function removeFromFolder(folder: string, name: string, io: Io): boolean {
  const path = resolve(io.cwd, folder, name);
  try {
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isFile()) return false;
    fs.unlinkSync(path);
    return true;
  } catch (error) {
    throw unwritable(path, error, io);
  }
}

function unwritable(path: string, error: unknown, io: Io): Error {
  const file = displayPath(path, io.cwd);
  return failure("unwritable-file", `Cannot write ${file}: ${fileTrouble(error)}.`, { file });
}

function writeFile(path: string, bytes: Buffer, followsLinks: boolean): boolean {
  const existing = (followsLinks ? fs.statSync : fs.lstatSync)(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile() && !existing.isSymbolicLink()) {
    // A device or a pipe cannot be replaced.
    fs.writeFileSync(path, bytes);
    return true;
  }
  if (existing?.isFile() && existing.size === bytes.length && fs.readFileSync(path).equals(bytes)) return false;
  const target = followsLinks ? linkTarget(path) : path;
  fs.mkdirSync(dirname(target), { recursive: true });
  // A rename within one folder is atomic: a reader sees the old file or the new one.
  const temporary = join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.${Date.now()}.tmp`);
  try {
    fs.writeFileSync(temporary, bytes, { flag: "wx", mode: existing?.isFile() ? 0o600 : undefined });
    if (existing?.isFile()) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  return true;
}

/** Where symbolic links lead, even if nothing is there yet. */
function linkTarget(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return linkTarget(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}
