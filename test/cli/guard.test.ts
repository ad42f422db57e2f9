import { rmSync, symlinkSync } from "node:fs";
import { win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { expand } from "../../src/cli/jobs/globs.js";
import { couldGive } from "../../src/cli/jobs/templates.js";
import { api, getAndPost, object, readOnly, text } from "../support/documents.js";
import { folder, runIn, snapshot } from "../support/folder.js";

const CONFIG = "oas-split.config.yaml";
const isWindows = process.platform === "win32";
const pets = (more = {}) => api(getAndPost("Pet"), { Pet: object({ id: readOnly, ...more }) });
const plain = (name) => api({ GET: object({ [name]: text }) });
const orders = pets({ price: { $ref: "../../shared/common.yaml#/Money" } });
const SHARED = {
  "apis/common/openapi.yaml": pets(),
  "apis/orders/openapi.yaml": orders,
  "shared/common.yaml": { Money: text },
};
const TWO = { "v1/api.yaml": pets(), "v2/api.yaml": pets({ name: text }) };

test.each([
  ["a named input in the output's folder", "v1/api.yaml v2/api.yaml -o v2/", TWO],
  [
    "the same, with nothing to split",
    "v1/api.yaml v2/api.yaml -o v2/",
    { "v1/api.yaml": plain("a"), "v2/api.yaml": plain("b") },
  ],
  ["the same, from a glob", "v*/api.yaml -o v2/", TWO],
  [
    "a document that a job's glob finds",
    "v1/api.yaml -o v2/api.yaml",
    { ...TWO, [CONFIG]: { input: "v*/api.yaml", output: "{dir}.yaml" } },
  ],
  ["a document that a hook passes", "--hook v1/api.yaml v2/api.yaml -o v2/api.yaml", TWO],
  ["the same, from a hook", "--hook v1/api.yaml v2/api.yaml -o v2/", TWO],
  ["a named input as the output", "fold v2/api.yaml v1/api.yaml -o v2/api.yaml", TWO],
  [
    "a named input that a placeholder gives",
    "api.yaml api.json -o {name}.json",
    { "api.yaml": pets(), "api.json": pets({ a: text }) },
  ],
  [
    "a document with an output's name",
    "*.yaml -o {name}-api.yaml",
    { "a.yaml": pets(), "a-api.yaml": pets({ a: text }) },
  ],
  [
    "a file that a later document refers to",
    [],
    { ...SHARED, [CONFIG]: { input: "apis/*/openapi.yaml", output: "shared/{dir}.yaml" } },
  ],
  [
    "a file that a broken document may refer to",
    [],
    {
      ...SHARED,
      "apis/orders/openapi.yaml": "a: b: c",
      [CONFIG]: { input: "apis/*/openapi.yaml", output: "shared/{dir}.yaml" },
    },
  ],
  [
    "the input of a job that does not run",
    "--job one",
    {
      ...TWO,
      [CONFIG]: {
        jobs: { one: { input: "v1/api.yaml", output: "v2/api.yaml" }, two: { input: "v2/api.yaml", output: "o.yaml" } },
      },
    },
  ],
  [
    "a file that such a job refers to",
    "--job one",
    {
      ...SHARED,
      [CONFIG]: {
        jobs: {
          one: { input: "apis/common/openapi.yaml", output: "shared/common.yaml" },
          two: { input: "apis/orders/openapi.yaml", output: "o.yaml" },
        },
      },
    },
  ],
])("nothing is written over %s", async (_, args, files) => {
  const { run, root } = folder(files);
  const before = snapshot(root);
  expect(await run(args)).toMatchObject({ code: 2, stderr: expect.stringContaining("error would-overwrite") });
  expect(snapshot(root)).toEqual(before);
});

test.skipIf(isWindows)("nor over the input, through a link", async () => {
  const { run, root, path } = folder({ "api.yaml": pets() });
  symlinkSync("api.yaml", path("out.yaml"));
  const before = snapshot(root);
  expect([(await run("api.yaml -o out.yaml")).code, snapshot(root)]).toEqual([2, before]);
});

describe("two runs cannot write one file", () => {
  const expectRefused = async (jobs, prepare) => {
    const { run, root, path } = folder({ "in.yaml": pets(), [CONFIG]: { input: "in.yaml", jobs } });
    prepare?.(path);
    const before = snapshot(root);
    expect(await run([])).toMatchObject({ code: 2, stderr: expect.stringContaining("error same-output") });
    expect(snapshot(root)).toEqual(before);
  };
  test("a split and schemas", () =>
    expectRefused({ a: { output: "out/Pet-Input.json" }, b: { command: "schemas", output: "out" } }));
  test("names that differ in case", () => expectRefused({ a: { output: "API.yaml" }, b: { output: "api.yaml" } }));
  test.skipIf(isWindows)("links to a missing file", () =>
    expectRefused({ a: { output: "a.yaml" }, b: { output: "b.yaml" } }, (path) => {
      for (const name of ["a.yaml", "b.yaml"]) symlinkSync("gone.yaml", path(name));
    }),
  );
});

test("{path} does not lead out of the output's folder", async () => {
  const { path, has } = folder({ "apis/a.yaml": pets(), "here/x": "" });
  expect((await runIn(path("here"), "../apis/a.yaml -o gen/{path}/{name}.json")).code).toBe(2);
  expect((await runIn(path("here"), "../apis/a.yaml -o {path}/{name}.json")).code).toBe(0);
  expect([has("here/apis"), has("apis/a.json")]).toEqual([false, true]);
});

test.each([
  ["**/*.yaml -o gen/", "gen/a.yaml", pets],
  ["**/*.yaml -o gen/ --for openapi-generator:go", "gen/a.yaml", pets],
  ["**/*.yaml -o gen/", "gen/a.yaml", (more) => api({ GET: object(more) })],
  ["*.yaml -o {name}.split.yaml", "a.split.yaml", (more) => api({ GET: object(more) })],
  ["a.yaml a.split.yaml -o {name}.split.yaml", "a.split.yaml", pets],
])("an earlier output among the inputs is replaced: %s", async (args, output, documentWith) => {
  const { run, write, read } = folder({ "a.yaml": documentWith({}) });
  await run(`a.yaml -o ${output}`);
  write("a.yaml", documentWith({ colour: text }));
  expect([(await run(args)).code, read(output).includes("colour")]).toEqual([0, true]);
});

describe("no document is skipped in silence", () => {
  test("one that has the path of an output fails --check", async () => {
    const config = { input: "specs/*.yaml", output: "specs/{name}-api.yaml" };
    const { run } = folder({ "specs/a.yaml": pets(), "specs/billing-api.yaml": pets(), [CONFIG]: config });
    expect(await run([])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("billing-api.yaml was passed over"),
    });
    expect([(await run("--check")).code, (await run("--strict")).code]).toEqual([1, 1]);
  });

  test("the output of a deleted document is no input", async () => {
    const { run, path, has } = folder({ "a.yaml": pets(), "b.yaml": pets() });
    await run("**/*.yaml -o gen/{path}/{name}.yaml");
    rmSync(path("a.yaml"));
    expect([(await run("**/*.yaml -o gen/{path}/{name}.yaml")).stderr.includes("passed over"), has("gen/gen")]).toEqual(
      [true, false],
    );
  });

  test("a baseline that is named is split too, and one that a glob finds gets a note", async () => {
    const { run, has } = folder({ "a.yaml": pets(), "b.yaml": pets() });
    expect((await run("*.yaml -o out/ --baseline a.yaml")).stderr).toContain("note skipped-file");
    await run("a.yaml b.yaml -o out/ --baseline a.yaml");
    expect(has("out/a.yaml")).toBe(true);
  });

  test.each(["a.yaml !a.yaml", "*.yaml !a*", "!b.yaml"])("%s leaves no document", async (inputs) => {
    expect(await folder({ "a.yaml": pets() }).run(`${inputs} -o out/`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("no-match"),
    });
  });
});

