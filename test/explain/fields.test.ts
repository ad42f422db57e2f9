// The rows and cells of explain's tables.
import { describe, expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, getAndPost, MERGE_PATCH, object, readOnly, ref, text } from "../support/documents.js";

const listOf = (items) => ({ type: "array", items });
const ruled = (rule) => ({ ...text, "x-split": rule });
const fieldsOf = async (bodies, schemas, options, names = ["It"]) =>
  (await explain(api(bodies, schemas), names, options)).schemas[0].fields;
const cellText = ({ presence, reason }) => (reason ? `${presence} (${reason.text})` : presence);
const rowsOf = (fields) =>
  Object.fromEntries(fields.map(({ path, cells }) => [path, Object.values(cells).map(cellText)]));

test.each([
  [
    "a field that is allowed says so",
    getAndPost("It"),
    { It: object({ "a!": readOnly }) },
    { a: ["required", "optional (readOnly, but allowed)"] },
    { readOnly: "allow" },
  ],
  [
    "a field inside a deleted one",
    getAndPost("It"),
    { It: object({ a: object({ b: text }, { readOnly: true }) }) },
    { a: ["optional", "absent (readOnly)"], "a.b": ["optional", "absent (the field that holds it is absent)"] },
  ],
  [
    "a name that is only required is absent where it is not",
    { GET: "It", PATCH: "It" },
    { It: { required: ["a"] } },
    { a: ["required", "absent (partial in PATCH)"] },
  ],
  [
    "the items of a bulk PATCH are partial",
    { GET: "It", PATCH: "It" },
    { It: listOf(object({ "a!": text })) },
    { "[].a": ["required", "optional (partial in PATCH)"] },
  ],
  [
    "those of a merge patch are whole",
    { GET: "It", [`PATCH ${MERGE_PATCH}`]: "It" },
    { It: listOf(object({ "a!": text })) },
    { "[].a": ["required", "required"] },
  ],
])("%s", async (_, bodies, schemas, rows, options = {}) => {
  expect(rowsOf(await fieldsOf(bodies, schemas, options))).toEqual(rows);
});

describe("a value that a PATCH merges into in one part, and replaces in another", () => {
  const Merged = object({ at: object({ "a!": text, "b!": text, e: text }) });
  const own = object({
    at: object({ "b!": text, "c!": text, d: text, e: ruled({ update: "required" }) }),
    other: text,
  });

  test.each([[[ref("Merged"), own]], [[own, ref("Merged")]]])("requires what either requires: %#", async (allOf) => {
    const fields = await fieldsOf({ "GET /y": "Merged", PATCH: "It" }, { It: { allOf }, Merged });
    expect(Object.fromEntries(fields.map(({ path, cells }) => [path, cells.patch.presence]))).toEqual({
      at: "optional",
      "at.a": "optional",
      "at.b": "required",
      "at.c": "required",
      "at.d": "optional",
      "at.e": "required",
      other: "optional",
    });
  });
});

describe("the rows", () => {
  const schemas = {
    It: object({ one: ref("Tag"), many: listOf(ref("Tag")), inline: listOf(object({ a: object({ b: text }) })) }),
    Tag: object({ label: text }),
  };
  const paths = (fields) => fields.map(({ path, schema }) => (schema ? `${path}:${schema}` : path)).join(" ");

  test("of a named schema go into the schemas that it refers to", async () => {
    expect(paths(await fieldsOf({ GET: "It" }, schemas))).toBe(
      "one:Tag one.label many:Tag many[].label inline inline[].a inline[].a.b",
    );
  });

  test("of the overview do not", async () => {
    expect(paths(await fieldsOf({ GET: "It" }, schemas, {}, []))).toBe(
      "one:Tag many:Tag inline inline[].a inline[].a.b",
    );
  });

  test("list a branch once, although two branches lead to it", async () => {
    const It = { oneOf: [ref("A"), ref("B")] };
    const more = { A: { oneOf: [ref("C")] }, B: { oneOf: [ref("C")] }, C: object({ c: text }) };
    expect(await fieldsOf({ GET: "It" }, { It, ...more })).toHaveLength(1);
  });

  test.each([
    [24, 600],
    [25, 25],
  ])("of %i objects with 24 fields each are %i", async (length, rows) => {
    const many = (count, schema) =>
      object(Object.fromEntries(Array.from({ length: count }, (_, n) => [`p${n}`, schema])));
    expect(await fieldsOf({ GET: "It" }, { It: many(length, ref("Inner")), Inner: many(24, text) })).toHaveLength(rows);
  });
});

test.each([
  ["only a PUT takes it, and requires it", ["PUT"], { "a!": text }, "Required", false],
  [
    "a PUT requires it, and a POST does not take it",
    ["POST", "PUT"],
    { "a!": ruled({ create: "never" }) },
    "Optional",
    false,
  ],
  [
    "a PUT may change it, and a PATCH may not",
    ["POST", "PUT", "PATCH"],
    { a: ruled({ patch: "never" }) },
    "Optional",
    false,
  ],
  [
    "a PATCH may change it, and a PUT may not",
    ["POST", "PUT", "PATCH"],
    { a: ruled({ update: "never", patch: "optional" }) },
    "Optional",
    false,
  ],
  ["the only change is a PATCH without it", ["POST", "PATCH"], { a: ruled({ patch: "never" }) }, "Optional", true],
  ["nothing changes it, but a PUT could", ["POST"], { a: text }, "Optional", false],
  ["nothing changes it, and no PUT could", ["POST"], { a: ruled({ update: "never" }) }, "Optional", true],
])("for Terraform, where %s", async (_, methods, properties, mode, createOnly) => {
  const bodies = Object.fromEntries(methods.map((method) => [method, "It"]));
  const [{ terraform }] = await fieldsOf(bodies, { It: object(properties) });
  expect(terraform).toEqual({ mode, createOnly, neverReturned: false });
});

test("for Terraform, a field inside a read-only one is computed", async () => {
  const fields = await fieldsOf(getAndPost("It"), { It: object({ a: object({ b: text }, { readOnly: true }) }) });
  expect(fields.map(({ terraform }) => terraform.mode)).toEqual(["Computed", "Computed"]);
});
