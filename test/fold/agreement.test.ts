// Whether two copies say the same of a value, and what is reported if they do not.
import { describe, expect, test } from "vitest";
import { fold } from "../../src/index.js";
import { api, MERGE_PATCH, namesIn, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folding, pair } from "../support/folding.js";

const number = { type: "integer" };
const listOf = (items) => ({ type: "array", items });
const short = { ...text, maxLength: 4 };
const named = { Word: text, Short: short, Spot: object({ x: number }) };

async function outcomeOf(returned, sent, version = "3.1.0") {
  const { bodies, schemas } = pair({ a: returned }, { a: sent }, named);
  const { document, diagnostics } = await fold(api(bodies, schemas, version));
  const drift = diagnostics
    .filter(({ code }) => code === "drift")
    .map(({ message }) => message.replace(/,? but .*/, ""));
  return { isFolded: !namesIn(document).includes("NewPet"), drift };
}

test.each([
  ["the order of an enum", { enum: ["a", "b"] }, { enum: ["b", "a"] }],
  ["the order of the types", { type: ["string", "null"] }, { type: ["null", "string"] }],
  ["a type in a list", { type: ["string"] }, text],
  ["the order of required", { required: ["a", "b"] }, { required: ["b", "a"] }],
  ["uniqueItems that is off", { ...listOf(text), uniqueItems: false }, listOf(text)],
  ["a bound in an allOf", short, { allOf: [text, { maxLength: 4 }] }],
  ["a type that two parts repeat", text, { allOf: [text, text] }],
  ["a wrapper around one reference", ref("Word"), { allOf: [ref("Word")] }],
  ["a definition that nothing uses", { ...text, $defs: { a: text } }, { ...text, $defs: { a: number } }],
  ["the order of two keywords", { not: short, items: text }, { items: text, not: short }],
  ["a title below a list of schemas", { prefixItems: [{ ...text, title: "A" }] }, { prefixItems: [text] }],
  ["a title below a map of schemas", { patternProperties: { a: { title: "A" } } }, { patternProperties: { a: {} } }],
  [
    "the order of a closed object's properties",
    { not: object({ a: text, b: text }, { additionalProperties: false }) },
    { not: object({ b: text, a: text }, { additionalProperties: false }) },
  ],
])("%s is no difference", async (_, returned, sent) => {
  expect(await outcomeOf(returned, sent)).toEqual({ isFolded: true, drift: [] });
});

test.each([
  [text, { ...text, nullable: true }, "has nullable: true", "3.0.3"],
  [text, { ...text, "x-nullable": true }, "has x-nullable: true", "2.0"],
  [text, { ...text, xml: { name: "b" } }, 'has xml: {"name":"b"}'],
  [text, { ...text, contentMediaType: "text/csv" }, 'has contentMediaType: "text/csv"'],
  [text, { ...text, contentEncoding: "base64" }, 'has contentEncoding: "base64"'],
  [text, { type: ["string", "null"] }, 'has type: ["string","null"]'],
  [{ enum: ["a"] }, { enum: ["a", null] }, 'has enum: ["a",null]'],
  [{ enum: ["a"] }, { enum: ["b"] }, 'has enum: ["b"]'],
  [{ const: true }, { const: false }, "has const: false"],
  [{ const: { a: 1 } }, { const: { a: 2 } }, 'has const: {"a":2}'],
  [listOf(text), { ...listOf(text), uniqueItems: true }, "has uniqueItems: true"],
  [listOf(text), listOf(short), "has maxLength: 4"],
  [{ not: { required: ["b"] } }, { not: { required: ["c"] } }, 'has required: ["c"]'],
  [{ exclusiveMinimum: 1 }, { exclusiveMinimum: 2 }, "has exclusiveMinimum: 2"],
  [{ prefixItems: [text, text] }, { prefixItems: [short, text] }, "has maxLength: 4"],
  [{ prefixItems: [text] }, { prefixItems: [text, text] }, "has its own prefixItems"],
  [{ patternProperties: { a: text } }, { patternProperties: { b: text } }, "has its own patternProperties"],
  [{ additionalProperties: true }, { additionalProperties: false }, "has additionalProperties: false"],
  [{ allOf: [{ not: short }, { not: text }] }, { allOf: [{ not: short }, { not: short }] }, "has maxLength: 4"],
  [{ allOf: [{ not: text }] }, { allOf: [{ not: text }, { not: short }] }, "has its own not"],
  [ref("Word"), ref("Short"), "has maxLength: 4"],
])("%j and %j stay apart: the request %s", async (returned, sent, words, version = "3.1.0") => {
  expect(await outcomeOf(returned, sent, version)).toEqual({ isFolded: false, drift: [`NewPet.a ${words}`] });
});

test("a bound counts as exclusive at its own value", async () => {
  const above = (minimum) => ({ minimum, exclusiveMinimum: true });
  expect((await outcomeOf(above(1), above(2), "3.0.3")).drift).toEqual([
    "NewPet.a has minimum: 2",
    "NewPet.a has exclusiveMinimum: true",
  ]);
});

test("additionalProperties depends on the properties beside it", async () => {
  const closed = { additionalProperties: false };
  const beside = { not: { properties: { b: text }, ...closed } };
  const apart = { not: { allOf: [{ properties: { b: text } }], ...closed } };
  expect(await outcomeOf(beside, apart)).toMatchObject({ isFolded: false });
});

