import { diagnostic } from "../diagnostics.js";
import { isEqual } from "../json/value.js";
import { distinct } from "../support/collections.js";
import { printable } from "../support/words.js";
import { split } from "./commands.js";
import { execute, type Prepared, prepare } from "./execute.js";
import type { Invocation } from "./flags.js";
import type { Io } from "./io.js";
import { COULD_NOT_RUN, DONE } from "./jobs/exit-codes.js";
import { printReport } from "./reporters.js";
import { Watcher } from "./watcher.js";

/** Runs the split or the jobs after each change, until the signal stops it. */
export async function watch(invocation: Invocation, first: Prepared, io: Io): Promise<number> {
  const { documents, flags } = invocation;
  if (documents.includes("-") || flags.baseline === "-") {
    printReport([diagnostic("usage", "--watch needs a file to watch, not standard input.")], undefined, flags, io);
    return COULD_NOT_RUN;
  }
  if (!first.options.quiet && first.options.reporter !== "json") {
    const inputs = inputsOf(first);
    const subject = inputs.length === 1 ? `${inputs[0]} and what it refers to` : "the documents and what they refer to";
    io.stderr.write(`Watching ${printable(subject)}. Ctrl+C stops.\n`);
  }
  const watcher = new Watcher();
  let hasOtherInputs: () => Promise<boolean>;
  do {
    const prepared = await prepare(split, invocation, io, watcher.add);
    await execute(prepared, io, watcher.add);
    // No file that was read says when a glob gains a match.
    hasOtherInputs = async () => !isEqual(inputsOf(await prepare(split, invocation, io)), inputsOf(prepared));
  } while (await watcher.changed(io.signal, hasOtherInputs));
  watcher.close();
  return DONE;
}

function inputsOf({ plan }: Prepared): string[] {
  return distinct(plan?.tasks.map(({ input }) => input) ?? []);
}
