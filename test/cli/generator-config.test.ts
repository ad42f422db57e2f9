// `openapitools.json` and `--generator-config`.
import { expect, test } from "vitest";
import { api, crud, object, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

const API = api(crud("Pet"), {
  Pet: object({ id: readOnly, "name!": text, home: ref("Home") }),
  Home: object({ id: text, _id: text }),
});
const wrapper = (...generators) =>
  JSON.stringify({ "generator-cli": { version: "7.21.0", generators: { ...generators } } });

async function runIn(files, flags = "") {
  const { run, read } = folder({ "api.yaml": API, ...files });
  const { code, stderr } = await run(`api.yaml -o dist/split.yaml --reporter json ${flags}`.trim());
  return { code, ...JSON.parse(stderr), read };
}

const namesOf = ({ variants }) => variants.map(({ name }) => name).join(" ");
const settingsOf = ({ diagnostics }) =>
  diagnostics.flatMap(({ code, setting }) => (setting ? [[code, setting.key, setting.value]] : []));
const [BARE, NAMED] = ["Pet-Input Pet-Patch Pet-Output", "Pet PetInput PetPatch"];

test.each([
  [{ inputSpec: "dist/split.yaml" }, NAMED],
  [{ "input-spec": "#{cwd}/dist/split.yaml" }, NAMED],
  [{ glob: "./dist/*.{yaml,json}" }, NAMED],
  [{ glob: "specs/*.yaml" }, BARE],
  [{ inputSpec: "api.yaml" }, BARE],
  [{ inputSpec: "dist/split.yaml", disabled: true }, BARE],
])("openapitools.json counts only if a generator reads the output: %j", async (entry, names) => {
  expect(namesOf(await runIn({ "openapitools.json": wrapper({ generatorName: "python", ...entry }) }))).toBe(names);
});

const reading = (generatorName, more) => ({ generatorName, inputSpec: "dist/split.yaml", ...more });

test.each(["--no-generator-config", "--for orval"])("%s turns that off", async (flags) => {
  expect(namesOf(await runIn({ "openapitools.json": wrapper(reading("python")) }, flags))).toBe(BARE);
});

test("the summary says what was found, and the library chooses the repairs", async () => {
  const of = (library) =>
    runIn({ "openapitools.json": wrapper(reading("java", { config: "java.yaml" })), "java.yaml": { library } });
  const [feign, native] = [await of("feign"), await of("native")];
  expect(feign.summary).toMatch(/^Found java \(feign\) 7.21.0 in openapitools.json\. /);
  expect([feign, native].map(({ read }) => read("dist/split.yaml").includes("x-nullable"))).toEqual([true, false]);
});

test("generators that need different profiles get the common one", async () => {
  const { read } = await runIn({ "openapitools.json": wrapper(reading("java"), reading("go")) });
  const { read: common } = await runIn({}, "--for openapi-generator");
  expect(read("dist/split.yaml")).toBe(common("dist/split.yaml"));
});

test("a setting is a note without a config, a warning if the config lacks it, and nothing if it is there", async () => {
  const withConfig = async (config) =>
    settingsOf(await runIn({ "java.yaml": { generatorName: "java", ...config } }, "--generator-config java.yaml"));
  expect(settingsOf(await runIn({}, "--for openapi-generator:java"))).toEqual([
    ["tool-setting", "nameMappings", "_id=id2"],
  ]);
  expect(await withConfig({})).toEqual([["missing-setting", "nameMappings", "_id=id2"]]);
  expect(await withConfig({ nameMappings: { other: "key" } })).toHaveLength(1);
  expect(await withConfig({ nameMappings: { _id: "key" } })).toEqual([]);
});

test("one that prevents a loss is an error, with the line to add", async () => {
  const of = (additionalProperties) =>
    runIn({ "openapitools.json": wrapper(reading("dart", { additionalProperties })) });
  const lacking = await of({ useOptional: true });
  expect([lacking.code, settingsOf(lacking)]).toEqual([2, [["lossy-setting", "patchOnly", true]]]);
  expect(lacking.diagnostics.at(-1)).toMatchObject({
    file: "openapitools.json",
    message: expect.stringContaining('Add "patchOnly": true'),
  });
  expect((await of("useOptional=true, patchOnly=true")).code).toBe(0);
});

test.each([
  [
    "a config for another generator",
    { "c.yaml": { generatorName: "go" } },
    "--generator-config c.yaml --for openapi-generator:java",
    "usage",
  ],
  ["a list", { "c.yaml": "[1]" }, "--generator-config c.yaml", "bad-option"],
  ["one in which nothing reads the output", { "c.json": wrapper() }, "--generator-config c.json", "bad-option"],
  ["a missing file", {}, "--generator-config c.yaml", "unreadable-file"],
])("%s is refused", async (_, files, flags, code) => {
  expect(await runIn(files, flags)).toMatchObject({ code: 2, diagnostics: [{ code }] });
});

test.each([
  ["7.10.0", true],
  ["7.11.0", false],
])("with java %s, a parent in a request has x-parent: %s", async (version, isThere) => {
  const family = api(crud("Car"), {
    Car: object({ id: readOnly, "kind!": text }, { discriminator: { propertyName: "kind" } }),
    Van: { allOf: [ref("Car")] },
  });
  const { read } = await runIn({
    "api.yaml": family,
    "openapitools.json": wrapper(reading("java")).replace("7.21.0", version),
  });
  expect(read("dist/split.yaml").includes("x-parent")).toBe(isThere);
});
