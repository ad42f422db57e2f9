import { extname } from "node:path";
import { explainRun } from "../explain/explain.js";
import { explanationHtml } from "../explain/html.js";
import { explanationMarkdown } from "../explain/markdown.js";
import type { Explanation } from "../explain/model.js";
import { explanationText } from "../explain/text.js";
import { runPipeline } from "../pipeline.js";
import { type Command, inputFor } from "./command.js";
import { printableJson } from "./reporters.js";
import { isStandardOutput, writeOutput } from "./write.js";

const FORMATS = {
  text: explanationText,
  markdown: explanationMarkdown,
  json: printableJson,
  html: explanationHtml,
} satisfies Record<string, (explanation: Explanation, isDetailed: boolean) => string | Promise<string>>;

type Format = keyof typeof FORMATS;

const BY_EXTENSION: Record<string, Format> = { ".md": "markdown", ".json": "json", ".html": "html" };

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
    epilogue: `Examples:
  oas-split explain api.yaml
  oas-split explain api.yaml Pet Order --format markdown
  oas-split explain api.yaml -o fields.html`,
  },

  async run(context) {
    const { workspace, report, moreArguments: names, io } = context;
    // The config file's `output` and `format` are those of the split.
    const { output, format }: { output?: string; format?: Format } = context.flags;
    const run = await runPipeline(await inputFor(context.input, context), workspace, report);
    const write = FORMATS[format ?? BY_EXTENSION[extname(output ?? "").toLowerCase()] ?? "text"];
    writeOutput(output, await write(explainRun(run, names, report), names.length > 0), io);
    return isStandardOutput(output) ? undefined : { headline: `Wrote ${output}.` };
  },
};
