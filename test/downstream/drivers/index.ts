// A driver generates code for each job, makes its calls, and gives for each the `value` that was written or read, with
// the `type` of the object if the language has classes, or an `error`. `settings` are those that a note may name,
// besides the `-p` of openapi-generator.
import { csharp } from "./csharp.js";
import { goServer, oapiCodegen, ogen, openapiGeneratorGo } from "./go.js";
import { feign, gson, jackson, jaxrsSpec, restclient, spring } from "./java.js";
import { kotlin, kotlinJackson, kotlinSpring, kotlinx } from "./kotlin.js";
import { php } from "./php.js";
import { datamodelCodegen, openapiGeneratorPython, openapiPythonClient, pythonFromDict } from "./python.js";
import { rust } from "./rust.js";
import { heyApi, openapiTypescript, orval, typescriptAxios, typescriptFetch, typescriptNode } from "./typescript.js";

export const DRIVERS = {
  Gson: gson,
  Jackson: jackson,
  spring,
  "typescript-fetch": typescriptFetch,
  python: openapiGeneratorPython,
  go: openapiGeneratorGo,
  "typescript-axios": typescriptAxios,
  kotlin,
  csharp,
  rust,
  php,
  "openapi-typescript": openapiTypescript,
  "hey-api": heyApi,
  orval,
  "openapi-python-client": openapiPythonClient,
  "datamodel-codegen": datamodelCodegen,
  "oapi-codegen": oapiCodegen,
  ogen,
};

const olderOf = (tool) =>
  ["7.10", "7.21"].map((version) => [
    `${tool} ${version}`,
    {
      ...DRIVERS[tool],
      // It writes no class for an object that has an `allOf` of only `not`s.
      knownToBeWorse: tool === "go" && version === "7.10" ? "child that requires more" : undefined,
      run: (jobs, cwd) =>
        DRIVERS[tool].run(
          jobs.map((job) => ({ ...job, version: `${version}.0` })),
          cwd,
        ),
    },
  ]);

/** Further libraries, generators and versions, which only `npm run test:wide` runs. */
export const FURTHER_DRIVERS = {
  from_dict: pythonFromDict,
  restclient,
  "restclient, configured": { ...restclient, config: { library: "restclient" } },
  "Jackson, configured": { ...jackson, config: { library: "native" } },
  feign,
  "kotlin Jackson": kotlinJackson,
  kotlinx,
  "kotlin-spring": kotlinSpring,
  "jaxrs-spec": jaxrsSpec,
  "typescript-node": typescriptNode,
  "go-server": goServer,
  ...Object.fromEntries(["Gson", "Jackson", "spring", "typescript-fetch", "python", "go"].flatMap(olderOf)),
};
