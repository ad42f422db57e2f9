import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { namesIn } from "../support/documents.js";
import { PROJECT } from "../support/files.js";
import { folder, PETSTORE } from "../support/folder.js";

const project = (files) => folder({ "in.yaml": PETSTORE, ...files });
const WARNED = `openapi: 3.0.3\n${PETSTORE}`;

describe("the result", () => {
  test("goes to standard output, and the summary to standard error", async () => {
    const { code, stdout, stderr } = await folder().run("-", { stdin: PETSTORE });
    expect([code, stderr]).toEqual([0, "Split 1 schema into 3 variants.\n  Pet -> Pet-Input, Pet-Patch, Pet-Output\n"]);
    expect(stdout).toContain("    Pet-Input:\n");
  });

  test.each([
    ["-o out.json", "out.json", "{"],
    ["-o out.json --format yaml", "out.json", "o"],
    ["-o new/folder/out", "new/folder/out", "o"],
    ["-o in.yaml --format json", "in.yaml", "{"],
  ])("%s", async (flags, file, first) => {
    const { run, read, parse } = project();
    await run(`in.yaml ${flags}`);
    expect([read(file)[0], namesIn(parse(file)).length]).toEqual([first, 3]);
  });

  test("-o /dev/stdout", async () => {
    expect((await project().run("in.yaml -o /dev/stdout")).stdout).toContain("Pet-Input:");
  });

  test.skipIf(process.platform === "win32")(
    "goes through a link, keeps permissions, and leaves nothing else",
    async () => {
      const { run, path, read, root } = project({ "real.yaml": "old" });
      chmodSync(path("real.yaml"), 0o640);
      symlinkSync("real.yaml", path("link.yaml"));
      await run("in.yaml -o link.yaml");
      expect(read("real.yaml")).toContain("Pet-Input:");
      expect([lstatSync(path("link.yaml")).isSymbolicLink(), statSync(path("real.yaml")).mode & 0o777]).toEqual([
        true,
        0o640,
      ]);
      expect(readdirSync(root).sort()).toEqual(["in.yaml", "link.yaml", "real.yaml"]);
    },
  );

  test("is not rewritten if it would not change", async () => {
    const { run, path } = project();
    await run("in.yaml -o out.yaml");
    const { ino, mtimeMs } = statSync(path("out.yaml"));
    expect((await run("in.yaml -o out.yaml")).stderr).toContain("out.yaml is up to date.");
    expect(statSync(path("out.yaml"))).toMatchObject({ ino, mtimeMs });
  });

  test("that cannot be written is an error", async () => {
    expect(await project().run("in.yaml -o in.yaml/out.yaml")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("unwritable-file"),
    });
  });

  test("may meet a closed pipe", async () => {
    const { path } = folder({ "in.yaml": `${PETSTORE}${"# more than a pipe holds\n".repeat(50_000)}` });
    const child = spawn(process.execPath, [join(PROJECT, "bin", "oas-split.js"), path("in.yaml"), "--quiet"]);
    child.stdout.once("data", () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([code, stderr]).toEqual([0, []]);
  });
});

describe("--check", () => {
  test("passes on a fresh output, whatever Git did to its line ends", async () => {
    const { run, read, write } = project();
    await run("in.yaml -o out.yaml");
    write("out.yaml", read("out.yaml").replaceAll("\n", "\r\n"));
    expect(await run("in.yaml -o out.yaml --check")).toMatchObject({ code: 0, stderr: "out.yaml is up to date.\n" });
  });

  test("names what differs, and writes nothing", async () => {
    const { run, read, write } = project();
    await run("in.yaml -o out.yaml");
    const old = read("out.yaml");
    write("in.yaml", PETSTORE.replace("default: 4", "default: 2").replace("getPet", "readPet"));
    const { code, stderr } = await run("in.yaml -o out.yaml --check");
    expect([code, read("out.yaml")]).toEqual([1, old]);
    expect(stderr).toContain("Schemas that differ: Pet-Input and Pet-Output. Operations that differ: GET /pets/{id}.");
  });

  test("finds a missing output", async () => {
    const { run, has } = project();
    expect(await run("in.yaml -o out.yaml --check")).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("out.yaml is missing."),
    });
    expect(has("out.yaml")).toBe(false);
  });
});

describe("usage", () => {
  test.each([
    [[], "Name the document to read"],
    ["in.yaml --flaten", "Did you mean --flatten?"],
    ["in.yaml --read-only forbd", 'Did you mean "forbid"?'],
    ["in.yaml --suffix inpt=In", 'Did you mean "input"?'],
    ["in.yaml --suffix input=a/b", "may hold only letters"],
    ["in.yaml --suffix Request", "Write pairs such as input=Request"],
    ["validate - --operation a --request -", "Only one of the document and the payload"],
    ["validate - --operation a --response -", "Only one of the document and the payload"],
    ["in.yaml --check", "add -o <file>"],
    ["- --watch", "needs a file to watch"],
    ["schemas in.yaml", "add -o <dir>"],
  ])("%s", async (args, advice) => {
    expect(await project().run(args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(advice) });
  });

  test.each(["--help", "explain --help", "validate --help", "schemas --help"])(
    "%s has examples, and fits 80 columns",
    async (args) => {
      const { code, stdout } = await folder().run(args);
      expect([code, stdout.includes("Examples:"), stdout.split("\n").filter((line) => line.length > 80)]).toEqual([
        0,
        true,
        [],
      ]);
    },
  );

  test("--version", async () => {
    expect((await folder().run("--version")).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  });
});

describe("reporting", () => {
  const warned = (flags, how) => folder({ "in.yaml": WARNED }).run(`in.yaml -o out.yaml ${flags}`.trim(), how);

  test.each([
    ["", 0, true],
    ["--quiet", 0, false],
    ["--strict", 1, true],
    ["--strict --quiet", 1, true],
  ])("a warning with the flags %j", async (flags, exitCode, isShown) => {
    const { code, stderr } = await warned(flags);
    expect([code, stderr.includes("duplicate-key")]).toEqual([exitCode, isShown]);
  });

  test("json", async () => {
    expect(JSON.parse((await warned("--reporter json")).stderr)).toMatchObject({
      diagnostics: [
        {
          code: "duplicate-key",
          severity: "warning",
          file: "in.yaml",
          line: 2,
          column: 1,
          hint: "Remove one of the two.",
        },
      ],
      variants: [{ schema: "Pet", name: "Pet-Input", views: ["create", "update"] }, {}, {}],
    });
  });

  test("github", async () => {
    expect((await warned("--reporter github")).stderr).toMatch(
      /^::warning file=in.yaml,line=2,col=1,title=oas-split duplicate-key::The key/,
    );
  });

  test.each([
    [{ isTTY: true }, true],
    [{ isTTY: true, env: { NO_COLOR: "1" } }, false],
    [{}, false],
  ])("colour with %j: %s", async (how, hasColour) => {
    expect((await warned("", how)).stderr.includes("\u001b[")).toBe(hasColour);
  });
});
