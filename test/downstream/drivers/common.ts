import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT, write } from "../../support/files.js";
import { generatorJar, NEWEST } from "../install.js";
import { mustRun } from "../support.js";

export const besideDrivers = (name) => join(PROJECT, "test", "downstream", "drivers", name);

/** Runs a program that reads `jobs.json` and writes `outcomes.json`. */
export async function outcomesOf(program, args, jobs, cwd, env) {
  write(join(cwd, "jobs.json"), JSON.stringify(jobs));
  await mustRun(program, args, cwd, env);
  return JSON.parse(readFileSync(join(cwd, "outcomes.json"), "utf8"));
}

/** The paths of the files in a folder, which is missing if the generator refused the document. */
export const filesIn = (folder) => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);

export const failed = (job, error) => job.calls.map(() => ({ error }));

/** Runs one of the Java programs in this folder. Most runs are too short to gain from the optimizing compiler. */
export const runJava = (program, classPath, args, cwd) =>
  mustRun(
    "java",
    ["-XX:TieredStopAtLevel=1", "-Dlog.level=off", "-cp", classPath, besideDrivers(program), ...args],
    cwd,
  );

/** One JVM writes the code of all jobs, each into its `out` folder. A job on which the generator crashes gets none. */
export async function openapiGenerator(generatorName, properties, jobs, cwd) {
  for (const { folder, settings, config } of jobs) {
    write(join(folder, "config.yaml"), {
      generatorName,
      inputSpec: join(folder, "api.yaml"),
      outputDir: join(folder, "out"),
      globalProperties: { apiDocs: false, apiTests: false, modelDocs: false, modelTests: false },
      additionalProperties: Object.assign({}, properties, ...settings),
      ...config,
    });
  }
  await runJava(
    "Generate.java",
    await generatorJar(jobs[0]?.version ?? NEWEST),
    jobs.map(({ folder }) => folder),
    cwd,
  );
}
