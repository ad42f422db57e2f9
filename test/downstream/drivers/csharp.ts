import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { dotnet } from "../install.js";
import { mustRun } from "../support.js";
import { besideDrivers, filesIn, openapiGenerator, outcomesOf } from "./common.js";

const ROSLYN = ["Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll"];
// Without it, .NET does not start on a machine that lacks ICU.
const ENV = { DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1" };

/** The folder of the last version in a listing whose lines end like `8.0.408 [/usr/lib/dotnet/sdk]`. */
async function newest(listing, prefix, cwd) {
  const lines = (await mustRun(await dotnet(), [listing], cwd)).trim().split("\n");
  const match = lines.findLast((line) => line.startsWith(prefix))?.match(/(\S+) \[(.+)\]/);
  if (!match) throw new Error(`The csharp driver needs the .NET SDK, but dotnet ${listing} shows none.`);
  return join(match[2], match[1]);
}

/** Calls the SDK's compiler directly, because `dotnet build` needs NuGet. */
async function buildDriver(cwd) {
  const compiler = join(await newest("--list-sdks", "", cwd), "Roslyn", "bincore");
  const runtime = await newest("--list-runtimes", "Microsoft.NETCore.App", cwd);
  for (const name of ROSLYN) copyFileSync(join(compiler, name), join(cwd, name));
  copyFileSync(join(compiler, "csc.runtimeconfig.json"), join(cwd, "Drive.runtimeconfig.json"));
  const references = [...ROSLYN, ...filesIn(runtime).filter((path) => path.endsWith(".dll"))].map((dll) => `-r:${dll}`);
  const sources = ["Drive.cs", "Models.cs"].map(besideDrivers);
  await mustRun(await dotnet(), [join(compiler, "csc.dll"), "-out:Drive.dll", ...references, ...sources], cwd, ENV);
}

export const csharp = {
  for: "openapi-generator:csharp",
  async run(jobs, cwd) {
    await Promise.all([buildDriver(cwd), openapiGenerator("csharp", {}, jobs, cwd)]);
    return outcomesOf(await dotnet(), ["Drive.dll"], jobs, cwd, ENV);
  },
};
