import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { write } from "../../support/files.js";
import { node22 } from "../install.js";
import { installed, mustRun } from "../support.js";
import { openapiGenerator } from "./common.js";

export const ts = createRequire(import.meta.url)(installed("typescript"));
export const TYPE_CHECK = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
};
const METHODS = { create: "post", change: "patch", read: "get" };
const capitalized = (word) => word[0].toUpperCase() + word.slice(1);

/** A `fetch` that keeps the request's body, and answers with the call's value. */
const prelude = (call) => `let sent: unknown;
  const fetch = async (...args: [RequestInfo | URL, RequestInit?]) => {
    sent = await new Request(...args).json().catch(() => undefined);
    return Response.json(${JSON.stringify(call.value)});
  };\n`;

/** Each call is a module that `sourceOf` writes. It must pass the type checker, as must the generated code, and is then run. */
async function drive(jobs, cwd, sourceOf, options = {}) {
  if (!existsSync(join(cwd, "node_modules"))) symlinkSync(installed(""), join(cwd, "node_modules"));
  const files = new Map(
    jobs.map((job) => [
      job,
      job.calls.map((call, index) => write(join(job.folder, `call${index}.ts`), prelude(call) + sourceOf(call, job))),
    ]),
  );
  const faults = ts.getPreEmitDiagnostics(ts.createProgram([...files.values()].flat(), { ...TYPE_CHECK, ...options }));
  const outcomeOf = async (job, file) => {
    const fault = faults.find(
      (each) => each.file.fileName === file || each.file.fileName.startsWith(join(job.folder, "out")),
    );
    if (fault) return { error: ts.flattenDiagnosticMessageText(fault.messageText, " ") };
    const outfile = file.replace(/ts$/, "cjs");
    await build({ entryPoints: [file], outfile, bundle: true, platform: "node", packages: "external" });
    const made = createRequire(import.meta.url)(outfile).default();
    return made.then(
      (value) => ({ value: JSON.parse(JSON.stringify(value)) }),
      (error) => ({ error: String(error) }),
    );
  };
  const outcomes = {};
  for (const [job, ofJob] of files) outcomes[job.name] = await Promise.all(ofJob.map((file) => outcomeOf(job, file)));
  return outcomes;
}

/** Declares `value`, with the type of its member or else of its body. `typeOf` spells a type, given its folded name. */
const declared = (call, typeOf) =>
  `const value = ${JSON.stringify(call.value)} as const satisfies ${typeOf(call.member ?? call.body)};`;

/** A name as a generated file spells it. */
function spelling(job, file, name) {
  const text = existsSync(join(job.folder, file)) ? readFileSync(join(job.folder, file), "utf8") : "";
  return text.match(/[A-Z][\w-]*/g)?.find((word) => word.replace(/[_-]/g, "").toLowerCase() === name) ?? name;
}

/** These tools are run through their libraries, in one process. */
async function generate(jobs, cwd, library, statement) {
  const script = `const tool = await import(${JSON.stringify(pathToFileURL(installed(library)))});
    const fs = await import("node:fs");
    for (const folder of ${JSON.stringify(jobs.map(({ folder }) => folder))}) {
      const [input, out] = [folder + "/api.yaml", folder + "/out"];
      fs.mkdirSync(out, { recursive: true });
      try { ${statement} } catch (error) { fs.writeFileSync(out + "/error.txt", String(error)); }
    }`;
  await mustRun(await node22(), [write(join(cwd, "generate.mjs"), script)], cwd);
}

export const typescriptFetch = {
  for: "openapi-generator:typescript-fetch",
  async run(jobs, cwd) {
    await openapiGenerator("typescript-fetch", { useSingleRequestParameter: false }, jobs, cwd);
    return drive(
      jobs,
      cwd,
      (call, job) => `import * as api from "./out";
      ${declared(call, (name) => `api.${spelling(job, "out/models/index.ts", name)}`)}
      const client = new api.DefaultApi(new api.Configuration({ basePath: "http://localhost", fetchApi: fetch }));
      export default () => ${call.operation === "read" ? "client.read()" : `client.${call.operation}(value).then(() => sent)`};`,
    );
  },
};

