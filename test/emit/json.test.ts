// JSON in, JSON out: what is unchanged keeps its text, and what is new follows the layout.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, PLAIN, readOnly, text } from "../support/documents.js";

const document = api(getAndPost("Pet"), { Word: text, Pet: object({ "id!": readOnly, "at!": readOnly, name: text }) });
const options = { readOnly: "forbid" };

test.each([
  ["two spaces", (value) => `${JSON.stringify(value, null, 2)}\n`],
  ["four spaces", (value) => JSON.stringify(value, null, 4)],
  ["tabs", (value) => `\n${JSON.stringify(value, null, "\t")}\n\n`],
  ["CRLF", (value) => JSON.stringify(value, null, 2).replaceAll("\n", "\r\n")],
  ["no spaces", (value) => JSON.stringify(value)],
  ["one line with spaces", (value) => JSON.stringify(value).replace(/[:,]/g, "$& ")],
])("a file with %s keeps that layout", async (_, layOut) => {
  const result = await split({ text: layOut(document) }, { ...PLAIN, ...options });
  expect(result.toText()).toBe(layOut(result.document));
});

const holding = (pet) =>
  `{ "openapi" : "3.0.3", "x-a": [ {"b":"\\u00e9"}, null ], "paths": { "/x": { "post": { "requestBody": { "content": { "a/json": {
  "schema": ${pet} } } } } } } }`;

test.each([
  [
    "the first member",
    '{ "properties": { "id": {"readOnly":true} , "a" :{ }  ,"b": {} } }',
    '{ "properties": { "a" :{ }  ,"b": {} } }',
  ],
  ["the only member", '{ "properties": { "id": {"readOnly":true} } }', '{ "properties": {} }'],
  [
    "an item",
    '{ "required": [ "\\u0061", "id",  "b" ], "properties": {"id":{"readOnly":true}} }',
    '{ "required": [ "\\u0061",  "b" ], "properties": {} }',
  ],
])("when %s goes, the rest keeps its text", async (_, given, want) => {
  expect((await split({ text: holding(given) }, PLAIN)).toText()).toBe(holding(want));
});

test.each([
  [
    "after several members takes their gap",
    '{ "type": "object",   "properties": { "id": {"readOnly":true} } }',
    '{ "type": "object",   "properties": {},   ',
  ],
  ["after one takes a space", '{"properties": { "id": {"readOnly":true} }}', '{"properties": {}, '],
])("a new member %s", async (_, given, start) => {
  const { toText } = await split({ text: holding(given) }, { ...PLAIN, ...options });
  expect(toText()).toContain(`${start}"not": {"`);
});

test.each(["// a\n  // b\n", "/* a */", "/** a * b\n ** c **/ /**/\n"])(
  "the comment %j is dropped",
  async (comment) => {
    const { toText } = await split({ text: `${comment}{ "openapi": "3.0.3", "x-a": [1,], }` });
    expect(toText()).toBe('{\n  "openapi": "3.0.3",\n  "x-a": [\n    1\n  ]\n}\n');
  },
);

test("numeric keys keep their order, and numbers their digits", async () => {
  const { toText } = await split({ text: '{ "openapi": "3.0.3", "x-a": { "b": -1.0, "0": 0.50, "9": 9.0, "8": 1 } }' });
  expect(toText("yaml").split("x-a:\n")[1]).toBe("  b: -1.0\n  '0': 0.50\n  '9': 9.0\n  '8': 1\n");
});

test.each([
  ["-007.50", "-7.50"],
  ["00.10", "0.10"],
  [".50", "0.50"],
  ["1.50e10", "1.50e10"],
  ["1.50E+10", "1.50E+10"],
  ["10.0e-3", "10.0e-3"],
])("YAML's %s keeps its digits as %s", async (given, want) => {
  expect((await split({ text: `openapi: 3.0.3\nx-a: ${given}\n` })).toText("json")).toContain(`"x-a": ${want}\n`);
});
