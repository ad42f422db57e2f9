import { advise } from "../commands/advise/advise.js";
import { emit } from "../emit/emit.js";
import { OUTPUT_OPTIONS } from "../options/table.js";
import { type Run, runPipeline } from "../pipeline.js";
import { changedVariants } from "../split/summary.js";
import { groupBy } from "../support/collections.js";
import { abridged, count } from "../support/words.js";
import { type Command, documentsIn, inputFor, onlyDocument } from "./command.js";
import { extensionFor, formatOf, isStandardOutput, outputFile } from "./paths.js";
import type { Summary } from "./reporters.js";

const MAX_LISTED = 10;

export const command: Command = {
  syntax: {
    name: "",
    description:
      "Give every request and response in an OpenAPI document its own exact schema: Pet becomes Pet-Input, Pet-Patch and Pet-Output.",
    moreArguments: ["[more...]", "the output file is skipped here, since pre-commit hooks pass it too"],
    options: OUTPUT_OPTIONS,
    examples: `Examples:
  oas-split api.yaml -o split.yaml --for openapi-generator:java
  oas-split api.yaml -o split.yaml --check
  oas-split api.yaml --suffix input=Request,output=Response
  cat api.json | oas-split - --target 3.1 --format yaml

Other commands, each with its own --help:
  oas-split explain <in> [Schema...]   which fields each operation has, and why
  oas-split validate <in>              check the examples, or a payload
  oas-split schemas <in> -o <dir>      write one JSON Schema file per schema
  oas-split fold <in> [-o <out>]       turn hand-made copies into one schema

Exit codes: 0 done; 1 --check or --strict failed; 2 it could not run.`,
  },

  async run(context) {
    const { config, workspace, report, io, writer } = context;
    const { check, format } = config;
    const input = onlyDocument(documentsIn(context, config.output), context);
    const output = outputFile(config.output, input, io.cwd, extensionFor(input, format));
    if (check && isStandardOutput(output)) {
      report.fail("usage", "--check needs the file to compare with: add -o <file>.");
    }
    const run = await runPipeline(await inputFor(input, context), workspace, report, { onlyChanges: true });
    advise(run, report);
    const text = emit(run.document, format ?? formatOf(output), run.source, report.locator);
    if (check) return (await import("./check.js")).checkOutput(output as string, text, run, context);
    // The input may be replaced only if -o names it, and not just its folder.
    const isWritten = writer.write(output, text, output === config.output ? input : undefined);
    const outcome = isWritten ? ` Wrote ${output}.` : ` ${output} is up to date.`;
    return summarize(run, isStandardOutput(output) ? "" : outcome);
  },
};

function summarize(run: Run, outcome: string): Summary {
  const variants = changedVariants(run);
  const bySchema = [...groupBy(variants, ({ schema }) => schema)];
  const split = bySchema.filter(([schema, made]) => made.some(({ name }) => name !== schema));
  const details = split
    .slice(0, MAX_LISTED)
    .map(([schema, made]) => abridged(`${schema} -> ${made.map(({ name }) => name).join(", ")}`, 200));
  if (split.length > MAX_LISTED) {
    details.push(`and ${split.length - MAX_LISTED} more; oas-split explain lists them all.`);
  }
  const made = split.reduce((sum, [, ofSchema]) => sum + ofSchema.length, 0);
  const adjusted = count(bySchema.length - split.length, "schema");
  let headline = `Split ${count(split.length, "schema")} into ${count(made, "variant")}`;
  if (split.length === 0)
    headline = bySchema.length > 0 ? `Changed ${adjusted} in place` : "No named schema needed splitting";
  else if (bySchema.length > split.length) headline += `, and changed ${adjusted} in place`;
  return { headline: `${headline}.${outcome}`, details, data: { variants } };
}
