// Which keywords beside a 3.0 $ref contradict its target, and so go when they would start to count.
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, ref, schemasOf, text } from "../support/documents.js";

const number = { type: "integer" };
const closed = { additionalProperties: false };
const nested = (depth, last) => (depth === 0 ? last : { items: nested(depth - 1, last) });

async function upgraded(siblings, Target, version) {
  const schemas = { Target, Word: text, Use: ref("Target", { description: "A", ...siblings }) };
  const { document, diagnostics } = await split(api({ GET: "Use" }, schemas, version), { target: "3.1" });
  return [schemasOf(document).Use, diagnostics.filter(({ code }) => code === "contradiction").length];
}

test.each([
  [{ const: 1 }, text],
  [{ anyOf: [number] }, text],
  [{ allOf: [ref("Word")] }, number],
  [{ properties: { a: text, b: number } }, object({ a: text, b: text })],
  [{ properties: { a: number } }, { allOf: [object({ a: {} }), object({ a: text })] }],
  [{ required: ["a", "b"] }, { allOf: [object({ a: text }, closed)] }],
  [{ minimum: 2 }, { allOf: [{ maximum: 1 }] }],
  [nested(3, { minimum: 2 }), nested(3, { maximum: 1 })],
])("%j contradicts %j", async (siblings, Target) => {
  expect(await upgraded(siblings, Target)).toEqual([ref("Target", { description: "A" }), 1]);
});

test.each([
  [{ anyOf: [number, text] }, text],
  [{ anyOf: [true] }, text],
  [{ properties: { a: number } }, object({ b: text })],
  [{ additionalProperties: text }, object({ a: text })],
  [{ properties: { a: text }, ...closed }, object({ a: text })],
  [{ required: ["b"] }, object({ a: text })],
  [{ required: ["a"] }, object({ a: text }, closed)],
  [{ minimum: 1 }, { maximum: 1 }],
  [nested(4, { minimum: 2 }), nested(4, { maximum: 1 })],
])("%j is not found to contradict %j", async (siblings, Target) => {
  expect(await upgraded(siblings, Target)).toEqual([ref("Target", { description: "A", ...siblings }), 0]);
});

test("in 3.1 a contradiction has always counted, and stays", async () => {
  expect(await upgraded(number, text, "3.1.0")).toEqual([ref("Target", { description: "A", ...number }), 0]);
});
