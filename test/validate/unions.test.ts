// Which branch is reported when a payload matches none, or several.
import { describe, expect, test } from "vitest";
import { createValidator } from "../../src/index.js";
import { api, object, ref, tag, text } from "../support/documents.js";

const number = { type: "integer" };
const pets = { Cat: object({ "lives!": number }), Dog: object({ "bark!": text }) };

async function said(schema, payload, named = pets) {
  const validator = await createValidator(api({ POST: schema }, named, "3.2.0"));
  return validator
    .request("POST /x", payload)
    .diagnostics.map(({ message }) => message.replace(/, (and POST|not) .*|\.$/, ""));
}

describe("with a discriminator", () => {
  const choice = (more) => ({ oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind", ...more } });
  const mapping = { mapping: { d: "#/components/schemas/Dog" } };

  test.each([
    ["a mapped value chooses its branch", mapping, { kind: "d" }, "bark is missing"],
    ["a schema that is not mapped has its name", mapping, { kind: "Cat" }, "lives is missing"],
    ["one that is mapped has not", mapping, { kind: "Dog" }, 'kind must be "Cat" or "d"'],
    ["a missing value is not the word undefined", { mapping: { undefined: "Dog" } }, {}, "kind is missing"],
    ["a missing value is reported", {}, {}, "kind is missing"],
    ["an unknown value chooses the default", { defaultMapping: "Dog" }, { kind: "Cow" }, "bark is missing"],
    ["so does a missing one", { defaultMapping: "Dog" }, {}, "bark is missing"],
    ["a known one does not", { defaultMapping: "Dog" }, { kind: "Cat" }, "lives is missing"],
    ["what is no object has the wrong type", {}, 1, "The payload must be an object"],
    [
      "two matches point to the option",
      {},
      { kind: "Cat", lives: 1, bark: "a" },
      "The payload matches Cat and Dog, and oneOf allows only one (a validator heeds a discriminator only after --pin-discriminators)",
    ],
  ])("%s", async (_, more, payload, message) => {
    expect(await said(choice(more), payload)).toEqual([message]);
  });

  test("a payload may match another branch than the one that it names", async () => {
    expect(await said(choice(), { kind: "Cat", bark: "a" })).toEqual([]);
  });

  test("two matches point to the option also if the branches inherit the discriminator", async () => {
    const child = { allOf: [ref("Pet")] };
    const named = { Pet: object({ kind: text }, { discriminator: { propertyName: "kind" } }), Cat: child, Dog: child };
    expect(await said({ oneOf: [ref("Cat"), ref("Dog")] }, {}, named)).toEqual([expect.stringContaining("--pin-")]);
  });
});

test.each([
  ["the right type beats the wrong one", text, object({ "a!": text }), {}, ["a is missing"]],
  ["also with a wrong constant", text, object({ a: tag("x") }), { a: "y" }, ['a must be "x"']],
  [
    "the right constant beats fewer faults",
    object({ a: tag("x") }),
    object({ a: tag("y"), "b!": text, "c!": text }),
    { a: "y" },
    ["b is missing", "c is missing"],
  ],
  [
    "a constant further down counts as any fault",
    object({ "b!": text }),
    object({ a: object({ c: tag("x") }) }),
    { a: { c: "y" } },
    ['a.c must be "x"'],
  ],
  ["a wrong value beats a missing one", object({ "b!": text }), object({ a: text }), { a: 1 }, ["a must be a string"]],
  [
    "two faults deep inside beat one at the top",
    object({ a: text }),
    object({ a: object({ b: text, c: text }) }),
    { a: { b: 1, c: 1 } },
    ["a.b must be a string", "a.c must be a string"],
  ],
  ["fewer faults beat more", object({ "a!": text, "b!": text }), object({ "c!": text }), {}, ["c is missing"]],
  [
    "of two that are as close, the first is taken",
    object({ "a!": text }),
    object({ "b!": text }),
    {},
    ["a is missing"],
  ],
])("without one, %s", async (_, first, second, payload, messages) => {
  expect(await said({ oneOf: [first, second] }, payload)).toEqual(messages);
});

test.each([
  [{ anyOf: [number, { minimum: 0 }] }, 1, true],
  [{ oneOf: [true, text] }, 1, true],
  [{ oneOf: [true, text] }, "a", false],
  [{ allOf: [ref("Pair")], unevaluatedItems: false }, ["a"], true],
  [{ allOf: [ref("Pair")], unevaluatedItems: false }, ["a", "b"], false],
  [{ anyOf: [ref("Cat"), ref("Dog")], unevaluatedProperties: false }, { lives: 1 }, true],
  [{ anyOf: [ref("Cat"), ref("Dog")], unevaluatedProperties: false }, { lives: 1, a: 1 }, false],
  [{ if: ref("Cat"), else: false, unevaluatedProperties: false }, { lives: 1 }, true],
  [{ ...ref("Cat"), required: ["a"] }, { lives: 1 }, false],
  [{ required: ["toString"] }, {}, false],
  [{ multipleOf: 2 }, "a", true],
  [{ not: { const: 1 } }, 1, false],
  [object({ a: { pattern: "^a" }, b: { pattern: "^b" } }), { a: "a", b: "b" }, true],
])("%j takes %j: %s", async (schema, payload, isValid) => {
  expect((await said(schema, payload, { ...pets, Pair: { prefixItems: [text] } })).length === 0).toBe(isValid);
});

test("a fault in a part is not repeated as unknown properties", async () => {
  expect(await said({ allOf: [ref("Cat")], unevaluatedProperties: false }, { lives: "9" })).toEqual([
    "lives must be an integer",
  ]);
});

test("before 3.1, a keyword beside a reference asserts nothing", async () => {
  const validator = await createValidator(api({ POST: ref("Word", { maxLength: 1 }) }, { Word: text }));
  expect(["ab", 1].map((payload) => validator.request("POST /x", payload).valid)).toEqual([true, false]);
});
