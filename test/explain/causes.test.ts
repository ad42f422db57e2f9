// Why explain says that a schema was split or changed.
import { expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, getAndPost, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";

const patched = { GET: "It", PATCH: "It" };
const merged = { GET: "It", [`PATCH ${MERGE_PATCH}`]: "It" };
const four = { type: "integer", default: 4 };
const chain = (length) =>
  Object.fromEntries(
    Array.from({ length }, (_, n) => [
      n ? `S${n}` : "It",
      object(n < length - 1 ? { a: ref(`S${n + 1}`) } : { id: readOnly }),
    ]),
  );
const family = {
  Pet: object({ "kind!": text }, { discriminator: { propertyName: "kind" } }),
  Cat: { allOf: [ref("Pet"), object({ id: readOnly })] },
};

test.each([
  [
    "fields with one reason share a line",
    getAndPost("It"),
    { It: object({ a: readOnly, b: readOnly }) },
    ["a and b, readOnly"],
  ],
  [
    "each reason has a line",
    getAndPost("It"),
    { It: object({ a: readOnly, b: writeOnly }) },
    ["a, readOnly", "b, writeOnly"],
  ],
  ["a property's default", patched, { It: object({ a: four, b: text }) }, ["a, no default in PATCH"]],
  ["the null of a merge patch", merged, { It: object({ a: text }) }, ["a, null in a merge patch"]],
  [
    "a marker comes before what holds for every PATCH",
    patched,
    { It: object({ a: four, b: readOnly }) },
    ["b, readOnly", "a, no default in PATCH"],
  ],
  ["absence is the better reason", patched, { It: object({ "a!": { ...four, writeOnly: true } }) }, ["a, writeOnly"]],
  [
    "a deleted property's default is no reason",
    { ...patched, POST: "It" },
    { It: object({ a: { ...four, readOnly: true }, b: four }) },
    ["a, readOnly", "b, no default in PATCH"],
  ],
  [
    "a field that no variant has is no reason",
    { POST: "It", PATCH: "It" },
    { It: object({ a: readOnly, b: four }) },
    ["b, no default in PATCH"],
  ],
  ["a change in place", { POST: "It" }, { It: object({ a: readOnly, "b!": text, c: four }) }, ["a, readOnly"]],
  [
    "a change in place further down",
    { POST: "It" },
    { It: object({ a: object({ b: readOnly }) }) },
    ["through a.b, readOnly"],
  ],
  [
    "a rule that repeats what is written is no reason",
    { POST: "It" },
    { It: object({ "a!": { ...text, "x-split": { create: "required" } }, b: readOnly }) },
    ["b, readOnly"],
  ],
  [
    "a rule that overrules a marker is one",
    { POST: "It" },
    { It: object({ a: { ...readOnly, "x-split": { create: "optional" } } }) },
    ["a, x-split"],
  ],
  [
    "the nearest field",
    getAndPost("It"),
    { It: object({ a: object({ b: object({ c: readOnly }) }), d: object({ e: writeOnly }) }) },
    ["through d.e, writeOnly"],
  ],
  [
    "the items of a bulk PATCH",
    patched,
    { It: { type: "array", items: object({ a: four }) } },
    ["through [].a, no default in PATCH"],
  ],
  ["a path of ten steps is shown in full", getAndPost("It"), chain(11), [`through ${"a.".repeat(10)}id, readOnly`]],
  ["a longer one is cut", getAndPost("It"), chain(14), [`through ${"a.".repeat(10)}(3 more).id, readOnly`]],
  [
    "a sibling in the hierarchy",
    getAndPost("Pet"),
    { ...family, It: { allOf: [ref("Pet"), object({ b: text })] } },
    ["through (Cat).id, readOnly"],
  ],
  ["--always-split", getAndPost("It"), { It: object({ a: text }) }, ["--always-split"], { alwaysSplit: true }],
  ["--always-split in a PATCH", patched, { It: object({ a: text }) }, ["--always-split"], { alwaysSplit: true }],
  [
    "--always-split, where no PATCH uses the default",
    getAndPost("It"),
    { It: object({ a: text }, { default: {} }) },
    ["--always-split"],
    { alwaysSplit: true, nonEmptyPatch: true },
  ],
  ["--non-empty-patch", patched, { It: object({ a: text }) }, ["--non-empty-patch"], { nonEmptyPatch: true }],
  [
    "a constraint that a PATCH drops",
    patched,
    { It: object({ a: text }, { minProperties: 1 }) },
    ["its constraints, or those of a schema that it refers to, differ between views"],
  ],
  [
    "a reference that is renamed",
    { GET: "It", POST: "Tag" },
    { It: object({ a: ref("Tag") }), Tag: object({ id: readOnly }) },
    ["it refers to a schema that was split, or a rule in it was applied"],
  ],
  [
    "the rules of operations",
    { POST: "It", "POST /y": "It", "POST /z": "It" },
    { It: object({ a: text }) },
    ["a rule of POST /y and POST /z"],
    { operations: { "POST /y": { request: { a: "required" } }, "POST /z": { request: { a: "never" } } } },
  ],
])("%s", async (_, bodies, schemas, causes, options = {}) => {
  expect((await explain(api(bodies, schemas), ["It"], options)).schemas[0].causes).toEqual(causes);
});
