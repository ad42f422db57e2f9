import { describe, expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, crud, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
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
    given: {
      bodies: { GET: "Pet", "PATCH application/json-patch+json": { type: "array", items: ref("Pet") } },
      schemas,
    },
    want: { fields: { "PATCH application/json-patch+json": "[].name! [].secret" } },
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

describe("other places of a schema", () => {
  const headers = { A: { schema: ref("Pet") } };
  const parts = { content: { "multipart/mixed": { schema: object({ a: text }), encoding: { a: { headers } } } } };
  const HEADER = "content/multipart~1mixed/encoding/a/headers/A/schema";
  const shared = { content: { "application/json": { $ref: "#/components/mediaTypes/Body" } } };
  splitting({
    "a webhook's parameter is read": {
      given: {
        schemas,
        version: "3.1.0",
        more: {
          webhooks: { born: { post: { parameters: [{ name: "a", in: "query", schema: ref("Pet") }], responses: ok } } },
        },
      },
      want: { at: { "#/webhooks/born/post/parameters/0/schema": ref("Pet-Output") } },
    },
    "a part's header is create even in a PATCH, and read in a response": {
      given: { schemas, more: { paths: { "/x": { patch: { requestBody: parts, responses: { 200: parts } } } } } },
      want: {
        at: {
          [`#/paths/~1x/patch/requestBody/${HEADER}`]: ref("Pet-Input"),
          [`#/paths/~1x/patch/responses/200/${HEADER}`]: ref("Pet-Output"),
        },
      },
    },
    "a shared media type is split like a schema": {
      given: {
        schemas,
        version: "3.2.0",
        more: {
          paths: { "/x": { post: { requestBody: shared, responses: { 200: shared } } } },
          components: { mediaTypes: { Body: { schema: ref("Pet") } } },
        },
      },
      want: {
        at: {
          "#/components/mediaTypes": {
            "Body-Input": { schema: ref("Pet-Input") },
            "Body-Output": { schema: ref("Pet-Output") },
          },
        },
      },
    },
  });
});

describe("a 2.0 path's body", () => {
  const body = (name) => ({ name: "b", in: "body", schema: { $ref: `#/definitions/${name}` } });
  const path = (item) => ({
    schemas,
    version: "2.0",
    more: { paths: { "/x": { parameters: [body("Pet")], ...item } } },
  });
  const becomes = (item) => ({ at: { "#/paths/~1x": item } });
  splitting({
    "stays if its operations need the same": {
      given: path({ post: {}, delete: {} }),
      want: becomes({ parameters: [body("Pet")], post: {}, delete: {} }),
    },
    "goes to each of them otherwise": {
      given: path({ post: {}, put: {} }),
      want: becomes({ post: { parameters: [body("Pet-Input")] }, put: { parameters: [body("Pet-Update")] } }),
    },
    "stays if each has its own": {
      given: path({ post: { parameters: [body("Pet")] } }),
      want: becomes({ parameters: [body("Pet")], post: { parameters: [body("Pet")] } }),
    },
  });
});

test.each([
  ["a shared callback is listed once", { $ref: "#/components/callbacks/Done" }, []],
  ["two that look alike are numbered", { url: { post: exchange } }, ["POST url (callback of POST /x) #2"]],
])("%s", async (_, callback, more) => {
  const document = api({ POST: "Pet" }, schemas);
  document.components.callbacks = { Done: { url: { post: exchange } } };
  document.paths["/x"].post.callbacks = { a: callback, b: callback };
  expect((await explain(document)).operations.map(({ label }) => label)).toEqual([
    "POST /x",
    "POST url (callback of POST /x)",
    ...more,
  ]);
});
