// Installs the package outside the checkout, as users do.

import { chmodSync, copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { delimiter, dirname, join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { afterAll, beforeAll, expect, test } from "vitest";
import YAML from "yaml";
import { PROJECT, write } from "../support/files.js";
import { PETSTORE, scratchFolder } from "../support/folder.js";
import { blocksIn, page } from "../support/markdown.js";
import { node, npm } from "./install.js";
import { cloneTo, mustRun, run, typeErrors } from "./support.js";

const QUICKLY = ["--prefer-offline", "--no-audit", "--no-fund"];
const root = scratchFolder(afterAll);
const source = join(root, "source");
const sources = { git: `git+${pathToFileURL(source)}` };
let packed = { filename: "", files: [] };

beforeAll(async () => {
  await cloneTo(source);
  // Packing builds, and the other tests are using the checkout's build.
  await mustRun("npm", ["ci", "--prefer-offline"], source);
  await mustRun("npm", ["run", "build:standalone"], source);
  [packed] = JSON.parse(await mustRun("npm", ["pack", "--json", "--silent", "--pack-destination", root], source));
  sources.tarball = join(root, packed.filename);
});

test("the tarball holds only what users need, and publint finds no fault", async () => {
  const others = packed.files
    .map(({ path }) => path)
    .filter((path) => !/^(dist\/.*\.(c?js|d\.c?ts)$|docs\/|examples\/)/.test(path));
  expect(others.sort()).toEqual([
    "ARCHITECTURE.md",
    "CHANGELOG.md",
    "CONTRIBUTING.md",
    "LICENSE",
    "README.md",
    "bin/oas-split.js",
    "bin/package.json",
    "config.schema.json",
    "package.json",
  ]);
  expect(packed.files.map(({ path }) => path)).not.toContain("dist/oas-split.cjs");
  // `exports` and `imports` cannot say what our `browser` field does, that a module of Node's is empty.
  const { messages } = await publint({ pkgDir: source, pack: false });
  expect(messages.map(({ code }) => code)).toEqual(["USE_EXPORTS_OR_IMPORTS_BROWSER"]);
});

test("every link in the tarball's pages leads to something in it", () => {
  const paths = packed.files.map(({ path }) => path);
  const targets = paths
    .filter((path) => path.endsWith(".md"))
    .flatMap((path) =>
      [...page(path).matchAll(/\]\(([^)#]+)/g)].map(([, link]) => posix.join(posix.dirname(path), link)),
    );
  expect(targets).toContain("docs/rules.md");
  expect(targets.filter((target) => !paths.some((path) => `${path}/`.startsWith(`${target}/`)))).toEqual([]);
});

test.each(["tarball", "git"])("installed from %s, every command and the library work", async (from) => {
  const cwd = join(root, from);
  write(join(cwd, "package.json"), '{ "private": true }');
  write(join(cwd, "api.yaml"), PETSTORE);
  await mustRun(process.execPath, [await npm("11"), "install", ...QUICKLY, sources[from]], cwd);
  const npx = (...args) => mustRun("npx", ["--no", "--", "oas-split", ...args], cwd);
  expect(await npx("api.yaml", "--suffix", "input=In")).toContain("PetIn:");
  expect(await npx("explain", "api.yaml")).toContain("1 split");
  await npx("validate", "api.yaml");
  await npx("schemas", "api.yaml", "-o", "schemas");
  expect(readdirSync(join(cwd, "schemas"))).toContain("Pet-Patch.json");

  write(
    join(cwd, "use.mts"),
    `import { type Options, split, validate } from "oas-split";
    const options: Options = { readOnly: "forbid", fields: { "Pet.name": { update: "never" } } };
    // @ts-expect-error
    const wrong: Options = { readOnly: "maybe" };
    console.log((await split("api.yaml", options)).variants.length, (await validate("api.yaml")).valid);`,
  );
  expect(await typeErrors(cwd, ["use.mts"], { module: "nodenext", skipLibCheck: false })).toEqual([]);
  expect(await mustRun(process.execPath, ["use.mjs"], cwd)).toBe("4 true\n");
  write(
    join(cwd, "web.js"),
    'import { split } from "oas-split"; split({ text: process.argv[2] }).then(({ variants }) => console.log(variants.length));',
  );
  // A bundler for browsers fails on any import of Node's.
  buildSync({ absWorkingDir: cwd, entryPoints: ["web.js"], bundle: true, platform: "browser", outfile: "web.cjs" });
  expect(await mustRun(process.execPath, ["web.cjs", PETSTORE], cwd)).toBe("3\n");
  if (process.features.require_module) {
    const script = 'require("oas-split").split("api.yaml").then(({ variants }) => console.log(variants.length))';
    expect(await mustRun(process.execPath, ["-e", script], cwd)).toBe("3\n");
  }
});

test("examples/monorepo runs as its page says, and its workflow catches a stale file and a rename", async () => {
  const cwd = join(root, "monorepo");
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  const edit = (path, old, replacement) => write(join(cwd, path), read(path).replaceAll(old, replacement));
  const sh = (script) => run("sh", ["-ec", script], cwd, { npm_config_prefer_offline: "true" });
  cpSync(join(PROJECT, "examples", "monorepo"), cwd, { recursive: true });
  copyFileSync(sources.tarball, join(cwd, packed.filename));
  // What the workflow's second checkout gives.
  mkdirSync(join(cwd, "base"));
  renameSync(join(cwd, "generated"), join(cwd, "base", "generated"));
  const [commands] = blocksIn(page("docs/jobs.md"), "sh");
  expect(await sh(commands)).toMatchObject({ ok: true, log: expect.stringContaining("9 runs: 9 written") });

  const steps = YAML.parse(read(".github/workflows/apis.yml")).jobs.check.steps.flatMap((step) => step.run ?? []);
  const workflow = () => sh(steps.join("\n"));
  edit("apis/schemas.yaml", "cents: {", "rate: { type: number, readOnly: true }\n    cents: {");
  expect(await workflow()).toMatchObject({ ok: false, log: expect.stringContaining("title=oas-split stale-output") });
  await sh("npm run split");
  expect((await workflow()).ok).toBe(true);
  edit("oas-split.config.yaml", "alwaysSplit: true", "");
  edit("apis/schemas.yaml", "number, readOnly: true", "number");
  await sh("npm run split");
  expect(await workflow()).toMatchObject({ ok: false, log: expect.stringContaining("MoneyInput is now Money") });
});

const { engines } = JSON.parse(readFileSync(join(PROJECT, "package.json"), "utf8"));
const [major, minor] = process.versions.node.split(".");
const NODES = {
  "the oldest Node that engines names": `${engines.node.match(/\d+/)[0]}.0.0`,
  // Releases of one major share a V8 version, so V8 cannot tell that a cache is from another.
  "another release of the Node that built it": minor === "0" ? major : `>=${major} <${major}.${minor}`,
  "the newest Node": "latest",
};

test.each(Object.entries(NODES))("on %s, every command and the library work", async (_, range) => {
  const cwd = join(root, `node-${range.replace(/\W/g, "")}`);
  write(join(cwd, "package.json"), '{ "private": true }');
  write(join(cwd, "api.yaml"), PETSTORE);
  write(join(cwd, "oas-split.config.json"), '{ "suffix": { "input": "In" }, /* a comment */ }');
  await mustRun("npm", ["install", ...QUICKLY, sources.tarball], cwd);
  const program = await node(range);
  const printed = {
    "--version": /^\d+\.\d+\.\d+\n$/,
    "api.yaml --flatten --target 3.1": /PetIn:/,
    "explain api.yaml --format html": /<!doctype html>/,
    "validate api.yaml": /^Checked 2 examples: valid.\n$/,
    "schemas api.yaml -o schemas": /^Wrote 6 schemas/,
    "fold api.yaml": /^Found no copies/,
  };
  for (const [args, log] of Object.entries(printed)) {
    const result = await run(program, ["node_modules/oas-split/bin/oas-split.js", ...args.split(" ")], cwd);
    expect(result, args).toMatchObject({ ok: true, log: expect.stringMatching(log) });
  }
  const script =
    'import("oas-split").then(async ({ split }) => console.log((await split("api.yaml")).variants.length))';
  expect(await mustRun(program, ["-e", script], cwd)).toBe("3\n");
});

test.each(["10", "11", "12"])("the README's way to install works under npm %s", async (version) => {
  const program = version === "12" ? await node("latest") : process.execPath;
  const [clone, cwd, tools] = ["clone", "project", "tools"].map((name) => join(root, `npm-${version}`, name));
  // The package's own scripts call npm too.
  chmodSync(write(join(tools, "npm"), `#!/bin/sh\nexec "${program}" "${await npm(version)}" "$@"\n`), 0o755);
  const env = { PATH: [tools, dirname(program), process.env.PATH].join(delimiter), npm_config_prefer_offline: "true" };
  const [pack, install] = [/^npm ci && npm pack/m, /^npm install --save-dev \S+/m].map(
    (line) => page("README.md").match(line)[0],
  );

  await cloneTo(clone);
  await mustRun("sh", ["-c", pack], clone, env);
  write(join(cwd, "package.json"), '{ "private": true, "scripts": { "split": "oas-split api.yaml" } }');
  write(join(cwd, "api.yaml"), PETSTORE);
  copyFileSync(join(clone, packed.filename), join(cwd, packed.filename));
  // `npm ci` is what the project's CI will run.
  const printed = await mustRun("sh", ["-c", `npm --version && ${install} && npm ci && npm run split`], cwd, env);
  expect(printed).toMatch(new RegExp(`^${version}\\..*Pet-Input:`, "s"));
});
