// How --flatten joins the keywords of two members.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, schemasOf, text } from "../support/documents.js";

const [long, short] = [{ minLength: 1 }, { maxLength: 9 }];
const both = { ...long, ...short };
// biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
const then = (schema) => ({ then: schema });
const discriminator = { propertyName: "kind" };

async function flattened(one, other, version = "3.1.0") {
  const { document, diagnostics } = await split(api({ GET: "It" }, { It: { allOf: [one, other] } }, version), {
    flatten: true,
  });
  return [schemasOf(document).It, ...diagnostics.map(({ message }) => message.split("unmerged: ")[1])];
}

test.each([
  ...["items", "propertyNames", "additionalProperties"].map((keyword) => [
    { [keyword]: long },
    { [keyword]: short },
    { [keyword]: both },
  ]),
  [{ type: ["string", "number", "null"] }, { type: ["null", "string"] }, { type: ["string", "null"] }],
  [{ uniqueItems: true }, { uniqueItems: false }, { uniqueItems: true }],
  [{ uniqueItems: false }, { uniqueItems: true }, { uniqueItems: true }],
  [{ multipleOf: 2 }, { multipleOf: 6 }, { multipleOf: 6 }],
  [{ multipleOf: 6 }, { multipleOf: 2 }, { multipleOf: 6 }],
  [{ minimum: 1 }, { maximum: 1 }, { minimum: 1, maximum: 1 }],
  [{ const: 1 }, { enum: [1, 2] }, { const: 1, enum: [1, 2] }],
  [
    { properties: { a: long } },
    { additionalProperties: short },
    { properties: { a: both }, additionalProperties: short },
  ],
  [{ additionalProperties: long }, { properties: {} }, { additionalProperties: long, properties: {} }],
  [
    { additionalProperties: {} },
    { patternProperties: { a: long } },
    { additionalProperties: {}, patternProperties: { a: long } },
  ],
  [long, { if: short, ...then(long) }, { ...long, if: short, ...then(long) }],
  [
    { if: short, else: long },
    { if: short, else: long },
    { if: short, else: long },
  ],
  [{ oneOf: [long] }, { anyOf: [short] }, { oneOf: [long], anyOf: [short] }],
  [{ prefixItems: [long] }, short, { prefixItems: [long], ...short }],
  [
    { minimum: 1, exclusiveMinimum: true },
    { minimum: 1, exclusiveMinimum: false },
    { minimum: 1, exclusiveMinimum: true },
    "3.0.3",
  ],
  [
    { maximum: 1, exclusiveMaximum: false },
    { maximum: 1, exclusiveMaximum: true },
    { maximum: 1, exclusiveMaximum: true },
    "3.0.3",
  ],
])("%j and %j become %j", async (one, other, want, version) => {
  expect(await flattened(one, other, version)).toEqual([want]);
});

test.each([
  [{ multipleOf: 2 }, { multipleOf: 3 }],
  [
    { if: long, ...then(short) },
    { if: long, else: short },
  ],
  [{ if: long, else: short }, then(short)],
  [{ contains: long }, { minContains: 2 }],
  [{ maxContains: 2 }, { contains: long }],
  [{ prefixItems: [long] }, { items: short }],
  [{ items: short }, { prefixItems: [long] }],
  [{ items: [long] }, { additionalItems: false }],
  [{ oneOf: [long], discriminator }, { anyOf: [short] }],
  [{ anyOf: [short] }, { oneOf: [long], discriminator }],
])("%j keeps %j in an allOf, since they mean something else together", async (one, other) => {
  expect(await flattened(one, other)).toEqual([{ ...one, allOf: [other] }]);
});

test.each([
  [{ const: 1 }, { const: 2 }, "they have different const values."],
  [{ enum: [1] }, { enum: [2] }, "they allow no value in common."],
  [{ const: 1 }, { enum: [2] }, "they allow no value in common."],
  [{ minLength: 2 }, { ...text, maxLength: 1 }, "minLength is 2 and maxLength is 1."],
])("%j contradicts %j: %s", async (one, other, reason) => {
  expect(await flattened(one, other)).toEqual([{ allOf: [one, other] }, reason]);
});
