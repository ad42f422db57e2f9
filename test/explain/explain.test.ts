import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, crud, getAndPost, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { FIXTURES, folder, runIn } from "../support/folder.js";

const inFixture = (name, args = "") => runIn(join(FIXTURES, name), `explain input.yaml ${args}`.trim());

test("the overview goes down to the field that caused a split", async () => {
  const { stdout } = await inFixture("orders");
  expect(stdout).toContain("Of 4 schemas: 3 split, 0 changed in place, 1 as written.");
  expect(stdout).toContain(
    "  Order: through lines[].product.id, readOnly\n    -> Order-Input (create), Order-Output (read)\n",
  );
});

test("a table has inherited fields, each reason's line, and each variant's operations", async () => {
  const [keeper] = JSON.parse((await inFixture("shelter", "Keeper --format json")).stdout).schemas;
  expect(keeper.fields.map(({ path }) => path)).toEqual(["badge", "name", "shift"]);
  expect(keeper.fields[0].cells).toMatchObject({
    read: { presence: "required" },
    create: { presence: "absent", reason: { text: "readOnly", file: "input.yaml", line: 60 } },
  });
  expect(keeper.variants[0]).toEqual({ name: "Keeper-Input", views: ["create"], operations: ["POST /keepers"] });
});

test("a branch's table is that of the variant which its union uses", async () => {
  const Any = object({ id: readOnly }, { oneOf: [ref("Cat")], discriminator: { propertyName: "kind" } });
  const { schemas } = await explain(api(getAndPost("Any"), { Any, Cat: object({ "id!": text, kind: text }) }), ["Cat"]);
  expect(schemas[0].fields[0].cells).toMatchObject({ read: { presence: "required" }, create: { presence: "absent" } });
});

test("a table follows references twelve levels down, and not into a property that the view deletes", async () => {
  const levels = Array.from({ length: 14 }, (_, index) => [
    `L${index}`,
    object({ a: index < 13 ? ref(`L${index + 1}`) : text }),
  ]);
  const Pet = object({ a: ref("L0"), b: object({ "c!": text }, { readOnly: true }) });
  const [{ fields }] = (await explain(api(getAndPost("Pet"), { Pet, ...Object.fromEntries(levels) }), ["Pet"])).schemas;
  expect(Math.max(...fields.map(({ path }) => path.split(".").length))).toBe(12);
  expect(fields.find(({ path }) => path === "b.c").cells).toMatchObject({
    read: { presence: "required" },
    create: { presence: "absent" },
  });
});

test("a name that does not exist suggests the nearest", async () => {
  expect(await inFixture("orders", "Ordr")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean "Order"?'),
  });
});

test.each([
  ["a!", text, "Required"],
  ["a", text, "Optional"],
  ["a!", readOnly, "Computed"],
  ["a", { ...text, default: "x" }, "Optional and Computed"],
  ["a", { ...text, "x-split": { read: "required" } }, "Optional and Computed"],
  ["a!", { ...text, "x-split": { update: "never" } }, "Required", { createOnly: true }],
  ["a", writeOnly, "Optional", { neverReturned: true }],
])("for Terraform, %s: %j is %s", async (name, schema, mode, flags) => {
  const { schemas } = await explain(api(crud("Pet"), { Pet: object({ [name]: schema }) }), ["Pet"]);
  expect(schemas[0].fields[0].terraform).toEqual({ mode, createOnly: false, neverReturned: false, ...flags });
});

test("text fits 80 columns, however long the names", async () => {
  const long = "Long".repeat(30);
  const { run } = folder({
    "in.yaml": api({ ...crud(long), [`GET /${long}`]: long }, { [long]: object({ [long]: readOnly }) }),
  });
  const lines = [await run("explain in.yaml"), await run(`explain in.yaml ${long}`)].flatMap(({ stdout }) =>
    stdout.split("\n"),
  );
  expect(Math.max(...lines.map(({ length }) => length))).toBe(80);
});

