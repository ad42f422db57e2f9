import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const number = { type: "integer" };
const discriminator = { propertyName: "by" };

describe("--merge-choices", () => {
  const given = (branches, version) => ({
    bodies: { POST: "Bill", PATCH: "Bill" },
    schemas: { Bill: object({ payer: { oneOf: branches } }) },
    options: { mergeChoices: true },
    version,
  });
  const payer = "Bill-Patch/properties/payer";
  splitting({
    "one object stands for a oneOf of objects": {
      given: given([object({ "mail!": text }), object({ "tax!": number })]),
      want: { at: { [payer]: object({ mail: text, tax: number }) }, notes: [] },
    },
    "the other branches stay beside it": {
      given: given([text, object({ "mail!": text }), object({ "tax!": number })]),
      want: { at: { [payer]: { oneOf: [text, object({ mail: text, tax: number })] } } },
    },
    "a property of several branches takes what any of them does": {
      given: given([
        object({ "mail!": text, rank: tag("low"), code: { ...text, maxLength: 2 } }),
        object({ "tax!": number, rank: tag("high"), code: text }),
      ]),
      want: {
        accepts: { PATCH: [{ payer: { rank: "low" } }, { payer: { rank: "high", code: "long" } }] },
        rejects: { PATCH: [{ payer: { rank: "none" } }, { payer: { code: 1 } }] },
      },
    },
    "a property that all branches give the same schema keeps its reference": {
      given: {
        ...given([]),
        schemas: {
          Code: text,
          Bill: object({
            payer: {
              oneOf: [object({ "mail!": text, code: ref("Code") }), object({ "tax!": number, code: ref("Code") })],
            },
          }),
        },
      },
      want: { at: { [`${payer}/properties/code`]: ref("Code") } },
    },
    "closed branches make a closed object": {
      given: given(
        [{ "mail!": text }, { "tax!": number }].map((each) => object(each, { additionalProperties: false })),
      ),
      want: { accepts: { PATCH: [{ payer: { tax: 1 } }] }, rejects: { PATCH: [{ payer: { age: 1 } }] } },
    },
    "a value is whole if its branches give a property different types": {
      given: given([object({ "mail!": text, code: text }), object({ "tax!": number, code: number })]),
      want: {
        accepts: { PATCH: [{}, { payer: { tax: 1, code: 1 } }] },
        rejects: { PATCH: [{ payer: { code: 1 } }] },
        notes: ["whole-choice"],
      },
    },
    "a discriminated oneOf is pinned, whoever else uses its branches": {
      given: {
        bodies: { GET: "Trip", PATCH: "Trip", "PATCH /rail": "Rail" },
        schemas: {
          Trip: { oneOf: [ref("Rail"), ref("Road")], discriminator },
          Rail: object({ "by!": text, "line!": text }),
          Road: object({ "by!": text, "plate!": text }),
        },
        options: { mergeChoices: true },
      },
      want: { at: { "Trip-Patch/oneOf/length": 2, "Rail-Patch/properties/by/enum": ["Rail"] } },
    },
  });
});

const choosing = (oneOf, { version = "3.1.0", schemas = {}, options = {} } = {}) => ({
  bodies: { POST: "Payer", PATCH: "Payer" },
  schemas: { Payer: { oneOf }, ...schemas },
  options: { mergeChoices: true, ...options },
  version,
});
const [mail, tax] = [
  (more = {}, keywords = {}) => object({ "mail!": text, ...more }, keywords),
  (more = {}, keywords = {}) => object({ "tax!": number, ...more }, keywords),
];
const merged = (more = {}, keywords = {}) => object({ mail: text, tax: number, ...more }, keywords);
const listOf = (items) => ({ type: "array", items });