export const typescriptAxios = {
  for: "openapi-generator:typescript-axios",
  async run(jobs, cwd) {
    await openapiGenerator("typescript-axios", {}, jobs, cwd);
    return drive(jobs, cwd, (call, job) => {
      const typeOf = (name) => `api.${spelling(job, "out/api.ts", name)}`;
      // The client does not parse a response, so only the type checker can refuse one.
      return `import axios from "axios";
      import * as api from "./out";
      ${declared(call, typeOf)}
      const body: ${typeOf(call.body)} = value;
      const client = new api.DefaultApi(undefined, "http://localhost", axios.create({ adapter: "fetch", env: { fetch } }));
      export default () => ${call.operation === "read" ? "client.read().then(({ data }) => data)" : `client.${call.operation}(body).then(() => sent)`};`;
    });
  },
};

/** Only the models, which hold the serializer. The API classes would need the `request` package. */
export const typescriptNode = {
  for: "openapi-generator:typescript-node",
  async run(jobs, cwd) {
    await openapiGenerator("typescript-node", {}, jobs, cwd);
    for (const { folder } of jobs) {
      const file = join(folder, "out/model/models.ts");
      if (existsSync(file)) write(file, `// @ts-nocheck\n${readFileSync(file, "utf8")}`);
    }
    return drive(
      jobs,
      cwd,
      (call, job) => {
        const spelt = (name) => spelling(job, "out/model/models.ts", name);
        return `import * as api from "./out/model/models";
      export default async () => api.ObjectSerializer.${call.operation === "read" ? "deserialize" : "serialize"}(${JSON.stringify(call.value)}, "${spelt(call.body)}");`;
      },
      { strictPropertyInitialization: false },
    );
  },
};

export const openapiTypescript = {
  for: "openapi-typescript",
  async run(jobs, cwd) {
    await generate(
      jobs,
      cwd,
      "openapi-typescript/dist/index.mjs",
      'fs.writeFileSync(out + "/api.ts", tool.astToString(await tool.default(fs.readFileSync(input, "utf8"))))',
    );
    return drive(
      jobs,
      cwd,
      (call, job) => `import type { components, paths } from "./out/api";
      ${declared(call, (name) => `components["schemas"]["${spelling(job, "out/api.ts", name)}"]`)}
      const body: paths["/x"]["${METHODS[call.operation]}"]${call.operation === "read" ? '["responses"][200]' : '["requestBody"]'}["content"]["${call.mediaType}"] = value;
      export default async () => body;`,
    );
  },
};

export const heyApi = {
  for: "hey-api",
  async run(jobs, cwd) {
    await generate(
      jobs,
      cwd,
      "@hey-api/openapi-ts/dist/index.mjs",
      'await tool.createClient({ input, output: out, logs: { file: false, level: "silent" } })',
    );
    return drive(jobs, cwd, (call, job) => {
      // Given markers, it makes a type of its own for requests.
      const writable = (name) =>
        call.operation !== "read" && spelling(job, "out/types.gen.ts", `${name}writable`).includes("W")
          ? `${name}writable`
          : name;
      return `import * as api from "./out";
      ${declared(call, (name) => `api.${spelling(job, "out/types.gen.ts", writable(name))}`)}
      const options = { fetch, baseUrl: "http://localhost", throwOnError: true } as const;
      ${call.operation === "read" ? "const response: api.ReadResponse = value;" : ""}
      export default () => ${call.operation === "read" ? "api.read(options).then(({ data }) => data)" : `api.${call.operation}({ ...options, body: value }).then(() => sent)`};`;
    });
  },
};

export const orval = {
  for: "orval",
  async run(jobs, cwd) {
    await generate(
      jobs,
      cwd,
      "orval/dist/index.mjs",
      'await tool.generate({ input, output: { target: out + "/api.ts", client: "zod" } })',
    );
    return drive(
      jobs,
      cwd,
      ({ operation, value }) => `import * as api from "./out/api";
      export default async () => api.${capitalized(operation)}${operation === "read" ? "Response" : "Body"}.parse(${JSON.stringify(value)});`,
    );
  },
};
