import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { accepts, api, MERGE_PATCH, object, readOnly, ref, schemasOf, text } from "../support/documents.js";

test.each([
  ["the list", "tags", [{ name: "a" }]],
  ["its items", "tags/items", { name: "a" }],
])("a list stays unset in Java, though a pointer leads to %s", async (_, pointer, value) => {
  const Pet = object({ "tags!": { type: "array", items: object({ made: readOnly, name: text }) } });
  const Owner = object({ liked: ref(`Pet/properties/${pointer}`) });
  const bodies = { GET: "Pet", PATCH: "Pet", "GET /owner": "Owner", "PUT /owner": "Owner" };
  const { document } = await split(api(bodies, { Pet, Owner }));
  expect(Object.keys(schemasOf(document)["Pet-Patch"].properties.tags)).toEqual(["allOf"]);
  expect([value, 1].map((liked) => accepts(document, "PUT /owner", { liked }))).toEqual([true, false]);
});

test("a merge patch gets no inline enum that lists null, on which python-flask crashes", async () => {
  const schemas = { Pet: object({ size: ref("Size") }), Size: { ...text, enum: ["s", "l"], default: "s" } };
  const { document } = await split(api({ GET: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" }, schemas));
  expect(schemasOf(document)["Pet-Patch"].properties.size).toEqual(ref("Size-Patch"));
});