describe("the merged object", () => {
  const becomes = (oneOf, wanted, how = {}) => ({
    given: choosing(oneOf, how),
    want: { at: { "Payer-Patch": wanted } },
  });
  const needed = { ...text, "x-split": { patch: "required" } };
  const orNull = { type: ["object", "null"] };
  splitting({
    "requires what every branch does, and not what only some do": becomes(
      [mail({ all: needed, some: needed }), tax({ all: needed, some: text })],
      merged({ "all!": text, some: text }),
    ),
    "is made of branches without a type too": becomes([mail({}, { type: undefined }), tax()], merged()),
    "takes null if a branch does": becomes([mail({}, orNull), tax()], merged({}, orNull)),
    "takes the map values of any branch, also for a property that only the other declares": becomes(
      [mail({}, { additionalProperties: tag("a") }), tax({}, { additionalProperties: tag("b") })],
      object(
        { mail: text, tax: { type: ["integer", "string"] } },
        { additionalProperties: { ...text, enum: ["a", "b"] } },
      ),
    ),
    "forbids what a branch does, unless another has it": {
      given: choosing([mail({ id: readOnly }), tax({ at: readOnly }), object({ "at!": text })], {
        options: { readOnly: "forbid" },
      }),
      want: { at: { "Payer-Patch": merged({ at: text }, { not: { required: ["id"] } }) } },
    },
    "is not made if a branch may be text too": becomes([mail({}, { type: ["object", "string"] }), tax()], {
      anyOf: [object({ mail: text }, { type: ["object", "string"] }), object({ tax: number })],
    }),
    "stands in a oneOf with one list": becomes([listOf(text), mail(), tax()], { oneOf: [listOf(text), merged()] }),
    "and in an anyOf with two, which may overlap": becomes([listOf(mail()), listOf(tax()), mail(), tax()], {
      anyOf: [listOf(object({ mail: text })), listOf(object({ tax: number })), merged()],
    }),
    "and in a oneOf with an enum that has no type": becomes([{ enum: ["none"] }, mail(), tax()], {
      oneOf: [{ enum: ["none"] }, merged()],
    }),
  });
});

describe("a property that two merged branches have", () => {
  const schemas = { Home: object({ city: text }), Loose: { properties: { city: text } } };
  const becomes = (one, other, wanted, version = "3.1.0") => ({
    given: choosing([mail({ a: one }), tax({ a: other })], { schemas, version }),
    want: { at: { "Payer-Patch/properties/a": wanted } },
  });
  const orNull = { allOf: [ref("Home")], nullable: true };
  splitting({
    "takes null if one of them does": becomes(text, { type: ["string", "null"] }, { type: ["string", "null"] }),
    "takes the values of enums without a type": becomes(
      { enum: ["a"] },
      { enum: ["b", null] },
      { enum: ["a", "b", null] },
    ),
    "takes the items of both lists": becomes(listOf(tag("a")), listOf(tag("b")), listOf({ ...text, enum: ["a", "b"] })),
    "or any items, if they name none": becomes({ type: "array", maxItems: 1 }, { type: "array" }, listOf({})),
    "is the reference that takes null": becomes(ref("Home"), orNull, orNull, "3.0.3"),
    "or else the first": becomes(ref("Loose"), { allOf: [ref("Loose")] }, ref("Loose")),
  });
  splitting({
    "makes the value whole if its enums have different types": {
      given: choosing([mail({ a: { enum: ["a"] } }), tax({ a: { enum: [1] } })]),
      want: { names: "Payer", notes: ["whole-choice"] },
    },
  });
});

