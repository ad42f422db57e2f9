// What is said about a payload that does not fit.
import { expect, test } from "vitest";
import { createValidator } from "../../src/index.js";
import { api, object, ref, text } from "../support/documents.js";

const number = { type: "integer" };
const named = {
  Never: false,
  Always: true,
  Pet: object({ "kind!": text }, { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "kind" } }),
  Cat: { allOf: [ref("Pet"), object({ lives: number })] },
  Dog: { allOf: [ref("Pet"), object({ bark: text })] },
};

test.each([
  [{ maxItems: 1 }, [1], [1, 2], "The payload must have at most 1 item."],
  [
    { propertyNames: { maxLength: 2 } },
    { ab: 1 },
    { abc: 1 },
    "abc is no valid name: it must have at most 2 characters.",
  ],
  [{ dependentRequired: { a: ["b"] } }, { b: 1 }, { a: 1 }, "b is missing, and must come with a."],
  [{ properties: { a: false } }, {}, { a: 1 }, "a is not allowed."],
  [{ properties: { a: ref("Never"), b: ref("Always") } }, { b: 1 }, { a: 1 }, "a is not allowed."],
  [{ not: { required: ["a", "b"] } }, { a: 1 }, { a: 1, b: 1 }, "The payload must not have a and b together."],
  [{ not: text }, 1, "a", 'The payload matches what "not" excludes.'],
  [{ contains: {} }, [1], [], 'The payload must have at least 1 of the items that "contains" describes.'],
  [{ uniqueItems: false, maxItems: 2 }, [1, 1], [1, 1, 1], "The payload must have at most 2 items."],
  [{ minProperties: 1 }, { a: 1 }, {}, "The payload must have at least 1 property."],
  [{ minProperties: 2 }, { a: 1, b: 1 }, {}, "The payload must have at least 2 properties."],
  [{ type: ["null", "boolean"] }, null, 1, "The payload must be null or a boolean, not 1."],
  [{ pattern: "^a" }, "a", "b", 'The payload must match ^a, not "b".'],
  [{ not: { required: ["a"] } }, {}, { a: 1 }, "a is not allowed."],
  [{ additionalProperties: text }, {}, { "a b": 1 }, '["a b"] must be a string, not 1.'],
  [{ maximum: 2 }, 2, 3, "The payload must be at most 2, not 3."],
  [{ minimum: 2 }, 2, 1, "The payload must be at least 2, not 1."],
  [{ exclusiveMaximum: 2 }, 1, 2, "The payload must be less than 2, not 2."],
  [{ exclusiveMinimum: 2 }, 3, 2, "The payload must be greater than 2, not 2."],
  [{ multipleOf: 2 }, 4, 3, "The payload must be a multiple of 2, not 3."],
  [{ oneOf: [number, { minimum: 1 }] }, 0, 1, "The payload matches branch 1 and branch 2, and oneOf allows only one."],
  [{ enum: [..."abcdefghij"] }, "j", 1, 'The payload must be "a", "b", "c", "d", "e", "f", "g", "h" or 2 more, not 1.'],
  [{ nullable: true, allOf: [object({ a: text })] }, null, { a: 1 }, "a must be a string, not 1."],
  [
    { anyOf: [text, number], unevaluatedProperties: false },
    1,
    true,
    "The payload must be a string or an integer, not true.",
  ],
  [ref("Pet"), { kind: "Cat", lives: 9, bark: 1 }, { kind: "Cat", lives: "9" }, 'lives must be an integer, not "9".'],
  [ref("Dog"), { kind: "Dog", lives: "9" }, { kind: "Dog", bark: 1 }, "bark must be a string, not 1."],
])("%j takes %j, but not %j", async (schema, good, bad, message) => {
  const validator = await createValidator(api({ POST: schema }, named, "3.1.0"));
  const said = (payload) => validator.request("POST /x", payload).diagnostics.map((each) => each.message);
  expect([said(good), said(bad)]).toEqual([[], [message]]);
});

test("infinity is a multiple of nothing", async () => {
  const validator = await createValidator(api({ POST: { multipleOf: 2 } }));
  expect(validator.request("POST /x", Number.POSITIVE_INFINITY).valid).toBe(false);
});

test("a schema that is too deep to check makes the payload invalid", async () => {
  const chain = Object.fromEntries(Array.from({ length: 5000 }, (_, n) => [`S${n}`, { anyOf: [ref(`S${n + 1}`)] }]));
  const validator = await createValidator(api({ POST: "S0" }, { ...chain, S5000: text }));
  expect(validator.request("POST /x", "a")).toMatchObject({
    valid: false,
    diagnostics: [{ code: "invalid-payload", message: expect.stringContaining("too deep to check") }],
  });
});

test("so does one whose unevaluatedProperties is past the limit", async () => {
  const twice = (next) => ({ anyOf: [ref(next), ref(next)], unevaluatedProperties: false });
  const chain = Object.fromEntries(Array.from({ length: 13 }, (_, n) => [`S${n}`, twice(`S${n + 1}`)]));
  const validator = await createValidator(api({ POST: "S0" }, { ...chain, S13: {} }, "3.1.0"));
  expect(validator.request("POST /x", {})).toMatchObject({
    valid: false,
    diagnostics: [{ code: "limit", message: expect.stringContaining("5,000 references") }],
  });
});
