import { type FoldOutcome, runFold } from "../commands/fold/run.js";
import { OUTPUT_OPTIONS } from "../options/table.js";
import { count } from "../support/words.js";
import type { Format } from "../text/span.js";
import { type Command, type CommandContext, documentsIn, inputFor, onlyDocument } from "./command.js";
import { extensionFor, formatOf, isStandardOutput, outputFile } from "./paths.js";
import type { Summary } from "./reporters.js";

const MAX_LISTED = 10;

type Outcome = Pick<FoldOutcome, "groups" | "linesSaved">;

export const command: Command = {
  syntax: {
    name: "fold",
    description: "Fold hand-made copies of a schema, such as NewPet and PatchedPet, back into one.",
    moreArguments: ["[more...]", "without -o, further documents to report on"],
    options: {
      output: {
        type: "text",
        placeholder: "file",
        short: "o",
        help: "write the folded document here; without it, only report",
      },
      format: OUTPUT_OPTIONS.format,
    },
    examples: `Examples:
  oas-split fold api.yaml
  oas-split fold api.yaml -o api.yaml
  oas-split fold api.yaml --strict --reporter github`,
  },

  run(context) {
    // The config file's `output` and `format` are those of the split.
    const { output, format }: { output?: string; format?: Format } = context.flags;
    return output === undefined ? reportOn(context) : foldInto(output, format, context);
  },
};

async function reportOn(context: CommandContext): Promise<Summary> {
  const { config, workspace, report } = context;
  const total: Outcome = { groups: [], linesSaved: 0 };
  for (const input of documentsIn(context, config.output)) {
    const { groups, linesSaved } = await runFold(await inputFor(input, context), workspace, report);
    total.groups.push(...groups);
    total.linesSaved += linesSaved;
  }
  return summarize(total, true, total.groups.length > 0 ? " Add -o <file> to do so." : "");
}

async function foldInto(given: string, format: Format | undefined, context: CommandContext): Promise<Summary> {
  const { workspace, report, io, writer } = context;
  const input = onlyDocument(documentsIn(context, undefined), context);
  const output = outputFile(given, input, io.cwd, extensionFor(input, format));
  const outcome = await runFold(await inputFor(input, context), workspace, report);
  // Writing the input again would bundle its files and drop the comments of JSON, for nothing.
  if (outcome.groups.length === 0 && !isStandardOutput(given) && writer.isSameFile(given, input)) {
    return summarize(outcome, false, ` ${given} is left as it is.`);
  }
  writer.write(output, outcome.toText(format ?? formatOf(output)), output === given ? input : undefined);
  return summarize(outcome, false, isStandardOutput(output) ? "" : ` Wrote ${output}.`);
}

function summarize({ groups, linesSaved }: Outcome, isReport: boolean, ending: string): Summary {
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
  return { headline: headline + ending, details, data: { groups, linesSaved }, listsAll: isReport };
}
