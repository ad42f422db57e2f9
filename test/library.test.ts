import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import YAML from "yaml";
import * as browser from "../src/browser.js";
import * as library from "../src/index.js";
import { api, getAndPost, object, readOnly } from "./support/documents.js";
import { PROJECT } from "./support/files.js";
import { FIXTURES, folder, PETSTORE } from "./support/folder.js";
import { failureOf } from "./support/table.js";

const { split } = library;
const PATH = join(FIXTURES, "petstore", "input.yaml");

test("the public names are a promise", () => {
  expect(Object.keys(library).sort()).toEqual([
    "OasSplitError",
    "createValidator",
    "explain",
    "fold",
    "schemas",
    "split",
    "validate",
  ]);
});

test.each([
  ["a path", PATH],
  ["a URL", pathToFileURL(PATH)],
  ["an object", YAML.parse(PETSTORE)],
])("it takes %s", async (_, input) => {
  const { document, variants, diagnostics, toText } = await split(input);
  expect(variants).toEqual([
    { schema: "Pet", name: "Pet-Input", views: ["create", "update"] },
    { schema: "Pet", name: "Pet-Patch", views: ["patch"] },
    { schema: "Pet", name: "Pet-Output", views: ["read"] },
  ]);
  expect([YAML.parse(toText()), JSON.parse(toText("json")), diagnostics]).toEqual([document, document, []]);
});

test("unchanged parts are shared with the input", async () => {
  const input = YAML.parse(PETSTORE);
  expect((await split(input)).document.info).toBe(input.info);
});

test.each([
  [{ flaten: true }, '"flaten" is not an option. Did you mean "flatten"?'],
  [{ patch: "al" }, 'patch must be shared, all or none, not "al". Did you mean "all"?'],
  [{ keep: "Pet" }, 'keep must be a list, not "Pet".'],
  ["flatten", 'The options must be a map, not "flatten".'],
])("it rejects the options %j", async (options, message) => {
  expect(await failureOf(split(PATH, options))).toMatchObject([{ code: "bad-option", message }]);
});

test("it rejects a document's text, and a dereferenced document", async () => {
  const cyclic = YAML.parse(PETSTORE);
  cyclic.components.schemas.Pet.properties.twin = cyclic.components.schemas.Pet;
  expect(await failureOf(split(PETSTORE))).toMatchObject([{ code: "usage" }]);
  expect(await failureOf(split(cyclic))).toMatchObject([{ code: "circular-ref" }]);
});

test("a result is plain data, and can be changed and split again", async () => {
  const { document } = await split(PATH);
  const { responses } = Object.values(document.paths)[0].post;
  responses[418] = { description: "A teapot" };
  expect((await split(document)).toText()).toContain("A teapot");
});

test.each([PATH, YAML.parse(PETSTORE)])("no two variants share an object: %#", async (input) => {
  const objectsIn = (value) =>
    typeof value === "object" && value ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
  const all = objectsIn((await split(input)).document.components.schemas);
  expect(new Set(all).size).toBe(all.length);
});

test("a Date is its text", async () => {
  const days = ["2024-01-01", "2024-01-02", "2024-01-03T10:00:00.000Z"];
  const { files } = await library.schemas(api({ GET: "Day" }, { Day: { enum: days.map((day) => new Date(day)) } }));
  expect(files["Day.json"].enum).toEqual(days);
});

test("bundled by esbuild, it still has what only a faulty document needs", async () => {
  const { path } = folder({
    "a.yaml": PETSTORE.replace("schemas/Pet", "schemas/Pte"),
    "b.json": '{ "a": }',
    "c.yaml": "a: [\nb: 1\nc: 2",
  });
  await build({
    entryPoints: [join(PROJECT, "src/index.ts")],
    bundle: true,
    platform: "node",
    outfile: path("bundle.cjs"),
    logLevel: "error",
  });
  const script =
    'for (const name of ["a.yaml", "b.json", "c.yaml"]) require("./bundle.cjs").split(name).catch((error) => console.log(error.message))';
  const printed = execFileSync(process.execPath, ["-e", script], { cwd: path("."), encoding: "utf8" });
  for (const words of ['Did you mean "Pet"?', "not valid JSON", "is not closed"]) expect(printed).toContain(words);
});

