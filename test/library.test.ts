import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import YAML from "yaml";
import * as library from "../src/index.js";
import { FIXTURES, PETSTORE } from "./support/folder.js";
import { failureOf } from "./support/table.js";

const { split } = library;
const PATH = join(FIXTURES, "petstore", "input.yaml");

test("the public names are a promise", () => {
  expect(Object.keys(library).sort()).toEqual([
    "OasSplitError",
    "createValidator",
    "explain",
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
