import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { write } from "../../support/files.js";
import { goTool, MANIFESTS } from "../install.js";
import { run } from "../support.js";
import { besideDrivers, failed, filesIn, openapiGenerator, outcomesOf } from "./common.js";

/** Builds each job's package, and runs the program that `mainFor` writes for those that build. */
async function drive(jobs, cwd, mainFor = typesAndDriver) {
  for (const name of ["go.mod", "go.sum"]) copyFileSync(join(MANIFESTS, name), join(cwd, name));
  const { log } = await run(
    "go",
    ["build", ...jobs.filter((job) => sourcesOf(job).length > 0).map(({ name }) => `./${name}/out`)],
    cwd,
  );
  const errorsOf = ({ name }) => log.split("\n").filter((line) => line.startsWith(`${name}/`));
  const built = jobs.filter((job) => sourcesOf(job).length > 0 && errorsOf(job).length === 0);
  mainFor(built, cwd);
  const outcomes = await outcomesOf("go", ["run", "."], built, cwd);
  return Object.fromEntries(
    jobs.map((job) => [job.name, outcomes[job.name] ?? failed(job, job.log ?? errorsOf(job).join("\n"))]),
  );
}

const sourcesOf = ({ folder }) => filesIn(join(folder, "out")).filter((path) => path.endsWith(".go"));
const importsOf = (jobs) => jobs.map(({ name }) => `${name} "downstream/${name}/out"`).join("; ");

/** Go cannot find a type by its name, so the program gets a list of the types of each package. */
function typesAndDriver(jobs, cwd) {
  const typesOf = (job) => {
    const source = sourcesOf(job)
      .map((path) => readFileSync(path, "utf8"))
      .join("");
    const types = new Map([...source.matchAll(/^type ([A-Z]\w*) /gm)].map(([, type]) => [type.toLowerCase(), type]));
    return [...types].map(([key, type]) => `"${key}": reflect.TypeFor[${job.name}.${type}]()`);
  };
  write(
    join(cwd, "types.go"),
    `package main
    import ("reflect"; ${importsOf(jobs)})
    var packages = map[string]map[string]reflect.Type{${jobs.map((job) => `"${job.name}": {${typesOf(job).join(", ")}}`).join(", ")}}`,
  );
  copyFileSync(besideDrivers("drive.go"), join(cwd, "drive.go"));
}

function routersAndDriver(jobs, cwd) {
  const routerOf = ({ name }) =>
    `"${name}": ${name}.NewRouter(${name}.NewDefaultAPIController(${name}.NewDefaultAPIService()))`;
  write(
    join(cwd, "routers.go"),
    `package main
    import ("net/http"; ${importsOf(jobs)})
    var routers = map[string]http.Handler{${jobs.map(routerOf).join(", ")}}`,
  );
  copyFileSync(besideDrivers("serve.go"), join(cwd, "serve.go"));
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

export const goServer = {
  for: "openapi-generator:go-server",
  isServer: true,
  async run(jobs, cwd) {
    await openapiGenerator("go-server", { outputAsLibrary: true, sourceFolder: "." }, jobs, cwd);
    return drive(jobs, cwd, routersAndDriver);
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
