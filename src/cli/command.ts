import type { Report } from "../diagnostics.js";
import { readStream } from "../host/read.js";
import { LIMITS, pastLimit } from "../limits.js";
import type { Workspace } from "../load/files.js";
import type { FileInput } from "../load/load.js";
import type { Config } from "../options/table.js";
import type { Changes } from "./changes.js";
import type { Syntax } from "./flags.js";
import type { Io } from "./io.js";
import type { Summary } from "./reporters.js";

/** One command on one document. Its paths are absolute, or start from the working directory. */
export interface Task {
  /** The name of the job that it is a part of. */
  job: string | undefined;
  command: Command;
  input: string;
  /** The schemas that `explain` is asked about. */
  names: readonly string[];
  output: string | undefined;
  /** Whether the output's path is made from the input's, by a folder or a placeholder. */
  isOutputDerived: boolean;
  baseline: string | undefined;
  /** Whether its baseline is missing, and that is no mistake. */
  isNewApi: boolean;
  /** The folder that paths written into the output start from, so that a job gives one result wherever it is started. */
  folder: string;
  /** The options: the config file's, then the job's, then the flags. */
  config: Omit<Config, "output" | "baseline">;
}

export interface CommandContext extends Task {
  workspace: Workspace;
  report: Report;
  io: Io;
  changes: Changes;
}

/** A command throws if it cannot run, and adds its findings to the report as errors. */
export interface Command {
  syntax: Syntax;
  /** Whether its output is the document in another form, which may take the input's place. */
  writesDocument?: true;
  /** Whether its result is for checking payloads, and so must be exact whatever `--for` names. */
  checksPayloads?: true;
  /** For a command that writes one file: its extension in a folder, if the input's will not do. */
  extensionFor?(input: string, format: string | undefined): string | undefined;
  /** For a command that writes a folder: the names of the files that it has written there, or is sure to write. */
  filesIn?(folder: string): string[];
  run(context: CommandContext): Promise<Summary | undefined>;
}

/** A file that an argument names. "-" is standard input. */
export async function inputFor(argument: string, { io, report }: CommandContext): Promise<FileInput> {
  if (argument !== "-") return { path: argument };
  const name = "<stdin>";
  const bytes = await readStream(io.stdin(), LIMITS.size.max);
  return bytes ? { bytes, name } : report.fail("limit", pastLimit("size"), { file: name });
}
