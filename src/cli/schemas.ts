import { writeJson } from "../emit/json.js";
import { runPipeline } from "../pipeline.js";
import { filesListedIn, INDEX_FILE } from "../schemas/file-names.js";
import { schemaFiles } from "../schemas/schemas.js";
import { count } from "../support/words.js";
import { type Command, inputFor } from "./command.js";
import { readInFolder, removeFromFolder, writeInFolder } from "./write.js";

export const command: Command = {
  syntax: {
    name: "schemas",
    description: "Write one self-contained JSON Schema 2020-12 file per variant and inline body, and an index.json.",
    options: { output: { type: "text", placeholder: "dir", short: "o", help: "the folder to write to" } },
    epilogue: `Examples:
  oas-split schemas api.yaml -o schemas
  oas-split schemas api.yaml -o schemas --flatten --read-only forbid`,
  },

  async run(context) {
    const { flags, workspace, report, io } = context;
    if (typeof flags.output !== "string") return report.fail("usage", "Name the folder to write to: add -o <dir>.");
    const run = await runPipeline(await inputFor(context.input, context), workspace, report, { jsonSchema: true });
    const { files, index } = schemaFiles(run, report);
    const folder = flags.output;
    const texts = [...files].map(([name, content]) => [name, writeJson(content, report)] as const);
    // Removing comes first: where case does not count, an old `pet.json` is the same file as a new `Pet.json`.
    const stale = filesListedIn(readInFolder(folder, INDEX_FILE, io)).filter((name) => !files.has(name));
    const removed = stale.filter((name) => removeFromFolder(folder, name, io)).length;
    for (const [name, text] of texts) writeInFolder(folder, name, text, io);
    // The index comes last, so that it never names a file that is not there yet.
    writeInFolder(folder, INDEX_FILE, writeJson(index, report), io);
    const cleanUp = removed > 0 ? ` Removed ${count(removed, "file")} of the last run.` : "";
    return { headline: `Wrote ${count(files.size, "schema")} and ${INDEX_FILE} to ${folder}.${cleanUp}` };
  },
};
