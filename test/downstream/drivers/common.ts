import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { write } from "../../support/folder.js";
import { java } from "../install.js";
import { mustRun, run } from "../support.js";

export const besideDrivers = (name) => fileURLToPath(new URL(name, import.meta.url));

/** Runs a program that reads `jobs.json` and writes `outcomes.json`. */
export async function outcomesOf(program, args, jobs, cwd) {
  write(join(cwd, "jobs.json"), JSON.stringify(jobs));
  await mustRun(program, args, cwd);
  return JSON.parse(readFileSync(join(cwd, "outcomes.json"), "utf8"));
}

export const failed = (job, error) => job.calls.map(() => ({ error }));

/** One JVM writes the code of all jobs, each into its `out` folder. A document that it refuses shows by what is missing. */
export async function openapiGenerator(generatorName, properties, jobs, cwd) {
  const configs = jobs.map(({ folder, settings, config }) =>
    write(join(folder, "config.yaml"), {
      generatorName,
      inputSpec: join(folder, "api.yaml"),
      outputDir: join(folder, "out"),
      globalProperties: { apiDocs: false, apiTests: false, modelDocs: false, modelTests: false },
      additionalProperties: Object.assign({}, properties, ...settings),
      ...config,
    }),
  );
  await run(
    "java",
    ["-XX:TieredStopAtLevel=1", "-jar", (await java()).generator, "batch", "--threads", "1", ...configs],
    cwd,
  );
}