test("then depends on the if beside it", async () => {
  const [condition, branch] = [{ if: short }, JSON.parse('{ "then": { "minLength": 2 } }')];
  expect(await outcomeOf({ ...condition, ...branch }, { allOf: [condition, branch] })).toMatchObject({
    isFolded: false,
  });
});

test.each([
  [{ items: text }, {}, ["has no items"]],
  [{ oneOf: [text, number] }, {}, ["has no oneOf"]],
  [{}, { anyOf: [text, number] }, ["has its own anyOf"]],
  [object({ b: text }), object({ c: text, d: text }), ["has the properties c and d"]],
  [object({ b: text }), ref("Spot"), ["is a Spot"]],
  [short, number, ['has type: "integer"']],
])("%j and %j are two types, and become branches", async (returned, sent, words) => {
  expect(await outcomeOf(returned, sent)).toEqual({ isFolded: true, drift: words.map((each) => `NewPet.a ${each}`) });
});

describe("the null that a merge patch adds", () => {
  const merging = (put, patch, version) => ({
    bodies: { PUT: "Memo", [`PATCH ${MERGE_PATCH}`]: "Part" },
    schemas: { Memo: object({ "a!": text, b: put }), Part: object({ a: text, b: patch }) },
    version,
  });
  folding({
    "is no difference as x-nullable": [merging(text, { ...text, "x-nullable": true }, "2.0"), { names: "Memo" }],
    "nor as a type": [merging(text, { type: ["string", "null"] }, "3.1.0"), { names: "Memo" }],
    "nor in an enum": [
      merging({ ...text, enum: ["a"] }, { ...text, enum: ["a", null], nullable: true }),
      { names: "Memo" },
    ],
    "does not hide another value": [
      merging({ ...text, enum: ["a"] }, { ...text, enum: ["b", null], nullable: true }),
      { names: "Memo Part", says: /their b has drifted/ },
    ],
    "nor another type": [
      merging(text, { type: ["integer", "null"] }, "3.1.0"),
      { names: "Memo Part", says: /their b has different types/ },
    ],
  });
});

folding({
  "drift in an inline object has its path": [
    pair({ at: object({ b: object({ c: text }) }) }, { at: object({ b: object({ c: short }) }) }),
    { names: "Pet NewPet", says: /NewPet.at.b.c has maxLength: 4.*\n.*their at has drifted/ },
  ],
  "so has drift of the inline object itself": [
    pair({ at: object({ b: text }) }, { at: object({ b: text }, { minProperties: 1 }) }),
    { names: "Pet NewPet", says: /NewPet.at has minProperties: 1/ },
  ],
  "drift in inline bodies names their operations": [
    {
      bodies: { GET: object({ a: text, b: text }), POST: object({ a: short, b: text }, { maxProperties: 2 }) },
      schemas: {},
    },
    {
      says: /The body of POST .x has maxProperties: 2, but the response of GET .x has no.*\n.*a in the body of POST .x has/,
    },
  ],
  "named copies report their drift once, and their holders take both as branches": [
    pair({ at: ref("At") }, { at: ref("NewAt") }, { At: object({ b: text }), NewAt: object({ b: short }) }),
    { names: "Pet At NewAt", says: /^drift: NewAt.b has maxLength[^\n]*\nnot-folded: At and NewAt[^\n]*$/ },
  ],
  "a reference and its target's content become branches, without drift": [
    pair({ a: text }, { a: ref("Word") }, { Word: text }),
    { names: "Pet Word", at: { "Pet/properties/a/oneOf": [readOnly, { allOf: [ref("Word")], writeOnly: true }] } },
  ],
  "two requests cannot have branches": [
    { ...pair({ a: text }, { a: number }), bodies: { POST: "NewPet", PUT: "Pet" } },
    { names: "Pet NewPet", says: /their a has different types/ },
  ],
  "the response's description moves above the branches": [
    pair({ a: { ...text, description: "Out" } }, { a: { ...number, description: "In" } }),
    {
      at: {
        "Pet/properties/a": {
          description: "Out",
          oneOf: [readOnly, { ...number, description: "In", writeOnly: true }],
        },
      },
      says: /^drift[^\n]*$/,
    },
  ],
  "a property that a view does not have may differ": [
    pair({ a: text, b: { ...writeOnly, maxLength: 1 } }, { a: { ...short, readOnly: true }, b: text }),
    { names: "Pet", at: { "Pet/properties": { name: text, a: readOnly, b: writeOnly } } },
  ],
  "a default that only the response has stays": [
    pair({ a: { ...text, default: "a" } }, { a: text }),
    { at: { "Pet/properties/a/default": "a" } },
  ],
  "several dropped texts are counted": [
    pair({ a: text }, { a: { ...text, description: "A", example: "a" } }),
    { says: /had 2 other descriptions or examples/ },
  ],
  "a text that both have is not dropped": [
    pair({ a: { ...text, example: "a" }, b: { ...text, description: "B" } }, { a: { ...text, example: "a" }, b: text }),
    { names: "Pet" },
  ],
  "a dropped text of an inline object counts once": [
    pair({ a: object({ id: text, b: text }) }, { a: object({ b: text }, { description: "A" }) }),
    { says: /had 1 other description/ },
  ],
});
