import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, readOnly, ref, resolve, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const definition = (name) => ({ $ref: `#/definitions/${name}` });
const Pet = object({ id: readOnly, name: text }, { description: "An animal" });
const OK = { 200: { description: "Fine" } };
const POST = "#/paths/~1x/post";
const upgrading = (more, schemas) => ({ version: "2.0", options: { target: "3.1" }, more, schemas });
const posting = (operation, schemas) =>
  upgrading({ paths: { "/x": { post: { responses: OK, ...operation } } } }, schemas);
const list = (collectionFormat) => ({ name: "q", in: "query", type: "array", items: text, collectionFormat });

describe("from 2.0, nothing is lost", () => {
  splitting({
    "a pointer to a keyword moves": {
      given: posting({ description: definition("Pet/description") }, { Pet }),
      want: { at: { [`${POST}/description`]: { $ref: "#/components/schemas/Pet/description" } } },
    },
    "stray components stay beside the definitions": {
      given: upgrading(
        {
          components: { schemas: { Pet: text } },
          paths: { "/x": { get: { responses: { 200: { description: "Fine", schema: definition("Pet") } } } } },
        },
        { Pet },
      ),
      want: { fields: { GET: "id name" }, at: { Pet: text } },
    },
    "x-ms-paths are converted and split": {
      given: upgrading(
        {
          "x-ms-paths": {
            "/x?a": {
              put: {
                parameters: [{ name: "b", in: "body", schema: definition("Pet") }],
                responses: { 200: { description: "Fine", schema: definition("Pet") } },
              },
            },
          },
        },
        { Pet },
      ),
      want: { names: "Pet-Input Pet-Output" },
    },
    "both kinds of form stay": {
      given: posting({
        consumes: ["multipart/form-data", "application/x-www-form-urlencoded"],
        parameters: [{ name: "a", in: "formData", ...text }],
      }),
      want: { fields: { "POST multipart/form-data": "a", "POST application/x-www-form-urlencoded": "a" } },
    },
    "a list that OpenAPI 3 cannot write gets a warning": {
      given: posting({ parameters: [list("tsv"), { ...list("pipes"), "x-ms-skip-url-encoding": true }] }),
      want: {
        warnings: ["lost-in-upgrade"],
        at: {
          [`${POST}/parameters/0/x-collectionFormat`]: "tsv",
          [`${POST}/parameters/1/style`]: "pipeDelimited",
          [`${POST}/parameters/1/allowReserved`]: true,
        },
      },
    },
    "an example's media type has the schema too": {
      given: posting({
        produces: ["text/xml"],
        responses: { 200: { description: "Fine", schema: text, examples: { "text/plain": "a" } } },
      }),
      want: {
        at: {
          [`${POST}/responses/200/content`]: {
            "text/xml": { schema: text },
            "text/plain": { schema: text, examples: { response: { value: "a" } } },
          },
        },
      },
    },
    "a schema under a stray `content` is kept": {
      given: posting({
        responses: {
          200: { description: "Fine", content: { "a/b": { schema: { type: "array", items: text } } } },
          201: {
            description: "Made",
            content: { "a/b": { schema: { $ref: `${POST}/responses/200/content/a~1b/schema/items` } } },
          },
        },
      }),
      want: { at: { [`${POST}/responses/200/content/a~1b/schema/items`]: text } },
    },
    "a multipart part says what it holds": {
      given: {
        bodies: { "POST multipart/form-data": "Upload" },
        schemas: { Upload: object({ a: { ...text, format: "byte" } }) },
        options: { target: "3.1" },
      },
      want: { at: { "Upload/properties/a": { ...text, format: "byte", contentEncoding: "base64" } } },
    },
  });
});

describe("what a 2.0 document leaves out", () => {
  const body = { name: "b", in: "body", schema: text };
  const requestBody = { content: { "application/json": { schema: text } } };
  splitting({
    "info is added": {
      given: upgrading({ info: undefined, paths: { "/x": { post: { responses: OK } } } }),
      want: { at: { "#/info": { title: "", version: "" } } },
    },
    "a response's description is added": {
      given: posting({ responses: { 204: {} } }),
      want: { at: { [`${POST}/responses`]: { 204: { description: "" } } } },
    },
    "a file without a media type may have any": {
      given: posting({ responses: { 200: { description: "Fine", schema: { type: "file" } } } }),
      want: { at: { [`${POST}/responses/200/content`]: { "*/*": { schema: { ...text, format: "binary" } } } } },
    },
    "an operation without responses gets its body": {
      given: upgrading({ paths: { "/x": { post: { parameters: [body] } } } }),
      want: { at: { [POST]: { requestBody } } },
    },
    "a body that is in no list is a body": {
      given: posting({ parameters: body }),
      want: { at: { [POST]: { requestBody, responses: OK } } },
    },
  });
});

