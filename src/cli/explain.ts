import { extname } from "node:path";
import { explainRun } from "../commands/explain/explain.js";
import { explanationHtml } from "../commands/explain/html.js";
import { explanationMarkdown } from "../commands/explain/markdown.js";
import type { Explanation } from "../commands/explain/model.js";
import { explanationText } from "../commands/explain/text.js";
import { runPipeline } from "../pipeline.js";
import { type Command, inputFor } from "./command.js";
import { isStandardOutput, outputFile } from "./paths.js";
import { printableJson } from "./reporters.js";

const FORMATS = {
  text: explanationText,
  markdown: explanationMarkdown,
  json: printableJson,
  html: explanationHtml,
} satisfies Record<string, (explanation: Explanation, isDetailed: boolean) => string | Promise<string>>;

type Format = keyof typeof FORMATS;

const EXTENSIONS: Record<Format, string> = { text: ".txt", markdown: ".md", json: ".json", html: ".html" };

function formatOf(output = ""): Format {
  const formats = Object.keys(EXTENSIONS) as Format[];
  return formats.find((format) => EXTENSIONS[format] === extname(output).toLowerCase()) ?? "text";
}

export const command: Command = {
  syntax: {
    name: "explain",
    description: "Show which field is required, optional or absent in which operation, and why.",
    moreArguments: ["[Schema...]", "the schemas to show; without any, an overview"],
    options: {
      output: { type: "text", placeholder: "file", short: "o", help: "write here instead of to standard output" },
      format: {
        type: "choice",
        choices: Object.keys(FORMATS),
        help: "write this format, whatever the output's extension",
      },
    },
    examples: `Examples:
  oas-split explain api.yaml
  oas-split explain api.yaml Pet Order --format markdown
  oas-split explain api.yaml -o fields.html`,
  },

  async run(context) {
    const { workspace, report, input, moreArguments: names, io, writer } = context;
    // The config file's `output` and `format` are those of the split.
    const { output: given, format }: { output?: string; format?: Format } = context.flags;
    const output = outputFile(given, input, io.cwd, EXTENSIONS[format ?? "text"]);
    const run = await runPipeline(await inputFor(input, context), workspace, report);
    const render = FORMATS[format ?? formatOf(output)];
    writer.write(output, await render(explainRun(run, names, report), names.length > 0));

    return isStandardOutput(output) ? undefined : { headline: `Wrote ${output}.` };
  },
};
