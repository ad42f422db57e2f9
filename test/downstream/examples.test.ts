// The standalone file, and the builds of `examples/` and `docs/builds.md` that use it.
import { copyFileSync, cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, text } from "../support/documents.js";
import { PROJECT, write } from "../support/files.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { blocksIn, page } from "../support/markdown.js";
import { generatorJar, NEWEST, node22, python } from "./install.js";
import { cloneTo, commitAll, installed, mustRun, oasSplit, run } from "./support.js";

const root = scratchFolder(afterAll);
const STANDALONE = join(PROJECT, "dist", "oas-split.cjs");
const NEW_PET = { name: "Rex", password: "woof" };

beforeAll(() => mustRun("npm", ["run", "build:standalone"], PROJECT));

function example(name) {
  const cwd = join(root, name);
  cpSync(join(PROJECT, "examples", name), cwd, { recursive: true });
  copyFileSync(STANDALONE, join(cwd, "oas-split.cjs"));
  return cwd;
}

test("the standalone file runs every command in an empty folder, and has its licences", async () => {
  const cwd = join(root, "empty");
  write(join(cwd, "api.yaml"), PETSTORE);
  // These need the packages that are loaded only on demand.
  write(join(cwd, "oas-split.config.json"), '{ "suffix": { "input": "In" }, /* a comment */ }');
  copyFileSync(STANDALONE, join(cwd, "oas-split.cjs"));
  const command = (...args) => run(process.execPath, ["oas-split.cjs", ...args], cwd);
  const printed = {
    "--version": /^\d+\.\d+\.\d+\n$/,
    "api.yaml --flatten --target 3.1": /PetIn:/,
    "explain api.yaml --format html": /<!doctype html>/,
    "validate api.yaml": /2 examples: valid/,
    "schemas api.yaml -o schemas": /Wrote 6 schemas/,
    "fold api.yaml": /no copies/,
    "api.yaml --keep Pte": /Did you mean "Pet"/,
  };
  for (const [args, log] of Object.entries(printed)) {
    expect(await command(...args.split(" ")), args).toMatchObject({ ok: true, log: expect.stringMatching(log) });
  }
  const { dependencies } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
  const licences = readFileSync(STANDALONE, "utf8").split("/*\noas-split ")[1];
  expect(Object.keys(dependencies).filter((name) => !licences.includes(`\n${name} `))).toEqual([]);
});

test.concurrent("Maven compiles a controller against the generated interface", async () => {
  const cwd = example("maven");
  await mustRun("mvn", ["--quiet", "--batch-mode", "compile"], cwd);
  expect(existsSync(join(cwd, "target/classes/example/Pets.class"))).toBe(true);
});

test.concurrent("the plain command finds its generator in openapitools.json", async () => {
  const cwd = example("npm");
  // The wrapper would fetch the jar from Maven Central itself.
  const config = JSON.parse(readFileSync(join(cwd, "openapitools.json"), "utf8"));
  const { version } = config["generator-cli"];
  config["generator-cli"].storageDir = "jars";
  write(join(cwd, "openapitools.json"), JSON.stringify(config));
  cpSync(await generatorJar(version), join(cwd, "jars", `${version}.jar`));
  const PATH = [dirname(await node22()), installed(".bin"), process.env.PATH].join(delimiter);
  const { ok, log } = await run(
    "sh",
    ["-c", JSON.parse(readFileSync(join(cwd, "package.json"), "utf8")).scripts.generate],
    cwd,
    { PATH, PWD: cwd, INIT_CWD: cwd },
  );
  expect({ ok, log }).toEqual({
    ok: true,
    log: expect.stringContaining("Found typescript-fetch 7.27.0 in openapitools.json"),
  });
  expect(readFileSync(join(cwd, "client/models/PetInput.ts"), "utf8")).not.toMatch(/\bid\b/);
});

/** Runs a block of the manual, in which `npx` finds our build and the generator's jar. */
async function runBlock(block, cwd) {
  const oasSplit = `"${process.execPath}" "${join(PROJECT, "bin/oas-split.js")}"`;
  const generator = `java -jar "${await generatorJar(NEWEST)}"`;
  const script = block.replaceAll("npx oas-split", oasSplit).replaceAll("npx openapi-generator-cli", generator);
  return run("sh", ["-ec", script], cwd);
}

test.concurrent("the README's first commands give a client, and the diff in the manual shows what --baseline cannot", async () => {
  const cwd = join(root, "readme");
  const order = object({ id: readOnly, gift: object({ code: readOnly, note: text }) });
  for (const name of ["api.yaml", "shipped.yaml"]) write(join(cwd, name), api(getAndPost("Order"), { Order: order }));
  expect(await runBlock(blocksIn(page("README.md"), "sh")[0], cwd)).toMatchObject({ ok: true });
  expect(readFileSync(join(cwd, "client/models/OrderInput.ts"), "utf8")).not.toMatch(/\bid\b/);
  const { stdout } = await runBlock(blocksIn(page("docs/shipped-sdk.md"), "sh").at(-1), cwd);
  expect(stdout.split("\n").findLast((line) => line.includes("|") && line.includes("InputGift"))).toBeDefined();
});

test.concurrent("go generate gives a type that sends no id", async () => {
  const cwd = example("go");
  await mustRun("go", ["generate"], cwd);
  expect(JSON.parse(await mustRun("go", ["run", "."], cwd))).toEqual(NEW_PET);
});

test.concurrent("make gives a Python model that sends no id", async () => {
  const cwd = example("python");
  await mustRun("make", [], cwd);
  expect(JSON.parse(await mustRun(join(cwd, ".venv/bin/python"), ["main.py"], cwd))).toEqual(NEW_PET);
});

test.concurrent("pre-commit installs the hooks from a clone, and runs them on files or on jobs", async () => {
  const [clone, cwd] = [join(root, "clone"), join(root, "hooked")];
  await cloneTo(clone);
  const hooksIn = async (folder) =>
    run(join(await python(), "pre-commit"), ["try-repo", clone, "--all-files", "--verbose"], folder, {
      PRE_COMMIT_HOME: join(root, "cache"),
    });
  write(join(cwd, "api.yaml"), PETSTORE);
  // The hooks' `files` match this output too, so they are given both.
  write(join(cwd, "oas-split.config.yaml"), { output: "openapi.yaml" });
  await oasSplit(["api.yaml"], cwd);
  await commitAll(cwd);
  const { ok, log } = await hooksIn(cwd);
  expect(log).toContain("openapi.yaml is up to date.");
  expect([ok, log.match(/\.Passed/g)?.length], log).toEqual([true, 2]);
  expect(readFileSync(join(cwd, "api.yaml"), "utf8")).toBe(PETSTORE);

  const monorepo = example("monorepo");
  rmSync(join(monorepo, "generated/orders/sdk.yaml"));
  await commitAll(monorepo);
  expect((await hooksIn(monorepo)).log).toMatch(/9 runs: 8 up to date, 1 written.*3 runs: 3 checked/s);
});

test.concurrent("actionlint finds nothing in the workflows", async () => {
  const workflows = [".github/workflows/ci.yml", "examples/monorepo/.github/workflows/apis.yml"];
  const actionlint = ["run", "github.com/rhysd/actionlint/cmd/actionlint@v1.7.12"];
  expect(await mustRun("go", [...actionlint, ...workflows], PROJECT)).toBe("");
});