describe("a 2.0 reference follows its target", () => {
  const query = { name: "q", in: "query" };
  const body = { name: "b", in: "body", schema: definition("Word") };
  const moved = { ...body, schema: ref("Word") };
  const Word = text;
  const paths = { "/x": { post: { responses: OK } } };
  splitting({
    "from one shared parameter to another": {
      given: upgrading({ paths, parameters: { A: { $ref: "#/parameters/B" }, B: { ...query, ...text } } }),
      want: {
        at: { "#/components/parameters": { A: { $ref: "#/components/parameters/B" }, B: { ...query, schema: text } } },
      },
    },
    "from one shared response to another": {
      given: upgrading({ paths, responses: { A: { $ref: "#/responses/B" }, B: OK[200] } }),
      want: { at: { "#/components/responses": { A: { $ref: "#/components/responses/B" }, B: OK[200] } } },
    },
    "to a path item under an extension, which is converted in its place": {
      given: upgrading({
        paths: { "/x": { $ref: "#/x-items/a", "x-own": 1 } },
        "x-items": { a: { get: { parameters: [{ ...query, ...text }], responses: OK } } },
      }),
      want: { at: { "#/paths/~1x": { get: { parameters: [{ ...query, schema: text }], responses: OK }, "x-own": 1 } } },
    },
    "to a whole section": {
      given: upgrading({ paths, "x-all": { $ref: "#/definitions" }, "x-other": { $ref: "elsewhere" } }, { Word }),
      want: { at: { "#/x-all": { $ref: "#/components/schemas" }, "#/x-other": { $ref: "elsewhere" } } },
    },
    "to a body parameter, which is gone and so is written in place": {
      given: upgrading({ paths, parameters: { B: body }, "x-see": { $ref: "#/parameters/B" } }, { Word }),
      want: { at: { "#/x-see": moved } },
    },
    "which ends where it would repeat": {
      given: upgrading(
        {
          paths,
          parameters: { B: { ...body, "x-self": { $ref: "#/parameters/B" } } },
          "x-see": { $ref: "#/parameters/B" },
        },
        { Word },
      ),
      want: { at: { "#/x-see": { ...moved, "x-self": {} } } },
    },
    "from a bare name in a mapping": {
      given: upgrading(
        { paths },
        {
          Pet: { discriminator: { propertyName: "kind", mapping: { cat: "Big Cat" } } },
          "Big Cat": { allOf: [definition("Pet")] },
        },
      ),
      want: { at: { "Pet/discriminator/mapping/cat": "Big_Cat" } },
    },
    "from a list that should have been a map": {
      given: upgrading({ paths }, { Word, Odd: { properties: [definition("Word")] } }),
      want: { at: { Odd: { properties: [ref("Word")] } }, warnings: ["not-a-schema"] },
    },
  });
});

test.each([
  ["gets its old name as its discriminator value", {}, "Cat"],
  ["keeps the value that it has", { "x-ms-discriminator-value": "cat" }, undefined],
])("a 2.0 child that bundling renames %s", async (_, own, wanted) => {
  const schemas = {
    Pet: object({ "kind!": text }, { discriminator: "kind" }),
    Cat: text,
    Dog: { allOf: [ref("Pet")] },
  };
  const main = api({ GET: { $ref: "more.json#/Cat" } }, schemas, "2.0");
  const more = { Cat: { allOf: [{ $ref: "main.json#/definitions/Pet" }], ...own } };
  const { document } = await split({
    name: "main.json",
    text: JSON.stringify(main),
    files: { "more.json": JSON.stringify(more) },
  });
  const child = resolve(document, document.paths["/x"].get.responses[200].schema.$ref);
  expect(child).toEqual({ allOf: [definition("Pet")], ...own, "x-discriminator-value": wanted });
  expect(document.definitions).toMatchObject(main.definitions);
  expect(document.definitions.Dog).toEqual(main.definitions.Dog);
});

describe("from 2.0, servers", () => {
  const serving = (more, operation) =>
    upgrading({ ...more, paths: { "/x": { post: { responses: OK, ...operation } } } });
  splitting({
    "start at the root without a host or a base path": {
      given: serving({}),
      want: { at: { "#/servers": [{ url: "/" }] } },
    },
    "of an operation need a host for its schemes": {
      given: serving({ basePath: "/v1" }, { schemes: ["http"] }),
      want: { at: { "#/servers": [{ url: "/v1" }], [`${POST}/servers`]: undefined } },
    },
    "may be given as x-servers": {
      given: serving({ host: "a.example", "x-servers": [{ url: "/b" }] }),
      want: { at: { "#/servers": [{ url: "/b" }], "#/x-servers": undefined } },
    },
  });
});

splitting({
  "only a renamed schema that is an XML body gets its old name in xml": {
    given: posting(
      {
        produces: ["application/json", "text/xml"],
        responses: { 200: { description: "Fine", schema: definition("Café") } },
      },
      { Café: object({ a: definition("Thé") }), Thé: text },
    ),
    want: {
      at: { "Cafe/xml": { name: "Café" }, The: { ...text, title: "Thé" } },
      warnings: ["lost-in-upgrade", "lost-in-upgrade"],
    },
  },
  "a 3.0 header parameter that is ignored gets no warning": {
    given: { ...posting({ parameters: [{ name: "Accept", in: "header", schema: text }] }), version: "3.0.3" },
    want: {},
  },
  "a part that says how it is encoded keeps that": {
    given: {
      bodies: { "POST multipart/form-data": "Form" },
      schemas: {
        Form: object({
          a: { format: "byte", contentEncoding: "base32" },
          b: { format: "binary", contentMediaType: "image/png" },
        }),
      },
      options: { target: "3.1" },
    },
    want: {
      at: {
        Form: object({
          a: { format: "byte", contentEncoding: "base32" },
          b: { format: "binary", contentMediaType: "image/png" },
        }),
        [`${POST}/requestBody/content/multipart~1form-data/encoding`]: undefined,
      },
    },
  },
});