describe("a document's text stays text", () => {
  const nasty = "<script>alert(1)</script>|`tick`\n::error::\u001b[31m\u009b";
  const pointer = ref(encodeURIComponent(nasty.replaceAll("/", "~1")));
  const schema = object({
    [nasty]: { ...readOnly, ...writeOnly, description: nasty, example: 1 },
    [`${nasty}2`]: readOnly,
  });
  const document = {
    ...api({ GET: pointer, POST: pointer }, { [nasty]: schema }),
    info: { title: nasty, version: "1" },
  };
  const run = (...args) => folder({ "in.json": JSON.stringify(document) }).run(args);
  const expectInert = (output) => {
    expect(output).toContain("alert(1)");
    expect(output).not.toMatch(/[^\P{Cc}\n]|^\s*::error::/mu);
  };

  test.each(["text", "markdown", "json", "html"])("in explain's %s", async (format) => {
    for (const names of [[], [nasty]]) {
      const { stdout } = await run("explain", "in.json", ...names, "--format", format);
      expectInert(stdout);
      if (format === "json") expect(JSON.parse(stdout).title).toBe(nasty);
      if (format === "html" || format === "markdown") expect(stdout).not.toContain("<script>alert");
      if (format === "markdown") expect(stdout).not.toMatch(/[^\\]`|[^\\ \n]\|/);
    }
  });

  test.each(["text", "json", "github"])("in the %s reporter", async (reporter) => {
    for (const command of [[], ["validate"]])
      expectInert((await run(...command, "in.json", "--reporter", reporter)).stderr);
  });
});

test.each([
  [
    "a default that a PATCH drops",
    api({ GET: object({ a: ref("It") }), PATCH: object({ a: ref("It") }) }, { It: { ...text, default: "a" } }),
    { patch: "all", liftDefaults: false },
    "no default in PATCH",
  ],
  [
    "an original that a test needs",
    api({ GET: "It", PUT: { not: ref("It") } }, { It: object({ a: { ...text, "x-split": { create: "never" } } }) }),
    {},
    "the original is kept as written",
  ],
  [
    "a field of a mapping's target that has no name",
    {
      ...api(getAndPost("It"), { It: { discriminator: { propertyName: "kind", mapping: { a: "#/x-a" } } } }),
      "x-a": object({ id: readOnly }),
    },
    {},
    "through (member).id, readOnly",
  ],
])("the cause may be %s", async (_, document, options, cause) => {
  expect((await explain(document, ["It"], options)).schemas[0].causes).toEqual([cause]);
});

test("a field has the name of the one schema that it wraps", async () => {
  const Box = object({
    one: { allOf: [ref("Lid")] },
    two: { allOf: [ref("Lid"), ref("Box")] },
    more: object({}, { allOf: [ref("Lid")] }),
  });
  const { schemas } = await explain(api({ GET: "Box" }, { Box, Lid: text }));
  expect(schemas[0].fields.filter(({ schema }) => schema).map(({ path, schema }) => [path, schema])).toEqual([
    ["one", "Lid"],
  ]);
});

test("a variant for one operation lists only the cells in which it differs", async () => {
  const document = api({ POST: "Pet", "POST /y": "Pet" }, { Pet: object({ a: text, b: text }) });
  const [pet] = (await explain(document, [], { operations: { "POST /y": { request: { b: "required" } } } })).schemas;
  expect(pet.variants.map(({ differences }) => differences)).toMatchObject([
    undefined,
    [{ path: "b", cells: { create: { presence: "required" } } }],
  ]);
});

test("a part of a schema that the split must name is listed under that name", async () => {
  const Box = object({ lid: object({ id: readOnly, next: ref("Box/properties/lid") }) });
  const { schemas } = await explain(api({ POST: "Box/properties/lid" }, { Box }));
  expect(schemas.map(({ name, pointer }) => [name, pointer])).toEqual([
    ["Box", "/components/schemas/Box"],
    ["lid", "/components/schemas/Box/properties/lid"],
  ]);
});
