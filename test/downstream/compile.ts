// Generates clients with openapi-generator, and asks the compiler whether they are sound.

import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { cached } from "../../src/support/collections.js";
import { openapiGenerator, runJava } from "./drivers/common.js";
import { DRIVERS } from "./drivers/index.js";
import { SPRING } from "./drivers/java.js";
import { TYPE_CHECK, ts } from "./drivers/typescript.js";
import { java } from "./install.js";
import { installed } from "./support.js";

const OPTIONS = { ...TYPE_CHECK, paths: { axios: [installed("axios")] } };

/** TypeScript's own libraries take longer to parse than most clients, so all programs share them. */
const libraries = new Map();

function typeErrorsIn(folder) {
  const sources = ts.sys.readDirectory(join(folder, "out"), [".ts"]);
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    name.startsWith(folder)
      ? getSourceFile(name, ...rest)
      : cached(libraries, name, () => getSourceFile(name, ...rest));
  return ts.getPreEmitDiagnostics(ts.createProgram(sources, OPTIONS, host)).map((error) => {
    const line = error.file.getLineAndCharacterOfPosition(error.start).line + 1;
    const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
    return `${relative(join(folder, "out"), error.file.fileName)}:${line}: ${message}`;
  });
}

async function javaErrorsIn(folders, cwd) {
  await runJava("Compile.java", `${(await java()).jars}/*`, folders, cwd);
  return folders.map((folder) => readFileSync(join(folder, "errors.txt"), "utf8").split("\n").filter(Boolean));
}

const typescript = { properties: {}, errorsIn: (folders) => folders.map(typeErrorsIn) };
const COMPILERS = {
  "typescript-fetch": typescript,
  "typescript-axios": typescript,
  java: { properties: { useJakartaEe: true }, errorsIn: javaErrorsIn },
  spring: { properties: SPRING, errorsIn: javaErrorsIn },
};

/** For each job, the compiler's errors or the generator's crash. The generator's own validation is off. */
export async function compileErrors(generator, jobs, cwd) {
  const { properties, errorsIn } = COMPILERS[generator];
  const lenient = jobs.map((job) => ({ ...job, config: { ...job.config, validateSpec: false } }));
  await openapiGenerator(generator, properties, lenient, cwd);
  const folders = jobs.map(({ folder }) => folder);
  const generated = folders.filter((folder) => existsSync(join(folder, "out")));
  const errors = await errorsIn(generated, cwd);
  const crashIn = (folder) => readFileSync(join(folder, "crash.txt"), "utf8").split("\n")[0];
  return folders.map((folder) => errors[generated.indexOf(folder)] ?? [crashIn(folder)]);
}

/** Like `compileErrors`, for any generator. Each document must have a GET that returns a `Ping`, for a driver to read. */
export async function buildErrors(generator, jobs, cwd) {
  if (generator in COMPILERS) return compileErrors(generator, jobs, cwd);
  const calls = [{ operation: "read", body: "ping", value: { word: "w" }, mediaType: "application/json" }];
  const outcomes = await DRIVERS[generator].run(
    jobs.map((job) => ({ ...job, calls, config: { validateSpec: false } })),
    cwd,
  );
  return jobs.map(({ name }) => outcomes[name].flatMap((outcome) => (outcome.value ? [] : String(outcome.error))));
}
