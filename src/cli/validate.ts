import { checkExamples } from "../commands/validate/examples.js";
import { placeIn } from "../commands/validate/message.js";
import { PayloadChecker } from "../commands/validate/payload.js";
import { readSource } from "../load/load.js";
import { runPipeline } from "../pipeline.js";
import { describeMessage } from "../split/output.js";
import { count } from "../support/words.js";
import { type Command, type CommandContext, inputFor } from "./command.js";
import { Progress } from "./progress.js";
import type { Summary } from "./reporters.js";

type Flags = Partial<Record<"operation" | "request" | "response" | "status" | "mediaType", string>>;

export const command: Command = {
  syntax: {
    name: "validate",
    description: "Check every example against the schema of its own direction, or check one payload.",
    options: {
      operation: { type: "text", placeholder: "name", help: 'the operationId, or the method and path: "POST /pets"' },
      request: {
        type: "text",
        placeholder: "file",
        help: 'a JSON or YAML request body to check; "-" is standard input',
      },
      response: { type: "text", placeholder: "file", help: "a response body to check" },
      status: { type: "text", placeholder: "code", help: "the response's status (default: the first successful one)" },
      mediaType: { type: "text", placeholder: "type", help: "the body's media type (default: its only one, or JSON)" },
    },
    examples: `Examples:
  oas-split validate api.yaml
  oas-split validate api.yaml --operation createPet --request pet.json
  oas-split validate api.yaml --operation "GET /pets" --response - --status 200`,
  },

  checksPayloads: true,

  run(context) {
    const flags = context.config as Flags;
    const { operation, request, response, status, mediaType } = flags;
    const usage = (message: string): never => context.report.fail("usage", message);
    if ([operation, request, response, status, mediaType].every((flag) => flag === undefined)) {
      return validateDocument(context);
    }
    if (operation === undefined) return usage("Name the payload's operation with --operation.");
    if ((request === undefined) === (response === undefined)) {
      return usage("Give either --request <file> or --response <file>.");
    }
    if (request !== undefined && status !== undefined) return usage("--status goes with --response.");
    if (context.input === "-" && (request ?? response) === "-") {
      return usage("Only one of the document and the payload can be standard input.");
    }
    return validatePayload(context, operation, flags);
  },
};

async function validateDocument(context: CommandContext): Promise<Summary> {
  const { workspace, report, config, io } = context;
  const progress = new Progress(io, config);
  const run = await runPipeline(await inputFor(context.input, context), workspace, report);
  try {
    progress.show("Checking the structure");
    await (await import("../commands/validate/structure.js")).checkStructure(run.loaded, report);
    const { checked, skipped } = checkExamples(run, report, (done, total) =>
      progress.show(`Checking examples: ${done} of ${total}`),
    );
    const rest = skipped > 0 ? ` Skipped ${count(skipped, "example")}.` : "";
    return { headline: `Checked ${count(checked, "example")}: ${tally(context)}.${rest}` };
  } finally {
    progress.clear();
  }
}

async function validatePayload(context: CommandContext, operation: string, flags: Flags): Promise<Summary> {
  const { workspace, report } = context;
  const checker = new PayloadChecker(
    await runPipeline(await inputFor(context.input, context), workspace, report),
    report,
  );
  const { bodies } = checker;
  const message = flags.request === undefined ? bodies.response(operation, flags) : bodies.request(operation, flags);
  const {
    value,
    name: file,
    text,
  } = workspace.sources.add(
    readSource(await inputFor(flags.request ?? flags.response ?? "", context), workspace.host, report),
  );
  if (text.trim() === "") report.fail("syntax", "The payload is empty.", { file });
  const findings = checker.check(message, value, (path) => {
    const place = placeIn(value, path, undefined);
    return place ? report.locator.locate(place) : { file, line: 1, column: 1 };
  });
  report.include(findings);
  return {
    headline: `Checked ${file} as the ${describeMessage(message)} of ${message.operation.label}: ${tally(context)}.`,
  };
}

function tally({ report }: CommandContext): string {
  const errors = report.diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = report.diagnostics.filter(({ severity }) => severity === "warning").length;
  return `${errors === 0 ? "valid" : count(errors, "error")}${warnings === 0 ? "" : `, with ${count(warnings, "warning")}`}`;
}
