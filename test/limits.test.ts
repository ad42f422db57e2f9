import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { explain, split, validate } from "../src/index.js";
import { LIMITS, pastLimit } from "../src/limits.js";
import { api, crud, getAndPost, MERGE_PATCH, namesIn, object, readOnly, ref, text } from "./support/documents.js";
import { folder, PETSTORE } from "./support/folder.js";
import { failureOf } from "./support/table.js";

/** `S0` to `S<length>`, each made from a reference to the next. */
function chain(length, link, last = object({ id: readOnly })) {
  const schemas = Object.fromEntries(
    Array.from({ length }, (_, index) => [`S${index}`, link(ref(`S${index + 1}`), index)]),
  );
  return api(getAndPost("S0"), { ...schemas, [`S${length}`]: last });
}
/** At each level two schemas, each with a read-only property of its own and a oneOf of the next two. */
function nestedBranches(depth, last, more) {
  const level = (index) =>
    ["S", "T"].map((letter) => [
      letter + index,
      object({ [letter + index]: readOnly }, { oneOf: [ref(`S${index + 1}`), ref(`T${index + 1}`)], ...more }),
    ]);
  const levels = Array.from({ length: depth }, (_, index) => level(index)).flat();
  const ends = { [`S${depth}`]: last, [`T${depth}`]: object({ "b!": text }) };
  return api({ ...crud("S0"), [`PATCH ${MERGE_PATCH}`]: "S0" }, { ...Object.fromEntries(levels), ...ends }, "3.1.0");
}
const SLOW = { pattern: "^([a-z]+\\s?)*$", text: `${"word ".repeat(30)}.` };
const nested = (depth) => (depth === 0 ? text : { items: nested(depth - 1) });
const file = (content) => folder().write("in.yaml", content);

describe("below the limits nothing overflows the stack, or runs away", () => {
  test.each([
    ["properties", (next) => object({ next })],
    ["aliases", (next) => next],
  ])("a chain of 20,000 references through %s", async (_, link) => {
    const input = chain(20_000, link);
    expect(namesIn((await split(input, { flatten: true, prune: true, target: "3.1" })).document)).toHaveLength(40_002);
    expect((await explain(input, ["S0"])).schemas[0].causes[0]).toContain("readOnly");
  });

  test("200,000 keywords that nobody knows", async () => {
    const Odd = Object.fromEntries(Array.from({ length: 200_000 }, (_, index) => [`k${index}`, 1]));
    expect(namesIn((await split(api({ GET: "Odd" }, { Odd }))).document)).toEqual(["Odd"]);
  });

  test("nested branches get scopes only for what they mention", async () => {
    const input = nestedBranches(40, object({ a: text }, { required: ["S3", "a"] }));
    const { document } = await split(input, { readOnly: "forbid" });
    expect(namesIn(document).length).toBeLessThan(82 * 5);
    // Only below S3, which deletes its own property, does the innermost schema stop requiring that.
    expect(JSON.stringify(document)).toContain('"required":["S3","a"]');
    expect(JSON.stringify(document)).toContain('"required":["a"]');

    expect((await explain(input, ["S0"])).schemas[0].fields.length).toBeLessThan(100);
  });

  test("20,000 forbidden properties", async () => {
    const Wide = object(Object.fromEntries(Array.from({ length: 20_000 }, (_, index) => [`p${index}`, readOnly])));
    const { document } = await split(api({ POST: "Wide" }, { Wide }), { readOnly: "forbid" });
    expect(document.components.schemas.Wide.not.not.allOf).toHaveLength(20_000);
  });

  test("the longest path in a rule, round a cycle", async () => {
    const fields = { [`Loop${".next".repeat(LIMITS.pathSteps.max - 1)}.a`]: { read: "required" } };
    const input = api({ GET: "Loop" }, { Loop: object({ next: ref("Loop"), a: text }) });
    expect(namesIn((await split(input, { fields })).document)).toHaveLength(LIMITS.pathSteps.max);
  });

  test("the deepest nesting", async () => {
    const input = file(api({ GET: "Deep" }, { Deep: nested(LIMITS.nesting.max - 5) }));
    expect((await split(input, { flatten: true })).toText("json")).toContain('"string"');
    expect((await validate(input)).valid).toBe(true);
  });

  test("the deepest inheritance", async () => {
    const input = chain(LIMITS.inheritance.max, (parent, index) => ({
      allOf: [parent, object({ [`p${index}`]: text })],
    }));
    const { document } = await split(input, { flatten: true });
    expect(Object.keys(document.components.schemas["S0-Input"].properties)).toHaveLength(LIMITS.inheritance.max);
  });
});

