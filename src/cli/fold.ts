import { resolve } from "node:path";
import { type FoldOutcome, runFold } from "../commands/fold/run.js";
import { FOLD_OPTIONS, OUTPUT_OPTIONS } from "../options/table.js";
import { count } from "../support/words.js";
import { type Command, inputFor } from "./command.js";
import { extensionFor, formatOf, isStandardOutput } from "./paths.js";
import type { Summary } from "./reporters.js";

const MAX_LISTED = 10;

export const command: Command = {
  syntax: {
    name: "fold",
    description: "Fold hand-made copies of a schema, such as NewPet and PatchedPet, back into one.",
    hasJobs: true,
    options: {
      output: {
        type: "text",
        placeholder: "file",
        short: "o",
        help: "write the folded document here; without it, only report",
      },
      format: OUTPUT_OPTIONS.format,
      ...FOLD_OPTIONS,
    },
    examples: `Examples:
  oas-split fold api.yaml
  oas-split fold api.yaml -o api.yaml
  oas-split fold api.yaml -o api.yaml --only Pet
  oas-split fold api.yaml --strict --reporter github`,
  },

  writesDocument: true,
  extensionFor,

  async run(context) {
    const { input, output, config, workspace, report, io, changes } = context;
    const outcome = await runFold(await inputFor(input, context), workspace, config, report);
    if (output === undefined)
      return summarize(outcome, true, outcome.groups.length > 0 ? " Add -o <file> to do so." : "");
    const isInPlace = !isStandardOutput(output) && resolve(io.cwd, output) === resolve(io.cwd, input);
    // Writing the input again would bundle its files and drop the comments of JSON, for nothing.
    if (outcome.groups.length === 0 && isInPlace) return summarize(outcome, false, ` ${output} is left as it is.`);
    const isWritten = changes.write(output, outcome.toText(config.format ?? formatOf(output)));
    return { ...summarize(outcome, false, isStandardOutput(output) ? "" : ` Wrote ${output}.`), isWritten };
  },
};

function summarize({ groups, linesSaved }: FoldOutcome, isReport: boolean, ending: string): Summary {
  const details = groups
    .slice(0, isReport ? undefined : MAX_LISTED)
    .map(({ name, copies }) => `${copies.join(", ")} -> ${name}`);
  if (details.length < groups.length)
    details.push(`and ${groups.length - details.length} more; without -o, fold lists them all.`);
  const copyCount = groups.reduce((sum, { copies }) => sum + copies.length, 0);
  const saving = linesSaved > 0 ? `, which makes the document ${count(linesSaved, "line")} shorter` : "";
  const outcome = `${copyCount} copies into ${count(groups.length, "schema")}${saving}.`;
  const headline =
    groups.length === 0 ? "Found no copies that can be folded." : `${isReport ? "Can fold" : "Folded"} ${outcome}`;
  return { headline: headline + ending, details, data: { groups, linesSaved }, listsAll: isReport };
}
