// What a rename or a copy does to the titles inside a schema.
import { describe } from "vitest";
import { getAndPost, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const BODY = "#/paths/~1x/post/requestBody/content/application~1json/schema";

describe("in a renamed variant, an inline schema", () => {
  const titled = (a, title, more) => ({
    given: {
      bodies: getAndPost("Pet"),
      schemas: { Pet: object({ id: readOnly, a: { title: "A", ...a } }), Box: object({}) },
      ...more,
    },
    want: { at: { [`${more?.options ? "NewPet" : "Pet-Input"}/properties/a/title`]: title } },
  });
  splitting({
    ...Object.fromEntries(
      Object.entries({ properties: {}, allOf: [{ minLength: 1 }], oneOf: [text], anyOf: [text] }).map(
        ([keyword, value]) => [`with ${keyword} and no type gets the suffix`, titled({ [keyword]: value }, "A-Input")],
      ),
    ),
    "with another type does not": titled({ ...text, oneOf: [{ minLength: 1 }] }, "A"),
    "nor does a reference": titled(ref("Box"), "A"),
    "nor a scalar without a type": titled({ minLength: 1 }, "A"),
    "gets a given name as its suffix": titled(object({}), "A-NewPet", {
      options: { names: { Pet: { input: "NewPet" } } },
    }),
  });

  const merged = (a, title, version) => ({
    given: {
      bodies: { PUT: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" },
      schemas: { Pet: object({ a: { title: "A", ...a } }) },
      version,
    },
    want: { at: { "Pet-Patch/properties/a/title": title } },
  });
  splitting({
    "that is an enum gets it if it gains null": merged({ enum: ["a"] }, "A-Patch", "3.1.0"),
    "or the type null": merged({ ...text, enum: ["a", null] }, "A-Patch", "3.1.0"),
    "or nullable": merged({ ...text, enum: ["a", null] }, "A-Patch", "3.0.3"),
    "or x-nullable": merged({ ...text, enum: ["a", null] }, "A-Patch", "2.0"),
    "but another scalar does not": merged(text, "A"),
  });
});

splitting({
  "a copy of a parent has no title or class name, and adds no suffix to those inside it": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: {
        Base: object({ age: text, at: object({}, { title: "At" }) }, { title: "Base", "x-go-name": "B" }),
        Pet: { allOf: [ref("Base")], properties: { age: readOnly } },
      },
    },
    want: { at: { "Pet-Input/allOf/0": object({ at: object({}, { title: "At-Input" }) }) } },
  },
  "a copy of a part of a schema gets the suffix of its view": {
    given: {
      bodies: { GET: "Box", POST: "Box/properties/lid" },
      schemas: { Box: object({ lid: object({ id: readOnly }, { title: "Lid" }) }) },
    },
    want: { at: { [BODY]: object({}, { title: "Lid-Input" }) } },
  },
  "annotations beside the reference join the copy": {
    given: {
      bodies: { GET: "Box", POST: ref("Box/properties/lid", { description: "A" }) },
      schemas: { Box: object({ lid: object({ id: readOnly }) }) },
    },
    want: { at: { [BODY]: object({}, { description: "A" }) } },
  },
  "unless it has one of them too": {
    given: {
      bodies: { GET: "Box", POST: ref("Box/properties/lid", { description: "A" }) },
      schemas: { Box: object({ lid: object({ id: readOnly }, { description: "B" }) }) },
    },
    want: { at: { [BODY]: { description: "A", allOf: [object({}, { description: "B" })] } } },
  },
  "a reference to a part that stays where it is keeps its spelling": {
    given: {
      bodies: { POST: "Box/properties/l%69d", PUT: "Box" },
      schemas: { Box: object({ lid: object({ id: readOnly }) }) },
    },
    want: { at: { [BODY]: ref("Box/properties/l%69d"), Box: object({ lid: object({}) }) } },
  },
  "in 2.0, a new variant has no writeOnly at any depth": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: { Pet: object({ pin: writeOnly, at: object({ key: writeOnly }) }) },
      version: "2.0",
    },
    want: { at: { "Pet-Input": object({ pin: text, at: object({ key: text }) }) } },
  },
  "in 2.0, --map-parents none leaves a parent without a value, but not its child": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: {
        Pet: object({ "kind!": text, id: readOnly }, { discriminator: "kind" }),
        Cat: { allOf: [ref("Pet")] },
      },
      version: "2.0",
      options: { mapParents: "none" },
    },
    want: { at: { "Pet-Input/x-ms-discriminator-value": undefined, "Cat-Input/x-discriminator-value": "Cat" } },
  },
});
