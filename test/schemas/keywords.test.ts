// Which keywords a JSON Schema file keeps, and which values of them.
import { expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { api, text } from "../support/documents.js";

async function written(It) {
  const { files, diagnostics } = await schemas(api({ GET: "It" }, { It }, "3.1.0"));
  const { $schema, ...schema } = files["It.json"];
  return {
    schema,
    faulty: diagnostics.filter(({ code }) => code === "bad-keyword").map(({ pointer }) => pointer.split("/").at(-1)),
  };
}

const each = (keywords, good, ...bad) => keywords.split(" ").map((keyword) => [keyword, good, bad]);
const branches = (keywords) => Object.fromEntries(keywords.split(" ").map((keyword) => [keyword, text]));

test.each([
  ...each("type", ["null", "boolean", "object", "array", "number", "integer", "string"], "text", 1, [], ["string", 1]),
  ...each("$comment title contentMediaType contentEncoding", "a", 1),
  ...each("uniqueItems deprecated", true, 1),
  ...each("readOnly writeOnly", false, 2),
  ...each("minimum maximum exclusiveMinimum exclusiveMaximum", -0.5, "1"),
  ...each("minLength maxLength minItems maxItems maxProperties", 0, -1, 0.5),
  ...each("minProperties", 1, 0.5),
  ...each("multipleOf", 0.5, 0),
  ...each("pattern", "^a$", "("),
  ...each("enum", [1, "a"], [], "a"),
  ...each("required", ["a"], "a"),
  ...each("dependentRequired", { a: ["b"] }, ["a"]),
  ...each("allOf anyOf oneOf prefixItems", [text, true], [], 1, [text, 1]),
  ...each("items not contains propertyNames additionalProperties unevaluatedItems unevaluatedProperties", text, 1),
  ...each("properties patternProperties dependentSchemas", { a: text }, 1),
  ...each("const default", null),
  ...each("format", "date"),
  ...each("description", "a"),
])("%s may be %j, and gets a warning for each of %j", async (keyword, good, bad) => {
  expect(await written({ [keyword]: good })).toEqual({ schema: { [keyword]: good }, faulty: [] });
  for (const value of bad) expect(await written({ [keyword]: value })).toEqual({ schema: {}, faulty: [keyword] });
});

test.each([
  ["the format url", { format: "url" }, {}],
  ["a description that is no text", { description: 1 }, {}],
  ["examples that are no list", { examples: { a: 1 } }, {}],
  ["an if alone", branches("if"), {}],
  ["a then and an else without an if", branches("then else"), {}],
  ["a count without contains", { minContains: 1, maxContains: 2 }, {}],
  ["additionalItems without a tuple", { additionalItems: text }, {}],
  ["definitions that nothing uses", { $defs: { a: { minLength: -1 } }, definitions: { b: text } }, {}],
])("%s is left out without a word", async (_, It, schema) => {
  expect(await written(It)).toEqual({ schema, faulty: [] });
});

test.each(["if then", "if else"])("%s stay together", async (keywords) => {
  expect((await written(branches(keywords))).schema).toEqual(branches(keywords));
});

test("an example comes first among the examples", async () => {
  expect((await written({ example: 1, examples: [2] })).schema).toEqual({ examples: [1, 2] });
});

test("a property that one of several patterns matches moves to an allOf", async () => {
  const patternProperties = { "^a": text, "^b": text };
  expect((await written({ properties: { a: text }, patternProperties })).schema).toEqual({
    properties: {},
    patternProperties,
    allOf: [{ properties: { a: text } }],
  });
});
