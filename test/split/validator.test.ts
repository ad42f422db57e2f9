import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, crud, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const options = { for: "validator" };
const never = { not: {} };
const Pet = object({ id: readOnly, at: readOnly, "name!": text, pin: writeOnly });

splitting({
  "a forbidden property stays, with not": {
    given: { bodies: crud("Pet"), schemas: { Pet }, options },
    want: {
      at: {
        "Pet-Input": object({ "name!": text, pin: writeOnly, id: never, at: never }),
        "Pet-Output/properties/pin": never,
      },
      rejects: { PATCH: [{ at: "now" }] },
    },
  },
  "a merge patch may not remove one": {
    given: { bodies: { GET: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" }, schemas: { Pet }, options },
    want: {
      accepts: { [`PATCH ${MERGE_PATCH}`]: [{ pin: null }] },
      rejects: { [`PATCH ${MERGE_PATCH}`]: [{ id: null }] },
    },
  },
  "an option beats the row": {
    given: { bodies: crud("Pet"), schemas: { Pet }, options: { ...options, writeOnly: "omit" } },
    want: { fields: { GET: "id at name!" } },
  },
  "a pin keeps a nullable branch nullable": {
    given: {
      version: "3.1.0",
      bodies: { POST: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind" } } },
      schemas: { Cat: object({ "kind!": text }, { type: ["object", "null"] }), Dog: object({ "kind!": text }) },
      options,
    },
    want: { accepts: { POST: [null, { kind: "Cat" }, { kind: "Dog" }] }, rejects: { POST: [{ kind: "Rat" }] } },
  },
  "2.0 cannot forbid": {
    given: { version: "2.0", bodies: crud("Pet"), schemas: { Pet }, options },
    want: { warnings: ["cannot-forbid"] },
  },
});

test.each([options, { pinDiscriminators: true }])("a second split changes nothing: %j", async (chosen) => {
  const document = api(
    { PUT: "Pet", [`PATCH /y ${MERGE_PATCH}`]: "Any" },
    {
      Pet: { properties: { owner: { allOf: [ref("Owner")] }, id: readOnly } },
      Owner: {},
      Any: { oneOf: [ref("Pet"), ref("Owner")], discriminator: { propertyName: "kind" } },
    },
  );
  const once = (await split(document, chosen)).document;
  expect((await split(once, chosen)).document).toEqual(once);
});
