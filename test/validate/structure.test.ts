// A fault in a document's structure is reported once, in the words that tell what is wrong.

import { expect, test } from "vitest";
import { validate } from "../../src/index.js";
import { api, object, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

const OK = { 200: { description: "Fine" } };
const GET = 'paths["/x"].get';
const getting = (get) => ({ paths: { "/x": { get: { responses: OK, ...get } } } });
const taking = (parameter) => getting({ parameters: [{ name: "a", ...parameter }] });

test.each([
  ["3.0.3", { info: undefined }, ["info is missing."]],
  ["3.0.3", { info: { title: 1, version: "1" } }, ["info.title must be a string, not 1."]],
  ["3.0.3", getting({ responses: { 200: {} } }), [`${GET}.responses.200.description is missing.`]],
  [
    "3.0.3",
    getting({ responses: { 200: { description: "Fine", contents: {} } } }),
    [`${GET}.responses.200.contents is no field of OpenAPI 3.0 here.`],
  ],
  [
    "3.0.3",
    taking({ in: "body", schema: text }),
    [`${GET}.parameters[0].in must be "path", "query", "header" or "cookie", not "body".`],
  ],
  ["3.0.3", taking({ in: "path", schema: text }), [`${GET}.parameters[0].required is missing.`]],
  [
    "3.0.3",
    taking({ in: "query", schema: { minimum: "1" } }),
    [`${GET}.parameters[0].schema.minimum must be a number, not "1".`],
  ],
  [
    "3.0.3",
    taking({ in: "query", schema: { additionalProperties: { items: { minimum: "1" } } } }),
    [`${GET}.parameters[0].schema.additionalProperties.items.minimum must be a number, not "1".`],
  ],
  [
    "3.0.3",
    getting({ responses: { 200: { description: 1, contents: {} } } }),
    [`${GET}.responses.200.description must be a string, not 1.`],
  ],
  ["3.1.0", getting({ operationID: "a" }), [`${GET}.operationID is no field of OpenAPI 3.1 here.`]],
  ["3.1.0", getting({ summary: 1 }), [`${GET}.summary must be a string, not 1.`]],
  ["3.1.0", { info: { title: "a", version: "1", license: { name: "MIT" } } }, []],
  ["3.1.0", { servers: [{ url: "/{a}", variables: { a: { default: "b", description: "c" } } }] }, []],
  [
    "2.0",
    taking({ in: "path", required: true, ...text }),
    [expect.stringMatching(/^\/paths\/x\/get has a path parameter named "a".*\.$/)],
  ],
  ["3.0.9", {}, []],
  ["3.1.0", getting({ summary: 1, operationID: "a" }), [`${GET}.summary must be a string, not 1.`]],
  ["2.0", { ...taking({ in: "query", ...text }), "x-mine": { $ref: "#/gone" } }, []],
  ["3.1.9", { paths: undefined, components: {} }, []],
  ["3.1.0", { servers: [{ url: "/{port}", variables: { port: { default: "1", description: "c" } } }] }, []],
  [
    "3.1.0",
    { components: { links: { next: { operationId: "a", server: { url: "/" }, parameters: { page: 1 } } } } },
    [],
  ],
  ["3.1.0", { paths: { "/pets": { $ref: "#/components/pathItems/A" } }, components: { pathItems: { A: {} } } }, []],
  [
    "3.0.3",
    { components: { securitySchemes: { key: { type: "key" } } } },
    ['components.securitySchemes.key.type must be "apiKey", "http", "oauth2" or "openIdConnect", not "key".'],
  ],
  [
    "3.0.3",
    { components: { parameters: { page: { name: "a", in: "body", schema: text } } } },
    ['components.parameters.page.in must be "path", "query", "header" or "cookie", not "body".'],
  ],
  ["2.0", { definitions: { A: object({ a: text }, { required: ["b"] }) } }, []],
])("in %s, %j", async (version, more, messages) => {
  const { diagnostics } = await validate({ ...api({ GET: text }, {}, version), ...more });
  const faults = diagnostics.filter(({ code }) => code !== "no-operations");
  expect(faults.map(({ code, message }) => [code, message])).toEqual(
    messages.map((message) => ["invalid-document", message]),
  );
});

test("a 3.0 document needs paths", async () => {
  const { run } = folder({ "api.yaml": { openapi: "3.0.3", info: { title: "T", version: "1" } } });
  expect((await run("validate api.yaml")).stderr).toContain("The document has no paths, which OpenAPI 3.0 requires.");
});
