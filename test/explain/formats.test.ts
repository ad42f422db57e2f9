// The same facts in text, Markdown and HTML.
import { describe, expect, test } from "vitest";
import { api, crud, getAndPost, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folder } from "../support/folder.js";

const explained = async (document, format, ...args) =>
  (await folder({ "in.yaml": document }).run(["explain", "in.yaml", ...args, "--format", format])).stdout;
const Pet = object({ id: readOnly, name: text });
const child = { allOf: [ref("Pet"), object({ id: readOnly })] };

describe.each(["text", "markdown", "html"])("%s", (format) => {
  test.each([
    ["is unused", api({ GET: text }, { Pet }), "No operation uses it under its own name, so it stays as written."],
    ["has no fields", api({ GET: "Pet" }, { Pet: text }), "It has no fields of its own."],
    ["is kept", api({ GET: { not: ref("Pet") } }, { Pet }), "It is kept as written."],
    [
      "is only extended",
      api({ POST: child }, { Pet: object({ id: text, name: text, child }) }),
      "Only its children use it, and they change it.",
    ],
  ])("says why a schema that %s has no table", async (_, document, note) => {
    const output = await explained(document, format, "Pet");
    expect([output.includes(note), output.includes("Field")]).toEqual([true, false]);
  });

  test("has a table of variants only if there are any", async () => {
    const hasOperation = async (body) =>
      (await explained(api({ GET: body }, { Pet }), format, "Pet")).includes("GET /x");
    expect([await hasOperation("Pet"), await hasOperation(text)]).toEqual([true, false]);
  });

  test("adds to the Terraform mode what else holds", async () => {
    const pin = { ...writeOnly, "x-split": { update: "never" } };
    expect(await explained(api(crud("Pet"), { Pet: object({ pin }) }), format, "Pet")).toContain(
      "Optional, create only, never returned",
    );
  });
});

test.each([
  ["text", "    -> Pet (as written), Pet-Input (create), Pet-Output (read)\n"],
  ["markdown", "| Pet | Pet (as written)<br>Pet-Input (create)<br>Pet-Output (read) |"],
])("the overview in %s lists an original that is kept beside its variants", async (format, want) => {
  const schemas = { Pet: object({ id: readOnly, pin: writeOnly }) };
  expect(await explained(api({ ...getAndPost("Pet"), PUT: { not: ref("Pet") } }, schemas), format)).toContain(want);
});

test.each([
  ["markdown", "## Schemas\n"],
  ["html", "<title>API: fields by view</title>"],
  ["html", "<h1>API</h1>"],
])("without a title, %s has %j", async (format, want) => {
  expect(await explained({ ...api({ GET: text }), info: {} }, format)).toContain(want);
});

test.each([
  ["text", 25, "    GET /24\n"],
  ["text", 27, "    GET /24\n    and 2 more; --format json lists them all\n"],
  ["html", 40, "GET /39</a></td>"],
  ["html", 42, "GET /39</a> and 2 more</td>"],
])("%s lists only the first of %i operations", async (format, length, want) => {
  const bodies = Object.fromEntries(Array.from({ length }, (_, n) => [`GET /${n}`, "Pet"]));
  const output = await explained(api(bodies, { Pet }), format, "Pet");
  expect(format === "text" ? output.slice(-want.length) : output).toContain(want);
});

test("text has no reasons where all is as written", async () => {
  const output = await explained(api({ GET: "Pet" }, { Pet: object({ "name!": text }) }), "text", "Pet");
  expect(output.split("\n\n").slice(1)).toEqual([
    "  Field  read\n  name   required",
    "  Field  Terraform\n  name   Computed",
    "  Pet (read)\n    GET /x\n",
  ]);
});

describe("the HTML page", () => {
  const schemas = { Word: text, Sent: Pet, Pet: object({ id: readOnly, word: ref("Word") }) };
  const document = api({ ...getAndPost("Pet"), PUT: "Sent", PATCH: text }, schemas);
  document.paths["/x"].delete = { responses: { 204: { description: "Gone" } } };

  test("has the split schemas first, then the changed ones", async () => {
    const page = await explained(document, "html");
    expect([...page.matchAll(/<b>(\w+)<\/b> <span class="soft">(.*?)</g)].map((match) => match.slice(1))).toEqual([
      ["Pet", "→ Pet-Input, Pet-Output"],
      ["Sent", "changed in place"],
      ["Word", "as written"],
    ]);
    expect(page.match(/Why: [^<]*/g)).toEqual(["Why: id, readOnly. ", "Why: id, readOnly. "]);
  });

  test("links a field to its schema, if that is on the page", async () => {
    expect(await explained(document, "html")).toContain('word: <a href="#s0">Word</a></th>');
    expect(await explained(document, "html", "Pet")).toContain("word: Word</th>");
  });

  test("says which bodies are inline, and which operations have none", async () => {
    const page = await explained(document, "html");
    expect(page).toContain('>patch</td><td data-label="Schemas">inline</td>');
    expect(page).toMatch(
      /DELETE \/x<\/b> <span class="soft"><\/span><\/summary><div><p>It has no body with a schema\./,
    );
  });

  test("starts with up to three schemas open", async () => {
    const opened = async (input) => (await explained(input, "html")).split('" open>').length - 1;
    expect([await opened(document), await opened(api({ GET: text }, { ...schemas, More: text }))]).toEqual([3, 0]);
  });
});

describe("a name", () => {
  const named = (title) => ({ ...api({ GET: text }), info: { title } });

  test.each([
    ["a<b>&c", "a&lt;b&gt;&amp;c"],
    ["\\`*[]|~#!$", "\\\\\\`\\*\\[\\]\\|\\~\\#\\!\\$"],
    ["snake_case Z_9 9_z", "snake_case Z_9 9_z"],
    ["_a b_ _", "\\_a b\\_ \\_"],
    ["https://a b: c ://d www.e f.g", "https\\://a b: c ://d www\\.e f.g"],
    ["@team", "@&#8203;team"],
  ])("such as %s starts no markup in Markdown", async (title, want) => {
    expect((await explained(named(title), "markdown")).split("\n")[0]).toBe(`## ${want}`);
  });

  test("is written with entities in HTML", async () => {
    expect(await explained(named(`<&>"'`), "html")).toContain("<h1>&#60;&#38;&#62;&#34;&#39;</h1>");
  });

  const tableFor = async (...names) => {
    const schemas = { Pet: object(Object.fromEntries(names.map((name) => [name, text]))) };
    return (await explained(api({ GET: "Pet" }, schemas), "text", "Pet")).split("\n\n")[1].split("\n");
  };

  test("in an East Asian script takes two columns for each character", async () => {
    expect(await tableFor("名前です", "a")).toEqual([
      "  Field     read",
      "  名前です  optional",
      "  a         optional",
    ]);
  });

  test("that is too long for its column gets a line of its own", async () => {
    const [fits, long] = ["a".repeat(68), "b".repeat(69)];
    expect((await tableFor(fits, long)).slice(1)).toEqual([
      `  ${fits}  optional`,
      `  ${long}`,
      "optional".padStart(80),
    ]);
  });

  test("that is too long for a line is broken at a space, or else within the word", async () => {
    const [a, b] = ["a".repeat(40), "b".repeat(37)];
    const lines = await tableFor(`${a} ${b} c`, "d".repeat(80));
    expect(lines.filter((line) => !/optional|Field/.test(line))).toEqual([
      `  ${a} ${b}`,
      "    c",
      `  ${"d".repeat(78)}`,
      "    dd",
    ]);
  });
});
