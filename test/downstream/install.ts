// Installs the generators at their pinned versions, each by its ordinary client, into a folder that git ignores.
import { existsSync } from "node:fs";
import { join } from "node:path";

import { PROJECT } from "../support/files.js";
import { memoized, mustRun, onPath } from "./support.js";

export const MANIFESTS = join(PROJECT, "test", "downstream", "tools");
const TOOLS = join(PROJECT, "test", "downstream", ".tools");

const maven = (cwd, ...args) => mustRun("mvn", ["--quiet", "--batch-mode", ...args], cwd);

export const NEWEST = "7.27.0";

/** The jar of one version of openapi-generator. */
export const generatorJar = memoized(async (version) => {
  await maven(MANIFESTS, "dependency:copy", `-Dgenerator.version=${version}`);
  return join(TOOLS, `openapi-generator-cli-${version}.jar`);
});

export const java = memoized(async () => {
  await maven(MANIFESTS, "dependency:copy-dependencies");
  return { jars: join(TOOLS, "jars") };
});

/** The folder of the jars of Kotlin's compiler and of its JSON libraries. */
export const kotlinJars = memoized(async () => {
  await maven(join(MANIFESTS, "kotlin"), "dependency:copy-dependencies");
  return join(TOOLS, "kotlin");
});

/** The path of `dotnet`. Debian has no package of it, so conda-forge's is the fallback. */
export const dotnet = memoized(async () => {
  const prefix = join(TOOLS, "dotnet");
  const own = join(prefix, "lib", "dotnet", "dotnet");
  if (onPath("dotnet")) return onPath("dotnet");
  if (existsSync(own)) return own;
  if (!onPath("micromamba"))
    throw new Error("The csharp driver needs the .NET SDK 8 or later. Put dotnet on PATH, or micromamba to fetch it.");
  const channel = ["--override-channels", "--channel", "conda-forge"];
  await mustRun("micromamba", ["create", "--yes", "--prefix", prefix, ...channel, "dotnet-sdk=8.0.408"], MANIFESTS);
  return own;
});

/** The folder of its programs. */
export const python = memoized(async () => {
  await mustRun("python3", ["-m", "venv", join(TOOLS, "python")], MANIFESTS);
  await mustRun(
    join(TOOLS, "python", "bin", "pip"),
    ["install", "--quiet", "--requirement", "requirements.txt"],
    MANIFESTS,
  );
  return join(TOOLS, "python", "bin");
});

/** The path of one of the tools in `go.mod`. */
export const goTool = memoized(async (name) => (await mustRun("go", ["tool", "-n", name], MANIFESTS)).trim());

/** Installs one of npm's packages by itself, and gives its folder. */
async function npmPackage(name, range) {
  const prefix = join(TOOLS, `${name}-${range.replace(/[^\w.]+/g, "_")}`);
  await mustRun("npm", ["install", "--prefix", prefix, "--no-save", "--no-bin-links", `${name}@${range}`], MANIFESTS);
  return join(prefix, "node_modules", name);
}

/** The path of the newest Node in a range of versions. */
export const node = memoized(async (range) => {
  const name = `node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-darwin-arm64");
  return join(await npmPackage(name, range), "bin", "node");
});

/** The TypeScript generators need a newer Node than we do. */
export const node22 = () => node("22.23.3");

/** The script of the newest npm of a major version. */
export const npm = memoized(async (major) => join(await npmPackage("npm", major), "bin", "npm-cli.js"));
