import { runFold } from "../fold/run.js";
import type { Format } from "../options/options.js";
import { OUTPUT_OPTIONS } from "../options/table.js";
import { count } from "../support/words.js";
import { type Command, inputFor } from "./command.js";
import { formatOf, isStandardOutput, writeOutput } from "./write.js";

const MAX_LISTED = 10;

export const command: Command = {
  syntax: {
    name: "fold",
    description: "Fold hand-made copies of a schema, such as NewPet and PatchedPet, back into one.",
    options: {
      output: {
        type: "text",
        placeholder: "file",
        short: "o",
        help: "write the folded document here; without it, only report",
      },
      format: OUTPUT_OPTIONS.format,
    },
    epilogue: `Examples:
  oas-split fold api.yaml
  oas-split fold api.yaml -o api.yaml
  oas-split fold api.yaml --strict --reporter github`,
  },

  async run(context) {
    const { workspace, report, io } = context;
    // The config file's `output` and `format` are those of the split.
    const { output, format }: { output?: string; format?: Format } = context.flags;
    const { groups, linesSaved, toText } = await runFold(await inputFor(context.input, context), workspace, report);
    const isReport = output === undefined;
    if (!isReport) writeOutput(output, toText(format ?? formatOf(output)), io);
    const details = groups
      .slice(0, isReport ? undefined : MAX_LISTED)
      .map(({ name, copies }) => `${copies.join(", ")} -> ${name}`);
    if (details.length < groups.length)
      details.push(`and ${groups.length - details.length} more; without -o, fold lists them all.`);
    const copyCount = groups.reduce((sum, { copies }) => sum + copies.length, 0);
    const lines = count(Math.abs(linesSaved), "line") + (linesSaved < 0 ? " longer" : " shorter");
    const outcome = `${copyCount} copies into ${count(groups.length, "schema")}, which makes the document ${lines}.`;
    const headline =
      groups.length === 0 ? "Found no copies that can be folded." : `${isReport ? "Can fold" : "Folded"} ${outcome}`;
    const hint = isReport && groups.length > 0 ? " Add -o <file> to do so." : "";
    const next = isStandardOutput(output) ? hint : ` Wrote ${output}.`;
    return { headline: headline + next, details, data: { groups, linesSaved }, listsAll: isReport };
  },
};
