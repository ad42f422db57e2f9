// Installs the generators at their pinned versions, each by its ordinary client, into a folder that git ignores.
import { join } from "node:path";
import { PROJECT } from "../support/folder.js";
import { memoized, mustRun } from "./support.js";

export const MANIFESTS = join(PROJECT, "test", "downstream", "tools");
const TOOLS = join(PROJECT, "test", "downstream", ".tools");

export const java = memoized(async () => {
  await mustRun("mvn", ["--quiet", "--batch-mode", "dependency:copy", "dependency:copy-dependencies"], MANIFESTS);
  return { generator: join(TOOLS, "openapi-generator.jar"), jars: join(TOOLS, "jars") };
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

/** The TypeScript generators need a newer Node than we do. */
export const node22 = memoized(async () => {
  const name = `node-${process.platform}-${process.arch}`.replace("darwin-arm64", "bin-darwin-arm64");
  await mustRun(
    "npm",
    ["install", "--prefix", join(TOOLS, "node"), "--no-save", "--no-bin-links", `${name}@22.23.3`],
    MANIFESTS,
  );
  return join(TOOLS, "node", "node_modules", name, "bin", "node");
});