describe("the merged object", () => {
  const merges = (branches, wanted, { version, more, schemas } = {}) => ({
    given: {
      bodies: { POST: "Payer", PATCH: "Payer" },
      schemas: { Payer: { oneOf: branches, ...more }, ...schemas },
      options: { mergeChoices: true },
      version,
    },
    want: { at: { "Payer-Patch": wanted } },
  });
  const [mail, tax] = [object({ "mail!": text }), object({ "tax!": number })];
  const both = object({ mail: text, tax: number });
  const closed = { additionalProperties: false };
  const sharing = (one, other, a, how) =>
    merges(
      [object({ "mail!": text, a: one }), object({ "tax!": number, a: other })],
      object({ mail: text, a, tax: number }),
      how,
    );
  const listOf = (items) => ({ type: "array", items });

  splitting({
    "joins the holder's properties, and does not declare them again": merges(
      [object({ "mail!": text, a: { maxLength: 1 } }), tax],
      object({ a: text, mail: text, tax: number }),
      { more: object({ a: text }) },
    ),
    "is closed if a part of every branch is": merges(
      [{ allOf: [ref("Mail")] }, { ...tax, ...closed }],
      { ...both, ...closed },
      { schemas: { Mail: { ...mail, ...closed } } },
    ),
    "not if one is open": merges([mail, { ...tax, ...closed }], both),
    "nor if the holder has fields": merges(
      [
        { ...mail, ...closed },
        { ...tax, ...closed },
      ],
      object({ a: text, mail: text, tax: number }),
      { more: object({ a: text }) },
    ),
    "stays a oneOf beside two scalars": merges([text, number, mail, tax], { oneOf: [text, number, both] }),
    "is nullable if a branch is": merges([{ ...mail, nullable: true }, tax], { ...both, nullable: true }),
    "keeps the annotations of a property that is the same in each branch": sharing(
      { ...text, description: "A" },
      text,
      { ...text, description: "A" },
    ),
    "but no title, class name or anchor": sharing(
      listOf({ ...text, title: "A", "x-go-name": "A", $anchor: "a" }),
      listOf(text),
      listOf(text),
      { version: "3.1.0" },
    ),
    "keeps the constraints that all branches give a property": sharing(
      { ...text, minLength: 1, maxLength: 2 },
      { ...text, minLength: 1 },
      { ...text, minLength: 1 },
    ),
    "lets it be null if one does": sharing(text, { ...text, nullable: true }, { ...text, nullable: true }),
    "also as a type": sharing({ type: ["string", "null"] }, text, { type: ["string", "null"] }, { version: "3.1.0" }),
    ...Object.fromEntries(
      [ref("Word"), { allOf: [ref("Word")] }].map((word) => [
        `writes the type in place of ${Object.keys(word)}`,
        sharing(
          { ...word, maxLength: 1 },
          { ...word, maxLength: 2 },
          { ...text, maxLength: 2 },
          {
            version: "3.1.0",
            schemas: { Word: text },
          },
        ),
      ]),
    ),
    "writes a shared const as an enum": sharing(
      { ...text, const: "a", minLength: 1 },
      { ...text, const: "a" },
      { ...text, enum: ["a"] },
      { version: "3.1.0" },
    ),
  });
});

describe("two branches give a property", () => {
  const listOf = (items) => ({ type: "array", items });
  const Tree = listOf(ref("Tree"));
  const giving = (one, other, isSame, more = {}) => ({
    given: {
      bodies: { POST: "Payer", PATCH: "Payer" },
      schemas: {
        Payer: { oneOf: [object({ "mail!": text, a: one }), object({ "tax!": number, a: other })], ...more },
        Tree,
      },
      options: { mergeChoices: true },
      version: "3.1.0",
    },
    want: { notes: isSame ? [] : ["whole-choice"] },
  });
  const closed = { additionalProperties: false };
  splitting({
    "two types, as lists of different items": giving(listOf(text), listOf(number), false),
    "or as objects with different properties": giving(object({ b: text }), object({ c: text }), false),
    "also without a type": giving({ properties: { b: text } }, { properties: { c: text } }, false),
    "or as lists beside another type": giving(
      { type: ["array", "string"], items: text },
      { type: ["array", "string"], items: number },
      false,
    ),
    "one type, whatever the order of its names": giving(
      { type: ["string", "number"] },
      { type: ["number", "string"] },
      true,
    ),
    "or its required and its annotations": giving(
      object({ "b!": text }, closed),
      object({ b: { ...text, title: "B" } }, closed),
      true,
    ),
    "or if it is a list of itself": giving(ref("Tree"), ref("Tree"), true),
    "types that do not matter, since a PATCH does not send it": giving(readOnly, { ...number, readOnly: true }, true),
  });

  const choice = (oneOf, want, schemas) => ({
    given: {
      bodies: { POST: "Payer", PATCH: "Payer" },
      schemas: { Payer: { oneOf }, ...schemas },
      options: { mergeChoices: true },
    },
    want,
  });
  const [mail, tax] = [object({ "mail!": text }), object({ "tax!": number })];
  splitting({
    "map values of two types": choice(
      [text, number].map((additionalProperties) => ({ type: "object", additionalProperties })),
      { notes: ["whole-choice"] },
    ),
    "two types, of which one is in a branch that is marked out": choice(
      [mail, tax, { ...object({ mail: number }), readOnly: true }],
      { notes: [], at: { "Payer-Patch": object({ mail: text, tax: number }) } },
    ),
    "a place in one object, also from a nested choice": choice([{ oneOf: [mail, object({ "code!": text })] }, tax], {
      at: { "Payer-Patch": object({ mail: text, code: text, tax: number }) },
    }),
  });
});

