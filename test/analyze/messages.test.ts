import { crud, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Pet = object({
  "id!": readOnly,
  "name!": text,
  secret: writeOnly,
  born: { ...text, "x-split": { update: "never" } },
});
const schemas = { Pet };
const json = (schema) => ({ content: { "application/json": { schema } } });
const ok = { 200: { description: "Fine", ...json(ref("Pet")) } };
const exchange = { requestBody: json(ref("Pet")), responses: ok };
const REQUEST = "requestBody/content/application~1json/schema";
const RESPONSE = "responses/200/content/application~1json/schema";
const hooks = { webhooks: { born: { post: exchange } } };

splitting({
  "each method has its view": {
    given: { bodies: { ...crud("Pet"), DELETE: "Pet" }, schemas },
    want: {
      fields: {
        GET: "id! name! born",
        POST: "name! secret born",
        PUT: "name! secret",
        PATCH: "name secret",
        DELETE: "name! secret born",
      },
    },
  },
  "a JSON Patch is a list of instructions, and takes the update view": {
    given: { bodies: { GET: "Pet", "PATCH application/json-patch+json": "Pet" }, schemas },
    want: { fields: { "PATCH application/json-patch+json": "name! secret" } },
  },
  "a parameter is create even in a PATCH, and a response's header is read": {
    given: {
      schemas,
      more: {
        paths: {
          "/x": {
            patch: {
              parameters: [{ name: "like", in: "query", schema: ref("Pet") }],
              responses: { 200: { description: "Fine", headers: { Pet: { schema: ref("Pet") } } } },
            },
          },
        },
      },
    },
    want: {
      at: {
        "#/paths/~1x/patch/parameters/0/schema": ref("Pet-Input"),
        "#/paths/~1x/patch/responses/200/headers/Pet/schema": ref("Pet-Output"),
      },
    },
  },
  "x-split-as sets the view of a body": {
    given: { schemas, more: { paths: { "/x": { post: { "x-split-as": "patch", ...exchange } } } } },
    want: { fields: { POST: "name secret" } },
  },
  "in a webhook the API is the sender": {
    given: { schemas, version: "3.1.0", more: hooks },
    want: {
      at: {
        [`#/webhooks/born/post/${REQUEST}`]: ref("Pet-Output"),
        [`#/webhooks/born/post/${RESPONSE}`]: ref("Pet-Input"),
      },
    },
  },
  "and in a callback": {
    given: {
      schemas,
      more: { paths: { "/x": { post: { ...exchange, callbacks: { done: { url: { post: exchange } } } } } } },
    },
    want: { at: { [`#/paths/~1x/post/callbacks/done/url/post/${REQUEST}`]: ref("Pet-Output") } },
  },
  "unless reverseCallbacks is off": {
    given: { schemas, version: "3.1.0", more: hooks, options: { reverseCallbacks: false } },
    want: { at: { [`#/webhooks/born/post/${REQUEST}`]: ref("Pet-Input") } },
  },
  "a shared request body is split like a schema": {
    given: {
      schemas,
      more: {
        paths: {
          "/x": Object.fromEntries(
            ["post", "put"].map((method) => [method, { requestBody: { $ref: "#/components/requestBodies/Body" } }]),
          ),
        },
        components: { requestBodies: { Body: json(ref("Pet")) } },
      },
    },
    want: {
      at: { "#/paths/~1x/put/requestBody/$ref": "#/components/requestBodies/Body-Update" },
      fields: { POST: "name! secret born", PUT: "name! secret" },
    },
  },
  "3.2 has query, additionalOperations and itemSchema": {
    given: {
      schemas,
      version: "3.2.0",
      more: {
        paths: {
          "/x": {
            query: exchange,
            additionalOperations: {
              COPY: { responses: { 200: { content: { "application/jsonl": { itemSchema: ref("Pet") } } } } },
            },
          },
        },
      },
    },
    want: {
      at: {
        [`#/paths/~1x/query/${REQUEST}`]: ref("Pet-Input"),
        "#/paths/~1x/additionalOperations/COPY/responses/200/content/application~1jsonl/itemSchema": ref("Pet-Output"),
      },
    },
  },
  "the view flows through every keyword that holds a schema, but not into a test": {
    given: {
      bodies: { POST: "Box" },
      schemas: {
        Pet,
        Box: {
          prefixItems: [ref("Pet")],
          patternProperties: { a: ref("Pet") },
          contentSchema: ref("Pet"),
          not: ref("Pet"),
        },
      },
      version: "3.1.0",
    },
    want: {
      at: {
        Pet,
        Box: {
          prefixItems: [ref("Pet-Input")],
          patternProperties: { a: ref("Pet-Input") },
          contentSchema: ref("Pet-Input"),
          not: ref("Pet"),
        },
      },
    },
  },
  "a document without operations stays, with a warning": {
    given: { schemas },
    want: { at: { Pet }, warnings: ["no-operations"] },
  },
});
