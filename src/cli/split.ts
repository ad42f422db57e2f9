import { resolve } from "node:path";
import { runSplit } from "../commands/split.js";
import { displayPath } from "../host/read.js";
import { asObject } from "../json/value.js";
import type { FileInput } from "../load/load.js";
import type { GeneratorRun } from "../options/options.js";
import { OUTPUT_OPTIONS } from "../options/table.js";
import type { VariantSummary } from "../split/summary.js";
import { changedVariants, headlineFor, splitSchemasIn } from "../split/summary.js";
import { distinct } from "../support/collections.js";
import { abridged, count, listOf } from "../support/words.js";
import { describeGenerator } from "../targets/choose.js";
import { checkOutput, outputToCheck } from "./check.js";
import { type Command, type CommandContext, inputFor } from "./command.js";
import { extensionFor, formatOf, isStandardOutput } from "./paths.js";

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
    const { run, renames, toText } = await runSplit(
      await inputFor(input, context),
      baseline && { input: baseline, host: workspace.host },
      workspace,
      report,
    );
    const text = toText(config.format ?? formatOf(output));

    if (config.check) {
      const { describeStale } = await import("./differences.js");
      const summary = checkOutput(text, context, (path) => describeStale(path, run, io.cwd));
      return summary && { headline: summary.headline + renamesSentence(renames) };
    }
    const variants = changedVariants(run);
    const names = variants.flatMap(({ schema, name }) => (name === schema ? [] : name));
    changes.made = { variants: names, info: run.document.info, paths: Object.keys(asObject(run.document.paths)) };
    const isWritten = changes.write(output, text);
    const outcome = isStandardOutput(output) ? "" : isWritten ? ` Wrote ${output}.` : ` ${output} is up to date.`;
    const { repaired } = run;
    const repairs = (): object[] => repaired.map(({ repair, place }) => ({ repair, ...report.locator.locate(place) }));
    return {
      headline:
        foundSentence(workspace.settings.generators) +
        headlineFor(variants) +
        (repaired.length > 0 ? ` Made ${count(repaired.length, "repair")}.` : "") +
        outcome +
        renamesSentence(renames),
      details: detailsOf(variants),
      // Finding positions is slow, so it is left to the reporter that prints them.
      data: { variants, ...(config.reporter === "json" && { repairs: repairs() }) },
      isWritten,
    };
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

function foundSentence(generators: readonly GeneratorRun[]): string {
  return generators.length === 0 ? "" : `Found ${listOf(distinct(generators.map(describeGenerator)))}. `;
}

function renamesSentence(renames: number | undefined): string {
  if (renames === undefined) return "";
  return renames === 0 ? " The baseline's names are kept." : ` ${count(renames, "rename")} since the baseline.`;
}

function detailsOf(variants: VariantSummary[]): string[] {
  const split = splitSchemasIn(variants);
  const details = split
    .slice(0, MAX_LISTED)
    .map(([schema, made]) => abridged(`${schema} -> ${made.map(({ name }) => name).join(", ")}`, 200));
  if (split.length > MAX_LISTED) {
    details.push(`and ${split.length - MAX_LISTED} more; oas-split explain lists them all.`);
  }
  return details;
}
