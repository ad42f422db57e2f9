// Installs the package outside the checkout, as users do.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { publint } from "publint";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PETSTORE, scratchFolder, write } from "../support/folder.js";
import { cloneTo, mustRun, typeErrors } from "./support.js";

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

test("the tarball holds only what users need, and publint is clean", async () => {
  const others = packed.files.map(({ path }) => path).filter((path) => !/^dist\/.*\.(c?js|d\.c?ts)$/.test(path));
  expect(others.sort()).toEqual([
    "LICENSE",
    "README.md",
    "bin/oas-split.js",
    "bin/package.json",
    "config.schema.json",
    "package.json",
  ]);
  expect(packed.files.map(({ path }) => path)).not.toContain("dist/oas-split.cjs");
  expect((await publint({ pkgDir: source, pack: false })).messages).toEqual([]);
});

test.each(["tarball", "git"])("installed from %s, every command and the library work", async (from) => {
  const cwd = join(root, from);
  write(join(cwd, "package.json"), '{ "private": true }');
  write(join(cwd, "api.yaml"), PETSTORE);
  await mustRun("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", sources[from]], cwd);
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