test.each([
  ["Node", library],
  ["a browser", browser],
])("in %s, the input may be text, with the files that it refers to", async (_, { split, ...rest }) => {
  expect(Object.keys(rest).length + 1).toBe(Object.keys(library).length);
  const text = `# Kept\n${YAML.stringify(api(getAndPost({ $ref: "my%20models/Pet.yaml" }), { Id: readOnly }))}`;
  const Pet = YAML.stringify(object({ id: { $ref: "../openapi.yaml#/components/schemas/Id" } }));
  const result = await split({ text, files: { "./my models/Pet.yaml": Pet } });
  expect(result.variants.map(({ name }) => name)).toEqual(["Pet-Input", "Pet-Output"]);
  expect(result.toText()).toMatch(/^# Kept/);
  // Even one that the working directory has.
  const [missing] = await failureOf(
    split({ text: text.replaceAll("my%20models/Pet.yaml", "package.json"), name: "api.yaml" }),
  );
  expect(missing).toMatchObject({
    code: "broken-ref",
    file: "api.yaml",
    message: expect.stringContaining("no package.json among the files"),
  });
  expect(await failureOf(split({ text: 7 }))).toMatchObject([{ code: "usage" }]);
});

test("a browser has no paths", async () => {
  expect(await failureOf(browser.split("api.yaml"))).toMatchObject([{ code: "usage" }]);
});

test("a browser takes a parsed document, but reads no file for it", async () => {
  expect((await browser.split(YAML.parse(PETSTORE))).variants).toHaveLength(3);
  expect(await failureOf(browser.split(api({ GET: { $ref: "package.json" } })))).toMatchObject([
    { code: "broken-ref" },
  ]);
});

test("explain takes its options third", async () => {
  expect(await failureOf(library.explain(PATH, { prune: true }))).toMatchObject([
    { code: "usage", message: expect.stringContaining("Options come third") },
  ]);
});

test.each([
  ["an object with toJSON", { default: { toJSON: () => [1] } }, { default: [1] }],
  ["one whose toJSON gives nothing", { enum: [{ toJSON: () => undefined }] }, { enum: [null] }],
  ["a function", { default: () => 1, enum: [() => 1], example: null }, { enum: [null], example: null }],
  ["an invalid Date", { enum: [new Date(Number.NaN)] }, { enum: [null] }],
  [
    "midnight as a date-time",
    { format: "date-time", enum: [new Date(0)] },
    { format: "date-time", enum: ["1970-01-01T00:00:00.000Z"] },
  ],
])("%s is read as JSON.stringify would write it", async (_, given, want) => {
  expect((await split({ openapi: "3.0.3", "x-a": given })).document["x-a"]).toStrictEqual(want);
});

test("one part in too many places is past the limit", async () => {
  const doubled = (levels) => (levels === 0 ? [] : Array(2).fill(doubled(levels - 1)));
  expect(await failureOf(split({ openapi: "3.0.3", "x-a": doubled(30) }))).toMatchObject([
    { code: "limit", message: expect.stringContaining("repeated inclusion") },
  ]);
});

test("what a payload's own code throws is passed on", async () => {
  const validator = await library.createValidator(PATH);
  const toJSON = () => {
    throw new RangeError("mine");
  };
  expect(() => validator.request("createPet", { toJSON })).toThrow("mine");
});

test("an error's message has each error at its place, and no warning", async () => {
  const text = "openapi: 3.1\nx-a: { $ref: a.yaml#/a }\nx-b: { $ref: a.yaml#/b }\n";
  const { message } = await split({ text, files: { "a.yaml": "{}" } }).catch((error) => error);
  expect(message.split("\n").map((line) => line.split(" leads")[0])).toEqual([
    'openapi.yaml:2:8: The reference "a.yaml#/a"',
    'openapi.yaml:3:8: The reference "a.yaml#/b"',
  ]);
});

test("an error without a place is only its words", async () => {
  await expect(split(null)).rejects.toThrow(/^The input must be/);
});
