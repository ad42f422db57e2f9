// What the files are called, and which of them a later run removes.
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { api, object, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

test.each([
  ["a.b", "a.b"],
  ["a..b", "a_b"],
  ["-a", "_a"],
  ["com1", "_com1"],
  ["LPT9.a", "_LPT9.a"],
  ["icon", "icon"],
  ["console", "console"],
  ["a".repeat(200), "a".repeat(150)],
])("the schema %s is in %s.json", async (name, stem) => {
  expect((await schemas(api({ GET: name }, { [name]: text }))).index.schemas).toEqual({ [name]: `${stem}.json` });
});

test("a body is named after its operation, or after the component that it stands in", async () => {
  const body = (name) => ({
    description: "Fine",
    content: { "application/json": { schema: object({ [name]: text }) } },
  });
  const shared = (path) => ({ $ref: `#/components/${path}` });
  const { files } = await schemas({
    ...api({}, {}, "3.1.0"),
    paths: {
      "/pets/{id}": {
        put: { requestBody: body("a"), responses: { 200: body("b"), 404: shared("responses/Missing") } },
        post: { requestBody: shared("requestBodies/Form"), callbacks: { done: shared("callbacks/Done") } },
      },
      "/toys": shared("pathItems/Toys"),
    },
    components: {
      responses: { Missing: body("c") },
      requestBodies: { Form: body("d") },
      pathItems: { Toys: { post: { operationId: "addToy", requestBody: body("e") } } },
      callbacks: { Done: { "{$url}": { post: { operationId: "onDone", requestBody: body("f") } } } },
    },
  });
  expect(
    Object.fromEntries(Object.entries(files).map(([name, { properties }]) => [Object.keys(properties), name])),
  ).toEqual({
    a: "put-pets-id-request.json",
    b: "put-pets-id-response-200.json",
    c: "Missing-response.json",
    d: "Form-request.json",
    e: "addToy-request.json",
    f: "onDone-request.json",
  });
});

test("a file has its definitions in the order of their names, and none if it needs none", async () => {
  const { files } = await schemas(api({ GET: "All" }, { All: object({ b: ref("B"), a: ref("A") }), B: text, A: text }));
  expect([Object.keys(files["All.json"].$defs), files["A.json"].$defs]).toEqual([["A", "B"], undefined]);
});

test("a run removes the bodies of an operation that is gone, but no file that it would never write", async () => {
  const document = api({ GET: object({ a: text }), POST: object({ b: text }) });
  const { run, write, read, path } = folder({ "in.yaml": document, "out/a.json.bak": "{}" });
  await run("schemas in.yaml -o out");
  write("out/index.json", read("out/index.json").replace('"schemas": {', '$& "A": "a.json.bak", "B": "index.json"'));
  write("in.yaml", api({ PUT: "Word" }, { Word: text }));
  expect((await run("schemas in.yaml -o out")).stderr).toContain("Removed 2 files");
  expect(readdirSync(path("out")).sort()).toEqual(["Word.json", "a.json.bak", "index.json"]);
});
