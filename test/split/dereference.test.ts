import { expect, test } from "vitest";
import { explain, schemas, split } from "../../src/index.js";
import { api, bodyOf, object, readOnly, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const options = { dereference: true, prune: true };
const BODY = "#/paths/~1x/post/requestBody/content/application~1json/schema";
const posting = (body, named, more = {}) => ({ bodies: { POST: body }, schemas: named, options, ...more });
const kind = object({ "kind!": text });
const discriminator = { propertyName: "kind" };

splitting({
  "each view gets its own copy": {
    given: { bodies: { GET: "Pet", POST: "Pet" }, schemas: { Pet: object({ id: readOnly, name: text }) }, options },
    want: { at: { "#/components/schemas": {} }, fields: { GET: "id name", POST: "name" } },
  },
  "a reference to a schema on a cycle stays": {
    given: posting(object({ pet: ref("Pet") }), { Pet: object({ mother: ref("Pet"), tag: ref("Tag") }), Tag: text }),
    want: { names: "Pet", at: { "Pet/properties": { mother: ref("Pet"), tag: text } } },
  },
  "the branches of a discriminator stay, and other branches do not": {
    given: posting("Pet", {
      Pet: { oneOf: [ref("Cat")], discriminator },
      Cat: object({ "kind!": text, toy: { oneOf: [ref("Toy")] } }),
      Toy: text,
    }),
    want: { names: "Cat", at: { [`${BODY}/oneOf`]: [ref("Cat")], "Cat/properties/toy/oneOf": [text] } },
  },
  "a parent with a discriminator stays": {
    given: posting("Pet", { Pet: { ...kind, discriminator }, Cat: { allOf: [ref("Pet"), ref("Mixin")] }, Mixin: kind }),
    want: { names: "Pet Cat", at: { [BODY]: ref("Pet"), "Cat/allOf": [ref("Pet"), kind] } },
  },
  "an annotation beside the $ref wins, and an assertion holds too": {
    given: posting(
      object({ a: ref("Name", { description: "Near" }), b: ref("Name", { maxLength: 9 }) }),
      { Name: { maxLength: 3, description: "Far" } },
      { version: "3.1.0" },
    ),
    want: {
      at: { [`${BODY}/properties/a`]: { maxLength: 3, description: "Near" } },
      rejects: { POST: [{ b: "abcd" }] },
    },
  },
  "null beside the $ref of an enum stays valid": {
    given: posting(object({ a: ref("Coat", { nullable: true }) }), { Coat: { ...text, enum: ["long"] } }),
    want: { accepts: { POST: [{ a: null }] } },
  },
  "a copy has no anchor and no $defs": {
    given: posting(
      "Pet",
      { Pet: { $anchor: "pet", $defs: { a: text }, items: ref("Pet/$defs/a") } },
      { version: "3.1.0" },
    ),
    want: { at: { [BODY]: { items: text } } },
  },
  "a boolean schema is written in place": {
    given: posting(object({ a: ref("Never") }), { Never: false }, { version: "3.1.0" }),
    want: { at: { [`${BODY}/properties/a`]: { not: {} } } },
  },
  "a branch's marker, which had no effect behind the $ref, gains none": {
    given: posting(object({ a: { oneOf: [ref("Id"), { type: "number" }] } }), { Id: readOnly }),
    want: { at: { [`${BODY}/properties/a/oneOf/0`]: { ...text, readOnly: false } } },
  },
  "an XML element keeps its name": {
    given: { bodies: { "POST application/xml": "Pet" }, schemas: { Pet: kind }, options },
    want: { at: { [`${BODY.replace("json", "xml")}/xml`]: { name: "Pet" } } },
  },
  "parameters and examples are written in place too": {
    given: {
      ...posting(text, {}),
      change(document) {
        document.paths["/x"].parameters = [{ $ref: "#/components/parameters/P", required: true, description: "Near" }];
      },
      more: {
        components: {
          parameters: { P: { name: "p", in: "query", examples: { a: { $ref: "#/components/examples/A" } } } },
          examples: { A: { $ref: "#/components/examples/B" }, B: { value: 1 } },
        },
      },
    },
    want: {
      at: {
        "#/paths/~1x/parameters": [{ name: "p", in: "query", examples: { a: { value: 1 } }, description: "Near" }],
      },
    },
  },
});

const levels = (count, make) =>
  Object.fromEntries(
    Array.from({ length: count + 1 }, (_, at) => [`S${at}`, at < count ? make(ref(`S${at + 1}`)) : text]),
  );

test.each([
  ["growth", levels(60, (next) => object({ a: next, b: next }))],
  ["nesting", levels(300, (next) => object({ a: next }))],
])("the limit on %s applies", async (words, named) => {
  for (const command of [split, schemas]) {
    const errors = await failureOf(command(api({ GET: "S0" }, named), options));
    expect(errors).toMatchObject([{ code: "limit", message: expect.stringContaining(words) }]);
  }
});

test("the other commands still know each schema by its name", async () => {
  const document = api({ GET: "Pet" }, { Pet: object({ tag: ref("Tag") }), Tag: text });
  expect(await explain(document, [], { dereference: true })).toEqual(await explain(document));
  const file = (await schemas(document, { dereference: true })).files["Pet.json"];
  expect(file).toEqual({ $schema: expect.any(String), ...bodyOf((await split(document, options)).document, "GET") });
});
