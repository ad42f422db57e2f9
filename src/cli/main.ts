import { diagnosticsOf } from "../faults.js";
import { type CommandOptions, REPORTERS } from "../options/table.js";
import { commandNamed, split } from "./commands.js";
import { execute, prepare } from "./execute.js";
import { type Invocation, parseArguments } from "./flags.js";
import type { Io } from "./io.js";
import { COULD_NOT_RUN, DONE } from "./jobs/exit-codes.js";
import { printReport } from "./reporters.js";

/** Runs the command line, and gives its exit code. */
export async function main(args: readonly string[], io: Io): Promise<number> {
  const command = await commandNamed(args[0]);
  let invocation: Invocation | undefined;
  try {
    invocation = parseArguments(args.slice(command === split ? 0 : 1), command.syntax, io);
  } catch (error) {
    printReport(diagnosticsOf(error), undefined, { reporter: reporterNamedIn(args) }, io);
    return COULD_NOT_RUN;
  }
  if (!invocation) return DONE;
  const prepared = await prepare(command, invocation, io);
  const { flags } = invocation;
  // `--check` and `--hook` beat a `watch` in the config file, so that one file serves the editor and CI.
  const watches = command === split && (flags.watch ?? (!flags.check && !flags.hook && prepared.options.watch));
  return watches ? (await import("./watch.js")).watch(invocation, prepared, io) : execute(prepared, io);
}

/** If the arguments do not parse, the error must still come in the format that they ask for. */
function reporterNamedIn(args: readonly string[]): CommandOptions["reporter"] {
  const words = args.flatMap((arg) => arg.split("="));
  return REPORTERS.find((name) => words.some((word, index) => word === name && words[index - 1] === "--reporter"));
}
