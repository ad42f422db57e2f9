import { expect, onTestFinished, test, vi } from "vitest";
import { validate } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

const said = async (document) => (await validate(document)).diagnostics.map(({ message }) => message);
const Pet = object({ "id!": readOnly, "name!": text });
const number = { type: "integer" };
const withOperation = (get, version) => ({
  ...api({}, { Pet }, version),
  paths: { "/x": { get: { responses: { 200: { description: "Fine" } }, ...get } } },
});

test("an example is checked in each direction, and reported once per view", async () => {
  const content = {
    "application/json": { schema: ref("Pet"), examples: { rex: { $ref: "#/components/examples/Rex" } } },
  };
  const post = { requestBody: { content }, responses: { 200: { description: "Fine", content } } };
  const document = {
    ...api({}),
    paths: { "/a": { post }, "/b": { post } },
    components: { schemas: { Pet }, examples: { Rex: { value: { name: "Rex" } } } },
  };
  expect(await said(document)).toEqual([
    'The example "rex" of POST /a response 200: id is missing, and POST /a requires it.',
  ]);
});

test("a schema's example is checked against the variant that it ends up in", async () => {
  expect(await said(api(getAndPost("Pet"), { Pet: { ...Pet, example: { id: true, name: "Rex" } } }))).toEqual([
    expect.stringMatching(/^The example of Pet-Output: id must be an? \w+, not true\.$/),
  ]);
});

test("so are those of parameters, headers and 2.0 responses", async () => {
  const parameters = [
    { name: "a", in: "query", schema: number, example: "many" },
    { name: "b", in: "query", schema: { type: "array", items: number }, example: "1,2" },
  ];
  const responses = { 200: { description: "Fine", headers: { Left: { schema: number, example: 0.5 } } } };
  expect(await said(withOperation({ parameters, responses }))).toEqual([
    "The example of GET /x response 200 header Left: the value must be an integer, not 0.5.",
    'The example of GET /x parameter a: the value must be an integer, not "many".',
  ]);
  const old = {
    200: { description: "Fine", schema: number, examples: { "application/json": true, "text/xml": "<n/>" } },
  };
  expect(await said(withOperation({ responses: old }, "2.0"))).toEqual([
    "The example of GET /x response 200: the value must be an integer, not true.",
  ]);
});

test.each([
  ["2.0", { ...text, "x-nullable": true, example: null }, 0],
  ["3.0.3", { ...text, nullable: true, example: null }, 0],
  ["3.0.3", { ...text, example: null }, 1],
  ["3.0.3", { minimum: 1, exclusiveMinimum: true, example: 1 }, 1],
  ["3.1.0", { prefixItems: [text], examples: [["a"], [1]] }, 1],
  ["3.1.0", { allOf: [ref("Named")], unevaluatedProperties: false, examples: [{ name: "a" }, { age: 1 }] }, 1],
  ["3.2.0", { const: 1, examples: [2] }, 1],
])("in the dialect of %s, %j has %i faults", async (version, Thing, faults) => {
  expect(await said(api({ GET: "Thing" }, { Thing, Named: object({ name: text }) }, version))).toHaveLength(faults);
});

test("a structural fault has its line, and does not stop the rest", async () => {
  const input = PETSTORE.replace("operationId: getPet", "operationID: getPet").replace("legs: 4 }", "legs: four }");
  const { code, stderr } = await folder({ "in.yaml": input }).run("validate in.yaml");
  expect(code).toBe(1);
  expect(stderr).toContain(
    'in.yaml:25:7: error invalid-document: paths["/pets/{id}"].get.operationID is no field of OpenAPI 3.0 here.',
  );
  expect(stderr).toMatch(/in.yaml:53:41: error invalid-example: .*legs must be an integer/);
});

test.each([true, false])("a long run shows progress only on a terminal: %s", async (isTTY) => {
  let now = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 600));
  onTestFinished(() => clock.mockRestore());
  const { code, stderr } = await folder({ "in.yaml": PETSTORE }).run("validate in.yaml", { isTTY });
  expect([code, stderr.includes("\rChecking examples: 2 of 2")]).toEqual([0, isTTY]);
});
