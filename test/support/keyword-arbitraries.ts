// Random schemas of a few keywords each, and the values to try on them.
import fc from "fast-check";

export const small = fc.integer({ min: 0, max: 4 });
export const scalar = fc.constantFrom(null, 0, 1, 2, 2.5, 4, "", "a", "ab", "bcd", true);
export const values = [
  null,
  0,
  1,
  2,
  2.5,
  3,
  4,
  "",
  "a",
  "ab",
  "bcd",
  true,
  [],
  [1],
  [1, 1],
  ["a", 2],
  {},
  { a: 1 },
  { a: "a", b: 2 },
  { b: null },
];

/** Schemas with a few of the given keywords, and of those that hold schemas. */
export function schemasWith(keywords, depth) {
  const inner = depth > 0 && schemasWith(keywords, depth - 1);
  const members = inner && fc.array(inner, { minLength: 1, maxLength: 3 });
  const holders = inner
    ? {
        items: inner,
        additionalProperties: inner,
        properties: fc.record({ a: inner, b: inner }, { requiredKeys: [] }),
        allOf: members,
        oneOf: members,
        anyOf: members,
        not: inner,
      }
    : {};
  const choices = Object.entries({ ...keywords, ...holders }).map(([keyword, value]) =>
    value.map((content) => ({ [keyword]: content })),
  );
  return fc
    .array(fc.oneof(...choices), { maxLength: 3 })
    .map((all) => JSON.parse(JSON.stringify(Object.assign({}, ...all))));
}

export const COMMON = {
  enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 4 }),
  required: fc.subarray(["a", "b"], { minLength: 1 }),
  pattern: fc.constantFrom("^a", "b"),
  multipleOf: fc.constantFrom(1, 2, 0.5, 3),
  uniqueItems: fc.boolean(),
  ...Object.fromEntries(
    ["minimum", "maximum", "minLength", "maxLength", "minItems", "maxProperties"].map((bound) => [bound, small]),
  ),
};
export const TYPES = ["string", "number", "integer", "object", "array"];
