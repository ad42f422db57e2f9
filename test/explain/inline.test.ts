// The fields of bodies that have no named schema.
import { expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, object, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

const Owner = object({ id: readOnly });
const body = object({ id: readOnly, "name!": text, tag: object({ label: text }), owner: ref("Owner") });
const inlineOf = async (document) => (await explain(document)).operations[0].bodies[0].inline;
const rowsOf = ({ fields }) => fields.map(({ path, cells }) => `${path} ${Object.values(cells)[0].presence}`);

test.each([
  ["an object", body, ["id absent", "name required", "tag optional", "tag.label optional", "owner optional"]],
  ["an object with nothing to split", object({ name: text }), ["name optional"]],
  ["a list of objects", { type: "array", items: object({ "op!": text }) }, ["[].op required"]],
  ["an allOf that adds a field", { allOf: [ref("Owner"), object({ a: text })] }, ["id absent", "a optional"]],
  ["a reference", "Owner", undefined],
  ["a list of references", { type: "array", items: ref("Owner") }, undefined],
  ["a string", text, undefined],
])("the fields of a body that is %s", async (_, schema, want) => {
  expect((await inlineOf(api({ POST: schema }, { Owner })))?.flatMap(rowsOf)).toEqual(want);
});

test("a body follows the rules of its operation", async () => {
  const document = api({ POST: object({ name: text }) });
  const { operations } = await explain(document, [], { operations: { "POST /x": { request: { name: "required" } } } });
  expect(operations[0].bodies[0].inline.flatMap(rowsOf)).toEqual(["name required"]);
});

test("media types share an entry only if they have the same fields", async () => {
  const document = api({ POST: object({ name: text }) });
  Object.assign(document.paths["/x"].post.requestBody.content, {
    "text/xml": { schema: object({ name: text }) },
    "multipart/form-data": { schema: object({ file: text }) },
  });
  expect((await inlineOf(document)).map((entry) => [entry.mediaTypes, rowsOf(entry)])).toEqual([
    [["application/json", "text/xml"], ["name optional"]],
    [["multipart/form-data"], ["file optional"]],
  ]);
  const { stdout } = await folder({ "in.yaml": document }).run(["explain", "in.yaml"]);
  expect(stdout).toContain("  POST /x, request as multipart/form-data\n    optional: file\n");
});

test.each([
  ["text", "  POST /x, request\n    required: name\n    optional: tag, tag.label, owner\n    absent: id (readOnly)\n"],
  ["markdown", "| POST /x, request | name | tag, tag.label, owner | id (readOnly) |"],
  ["html", '<th scope="row">tag.label</th><td class="optional" data-label="create">optional</td>'],
  ["json", '"path": "tag.label"'],
])("%s shows them", async (format, want) => {
  const { run } = folder({ "in.yaml": api({ POST: body }, { Owner }) });
  expect((await run(["explain", "in.yaml", "--format", format])).stdout).toContain(want);
});

test("an inline body beside a named one says which media type it is", async () => {
  const document = api({ POST: "Owner", "POST multipart/form-data": object({ file: text }) }, { Owner });
  const { stdout } = await folder({ "in.yaml": document }).run(["explain", "in.yaml"]);
  expect(stdout).toContain("POST /x, request as multipart/form-data\n");
});
