import { describe } from "vitest";
import { object, readOnly, text } from "../support/documents.js";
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
