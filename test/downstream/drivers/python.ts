import { join } from "node:path";
import { python } from "../install.js";
import { besideDrivers, openapiGenerator, outcomesOf } from "./common.js";

const drive = async (flavour, jobs, cwd) =>
  outcomesOf(join(await python(), "python"), [besideDrivers("drive.py"), flavour], jobs, cwd);

const driver = (flavour) => ({
  for: "openapi-generator:python",
  async run(jobs, cwd) {
    await openapiGenerator("python", { generateSourceCodeOnly: true }, jobs, cwd);
    return drive(flavour, jobs, cwd);
  },
});

export const openapiGeneratorPython = driver("openapi_generator");
export const pythonFromDict = driver("from_dict");

// These two are Python themselves, and the driver runs them in its own process.
export const openapiPythonClient = {
  for: "openapi-python-client",
  run: (jobs, cwd) => drive("python_client", jobs, cwd),
};
export const datamodelCodegen = {
  for: "datamodel-codegen",
  settings: { exclude_unset: "exclude_unset" },
  run: (jobs, cwd) => drive("datamodel", jobs, cwd),
};
