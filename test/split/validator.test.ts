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
        "Pet-Input": object({ "name!": text, pin: text, id: never, at: never }),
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
  "a child forbids an inherited property that its parent, which has a discriminator, keeps": {
    given: {
      bodies: { POST: "Cow" },
      schemas: {
        Animal: object({ "kind!": text, id: text }, { discriminator: { propertyName: "kind" } }),
        Cow: { allOf: [ref("Animal"), object({ id: readOnly })] },
      },
      options,
    },
    want: { at: { "Cow/allOf/1/properties/id": never }, warnings: ["family-property"] },
  },
  "in 3.0, null is written as Ajv reads it": {
    given: {
      bodies: { POST: object({ a: { nullable: true }, b: { allOf: [ref("Coat")], nullable: true } }) },
      schemas: { Coat: { ...text, enum: ["long"] } },
      options,
    },
    want: { accepts: { POST: [{ a: null, b: null }, { b: "long" }] }, rejects: { POST: [{ b: "" }] } },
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
