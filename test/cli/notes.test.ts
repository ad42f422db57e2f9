import { describe, expect, test } from "vitest";
import { createValidator, split } from "../../src/index.js";
import { api, getAndPost, object, PLAIN, readOnly, ref, text } from "../support/documents.js";
import { folder, runIn } from "../support/folder.js";
import { splitting } from "../support/table.js";

describe("notes", () => {
  const discriminator = { propertyName: "is" };
  const notes = (...codes) => ({ notes: codes });
  splitting({
    "a marker that a discriminator overrules": {
      given: { bodies: getAndPost("A"), schemas: { A: object({ "is!": readOnly }, { discriminator }) } },
      want: notes("overruled", "name-the-tool"),
    },
    "a rule that it overrules": {
      given: {
        bodies: { PUT: "A" },
        schemas: { A: object({ "is!": text }, { discriminator }) },
        options: { fields: { "A.is": { update: "optional" } } },
      },
      want: { ...notes("overruled"), fields: { PUT: "is!" } },
    },
    "but not a PATCH that keeps the discriminator property": {
      given: { bodies: { GET: "A", PATCH: "A" }, schemas: { A: object({ "is!": text }, { discriminator }) } },
      want: notes(),
    },
    "a required that only requests reach and a marker lifts": {
      given: {
        bodies: { GET: "A", POST: { allOf: [ref("A")], required: ["id"] } },
        schemas: { A: object({ id: readOnly }) },
      },
      want: notes("lifted-required"),
    },
    "but not one that a response reaches too": {
      given: { bodies: getAndPost("A"), schemas: { A: object({ "id!": readOnly }) } },
      want: notes(),
    },
    "a required property of which nothing can be sent": {
      given: { bodies: getAndPost("A"), schemas: { A: object({ "owner!": ref("B") }), B: object({ id: readOnly }) } },
      want: notes("nothing-to-send"),
    },
    "but not an optional one, or one that has something left": {
      given: {
        bodies: getAndPost("A"),
        schemas: {
          A: object({ a: ref("B"), "b!": { oneOf: [ref("B"), text] }, "c!": object({ id: readOnly, name: text }) }),
          B: object({ id: readOnly }),
        },
      },
      want: notes(),
    },
  });
});

const seven = (schema) => Object.fromEntries([..."abcdefg"].map((name) => [`${name}!`, schema]));
const noted = api({ POST: "A" }, { A: object(seven(readOnly)) });
const warned = api({ POST: "A" }, { A: object(seven({ ...readOnly, writeOnly: true })) });

test("a run gives one note per code, with its count and first places", async () => {
  const [note, ...more] = (await split(noted)).diagnostics;
  expect([note.severity, note.count, note.others.length, more]).toEqual(["note", 7, 4, []]);
  expect(note.others[0]).toMatchObject({
    pointer: "/components/schemas/A/required",
    message: expect.stringContaining("the b"),
  });
});

test.each([
  ["note", noted, 0, "7 places in all; these are the first 5."],
  ["warning", warned, 1, "7 places in all; --reporter json lists them."],
])("the text reporter prints each %s code once, and --ignore not at all", async (severity, document, code, total) => {
  const { run } = folder({ "in.yaml": document });
  const result = await run("in.yaml --strict");
  expect([
    result.code,
    result.stderr.split(` ${severity} `).length,
    result.stderr.match(/in\.yaml:\d+/g).length,
  ]).toEqual([code, 2, 5]);
  expect(result.stderr).toContain(total);
  expect(await run("in.yaml -o out.yaml --strict -q --ignore both-markers,lifted-required")).toEqual({
    code: 0,
    stdout: "",
    stderr: "",
  });
});

test("a note is a notice on GitHub, and --quiet leaves it out", async () => {
  const { run } = folder({ "in.yaml": noted });
  expect((await run("in.yaml --reporter github")).stderr).toMatch(
    /^::notice file=in.yaml,.*%0A7 places in all.*\n[^:]/,
  );
  expect((await run("in.yaml --quiet --strict")).stderr).toBe("");
});

test("ignore takes only the codes of warnings and notes", async () => {
  const { run, write } = folder({ "in.yaml": warned });
  expect(await run("in.yaml --ignore both-marker")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"both-markers"?'),
  });
  expect((await run("in.yaml --ignore broken-ref")).code).toBe(2);
  write("oas-split.config.yaml", "strict: true\nstrict: true\nignore: [both-markers, duplicate-key]");
  expect((await run("in.yaml")).code).toBe(0);
});

test("the library's validator ignores too", async () => {
  const validator = await createValidator(noted, { ...PLAIN, ignore: ["deleted-field", "lifted-required"] });
  expect([validator.diagnostics, validator.request("POST /x", { a: "1" })]).toEqual([
    [],
    { valid: true, diagnostics: [] },
  ]);
});

test("GitHub gets a path from the repository's root", async () => {
  const { root, path } = folder({ "specs/api.yaml": "a: b: c" });
  const { stderr } = await runIn(path("specs"), "api.yaml --reporter github", { env: { GITHUB_WORKSPACE: root } });
  expect(stderr).toContain("::error file=specs/api.yaml,line=1");
});
