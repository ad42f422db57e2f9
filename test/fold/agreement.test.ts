// Whether two copies say the same of a value, and what is reported if they do not.
import { describe, expect, test } from "vitest";
import { fold } from "../../src/index.js";
import { api, MERGE_PATCH, namesIn, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folding, loosely, pair } from "../support/folding.js";

const number = { type: "integer" };
const listOf = (items) => ({ type: "array", items });
const short = { ...text, maxLength: 4 };
/** Enough in common to make a fold with branches shorter. */
const common = { x: text, y: text, z: text };
const named = { Word: text, Short: short, Spot: object({ x: number }) };

/** In a loose fold, which asks only that the same payloads are valid. */
async function outcomeOf(returned, sent, version = "3.1.0") {
  const { bodies, schemas } = pair({ a: returned, ...common }, { a: sent, ...common }, named);
  const { document, diagnostics } = await fold(api(bodies, schemas, version), { loose: true });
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

const LONG = "x".repeat(60);

test.each([
  [text, { ...text, nullable: true }, "", "3.0.3"],
  [text, { ...text, "x-nullable": true }, "", "2.0"],
  [text, { ...text, xml: { name: "b" } }, ""],
  [text, { ...text, contentMediaType: "text/csv" }, ""],
  [text, { ...text, contentEncoding: "base64" }, ""],
  [text, { type: ["string", "null"] }, ""],
  [{ enum: ["a"] }, { enum: ["a", null] }, ""],
  [{ enum: ["a"] }, { enum: ["b"] }, 'has enum: ["b"]'],
  [{ const: true }, { const: false }, "has const: false"],
  [{ const: { a: 1 } }, { const: { a: 2 } }, 'has const: {"a":2}'],
  [listOf(text), { ...listOf(text), uniqueItems: true }, ""],
  [listOf(text), listOf(short), ""],
  [{ not: { required: ["b"] } }, { not: { required: ["c"] } }, ""],
  [{ exclusiveMinimum: 1 }, { exclusiveMinimum: 2 }, "has exclusiveMinimum: 2"],
  [{ prefixItems: [text, text] }, { prefixItems: [short, text] }, ""],
  [{ prefixItems: [text] }, { prefixItems: [text, text] }, ""],
  [{ patternProperties: { a: text } }, { patternProperties: { b: text } }, ""],
  [{ additionalProperties: true }, { additionalProperties: false }, ""],
  [{ allOf: [{ not: short }, { not: text }] }, { allOf: [{ not: short }, { not: short }] }, ""],
  [{ allOf: [{ not: text }] }, { allOf: [{ not: text }, { not: short }] }, ""],
  [ref("Word"), ref("Short"), ""],
  [ref("Short"), ref("Word"), "has no maxLength"],
  [{ enum: ["a", "b"] }, { enum: ["a"] }, ""],
  [{ enum: ["a"] }, { enum: ["a", "b"] }, 'has enum: ["a","b"]'],
  [{ enum: [LONG, "a"] }, { enum: [LONG, "b"] }, 'has "b" in its enum'],
  [{ ...text, format: "uri" }, { ...text, format: "binary" }, ""],
  [{ enum: [1], maximum: 9 }, { enum: [1] }, ""],
])("%j and %j stay apart, and the drift is: %s", async (returned, sent, words, version = "3.1.0") => {
  expect(await outcomeOf(returned, sent, version)).toEqual({
    isFolded: false,
    drift: words ? [`NewPet.a ${words}`] : [],
  });
});

test("an exclusive bound drifts by its value alone", async () => {
  const above = (minimum) => ({ minimum, exclusiveMinimum: true });
  expect((await outcomeOf(above(1), above(2), "3.0.3")).drift).toEqual(["NewPet.a has minimum: 2"]);
});

test.each([
  [
    "inside an or null",
    { maxLength: 5 },
    { anyOf: [{ maxLength: 9 }, { type: "null" }] },
    ["NewPet.a has maxLength: 9"],
  ],
  ["between a const and the same enum", { const: "a" }, { enum: ["a"] }, []],
])("the drift %s", async (_, returned, sent, want) => {
  expect(await outcomeOf(returned, sent)).toEqual({ isFolded: false, drift: want });
});

test("drift in the items of a list is reported there", async () => {
  expect((await outcomeOf(listOf(short), listOf(text))).drift).toEqual(["NewPet.a[] has no maxLength"]);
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
  [{ items: text }, {}],
  [{ oneOf: [text, number] }, {}],
  [{}, { anyOf: [text, number] }],
  [object({ b: text }), object({ c: text, d: text })],
  [object({ b: text }), ref("Spot")],
  [short, number],
])("%j and %j are two types, and fold without drift", async (returned, sent) => {
  expect(await outcomeOf(returned, sent)).toEqual({ isFolded: true, drift: [] });
});

describe("the null that a merge patch adds", () => {
  const merging = (put, patch, version) =>
    loosely({
      bodies: { PUT: "Memo", [`PATCH ${MERGE_PATCH}`]: "Part" },
      schemas: { Memo: object({ "a!": text, b: put }), Part: object({ a: text, b: patch }) },
      version,
    });
  const withOmitEmpty = { names: "Memo", says: /^fold-change: Part.b gains x-omitempty: true.$/ };
  folding({
    "is no difference as x-nullable": [merging(text, { ...text, "x-nullable": true }, "2.0"), withOmitEmpty],
    "nor as a type": [merging(text, { type: ["string", "null"] }, "3.1.0"), withOmitEmpty],
    "nor in an enum": [
      merging({ ...text, enum: ["a"] }, { ...text, enum: ["a", null], nullable: true }),
      withOmitEmpty,
    ],
    "does not hide another value": [
      merging({ ...text, enum: ["a"] }, { ...text, enum: ["b", null], nullable: true }),
      { names: "Memo Part", says: /their b differs in enum/ },
    ],
    "nor another type": [
      merging(text, { type: ["integer", "null"] }, "3.1.0"),
      { names: "Memo Part", says: /their b has different types/ },
    ],
  });
});

folding({
  "drift in an inline object has its path": [
    pair({ at: object({ b: object({ c: short }) }) }, { at: object({ b: object({ c: text }) }) }),
    { names: "Pet NewPet", says: /NewPet.at.b.c has no maxLength.*\n.*their at.b.c differs in maxLength/ },
  ],
  "so has drift of the inline object itself": [
    pair({ at: object({ b: text }, { maxProperties: 1 }) }, { at: object({ b: text }) }),
    { names: "Pet NewPet", says: /NewPet.at has no maxProperties.*\n.*their at differs in maxProperties/ },
  ],
  "drift in inline bodies names their operations": [
    {
      bodies: { GET: object({ a: short, b: text }, { maxProperties: 2 }), POST: object({ a: text, b: text }) },
      schemas: {},
    },
    {
      names: "",
      says: /The body of POST .x has no maxProperties, but the response of GET .x has .*\n.*a in the body of POST .x has/,
    },
  ],
  "named copies report their drift once, and their holders stay apart too": [
    pair({ at: ref("At") }, { at: ref("NewAt") }, { At: object({ b: short }), NewAt: object({ b: text }) }),
    {
      names: "Pet NewPet At NewAt",
      says: /^drift: NewAt.b has no maxLength.*\nnot-folded.*$/,
    },
  ],
  "a reference and its target's content become branches, without drift": [
    pair({ a: text, ...common }, { a: ref("Word"), ...common }, { Word: text }),
    { names: "Pet Word", at: { "Pet/properties/a/oneOf": [readOnly, { allOf: [ref("Word")], writeOnly: true }] } },
  ],
  "two requests cannot have branches": [
    { ...pair({ a: text }, { a: number }), bodies: { POST: "NewPet", PUT: "Pet" } },
    { names: "Pet NewPet", says: /their a has different types/ },
  ],
  "the response's description moves above the branches": [
    pair({ a: { ...text, description: "Out" }, ...common }, { a: { ...number, description: "In" }, ...common }),
    {
      says: /The description of NewPet.a goes/,
      at: {
        "Pet/properties/a": {
          description: "Out",
          oneOf: [readOnly, { ...number, description: "In", writeOnly: true }],
        },
      },
    },
  ],
  "a property that a view does not have may differ": [
    pair({ a: text, b: { ...writeOnly, maxLength: 1 } }, { a: { ...short, readOnly: true }, b: text }),
    { names: "Pet", says: /NewPet.a goes/, at: { "Pet/properties": { name: text, a: readOnly, b: writeOnly } } },
  ],
  "a default that only the response has stays": [
    loosely(pair({ a: { ...text, default: "a" } }, { a: text })),
    { at: { "Pet/properties/a/default": "a" }, says: /^fold-change: NewPet.a gains default: "a".$/ },
  ],
  "several dropped texts are listed": [
    pair({ a: text }, { a: { ...text, description: "A", example: "a" } }),
    { says: /description of NewPet.a goes: "A"/ },
  ],
  "a text that both have is not dropped": [
    pair({ a: { ...text, example: "a" }, b: { ...text, description: "B" } }, { a: { ...text, example: "a" }, b: text }),
    { names: "Pet" },
  ],
  "a dropped text of an inline object counts once": [
    pair({ a: object({ id: text, b: text }) }, { a: object({ b: text }, { description: "A" }) }),
    { says: /^dropped-text: The description of NewPet.a goes: "A"$/ },
  ],
});
