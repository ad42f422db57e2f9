// Verdicts that a validator easily gets wrong.
import { describe, expect, test } from "vitest";
import { createValidator, schemas, validate } from "../../src/index.js";
import { api, object, ref, strictAjv, text } from "../support/documents.js";

const messagesFor = async (document, payload, choice) =>
  (await createValidator(document)).request("POST /x", payload, choice).diagnostics.map(({ message }) => message);
const posting = (body, named) => api({ POST: body }, named, "3.1.0");
const hostile = JSON.parse('{ "valueOf": 1, "toString": 2, "constructor": 3, "__proto__": 4 }');

test.each([
  [{ multipleOf: 0.01 }, [1234567.89, 9999999.99, 1e21, -0.07], [0.015, 1e-7]],
  [{ multipleOf: 1e-12 }, [3e-12], [1.5e-12]],
  [
    { uniqueItems: true },
    [
      [hostile, { valueOf: 2 }],
      [1, "1"],
    ],
    [
      [hostile, { ...hostile }],
      [
        { a: 1, b: 2 },
        { b: 2, a: 1 },
      ],
    ],
  ],
  [{ enum: [{ valueOf: 1 }, null] }, [{ valueOf: 1 }, null], [hostile, 0]],
  [{ const: { toString: 1 } }, [{ toString: 1 }], [hostile]],
  [{ properties: JSON.parse('{ "__proto__": { "type": "string" } }') }, [{}], [hostile]],
  [{ oneOf: [object({ "a!": text })], discriminator: { propertyName: "a" } }, [{ a: "" }], [{ a: hostile }]],
  [true, [1, null], []],
  [false, [], [1]],
  [{ anyOf: [false] }, [], [1]],
])("%j", async (schema, good, bad) => {
  const validator = await createValidator(posting(schema));
  expect([...good, ...bad].filter((payload) => validator.request("POST /x", payload).valid)).toEqual(good);
});

test("no payload makes the validator throw", async () => {
  const validator = await createValidator(posting("List", { List: { type: "array", items: ref("List") } }));
  const cyclic = [];
  cyclic.push(cyclic);
  const deep = JSON.parse("[".repeat(5000) + "]".repeat(5000));
  const payloads = [cyclic, deep, undefined, [1n], [Symbol("a")], [Number.NaN], Object.create(null)];
  expect(payloads.filter((payload) => validator.request("POST /x", payload).valid)).toEqual([]);
});

test.each([
  ["application/json;version=2", "two"],
  ['Application/JSON; charset=utf-8; Version="1"', "one"],
  ["application/json; version=3", "plain"],
  ["application/problem+json", "suffix"],
  ["application/pdf", "application"],
])("the entry for %s is the most specific", async (mediaType, wanted) => {
  const entries = {
    "application/*": "application",
    "application/*+json": "suffix",
    "application/json;version=1": "one",
    "application/json": "plain",
    "application/json;version=2": "two",
  };
  const bodies = Object.fromEntries(
    Object.entries(entries).map(([type, name]) => [`POST ${type}`, { required: [name] }]),
  );
  expect(await messagesFor(api(bodies), {}, { mediaType })).toEqual([expect.stringMatching(`^${wanted} is missing`)]);
});

test("an unknown discriminator value is checked against the defaultMapping", async () => {
  const named = {
    Cat: object({ "kind!": { const: "Cat" } }),
    Rest: object({ "kind!": { not: { const: "Cat" } }, "legs!": {} }),
  };
  const body = { oneOf: [ref("Cat"), ref("Rest")], discriminator: { propertyName: "kind", defaultMapping: "Rest" } };
  expect(await messagesFor(api({ POST: body }, named, "3.2.0"), { kind: "Yak" })).toEqual([
    expect.stringMatching(/^legs is missing/),
  ]);
});

describe("a parameter's example may be in its wire form", () => {
  const [number, numbers] = [{ type: "integer" }, { type: "array", items: { type: "integer" } }];
  test.each([
    [{ in: "path", style: "matrix", schema: number }, ";n=7", ";n=x"],
    [{ in: "path", style: "matrix", explode: true, schema: numbers }, ";n=1;n=2", ";n=1;n=x"],
    [{ in: "path", style: "label", schema: numbers }, ".1,2", ".1,x"],
    [{ in: "path", style: "label", explode: true, schema: numbers }, ".1.2", ".1.x"],
    [{ in: "query", style: "pipeDelimited", schema: numbers }, "1%7C2", "1|x"],
    [{ in: "query", style: "spaceDelimited", schema: numbers }, "n=1%202", "1 x"],
    [{ in: "query", schema: numbers }, "n=1&n=2", "1,x"],
    [{ in: "query", schema: number }, "n=7", "n=x"],
  ])("%j", async (parameter, good, bad) => {
    const isValid = async (example) => {
      const get = {
        parameters: [{ name: "n", required: true, ...parameter, example }],
        responses: { 200: { description: "Fine" } },
      };
      return (await validate({ ...api({}, {}, "3.1.0"), paths: { "/{n}": { get } } })).valid;
    };
    expect([await isValid(good), await isValid(bad)]).toEqual([true, false]);
  });
});

test.each([
  [{ type: "array", contains: text, minContains: 0 }, [1]],
  [{ ...text, format: "url" }, "http://localhost:8080"],
])("a stock Ajv agrees on the file for %j", async (schema, payload) => {
  const document = posting("It", { It: schema });
  const { files } = await schemas(document);
  expect([strictAjv().validate(files["It.json"], payload), await messagesFor(document, payload)]).toEqual([true, []]);
});
