// npm run compile-clients -- <folder> [generator...]
// Generates and compiles a client for each document in a folder, unsplit and split.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { PROJECT, write } from "../support/files.js";
import { compileErrors } from "./compile.js";
import { advisedIn } from "./notes.js";

/** A batch shares one JVM, and its code is deleted before the next. */
const BATCH = 25;

const { split } = await import(pathToFileURL(join(PROJECT, "dist/index.js")));
const [folder, ...named] = process.argv.slice(2);
if (!folder) {
  console.error("Name a folder of OpenAPI documents: npm run compile-clients -- <folder> [generator...]");
  process.exit(2);
}
const root = resolve(process.env.INIT_CWD ?? ".", folder);
const names = readdirSync(root)
  .filter((name) => /\.(json|ya?ml)$/.test(name))
  .sort();

async function errorsOf(batch, generator) {
  const cwd = mkdtempSync(join(tmpdir(), "oas-split-"));
  const jobs = [];
  const refused = new Map();
  for (const [index, name] of batch.entries()) {
    const inputSpec = join(root, name);
    jobs.push({ name, side: "unsplit", folder: join(cwd, `${index}-unsplit`), settings: [], config: { inputSpec } });
    try {
      const result = await split(inputSpec, { for: `openapi-generator:${generator}`, allowPath: [root] });
      const { settings, config } = advisedIn(result);
      const output = write(join(cwd, `${index}-split`, "api.json"), result.toText("json"));
      jobs.push({
        name,
        side: "split",
        folder: join(cwd, `${index}-split`),
        settings: [],
        config: { inputSpec: output },
      });
      if (settings.length > 0 || config.nameMappings)
        jobs.push({
          name,
          side: "advised",
          folder: join(cwd, `${index}-advised`),
          settings,
          config: { ...config, inputSpec: output },
        });
    } catch (error) {
      refused.set(name, [`oas-split: ${error.message.split("\n")[0]}`]);
    }
  }
  const errors = await compileErrors(generator, jobs, cwd);
  rmSync(cwd, { recursive: true });
  const of = (name, side) =>
    errors[jobs.findIndex((job) => job.name === name && job.side === side)] ?? refused.get(name);
  return batch.map((name) => ({
    name,
    before: of(name, "unsplit"),
    after: of(name, "split"),
    advised: of(name, "advised") ?? of(name, "split"),
  }));
}

for (const generator of named.length > 0 ? named : ["typescript-fetch", "java"]) {
  const results = [];
  for (let start = 0; start < names.length; start += BATCH)
    results.push(...(await errorsOf(names.slice(start, start + BATCH), generator)));
  const failing = results.filter(({ after }) => after.length > 0);
  for (const { name, before, after } of failing) {
    console.log(
      `${generator}: ${name} ${before.length > 0 ? "still fails" : "COMPILED BEFORE"}: ${after[0].slice(0, 200)}`,
    );
  }
  const unsplit = results.filter(({ before }) => before.length === 0).length;
  console.log(
    `${generator}: of ${results.length} documents, ${unsplit} compile unsplit and ${results.length - failing.length} split, or ${results.filter(({ advised }) => advised.length === 0).length} with the settings that the notes name`,
  );
  if (failing.some(({ before }) => before.length === 0)) process.exitCode = 1;
}
