// What a command says that it did.
import { describe, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folder, runIn } from "../support/folder.js";

const numbered = (length, entries) => Object.fromEntries(Array.from({ length }, (_, n) => entries(n)).flat());
const linesOf = async (document, args) =>
  (await folder({ "in.yaml": document }).run(args)).stderr.trimEnd().split("\n");

describe("the split", () => {
  const Pet = object({ id: readOnly, name: text });
  test.each([
    [{ GET: "A" }, "No named schema needed splitting."],
    [{ POST: "A" }, "Changed 1 schema in place."],
    [getAndPost("A"), "Split 1 schema into 2 variants."],
    [{ ...getAndPost("A"), PUT: "B" }, "Split 1 schema into 2 variants, and changed 1 schema in place."],
  ])("of %j says: %s", async (bodies, headline) => {
    expect((await linesOf(api(bodies, { A: Pet, B: Pet }), "in.yaml"))[0]).toBe(headline);
  });

  test.each([
    [10, []],
    [12, ["  and 2 more; oas-split explain lists them all."]],
  ])("lists ten of %i schemas", async (length, rest) => {
    const bodies = numbered(length, (n) => [
      [`GET /${n}`, `S${n}`],
      [`POST /${n}`, `S${n}`],
    ]);
    const lines = await linesOf(
      api(
        bodies,
        numbered(length, (n) => [[`S${n}`, Pet]]),
      ),
      "in.yaml",
    );
    expect(lines.slice(10)).toEqual(["  S9 -> S9-Input, S9-Output", ...rest]);
  });
});

describe("fold", () => {
  const copies = (length) =>
    api(
      numbered(length, (n) => [
        [`GET /${n}`, `S${n}`],
        [`POST /${n}`, `New${n}`],
      ]),
      numbered(length, (n) => [
        [`S${n}`, object({ id: text, name: text })],
        [`New${n}`, object({ name: text })],
      ]),
    );

  test.each([
    [10, " -o out.yaml", []],
    [11, " -o out.yaml", ["  and 1 more; without -o, fold lists them all."]],
    [11, "", ["  S10, New10 -> S10"]],
  ])("lists %i groups with the flags %j", async (length, flags, rest) => {
    expect((await linesOf(copies(length), `fold in.yaml${flags}`)).slice(10)).toEqual(["  S9, New9 -> S9", ...rest]);
  });

  test("does not suggest -o if there is nothing to fold", async () => {
    expect(await linesOf(api({ GET: text }), "fold in.yaml")).toEqual(["Found no copies that can be folded."]);
  });
});

describe("--check says what differs", () => {
  const fresh = api({ GET: "A" }, { A: text });
  const withSchemas = (schemas) => ({ ...fresh, components: { schemas } });
  const many = numbered(22, (n) => [[`S${n}`, text]]);
  const first = Object.keys(many)
    .slice(0, 20)
    .map((name) => `${name} (removed)`);
  test.each([
    ["a renamed schema", withSchemas({ B: text }), "Schemas that differ: A (new) and B (removed)."],
    ["twenty names at most", withSchemas({ A: text, ...many }), `Schemas that differ: ${first.join(", ")} and 2 more.`],
    ["an operation", api({}, { A: text }), "Operations that differ: GET /x (new)."],
    ["a section", { ...fresh, info: {} }, "Sections that differ: info."],
    ["only the layout", JSON.stringify(fresh), "Only its layout or comments differ."],
    ["references in a circle", withSchemas({ A: ref("B"), B: ref("A") }), "Schemas that differ: A and B (removed)."],
  ])("%s", async (_, old, words) => {
    const { code, stderr } = await folder({ "in.yaml": fresh, "out.yaml": old }).run("in.yaml -o out.yaml --check");
    expect([code, stderr.split("\n")[0]]).toEqual([1, `out.yaml: error stale-output: out.yaml is stale. ${words}`]);
  });
});

test("a warning in two places lists both, and does not point to more", async () => {
  const both = { ...readOnly, ...writeOnly };
  expect(await linesOf(api({ GET: object({ a: both, b: both }) }), "in.yaml")).toContain("  2 places in all.");
});

test("GitHub gets a path outside the repository as it was given", async () => {
  const { root, path } = folder({ "api.yaml": "a: b: c" });
  const { stderr } = await runIn(root, "api.yaml --reporter github", { env: { GITHUB_WORKSPACE: path("repo") } });
  expect(stderr).toContain("::error file=api.yaml,line=1");
});

test("a failure that nobody foresaw is an internal error, without a stack trace", async () => {
  // biome-ignore lint/suspicious/noThenProperty: the stream awaits it, and so fails with what is no Error
  const stdin = { then: (_, reject) => reject("a surprise") };
  const { code, stderr } = await folder().run("- --reporter json", { stdin });
  expect([code, JSON.parse(stderr).diagnostics]).toMatchObject([
    2,
    [{ code: "internal", message: "Unexpected failure: a surprise" }],
  ]);
});
