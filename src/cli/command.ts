import type { Report } from "../diagnostics.js";
import { readStream } from "../host/read.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Workspace } from "../load/files.js";
import type { FileInput } from "../load/load.js";
import type { Config } from "../options/table.js";
import { listOf } from "../support/words.js";
import type { Invocation, Syntax } from "./flags.js";
import type { Io } from "./io.js";
import type { Summary } from "./reporters.js";
import type { Writer } from "./writer.js";

export interface CommandContext extends Invocation {
  /** The config file's options, overridden by the flags. */
  config: Config;
  workspace: Workspace;
  report: Report;
  io: Io;
  writer: Writer;
}

/** A command throws if it cannot run, and adds its findings to the report as errors. */
export interface Command {
  syntax: Syntax;
  run(context: CommandContext): Promise<Summary | undefined>;
}

/** A file that an argument names. "-" is standard input. */
export async function inputFor(argument: string, { io, report, writer }: CommandContext): Promise<FileInput> {
  if (argument !== "-") return { path: argument };
  const name = "<stdin>";
  // If the shell has redirected a file there, this path leads to it.
  writer.onRead("/dev/stdin");
  const bytes = await readStream(io.stdin(), LIMITS.size.max);
  return bytes ? { bytes, name } : report.fail("limit", pastLimit("size"), { file: name });
}

/** The documents that the arguments name. A hook passes every changed file, so the split's output is left out. */
export function documentsIn({ input, moreArguments, writer }: CommandContext, output: string | undefined): string[] {
  const documents = [input, ...moreArguments].filter(
    (path) => output === undefined || !writer.isSameFile(path, output),
  );
  return documents.length > 0 ? documents : [input];
}

/** For a command that writes one result. */
export function onlyDocument(documents: string[], { report }: CommandContext): string {
  const [document, ...others] = documents;
  if (document !== undefined && others.length === 0) return document;
  return report.fail("usage", `Too many arguments: one output cannot hold ${listOf(documents, "and", 3)}.`);
}
