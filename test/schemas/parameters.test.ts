import { expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { api, object, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

const $schema = "https://json-schema.org/draft/2020-12/schema";
const integer = { type: "integer" };

function withParameters(own, shared = [], version = "3.0.3") {
  const document = api({ "GET /pets/{id}": text }, { Page: object({ "page!": integer, size: integer }) }, version);
  document.paths["/pets/{id}"].parameters = shared;
  Object.assign(document.paths["/pets/{id}"].get, { operationId: "getPet", parameters: own });
  return document;
}

test("each location is one object, with the path's parameters and the operation's", async () => {
  const { files, index } = await schemas(
    withParameters(
      [
        { name: "limit", in: "query", schema: integer, description: "How many" },
        { name: "X-Shop", in: "header", required: true, schema: text },
        { name: "Accept", in: "header", required: true, schema: text },
        { name: "session", in: "cookie", schema: text },
      ],
      [
        { name: "id", in: "path", schema: text },
        { name: "limit", in: "query", required: true, schema: text },
      ],
    ),
  );
  const { parameters } = index.operations["GET /pets/{id}"];
  expect(parameters).toEqual({ path: "getPet-path.json", query: "getPet-query.json", header: "getPet-header.json" });
  expect(Object.values(parameters).map((file) => files[file])).toEqual([
    { $schema, ...object({ "id!": text }) },
    { $schema, ...object({ limit: { ...integer, description: "How many" } }) },
    { $schema, ...object({ "x-shop!": text }) },
  ]);
});

test.each([
  [{ required: true }, ["page", "size"], ["page"]],
  [{}, ["page", "size"], undefined],
  [{ required: true, style: "deepObject" }, ["paging"], ["paging"]],
])("an object in a query, with %j", async (more, names, required) => {
  const { files } = await schemas(withParameters([{ name: "paging", in: "query", schema: ref("Page"), ...more }]));
  const file = files["getPet-query.json"];
  expect([Object.keys(file.properties), file.required]).toEqual([names, required]);
});

test("an object in a query is never required under its own name", async () => {
  const schemasOfObjects = [
    { type: "object" },
    { oneOf: [ref("Page")] },
    { type: "object", additionalProperties: integer },
  ];
  const parameters = schemasOfObjects.map((schema, at) => ({ name: `p${at}`, in: "query", required: true, schema }));
  const { files } = await schemas(withParameters(parameters));
  expect(files["getPet-query.json"]).toEqual({
    $schema,
    ...object({ page: {}, size: {} }),
    additionalProperties: integer,
  });
});

test("2.0 has the keywords on the parameter", async () => {
  const { files } = await schemas(withParameters([{ name: "limit", in: "query", ...integer, maximum: 9 }], [], "2.0"));
  expect(files["getPet-query.json"].properties).toEqual({ limit: { ...integer, maximum: 9 } });
});

test("the file goes when the parameters do", async () => {
  const { run, write, has } = folder({ "in.yaml": withParameters([{ name: "id", in: "path", schema: text }]) });
  await run("schemas in.yaml -o out");
  expect(has("out/getPet-path.json")).toBe(true);
  write("in.yaml", withParameters([]));
  await run("schemas in.yaml -o out");
  expect(has("out/getPet-path.json")).toBe(false);
});
