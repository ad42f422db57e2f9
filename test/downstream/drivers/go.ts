import { copyFileSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { write } from "../../support/files.js";
import { goTool, MANIFESTS } from "../install.js";
import { run } from "../support.js";
import { besideDrivers, failed, openapiGenerator, outcomesOf } from "./common.js";

/** Go cannot find a type by its name, so the program gets a list of the types of each package that builds. */
async function drive(jobs, cwd) {
  for (const name of ["go.mod", "go.sum"]) copyFileSync(join(MANIFESTS, name), join(cwd, name));
  const sourcesOf = ({ folder }) =>
    existsSync(join(folder, "out")) ? readdirSync(join(folder, "out")).filter((name) => name.endsWith(".go")) : [];
  const { log } = await run(
    "go",
    ["build", ...jobs.filter((job) => sourcesOf(job).length > 0).map(({ name }) => `./${name}/out`)],
    cwd,
  );
  const errorsOf = ({ name }) => log.split("\n").filter((line) => line.startsWith(`${name}/`));
  const built = jobs.filter((job) => sourcesOf(job).length > 0 && errorsOf(job).length === 0);
  const typesOf = (job) => {
    const source = sourcesOf(job)
      .map((name) => readFileSync(join(job.folder, "out", name), "utf8"))
      .join("");
    const types = new Map([...source.matchAll(/^type ([A-Z]\w*) /gm)].map(([, type]) => [type.toLowerCase(), type]));
    return [...types].map(([key, type]) => `"${key}": reflect.TypeFor[${job.name}.${type}]()`);
  };
  write(
    join(cwd, "types.go"),
    `package main
    import ("reflect"; ${built.map(({ name }) => `${name} "downstream/${name}/out"`).join("; ")})
    var packages = map[string]map[string]reflect.Type{${built.map((job) => `"${job.name}": {${typesOf(job).join(", ")}}`).join(", ")}}`,
  );
  copyFileSync(besideDrivers("drive.go"), join(cwd, "drive.go"));
  const outcomes = await outcomesOf("go", ["run", "."], built, cwd);
  return Object.fromEntries(
    jobs.map((job) => [job.name, outcomes[job.name] ?? failed(job, job.log ?? errorsOf(job).join("\n"))]),
  );
}

async function generate(tool, config, args, jobs) {
  for (const job of jobs) {
    write(join(job.folder, "out", "config.yaml"), config(job));
    const { ok, log } = await run(await goTool(tool), [...args, "../api.yaml"], join(job.folder, "out"));
    if (!ok) job.log = log;
  }
}

export const openapiGeneratorGo = {
  for: "openapi-generator:go",
  async run(jobs, cwd) {
    await openapiGenerator("go", { withGoMod: false }, jobs, cwd);
    return drive(jobs, cwd);
  },
};

export const oapiCodegen = {
  for: "oapi-codegen",
  settings: { "nullable-type": { "nullable-type": true } },
  async run(jobs, cwd) {
    const config = ({ settings }) => ({
      package: "api",
      output: "api.go",
      generate: { models: true, client: true },
      "output-options": Object.assign({}, ...settings),
    });
    await generate("oapi-codegen", config, ["-config", "config.yaml"], jobs);
    return drive(jobs, cwd);
  },
};

export const ogen = {
  for: "ogen",
  settings: { content_type_aliases: { content_type_aliases: { "application/merge-patch+json": "application/json" } } },
  async run(jobs, cwd) {
    const config = ({ settings }) => ({
      generator: Object.assign({ features: { disable_all: true, enable: ["paths/client"] } }, ...settings),
    });
    await generate("ogen", config, ["-config", "config.yaml", "-target", "."], jobs);
    return drive(jobs, cwd);
  },
};
