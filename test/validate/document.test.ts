import { describe, expect, onTestFinished, test, vi } from "vitest";
import { validate } from "../../src/index.js";
import { api, getAndPost, object, PLAIN, readOnly, ref, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

const said = async (document) => (await validate(document)).diagnostics.map(({ message }) => message);
const saidOfExamples = async (document) =>
  (await validate(document)).diagnostics.filter(({ code }) => code === "invalid-example").map(({ message }) => message);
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
    "The example of GET /x response 200 was not checked: it is text in text/xml.",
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

describe("a serialized example", () => {
  const list = (items) => ({ type: "array", items });
  const inBody = (mediaType, schema, example) => ({
    responses: { 200: { description: "Fine", content: { [mediaType]: { schema, example } } } },
  });
  const inQuery = (schema, example, more) => ({ parameters: [{ name: "n", in: "query", schema, example, ...more }] });
  const inHeader = (schema, example) => ({
    responses: { 200: { description: "Fine", headers: { N: { schema, example } } } },
  });
  const A = object({ a: number });

  test.each([
    ["JSON in a string is parsed", inBody("application/json", A, '{"a":true}'), "a must be an integer, not true"],
    ["also without a type", inBody("application/json", { required: ["a"] }, "{}"), "a is missing"],
    ["also under another media type", inBody("text/plain", A, '{"a":true}'), "a must be an integer, not true"],
    [
      "but not if the body is a string",
      inBody("application/json", { ...text, maxLength: 1 }, "{}"),
      "at most 1 character",
    ],
    ["nor a number in quotes", inBody("application/json", number, "1"), 'must be an integer, not "1"'],
    ["XML is not checked", inBody("text/xml", A, "<a/>")],
    ["one item stands for a list", inQuery(list(text), 1), "[0] must be a string, not 1"],
    ["an object does not", inQuery(list(A), {}), "must be an array, not an object"],
    [
      "a list of texts has no numbers",
      inQuery(list({ ...text, maxLength: 1 }), "1,22"),
      "[1] must have at most 1 character",
    ],
    ["a list in an unknown form is not checked", inQuery(list(number), "a|b")],
    ["a parameter without a type is text", inQuery({ maxLength: 1 }, "22"), "at most 1 character"],
    ["unless it is a JSON object", inQuery({ required: ["a"] }, "{}"), "a is missing"],
    ["an object parameter as JSON is checked", inQuery(A, '{"a":true}'), "a must be an integer, not true"],
    ["in another form it is not", inQuery(A, "a,true")],
    [
      "a style's prefix may be left out",
      inQuery(list(number), "1,x", { style: "label" }),
      '[1] must be an integer, not "x"',
    ],
    [
      "a matrix has a name before each item",
      inQuery(list(number), ";n=1;n=x", { style: "matrix" }),
      '[1] must be an integer, not "x"',
    ],
    [
      "a space may be encoded",
      inQuery(list(number), "1%20x", { style: "spaceDelimited" }),
      '[1] must be an integer, not "x"',
    ],
    ["so may a pipe", inQuery(list(number), "1%7cx", { style: "pipeDelimited" }), '[1] must be an integer, not "x"'],
    ["a query may start with its question mark", inQuery(list(number), "?n=1&n=x"), '[1] must be an integer, not "x"'],
    ["a value on the wire is decoded", inQuery({ enum: ["a b?"] }, "n=a%20b?")],
    ["so is one after a prefix", inQuery({ enum: ["a b"] }, ".a%20b", { style: "label" })],
    ["any other is not", inQuery({ enum: ["a b"] }, "a%20b"), 'not "a%20b"'],
    ["only a label is cut at its dots", inQuery(list({ enum: [1.5] }), "1.5", { explode: true }), 'not "1.5"'],
    ["only a list is cut at its commas", inQuery({ ...text, maxLength: 1 }, "a,b"), "at most 1 character"],
    ["one item in an unknown form is enough", inQuery(list(number), "x,a|b")],
    [
      "a text body is checked if it is a string",
      inBody("text/plain", { ...text, maxLength: 1 }, "ab"),
      "at most 1 character",
    ],
    ["a body that is no text is checked as it is", inBody("text/xml", number, true), "not true"],
    ["a header has no name in it", inHeader(list(number), "1,x"), '[1] must be an integer, not "x"'],
  ])("%s", async (_, get, words) => {
    expect(await saidOfExamples(withOperation(get))).toEqual(words ? [expect.stringContaining(words)] : []);
  });
});

describe("which examples are checked", () => {
  const inContent = (entry, more) => ({
    ...withOperation({ responses: { 200: { description: "Fine", content: { "application/json": entry } } } }, "3.2.0"),
    ...more,
  });
  const named = (a, more) => inContent({ schema: number, examples: { a } }, more);
  const content = { "application/json": { schema: number } };

  test.each([
    ["a dataValue, before a value", named({ dataValue: "1", value: 1 }), 1],
    ["not an externalValue", named({ externalValue: "a.json" }), 0],
    ["not what is no Example Object", named("a"), 0],
    ["not one that a reference fails to find", named({ $ref: "gone.yaml" }), 0],
    ["not a stream's against one item", inContent({ itemSchema: number, example: [1] }), 0],
    [
      "a parameter's beside its content",
      withOperation({ parameters: [{ name: "n", in: "query", content, example: true }] }),
      1,
    ],
    [
      "not a 2.0 parameter's",
      withOperation(
        { parameters: [{ name: "n", in: "body", schema: number, examples: { "application/json": true } }] },
        "2.0",
      ),
      0,
    ],
  ])("%s", async (_, document, faults) => {
    expect(await saidOfExamples(document)).toHaveLength(faults);
  });
});

test("an example with a field that its view omits gets a warning, in the words of who sends it", async () => {
  const Key = object({ pin: { ...text, writeOnly: true } });
  const content = { "application/json": { schema: Key, example: { pin: "1" } } };
  const post = { requestBody: { content }, responses: { 200: { description: "Fine" } } };
  expect(await validate({ ...api({}, {}, "3.1.0"), webhooks: { made: { post } } }, PLAIN)).toMatchObject({
    valid: true,
    diagnostics: [
      {
        code: "deleted-field",
        pointer: "/webhooks/made/post/requestBody/content/application~1json/example/pin",
        message: expect.stringMatching(/pin is writeOnly, and .* does not send it\.$/),
      },
    ],
  });
});

test("each fault of an example is reported", async () => {
  expect(await said(api({ GET: "It" }, { It: object({ "a!": text, b: text }, { example: { b: 1 } }) }))).toEqual([
    "The example of It: a is missing, but required.",
    "The example of It: b must be a string, not 1.",
  ]);
});
