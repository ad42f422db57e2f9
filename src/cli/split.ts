import { resolve } from "node:path";
import { advise } from "../commands/advise/advise.js";
import { emit } from "../emit/emit.js";
import { displayPath } from "../host/read.js";
import { asObject } from "../json/value.js";
import type { FileInput } from "../load/load.js";
import { OUTPUT_OPTIONS } from "../options/table.js";
import { runPipeline } from "../pipeline.js";
import type { VariantSummary } from "../split/summary.js";
import { changedVariants, headlineFor, splitSchemasIn } from "../split/summary.js";
import { abridged, count } from "../support/words.js";
import { checkOutput, outputToCheck } from "./check.js";
import { type Command, type CommandContext, inputFor } from "./command.js";
import { extensionFor, formatOf, isStandardOutput } from "./paths.js";
import type { Summary } from "./reporters.js";

const MAX_LISTED = 10;

export const command: Command = {
  syntax: {
    name: "split",
    description:
      "Give every request and response in an OpenAPI document its own exact schema: Pet becomes Pet-Input, Pet-Patch and Pet-Output.",
    hasJobs: true,
    options: OUTPUT_OPTIONS,
    examples: `Examples:
  oas-split api.yaml -o split.yaml --for openapi-generator:java
  oas-split api.yaml -o split.yaml --check
  oas-split api.yaml -o split.yaml --baseline shipped.yaml --strict
  oas-split 'apis/*/openapi.yaml' -o 'dist/{dir}.yaml'
  oas-split --check                    (all the jobs in the config file)
  cat api.json | oas-split - --target 3.1 --format yaml

Other commands, each with its own --help:
  oas-split explain <in> [Schema...]   which fields each operation has, and why
  oas-split validate <in>              check the examples, or a payload
  oas-split schemas <in> -o <dir>      write one JSON Schema file per schema
  oas-split fold <in> [-o <out>]       turn hand-made copies into one schema

Exit codes: 0 done; 1 --check or --strict failed; 2 it could not run.`,
  },

  writesDocument: true,
  extensionFor,

  async run(context) {
    const { input, output, config, workspace, report, io, changes } = context;
    if (config.check) outputToCheck(context);
    const baseline = await baselineOf(context);
    const run = await runPipeline(await inputFor(input, context), workspace, report, {
      onlyChanges: !baseline,
      isWritten: true,
    });
    advise(run, report);
    const renames =
      baseline &&
      (await (await import("../commands/baseline/baseline.js")).compareWithBaseline(run, baseline, workspace, report));
    const text = emit(run.document, config.format ?? formatOf(output), run.source, report.locator);
    if (config.check) {
      const { describeStale } = await import("./differences.js");
      const summary = checkOutput(text, context, (path) => describeStale(path, run, io.cwd));
      return summary && { headline: summary.headline + renamesSentence(renames) };
    }
    const variants = changedVariants(run);
    const names = variants.flatMap(({ schema, name }) => (name === schema ? [] : name));
    changes.made = { variants: names, info: run.document.info, paths: Object.keys(asObject(run.document.paths)) };
    const isWritten = changes.write(output, text);
    const outcome = isWritten ? ` Wrote ${output}.` : ` ${output} is up to date.`;
    return { ...summarize(variants, (isStandardOutput(output) ? "" : outcome) + renamesSentence(renames)), isWritten };
  },
};

async function baselineOf(context: CommandContext): Promise<FileInput | undefined> {
  const { input, baseline, isNewApi, io, report } = context;
  if (baseline === undefined) return undefined;
  if (!isNewApi) return inputFor(baseline, context);
  const file = displayPath(resolve(io.cwd, baseline), io.cwd);
  report.add("no-baseline", `There is no ${file}, so the names of ${input} were not compared.`);
  return undefined;
}

function renamesSentence(renames: number | undefined): string {
  if (renames === undefined) return "";
  return renames === 0 ? " The baseline's names are kept." : ` ${count(renames, "rename")} since the baseline.`;
}

function summarize(variants: VariantSummary[], outcome: string): Summary {
  const split = splitSchemasIn(variants);
  const details = split
    .slice(0, MAX_LISTED)
    .map(([schema, made]) => abridged(`${schema} -> ${made.map(({ name }) => name).join(", ")}`, 200));
  if (split.length > MAX_LISTED) {
    details.push(`and ${split.length - MAX_LISTED} more; oas-split explain lists them all.`);
  }
  return { headline: headlineFor(variants) + outcome, details, data: { variants } };
}
