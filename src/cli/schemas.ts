import { INDEX_FILE } from "../commands/schemas/file-names.js";
import { schemaFiles } from "../commands/schemas/schemas.js";
import { writeJson } from "../emit/json.js";
import { runPipeline } from "../pipeline.js";
import { count } from "../support/words.js";
import { type Command, inputFor } from "./command.js";
import { writeSchemaFolder } from "./schema-folder.js";

export const command: Command = {
  syntax: {
    name: "schemas",
    description: "Write one self-contained JSON Schema 2020-12 file per variant and inline body, and an index.json.",
    options: { output: { type: "text", placeholder: "dir", short: "o", help: "the folder to write to" } },
    examples: `Examples:
  oas-split schemas api.yaml -o schemas
  oas-split schemas api.yaml -o schemas --flatten --read-only forbid`,
  },

  async run(context) {
    const { flags, workspace, report } = context;
    if (typeof flags.output !== "string") return report.fail("usage", "Name the folder to write to: add -o <dir>.");
    const run = await runPipeline(await inputFor(context.input, context), workspace, report, { jsonSchema: true });
    const { files, index } = schemaFiles(run, report);
    const folder = flags.output;
    // The index comes last, so that it never names a file that is not there yet.
    const texts = new Map(
      [...files, [INDEX_FILE, index] as const].map(([name, value]) => [name, writeJson(value, report.locator)]),
    );
    const removed = writeSchemaFolder(folder, texts, context);

    const cleanUp = removed > 0 ? ` Removed ${count(removed, "file")} of the last run.` : "";
    return { headline: `Wrote ${count(files.size, "schema")} and ${INDEX_FILE} to ${folder}.${cleanUp}` };
  },
};
