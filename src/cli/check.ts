// `--check`: compares an output with what would be written.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { OasSplitError, Report } from "../diagnostics.js";
import { nodeHost } from "../host/node-host.js";
import { displayPath } from "../host/read.js";
import { bytesOf } from "../load/parsed-files.js";
import { decode } from "../text/decode.js";
import { Sources } from "../text/sources.js";
import type { CommandContext } from "./command.js";
import { isStandardOutput } from "./paths.js";
import type { Summary } from "./reporters.js";

/** Git may have changed the line ends on checkout. */
export function isSameText(old: string | undefined, text: string): boolean {
  const normalized = (content: string): string => content.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  return old !== undefined && normalized(old) === normalized(text);
}

/** The file that `--check` compares with. */
export function outputToCheck({ output, report }: CommandContext): string {
  if (output !== undefined && !isStandardOutput(output)) return output;
  return report.fail("usage", "--check needs the file to compare with: add -o <file>.");
}

/** Compares the output file with what would be written. `describe` says how a file that exists differs. */
export function checkOutput(
  text: string,
  context: CommandContext,
  describe: (path: string) => string = () => ".",
): Summary | undefined {
  const { io, report } = context;
  const path = resolve(io.cwd, outputToCheck(context));
  const file = displayPath(path, io.cwd);
  if (isSameText(textAt(path, io.cwd), text)) return { headline: `${file} is up to date.` };
  report.add("stale-output", existsSync(path) ? `${file} is stale${describe(path)}` : `${file} is missing.`, { file });
  return undefined;
}

/** The old output's own faults are not this run's, so they go to a report of their own. */
function textAt(path: string, cwd: string): string | undefined {
  const report = new Report(new Sources());
  try {
    return decode(bytesOf(nodeHost(cwd).fileAt(path), report), path, report).text;
  } catch (error) {
    if (error instanceof OasSplitError) return undefined;
    throw error;
  }
}
