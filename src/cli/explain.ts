import { extname, relative, resolve, sep } from "node:path";
import { explainRun } from "../commands/explain/explain.js";
import { explanationHtml } from "../commands/explain/html.js";
import { explanationMarkdown } from "../commands/explain/markdown.js";
import type { Explanation } from "../commands/explain/model.js";
import { explanationText } from "../commands/explain/text.js";
import type { Locator } from "../diagnostics.js";
import { EXPLAIN_FORMATS, OUTPUT_OPTIONS } from "../options/table.js";
import { runPipeline } from "../pipeline.js";
import { isRemote } from "../support/urls.js";
import { checkOutput, outputToCheck } from "./check.js";
import { type Command, type CommandContext, inputFor } from "./command.js";
import { isStandardOutput } from "./paths.js";
import { printableJson } from "./reporters.js";

type Format = (typeof EXPLAIN_FORMATS)[number];

const FORMATS = {
  text: explanationText,
  markdown: explanationMarkdown,
  json: printableJson,
  html: explanationHtml,
} satisfies Record<Format, (explanation: Explanation, isDetailed: boolean) => string | Promise<string>>;

const EXTENSIONS: Record<Format, string> = { text: ".txt", markdown: ".md", json: ".json", html: ".html" };

function formatOf(output = ""): Format {
  return EXPLAIN_FORMATS.find((format) => EXTENSIONS[format] === extname(output).toLowerCase()) ?? "text";
}

export const command: Command = {
  syntax: {
    name: "explain",
    description: "Show which field is required, optional or absent in which operation, and why.",
    names: "the schemas to show; without any, an overview",
    options: {
      output: { type: "text", placeholder: "file", short: "o", help: "write here instead of to standard output" },
      format: {
        type: "choice",
        choices: EXPLAIN_FORMATS,
        help: "write this format, whatever the output's extension",
      },
      check: OUTPUT_OPTIONS.check,
    },
    examples: `Examples:
  oas-split explain api.yaml
  oas-split explain api.yaml Pet Order --format markdown
  oas-split explain api.yaml -o fields.html`,
  },

  extensionFor: (_, format = "text") => EXTENSIONS[format as Format],

  async run(context) {
    const { input, output, names, config, workspace, report, changes } = context;
    if (config.check) outputToCheck(context);
    const run = await runPipeline(await inputFor(input, context), workspace, report);
    const render = FORMATS[(config.format as Format | undefined) ?? formatOf(output)];
    const text = await render(explainRun(run, names, report, locatorFor(context)), names.length > 0);
    if (config.check) return checkOutput(text, context);
    const isWritten = changes.write(output, text);
    return isStandardOutput(output) ? undefined : { headline: `Wrote ${output}.`, isWritten };
  },
};

/** The output names files, and must be the same wherever and on whichever system a job is started. */
function locatorFor({ report, io, folder, job }: CommandContext): Locator {
  if (job === undefined) return report.locator;
  return {
    locate(place) {
      const position = report.locator.locate(place);
      const { file } = position;
      if (file === undefined || isRemote(file)) return position;
      return { ...position, file: relative(folder, resolve(io.cwd, file)).replaceAll(sep, "/") };
    },
  };
}
