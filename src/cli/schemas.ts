import { existsSync } from "node:fs";
import { join } from "node:path";
import { INDEX_FILE } from "../commands/schemas/file-names.js";
import { schemaFiles } from "../commands/schemas/schemas.js";
import { writeJson } from "../emit/json.js";
import { SCHEMA_FILE_OPTIONS } from "../options/table.js";
import { runPipeline } from "../pipeline.js";
import { count } from "../support/words.js";
import { type Command, inputFor } from "./command.js";
import { checkSchemaFolder, listedIn, writeSchemaFolder } from "./schema-folder.js";

export const command: Command = {
  syntax: {
    name: "schemas",
    description:
      "Write one self-contained JSON Schema file per variant, inline body and set of parameters, and an index.json.",
    options: {
      output: { type: "text", placeholder: "dir", short: "o", help: "the folder to write to" },
      check: { type: "boolean", help: "write nothing, and exit 1 if a file is stale, missing or left over" },
      ...SCHEMA_FILE_OPTIONS,
    },
    examples: `Examples:
  oas-split schemas api.yaml -o schemas
  oas-split schemas api.yaml -o schemas --draft 7 --for validator`,
  },

  checksPayloads: true,

  filesIn(folder) {
    const listed = listedIn(folder);
    return listed || !existsSync(join(folder, INDEX_FILE)) ? [INDEX_FILE, ...(listed ?? [])] : [];
  },

  async run(context) {
    const { output: folder, config, workspace, report } = context;
    if (folder === undefined) return report.fail("usage", "Name the folder to write to: add -o <dir>.");
    const run = await runPipeline(await inputFor(context.input, context), workspace, report, { jsonSchema: true });
    const { files, index } = schemaFiles(run, config, report);
    // The index comes last, so that it never names a file that is not there yet.
    const texts = new Map(
      [...files, [INDEX_FILE, index] as const].map(([name, value]) => [name, writeJson(value, report.locator)]),
    );
    if (config.check) return checkSchemaFolder(folder, texts, context);
    const { removed, isWritten } = writeSchemaFolder(folder, texts, context);
    const cleanUp = removed > 0 ? ` Removed ${count(removed, "file")} of the last run.` : "";
    return { headline: `Wrote ${count(files.size, "schema")} and ${INDEX_FILE} to ${folder}.${cleanUp}`, isWritten };
  },
};
