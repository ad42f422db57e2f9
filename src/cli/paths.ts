// What the paths on a command line mean.
import { existsSync, statSync } from "node:fs";
import { basename, dirname, extname, join, parse, resolve, sep } from "node:path";
import { failure } from "../diagnostics.js";
import { realPathOf } from "../host/read.js";
import { linkTarget } from "../host/replace.js";
import type { Format } from "../text/span.js";

const STANDARD_OUTPUT = ["-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"];
const FORMATS: Record<string, Format> = { ".json": "json", ".yaml": "yaml", ".yml": "yaml" };

export function formatOf(path: string | undefined): Format | undefined {
  return FORMATS[extname(path ?? "").toLowerCase()];
}

export function isStandardOutput(output: string | undefined): boolean {
  return output === undefined || STANDARD_OUTPUT.includes(output);
}

/** Whether a path can only be a folder's, as `dist/` and `dist/.` can. */
export function namesFolder(path: string): boolean {
  return /(^|\/)\.{0,2}$/.test(path.replaceAll(sep, "/"));
}

/** The file that `-o` means. In a folder, it has the input's name, with `extension` if one is given. */
export function outputFile(output: string, input: string, cwd: string, extension?: string): string {
  if (isStandardOutput(output)) return output;
  const path = resolve(cwd, output);
  if (!namesFolder(output) && !(existsSync(path) && statSync(path).isDirectory())) return output;
  if (input === "-") throw failure("usage", `${output} is a folder, and standard input has no name. Give -o a file.`);
  const { name, ext } = parse(input);
  return join(output, name + (extension ?? ext));
}

/** The extension that a copy of the input needs in a format, if its own will not do. */
export function extensionFor(input: string, format: string | undefined): string | undefined {
  return format === undefined || format === formatOf(input) ? undefined : `.${format}`;
}

/** The same for all absolute paths that lead to one file, through symbolic links too. The file need not exist. */
export function identityOf(path: string): string {
  const parent = dirname(path);
  const real = realPathOf(path);
  if (real !== undefined || parent === path) return real ?? path;
  const target = linkTarget(path);
  return target === path ? join(identityOf(parent), basename(path)) : identityOf(target);
}