describe("the union of two values", () => {
  const uniting = (one, other, a, version = "3.1.0", schemas = {}) => ({
    given: choosing([mail({ a: one }), tax({ a: other })], { version, schemas }),
    want: { at: { "Payer-Patch/properties/a": a } },
  });
  const above = (minimum, exclusiveMinimum) => ({ ...number, minimum, ...(exclusiveMinimum && { exclusiveMinimum }) });
  const point = (x, y) => object({ [x]: text, [y]: text });
  splitting({
    "has the lower bound with its own flag": uniting(above(5), above(0, true), above(0, true), "3.0.3"),
    "is not exclusive if one of two equal bounds is not": uniting(above(0, true), above(0), above(0), "3.0.3"),
    "compares an exclusive bound with an inclusive one": uniting(
      { ...number, exclusiveMaximum: 9 },
      { ...number, maximum: 5 },
      { ...number, exclusiveMaximum: 9 },
    ),
    "has the wider format of numbers": uniting(
      { ...number, format: "int32" },
      { ...number, format: "int64" },
      { ...number, format: "int64" },
    ),
    "has no bound that one lacks": uniting(above(0), number, number),
    "keeps only a pattern that both have": uniting(
      { ...text, pattern: "a", format: "uri" },
      { ...text, pattern: "b", format: "uri" },
      { ...text, format: "uri" },
    ),
    "requires of a list's items only what both did": uniting(
      listOf(point("x!", "y")),
      listOf(point("x", "y!")),
      listOf(point("x", "y")),
    ),
    "sees through an anyOf for null": uniting({ anyOf: [tag("a"), { type: "null" }] }, tag("b"), {
      type: ["string", "null"],
      enum: ["a", "b", null],
    }),
    "ends where both are recursive": uniting(ref("Wide"), ref("Narrow"), listOf({}), "3.1.0", {
      Wide: listOf(ref("Wide")),
      Narrow: { ...listOf(ref("Narrow")), maxItems: 1 },
    }),
  });
});

splitting({
  "one branch with properties is not merged with one that takes any object": {
    given: choosing([ref("Mail"), { type: "object" }], { schemas: { Mail: mail() } }),
    want: { at: { "Payer-Patch": { anyOf: [ref("Mail-Patch"), { type: "object" }] } } },
  },
  "two are, and that branch comes last": {
    given: choosing([{ type: "object" }, mail(), tax()]),
    want: { at: { "Payer-Patch": { anyOf: [merged(), { type: "object" }] } } },
  },
  "unions that contain each other get names instead of copies": {
    given: choosing([ref("Mail"), ref("Tax")], {
      schemas: { Mail: mail({ via: { oneOf: [ref("Mail"), ref("Tax")] } }), Tax: tax() },
    }),
    want: {
      at: {
        "Payer-Patch/properties/via": ref("Mail-Patch_via"),
        "Mail-Patch_via/properties/via": ref("Mail-Patch_via"),
      },
    },
  },
});

splitting({
  "a property and a map value that are different named objects are not merged": {
    given: choosing(
      [mail({ a: ref("Home") }, { additionalProperties: ref("Work") }), tax({}, { additionalProperties: ref("Work") })],
      {
        schemas: { Home: object({ city: text }), Work: object({ firm: text }) },
      },
    ),
    want: { at: { "Payer-Patch/properties/a": { anyOf: [ref("Home"), ref("Work")] } } },
  },
});

test("a list that merged branches describe differently still stays unset in Java", async () => {
  const branch = (name, items) => object({ [`${name}!`]: text, list: { type: "array", items } });
  const Pay = { oneOf: [branch("a", text), branch("b", { ...text, maxLength: 1 })] };
  const { document } = await split(api({ GET: "Pay", PATCH: "Pay" }, { Pay }), { mergeChoices: true });
  expect(Object.keys(document.components.schemas["Pay-Patch"].properties.list)).toEqual(["allOf"]);
});
