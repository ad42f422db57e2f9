import { expect, test } from "vitest";
import { fold } from "../../src/index.js";
import { api, object, text } from "../support/documents.js";

test("fold writes no empty required where only the response requires a property", async () => {
  const rest = { a: text, b: text, c: text };
  const schemas = { Pet: object({ "name!": text, ...rest }), NewPet: object({ name: text, ...rest }) };
  const { Pet } = (await fold(api({ GET: "Pet", POST: "NewPet", PUT: "NewPet" }, schemas))).document.components.schemas;
  expect([Pet.required, Pet.properties.name]).toEqual([undefined, { ...text, "x-split": { read: "required" } }]);
});
