import type { Report } from "../diagnostics.js";
import { readStream } from "../host/read.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Workspace } from "../load/files.js";
import type { FileInput } from "../load/load.js";
import type { Config } from "../options/table.js";
import type { Invocation, Syntax } from "./flags.js";
import type { Io } from "./io.js";
import type { Summary } from "./reporters.js";

export interface CommandContext extends Invocation {
  /** The flags over the config file. */
  config: Config;
  workspace: Workspace;
  report: Report;
  io: Io;
}

/** A command throws if it cannot run, and adds its findings to the report as errors. */
export interface Command {
  syntax: Syntax;
  run(context: CommandContext): Promise<Summary | undefined>;
}

/** A file that an argument names. "-" is standard input. */
export async function inputFor(argument: string, { io, report }: CommandContext): Promise<FileInput> {
  if (argument !== "-") return { path: argument };
  const name = "<stdin>";
  const bytes = await readStream(io.stdin(), LIMITS.size.max);
  return bytes ? { bytes, name } : report.fail("limit", pastLimit("size"), { file: name });
}