describe("past a limit, the run ends and names it", () => {
  const laughs = Array.from(
    { length: 12 },
    (_, level) => `x-${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]\n`,
  );
  const doubling = (parent) =>
    object({ a: { allOf: [parent, { required: ["a"] }] }, b: { allOf: [parent, { required: ["b"] }] } });
  const wide = object(Object.fromEntries(Array.from({ length: 3000 }, (_, index) => [`p${index}`, text])));
  const childrenOf = (parent, own) =>
    Object.fromEntries(Array.from({ length: 700 }, (_, index) => [`H${index}`, { allOf: [ref(parent), own] }]));

  /** Each path of `a` and `b` leads to another set of these schemas. */
  const everyCombination = () => {
    const document = chain(24, (next) => object({ a: next, b: next }));
    document.components.schemas.S0 = object({ a: { allOf: [ref("S0"), ref("S1")] }, b: ref("S0") });
    return document;
  };
  const huge = () => {
    const path = file("");
    truncateSync(path, LIMITS.size.max + 1);
    return path;
  };
  test.each([
    ["size", huge],
    ["nesting", () => file(`${PETSTORE}x-deep: ${"[".repeat(100_000)}`)],
    ["nesting", () => file("[".repeat(100_000))],
    ["nesting", () => api({ GET: nested(LIMITS.nesting.max) })],
    ["expansion", () => file(`${PETSTORE}x-0: &a0 ha\n${laughs.join("")}`)],
    ["inheritance", () => chain(LIMITS.inheritance.max + 1, (parent) => ({ allOf: [parent, object({ a: text })] }))],
    ["inherited", () => api({ GET: "wide" }, { wide, ...childrenOf("wide", object({ own: text })) })],
    ["growth", () => chain(40, doubling), { flatten: true }],
    ["output", () => file(`${PETSTORE}x-0: &a0 ${"x".repeat(10_000)}\n${laughs.slice(0, 5).join("")}`)],
    [
      "output",
      () =>
        api(
          { GET: "Long" },
          { Long: { enum: ["x".repeat(1_000_000)] }, ...childrenOf("Long", { title: "Child", pattern: "x" }) },
        ),
      { flatten: true },
    ],
    ["branchCopies", () => nestedBranches(30, { required: Array.from({ length: 30 }, (_, index) => `S${index}`) })],
    ["combinations", everyCombination],
    [
      "pathSteps",
      () => chain(0, null, object({ a: ref("S0") })),
      { fields: { [`S0${".a".repeat(1000)}`]: { read: "never" } } },
    ],
    [
      "patternTime",
      () => api({ GET: object({ a: { description: SLOW.text } }) }),
      { match: [{ description: SLOW.pattern, rule: {} }] },
    ],
  ])("%s", async (limit, make, options) => {
    expect(await failureOf(split(make(), options))).toMatchObject([{ code: "limit", message: pastLimit(limit) }]);
  });

  test("unevaluated", async () => {
    const input = nestedBranches(30, text, { unevaluatedProperties: false, example: {} });
    expect(await failureOf(validate(input))).toMatchObject([{ code: "limit", message: pastLimit("unevaluated") }]);
  });

  test("files", async () => {
    const names = Array.from({ length: LIMITS.files.max }, (_, index) => `${index}.txt`);
    const { path } = folder({
      "in.json": JSON.stringify({ ...api({}), "x-all": names.map(($ref) => ({ $ref })) }),
      ...Object.fromEntries(names.map((name) => [name, ""])),
    });
    expect(await failureOf(split(path("in.json")))).toMatchObject([{ code: "limit", message: pastLimit("files") }]);
  });
});
