// What a schema from another file is called.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, schemasOf } from "../support/documents.js";

/** Each target has its reference for a title. */
async function namesOf(refs, schemas = {}) {
  const nested = (keys, title) => (keys.length > 0 ? { [keys[0]]: nested(keys.slice(1), title) } : { title });
  const files = refs.map(($ref) => [
    $ref.split("#")[0],
    JSON.stringify(nested($ref.split("#/")[1]?.split("/") ?? [], $ref)),
  ]);
  const text = JSON.stringify(api({ GET: { anyOf: refs.map(($ref) => ({ $ref })) } }, schemas));
  const { document } = await split({ text, files: Object.fromEntries(files) });
  return Object.entries(schemasOf(document)).flatMap(([name, { title }]) => (title ? `${name}=${title}` : []));
}

test.each(
  ["model", "schema", "component", "definition", "response", "parameter", "attribute"].flatMap((word) => [
    word,
    `${word}s`,
  ]),
)("a folder called %s tells no namesakes apart", async (word) => {
  expect(await namesOf([`shop/${word}/Pet.json`], { Pet: {} })).toEqual([`shop_Pet=shop/${word}/Pet.json`]);
});

test.each([
  [
    "a folder that only starts like such a word does",
    ["a/modelling/Pet.json"],
    ["modelling_Pet=a/modelling/Pet.json"],
    { Pet: {} },
  ],
  ["or only ends like one", ["a/submodel/Pet.json"], ["submodel_Pet=a/submodel/Pet.json"], { Pet: {} }],
  ["only the last extension goes", ["v1.2/a.b.json"], ["a.b=v1.2/a.b.json"]],
  ["a key with a digit is a name", ["a.json#/v1", "b.json#/1v"], ["1v=b.json#/1v", "v1=a.json#/v1"]],

  [
    "the first path keeps the name, whoever refers first",
    ["b/Pet.json", "a/Pet.json"],
    ["Pet=a/Pet.json", "b_Pet=b/Pet.json"],
  ],
  [
    "a file's own name beats one that is made for a namesake",
    ["a/Pet.json", "b/Pet.json", "c/b_Pet.json"],
    ["Pet=a/Pet.json", "b_Pet=c/b_Pet.json", "b_Pet2=b/Pet.json"],
  ],
])("%s", async (_, refs, want, schemas = {}) => {
  expect((await namesOf(refs, schemas)).sort()).toEqual(want.sort());
});
