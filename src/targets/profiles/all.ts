// `npm test -- -u` writes this file. A dot in a profile's file name is the colon of `--for`.
import type { Profile } from "../profile.js";
import { profile as datamodelCodegen } from "./datamodel-codegen.js";
import { profile as heyApi } from "./hey-api.js";
import { profile as oapiCodegen } from "./oapi-codegen.js";
import { profile as ogen } from "./ogen.js";
import { profile as csharp } from "./openapi-generator.csharp.js";
import { profile as dart } from "./openapi-generator.dart.js";
import { profile as go } from "./openapi-generator.go.js";
import { profile as goServer } from "./openapi-generator.go-server.js";
import { profile as java } from "./openapi-generator.java.js";
import { profile as jaxrsSpec } from "./openapi-generator.jaxrs-spec.js";
import { profile as kotlin } from "./openapi-generator.kotlin.js";
import { profile as kotlinSpring } from "./openapi-generator.kotlin-spring.js";
import { profile as php } from "./openapi-generator.php.js";
import { profile as phpNextgen } from "./openapi-generator.php-nextgen.js";
import { profile as python } from "./openapi-generator.python.js";
import { profile as rust } from "./openapi-generator.rust.js";
import { profile as spring } from "./openapi-generator.spring.js";
import { profile as typescriptAxios } from "./openapi-generator.typescript-axios.js";
import { profile as typescriptFetch } from "./openapi-generator.typescript-fetch.js";
import { profile as openapiPythonClient } from "./openapi-python-client.js";
import { profile as openapiTypescript } from "./openapi-typescript.js";
import { profile as orval } from "./orval.js";
import { profile as validator } from "./validator.js";

export const PROFILES: Record<string, Profile> = {
  "datamodel-codegen": datamodelCodegen,
  "hey-api": heyApi,
  "oapi-codegen": oapiCodegen,
  "ogen": ogen,
  "openapi-generator:csharp": csharp,
  "openapi-generator:dart": dart,
  "openapi-generator:go": go,
  "openapi-generator:go-server": goServer,
  "openapi-generator:java": java,
  "openapi-generator:jaxrs-spec": jaxrsSpec,
  "openapi-generator:kotlin": kotlin,
  "openapi-generator:kotlin-spring": kotlinSpring,
  "openapi-generator:php": php,
  "openapi-generator:php-nextgen": phpNextgen,
  "openapi-generator:python": python,
  "openapi-generator:rust": rust,
  "openapi-generator:spring": spring,
  "openapi-generator:typescript-axios": typescriptAxios,
  "openapi-generator:typescript-fetch": typescriptFetch,
  "openapi-python-client": openapiPythonClient,
  "openapi-typescript": openapiTypescript,
  "orval": orval,
  "validator": validator,
};