describe("globs", () => {
  const files = {
    "apis/a/o.yaml": pets(),
    "apis/b/o.yaml": pets(),
    "apis/legacy/o.yaml": pets(),
    "apis/node_modules/o.yaml": pets(),
    "here/x": "",
  };
  const found = async (...args) =>
    (await expand(...args)).flatMap(({ paths }) => paths.map((path) => path.split("/").at(-2)));

  test("an exclusion holds outside the folder too", async () => {
    const { path } = folder(files);
    for (const glob of ["../apis/**/o.yaml", path("apis/**/o.yaml")]) {
      expect(await found([glob, "!**/legacy/**"], path("here"))).toEqual(["a", "b"]);
    }
  });

  test("on Windows, a backslash separates folders", async () => {
    expect(await found(["apis\\*\\o.yaml", "!apis\\b\\o.yaml"], folder(files).root, win32)).toEqual(["a", "legacy"]);
  });

  test.skipIf(isWindows).each(["apis\\*\\o.yaml", "apis/*/o.yaml !apis\\b\\o.yaml"])(
    "elsewhere, %s is refused",
    async (inputs) => {
      expect(await folder(files).run(`${inputs} -o out/{dir}.yaml`)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("backslash"),
      });
    },
  );

  test("on Windows, an output's path is known in any case", () => {
    const template = { text: "gen/{path}/{name}.yaml", folder: "C:\\repo" };
    const paths = ["c:\\repo\\Gen\\a.yaml", "C:\\repo\\gen\\x\\a.yaml", "C:\\repo\\a.yaml"];
    expect(paths.map((path) => couldGive(template, path, win32))).toEqual([true, true, false]);
  });
});

test("a text that is included gives one output with either line end", async () => {
  const outputWith = async (intro) =>
    (await folder({ "api.yaml": { ...pets(), "x-intro": { $ref: "intro.md" } }, "intro.md": intro }).run("api.yaml"))
      .stdout;
  expect(await outputWith("One\r\n\r\nTwo\r\n")).toBe(await outputWith("One\n\nTwo\n"));
});
