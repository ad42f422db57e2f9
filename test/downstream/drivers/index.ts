// A driver generates code for each job, makes its calls, and gives for each the `value` that was written or read, with
// the `type` of the object if the language has classes, or an `error`. `settings` are those that a note may name,
// besides the `-p` of openapi-generator.
import { csharp } from "./csharp.js";
import { oapiCodegen, ogen, openapiGeneratorGo } from "./go.js";
import { gson, jackson, spring } from "./java.js";
import { kotlin } from "./kotlin.js";
import { php } from "./php.js";
import { datamodelCodegen, openapiGeneratorPython, openapiPythonClient } from "./python.js";
import { rust } from "./rust.js";
import { heyApi, openapiTypescript, orval, typescriptAxios, typescriptFetch } from "./typescript.js";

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
