import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { explain, split, validate } from "../src/index.js";
import { LIMITS, pastLimit } from "../src/limits.js";
import { api, getAndPost, namesIn, object, readOnly, ref, text } from "./support/documents.js";
import { folder, PETSTORE } from "./support/folder.js";
import { failureOf } from "./support/table.js";

/** `S0` to `S<length>`, each made from a reference to the next. */
function chain(length, link, last = object({ id: readOnly })) {
  const schemas = Object.fromEntries(
    Array.from({ length }, (_, index) => [`S${index}`, link(ref(`S${index + 1}`), index)]),
  );
  return api(getAndPost("S0"), { ...schemas, [`S${length}`]: last });
}
const nested = (depth) => (depth === 0 ? text : { items: nested(depth - 1) });
const file = (content) => folder().write("in.yaml", content);

describe("below the limits nothing overflows the stack", () => {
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
  const heirs = Object.fromEntries(
    Array.from({ length: 700 }, (_, index) => [`H${index}`, { allOf: [ref("wide"), object({ own: text })] }]),
  );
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
    ["inherited", () => api({ GET: "wide" }, { wide, ...heirs })],
    ["growth", () => chain(40, doubling), { flatten: true }],
  ])("%s", async (limit, make, options) => {
    expect(await failureOf(split(make(), options))).toMatchObject([{ code: "limit", message: pastLimit(limit) }]);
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
