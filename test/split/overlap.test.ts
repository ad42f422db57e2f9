// When a oneOf becomes an anyOf, and when it may stay.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, MERGE_PATCH, object, readOnly, ref, schemasOf, tag, text } from "../support/documents.js";

const number = { type: "number" };
const listOf = (items) => ({ type: "array", items });
const mapOf = (additionalProperties) => ({ type: "object", additionalProperties });
const Saved = object({ "id!": readOnly });
const Fresh = object({ "name!": text });
const marked = { oneOf: [{ ...Fresh, readOnly: true }, object({ "a!": text })] };

/** The keyword of the request's variant. */
async function keywordOf(method, oneOf, { outer, options } = {}) {
  const input = api({ GET: "Any", [method]: "Any" }, { Any: { ...outer, oneOf }, Saved }, "3.1.0");
  const { document } = await split(input, { ...options, suffix: { output: "Output" }, alwaysSplit: true });
  const { Any, "Any-Input": sent, "Any-Patch": patched } = schemasOf(document);
  return ["oneOf", "anyOf"].find((keyword) => keyword in (sent ?? patched ?? Any));
}

describe("in a POST", () => {
  const withId = (more) => object({ id: readOnly }, more);

  test.each([
    ...Object.entries({
      minProperties: 2,
      maxProperties: 0,
      not: { required: ["id"] },
      if: { required: ["id"] },
      enum: [{ id: "1" }],
      const: { id: "1" },
      dependentRequired: { id: ["a"] },
    }).map(([keyword, value]) => [
      `${keyword} saw a property that both lose`,
      [withId({ [keyword]: value }), withId()],
    ]),
    ["a branch of a branch loses a required property", [{ anyOf: [ref("Saved")] }, Fresh]],
    ["so does one in a property", [object({ "a!": { anyOf: [ref("Saved"), text] } }), object({ "a!": Fresh })]],
    ["a nested oneOf loses a branch", [marked, object({ "b!": text })]],
    ["also in a property", [object({ "c!": marked }), object({ "c!": object({ "b!": text }) })]],
    ["the two gave a lost property other constraints", [object({ id: { ...readOnly, maxLength: 1 } }), withId()]],
    ["only one of them required it", [Saved, withId()]],
    ["only a nested branch required it", [withId({ anyOf: [{ required: ["id"] }] }), withId()]],
    ["only a nested branch constrained it", [withId({ anyOf: [object({ id: { maxLength: 1 } })] }), withId()]],
    [
      "each has a nested branch that constrains it",
      [1, 2].map((maxLength) => withId({ anyOf: [object({ id: { maxLength } })] })),
    ],
    ["one rejected it as unevaluated", [{ unevaluatedProperties: false }, {}], { outer: withId() }],
    ["one rejected it by name", [object({ id: false }), {}], { outer: withId() }],
    ["a branch without a type meets one with a type", [{ properties: { id: readOnly }, required: ["id"] }, Fresh]],
    [
      "a branch that is only allowed has the type of another",
      [{ ...text, readOnly: true }, text],
      { options: { readOnly: "allow" } },
    ],
    ["only one has a constant", [object({ "id!": readOnly, "is!": tag("a") }), object({ "is!": text })]],
    [
      "only one requires what the other does not declare",
      [object({ "id!": readOnly, "a!": text }), object({ "b!": text, a: text })],
    ],
    [
      "the other is a map, which declares everything",
      [object({ "id!": readOnly, "a!": text }), { ...Fresh, ...mapOf(text) }],
    ],
    [
      "the object around them declares what each requires",
      [{ ...Saved, required: ["id", "a"] }, { required: ["b"] }],
      { outer: object({ a: text, b: text }) },
    ],
    [
      "the other was closed to an optional property that one loses",
      [withId(), object({ a: text }, { additionalProperties: false })],
    ],
    ["or counted it", [withId(), object({ a: text }, { maxProperties: 0 })]],
    ["the values of a property lose what told them apart", [object({ "a!": ref("Saved") }), object({ "a!": Fresh })]],
    ["so do the items", [listOf(ref("Saved")), listOf(Fresh)]],
  ])("it becomes an anyOf if %s", async (_, oneOf, how) => {
    expect(await keywordOf("POST", oneOf, how)).toBe("anyOf");
  });

  test.each([
    [
      "both lose the same property, whatever its annotations",
      [object({ "id!": { ...readOnly, title: "A" }, "a!": text }), object({ "id!": readOnly, "b!": text })],
    ],
    [
      "both have its constraints in another order",
      [
        [text, { minLength: 1 }],
        [{ minLength: 1 }, text],
      ].map((parts, n) => ({ required: [`p${n}`], allOf: parts.map((id) => object({ id })) })),
      { outer: withId() },
    ],
    [
      "neither says anything of it",
      [object({ "a!": text, id: {} }), object({ "b!": text }, { additionalProperties: true })],
      { outer: withId() },
    ],
    [
      "both declare it, so that unevaluatedProperties does not see it",
      [withId({ required: ["a"], unevaluatedProperties: false }), withId({ required: ["b"] })],
    ],
    ["a nested branch does not mention it", [withId({ anyOf: [Fresh] }), withId({ required: ["b"] })]],
    [
      "a nested branch requires it as both do",
      [
        { ...Saved, anyOf: [{ required: ["id", "a"] }] },
        { ...Saved, anyOf: [{ required: ["b"] }] },
      ],
    ],
    [
      "minProperties sees nothing that was lost",
      [{ ...Fresh, minProperties: 2 }, object({ "b!": text }), listOf(ref("Saved"))],
    ],
    ["a nested anyOf loses a branch", [{ anyOf: marked.oneOf }, object({ "b!": text })]],
    ["each requires what the other does not declare", [object({ "id!": readOnly, "a!": text }), Fresh]],
    ["or no longer declares", [object({ "a!": text, name: readOnly }), Fresh]],
    ["one loses an optional property that the other never had", [withId(), object({ a: text })]],
    ["one changes inside a property that the other never had", [object({ a: ref("Saved") }), object({ b: text })]],
    [
      "the values of a property are still told apart",
      [object({ a: object({ "id!": readOnly, "b!": text }) }), object({ a: Fresh })],
    ],
    ["so are the items", [listOf(object({ "id!": readOnly, "b!": text })), listOf(Fresh)]],
    ["the items change, but the other is an object", [listOf(ref("Saved")), Fresh]],
    [
      "the map values change, but both are arrays",
      [{ ...listOf(text), additionalProperties: ref("Saved") }, listOf(number)],
    ],
    ["a scalar stands beside an object without a type", [{ required: ["id"], properties: { id: readOnly } }, text]],
    ["the overlapping branch is marked out", [ref("Saved"), { ...Fresh, readOnly: true }, text]],
    [
      "a branch that is only allowed has another type",
      [{ ...text, readOnly: true }, number],
      { options: { readOnly: "allow" } },
    ],
    [
      "or another constant",
      [{ ...object({ "is!": tag("a") }), readOnly: true }, object({ "is!": tag("b") })],
      { options: { readOnly: "allow" } },
    ],
  ])("it stays if %s", async (_, oneOf, how) => {
    expect(await keywordOf("POST", oneOf, how)).toBe("oneOf");
  });
});

test.each([
  ["the values of two maps", `PATCH ${MERGE_PATCH}`, [mapOf(text), mapOf(number)], "anyOf"],
  ["those of nested maps", `PATCH ${MERGE_PATCH}`, [mapOf(text), mapOf(number)].map((a) => object({ a })), "anyOf"],
  [
    "a minProperties that goes",
    "PATCH",
    [
      { type: "object", minProperties: 1 },
      { type: "object", maxProperties: 0 },
    ],
    "anyOf",
  ],
  ["constants without a type", "PATCH", [{ const: "a" }, { const: "b" }], "oneOf"],
  ["the items of a bulk PATCH", "PATCH", [listOf(Fresh), listOf(object({ "b!": text }))], "anyOf"],
  ["items that are whole", `PATCH ${MERGE_PATCH}`, [listOf(Fresh), listOf(object({ "b!": text }))], "oneOf"],
])("%s, in a %s", async (_, method, oneOf, keyword) => {
  expect(await keywordOf(method, oneOf)).toBe(keyword);
});
