import { describe, expect, test } from "vitest";
import { schemas, split } from "../../src/index.js";
import { api, MERGE_PATCH, object, readOnly, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const options = { target: "3.1" };
const upgrades = (Thing, wanted, version) => ({
  given: { bodies: { GET: "Thing" }, schemas: { Thing, Other: object({}) }, version, options },
  want: { at: { "#/openapi": "3.1.0", Thing: wanted } },
});

describe("schemas", () => {
  splitting({
    nullable: upgrades({ ...text, nullable: true }, { type: ["string", "null"] }),
    "nullable around a reference": upgrades(
      { allOf: [ref("Other")], nullable: true },
      { anyOf: [ref("Other"), { type: "null" }] },
    ),
    "x-nullable": upgrades({ ...text, "x-nullable": true }, { type: ["string", "null"] }, "2.0"),
    "exclusive bounds": upgrades(
      { minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false },
      { exclusiveMinimum: 1, maximum: 5 },
    ),
    "a tuple": upgrades({ items: [text] }, { prefixItems: [text] }),
    "a closed tuple": upgrades({ items: [text], additionalItems: false }, { prefixItems: [text], items: false }),
    "one under an extension becomes a component, and the extension stays": {
      given: {
        bodies: { GET: { $ref: "#/x-models/Note" } },
        more: { "x-models": { Note: { ...text, nullable: true } } },
        options,
      },
      want: {
        at: { Note: { type: ["string", "null"] }, "#/x-models/Note": { ...text, nullable: true } },
        accepts: { GET: [null] },
      },
    },
    files: upgrades({ type: "file" }, { type: "string", format: "binary" }, "2.0"),
    "what stands beside a 2.0 $ref": upgrades(
      ref("Other", { description: "Hi" }),
      ref("Other", { description: "Hi" }),
      "2.0",
    ),
  });
});

describe("the structure of 2.0", () => {
  const posting = (operation) => ({
    version: "2.0",
    options,
    more: { paths: { "/x": { post: { responses: { 204: { description: "Done" } }, ...operation } } } },
  });
  const field = (name, more) => ({ name, in: "formData", ...more });
  const BODY = "#/paths/~1x/post/requestBody";
  splitting({
    "a discriminator's values go into its mapping": {
      given: {
        bodies: { GET: "Pet" },
        schemas: {
          Pet: object({ "kind!": text }, { discriminator: "kind" }),
          Cat: { allOf: [ref("Pet")], "x-ms-discriminator-value": "cat" },
        },
        version: "2.0",
        options,
      },
      want: { at: { "Pet/discriminator": { propertyName: "kind", mapping: { cat: ref("Cat").$ref } } } },
    },
    "a merge patch keeps its media type, and gets its null": {
      given: {
        bodies: { GET: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" },
        schemas: { Pet: object({ name: text }) },
        version: "2.0",
        options,
      },
      want: {
        fields: { [`PATCH ${MERGE_PATCH}`]: "name" },
        at: { "Pet-Patch/properties/name/type": ["string", "null"] },
      },
    },
    "a file makes a form multipart, and a required field makes it required": {
      given: posting({ parameters: [field("photo", { type: "file", required: true })] }),
      want: {
        at: {
          [`${BODY}/required`]: true,
          [`${BODY}/content/multipart~1form-data/schema`]: object({
            "photo!": { type: "string", format: "binary", contentMediaType: "application/octet-stream" },
          }),
        },
      },
    },
    "a form's lists stay comma-separated": {
      given: posting({
        consumes: ["application/x-www-form-urlencoded"],
        parameters: [field("tags", { type: "array", items: text })],
      }),
      want: {
        at: {
          [`${BODY}/content/application~1x-www-form-urlencoded/encoding`]: { tags: { style: "form", explode: false } },
        },
      },
    },
    "a name that OpenAPI 3 forbids is changed, with its references": {
      given: {
        bodies: { GET: { $ref: "#/definitions/Page«Pet»" } },
        schemas: { "Page«Pet»": object({ size: text }) },
        version: "2.0",
        options,
      },
      want: { names: "Page_Pet" },
    },
  });
});

test("3.2 is not downgraded", async () => {
  expect(await failureOf(split(api({ GET: text }, {}, "3.2.0"), options))).toMatchObject([{ code: "cannot-upgrade" }]);
});

describe("a nullable child stays in its hierarchy", () => {
  const Pet = object({ "kind!": text, id: readOnly }, { discriminator: { propertyName: "kind" } });
  const Cat = { nullable: true, allOf: [ref("Pet"), object({ lives: text })] };
  const Dog = { allOf: [ref("Pet"), object({ "bark!": text })] };
  const given = (bodies, more) => ({
    bodies,
    schemas: { Pet, Cat, Dog, ...more },
    options: { ...options, prune: true },
  });
  const names = "Pet-Input Pet-Output Cat-Input Cat-Output Dog-Input Dog-Output";
  splitting({
    "and the places that use it accept null": {
      given: given({
        GET: "Pet",
        POST: "Cat",
        PUT: object({ cat: { allOf: [ref("Cat")], description: "Hers" }, dog: ref("Dog") }),
      }),
      want: {
        names,
        accepts: { POST: [null, { kind: "Cat" }], PUT: [{ cat: null }] },
        rejects: { GET: [null], POST: [{}], PUT: [{ dog: null }] },
      },
    },
    "a oneOf gains a branch for null": {
      given: given({ GET: { oneOf: [ref("Cat"), ref("Dog")] } }),
      want: {
        at: {
          "#/paths/~1x/get/responses/200/content/application~1json/schema/oneOf": [
            ref("Cat"),
            ref("Dog"),
            { type: "null" },
          ],
        },
      },
    },
    "unless null matched two branches": {
      given: given({ GET: { oneOf: [ref("Cat"), ref("Dog")] } }, { Dog: { ...Dog, nullable: true } }),
      want: { rejects: { GET: [null] } },
    },
    "under a nullable parent, it accepts null itself": {
      given: given(
        { GET: "Cat" },
        { Pet: { ...Pet, nullable: true }, Cat: { type: "object", nullable: true, allOf: [ref("Pet")] } },
      ),
      want: { at: { Cat: { type: ["object", "null"], allOf: [ref("Pet")] } }, accepts: { GET: [null] } },
    },
    "a nullable part does not hide the parent": {
      given: given(
        { GET: "Pet", POST: "Pet" },
        { Cat: { allOf: [{ nullable: true, allOf: [ref("Pet")] }, object({ lives: text })] } },
      ),
      want: { names },
    },
    "a nullable parent keeps its children": {
      given: given(
        { GET: "Pet", POST: "Pet" },
        { Pet: { nullable: true, discriminator: Pet.discriminator, allOf: [object({ "kind!": text, id: readOnly })] } },
      ),
      want: { names, accepts: { GET: [null] } },
    },
  });

  test("in the files of `schemas` too", async () => {
    const { files } = await schemas(api({ GET: "Pet" }, { Pet, Cat }));
    expect(Object.keys(files)).toEqual(["Cat.json", "Pet.json"]);
  });
});

describe.each([{ target: "3.1" }, { flatten: true }])("with %j, a keyword beside a reference", (options) => {
  const beside = (Target, siblings) => ({ bodies: { POST: ref("Target", siblings) }, schemas: { Target }, options });
  const goes = (Target, siblings, payload) => ({
    given: beside(Target, siblings),
    want: { accepts: { POST: [payload] }, warnings: ["contradiction"] },
  });
  const list = (items) => ({ type: "array", items });
  const whole = { type: "integer" };
  splitting({
    "goes if its type contradicts": goes(list(text), { type: "object" }, ["a"]),
    "goes if its enum has other values": goes({ ...text, enum: ["a"] }, { enum: ["b"] }, "a"),
    "goes if its enum has another type": goes(whole, { enum: ["1", 1.5] }, 1),
    "goes if its lower bound is too high": goes({ ...text, maxLength: 2 }, { minLength: 3 }, "a"),
    "goes if its upper bound is too low": goes({ ...whole, minimum: 2 }, { maximum: 1 }, 2),
    "goes if its items contradict": goes(list(list(whole)), list(list(text)), [[1]]),
    "goes if a property contradicts": goes(object({ a: whole }), object({ a: text }), { a: 1 }),
    "goes if all its branches contradict": goes(whole, { oneOf: [text, list(text)] }, 1),
    "goes if one of its parts contradicts": goes(whole, { allOf: [{}, text] }, 1),
    "goes if its enum has a list for an object": goes(object({}), { enum: [[]] }, {}),
    "counts if its enum has a list for a list": {
      given: beside(list(text), { enum: [["a"]] }),
      want: { accepts: { POST: [["a"]] }, rejects: { POST: [["b"]] } },
    },
    "counts if the target has no bounds": {
      given: beside(whole, { minimum: 1, maximum: 2 }),
      want: { accepts: { POST: [1, 2] }, rejects: { POST: [0, 3] } },
    },
    "counts otherwise": {
      given: beside({ type: "number", minimum: 1 }, { ...whole, maximum: 1, enum: [1, "a"], anyOf: [text, whole] }),
      want: { accepts: { POST: [1] }, rejects: { POST: [2] } },
    },
  });
});

describe("in an upgrade, a closed object and a $ref contradict", () => {
  const closed = { additionalProperties: false };
  const goes = (Target, siblings) => ({
    given: { bodies: { POST: ref("Target", siblings) }, schemas: { Target }, options },
    want: { accepts: { POST: [{ a: "x" }] }, warnings: ["contradiction"] },
  });
  splitting({
    "if the target's properties would be rejected": goes(object({ a: text }), closed),
    "if the target rejects what is required": goes(object({ a: text }, closed), { required: ["b"] }),
  });
});

describe("a multipart body keeps its content types", () => {
  const MULTIPART = "multipart/form-data";
  const file = { ...text, format: "binary" };
  const binary = { contentType: "application/octet-stream" };
  const encoded = (properties, encoding, wanted, mediaType = MULTIPART) => ({
    given: {
      bodies: { [`POST ${mediaType}`]: "Upload" },
      schemas: { Upload: object(properties), File: file },
      change: (document) =>
        encoding && Object.assign(document.paths["/x"].post.requestBody.content[mediaType], { encoding }),
      options,
    },
    want: { at: { [`#/paths/~1x/post/requestBody/content/${mediaType.replace("/", "~1")}/encoding`]: wanted } },
  });
  splitting({
    "files and lists of them": encoded(
      {
        a: file,
        b: { type: "array", items: ref("File") },
        c: text,
        d: { oneOf: [file, text] },
        e: { ...file, readOnly: true },
      },
      undefined,
      { a: binary, b: binary },
    ),
    "a type that the author gave": encoded(
      { a: file },
      { a: { contentType: "image/png" } },
      { a: { contentType: "image/png" } },
    ),
    "a style that 3.0 ignored goes": encoded(
      { a: object({}) },
      { a: { contentType: "text/xml", style: "form", explode: true, allowReserved: true } },
      { a: { contentType: "text/xml" } },
    ),
    "an entry that is no object stays": encoded({ a: text }, { a: null }, { a: null }),
    "a type that the schema gives": encoded({ a: { ...file, contentMediaType: "image/png" } }, undefined, {
      a: { contentType: "image/png" },
    }),
    "a map's values say what they hold, and have no entry": {
      given: { bodies: { [`POST ${MULTIPART}`]: { additionalProperties: file, not: file } }, options },
      want: {
        at: {
          "#/paths/~1x/post/requestBody/content/multipart~1form-data": {
            schema: { additionalProperties: { ...file, contentMediaType: binary.contentType }, not: file },
          },
        },
      },
    },
    "nor has a response's part": {
      given: { bodies: { [`GET ${MULTIPART}`]: object({ a: file }) }, options },
      want: {
        at: {
          "#/paths/~1x/get/responses/200/content/multipart~1form-data": {
            schema: object({ a: { ...file, contentMediaType: binary.contentType } }),
          },
        },
      },
    },
    "a form's style stays": encoded(
      { a: object({}) },
      { a: { style: "deepObject" } },
      { a: { style: "deepObject" } },
      "application/x-www-form-urlencoded",
    ),
  });
});
