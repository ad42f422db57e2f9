import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { folder, PETSTORE } from "../support/folder.js";

/** The pet store, with more properties in the schema that is split. */
const withProperties = (...lines) =>
  PETSTORE.replace("      properties:\n", `$&${lines.map((line) => `        ${line}\n`).join("")}`);
const run = (text, flags = "", name = "in.yaml") => folder({ [name]: text }).run(`${name} ${flags}`.trim());
const patchOf = ({ stdout }) => JSON.parse(stdout).components.schemas["Pet-Patch"].properties;

describe("an application's YAML tags", () => {
  const TAGS = ['!Sub "arn:aws:lambda"', "!GetAtt [Api, Arn]", "!Transform { Name: !Ref Macro }"];

  test.each(TAGS)("%s is copied, and JSON refuses it", async (tag) => {
    const text = withProperties(`tag: { type: string, x-aws: ${tag} }`);
    expect((await run(text)).stdout.split(tag)).toHaveLength(4);
    const { code, stderr } = await run(text, "--format json");
    expect([code, stderr]).toEqual([
      2,
      expect.stringMatching(/^in.yaml:\d+:30: error not-json: JSON cannot hold the YAML tag !\w+\./),
    ]);
  });

  test("are written anew from another file", async () => {
    const { run } = folder({
      "in.yaml": `${PETSTORE}x-aws: { $ref: aws.yaml }\n`,
      "aws.yaml": "uri: !Join\n  - ':'\n  - !Ref Api\n",
    });
    expect((await run("in.yaml")).stdout).toContain('uri: !Join [":", !Ref Api]');
  });

  test("get a warning where a schema should stand", async () => {
    expect((await run(withProperties("tag: !include tag.yaml"))).stderr).toContain(
      "warning loose-ref: What the tag !include stands for is not known",
    );
  });
});

test("a key is its text", async () => {
  const keys = ["TRUE", "NULL", "Null", "~", "0x10", "1.0"];
  const text = withProperties(...keys.map((key) => `${key}: { default: TRUE, enum: [NULL] }`));
  const properties = patchOf(await run(text, "--format json"));
  expect(keys.map((key) => properties[key])).toEqual(keys.map(() => ({ default: true, enum: [null] })));
});

test("JSON refuses a number that it cannot hold", async () => {
  expect((await run(withProperties("size: { maximum: .inf }"), "--format json")).stderr).toContain(
    "JSON cannot hold the number .inf.",
  );
});

describe("flow style", () => {
  test("is read", async () => {
    const { code, stdout } = await run('{"openapi": 3.0.3, info: {title: a b}}', "--format json", "in.json");
    expect([code, JSON.parse(stdout).info]).toEqual([0, { title: "a b" }]);
  });

  test.each(["in.yaml", "in.yml"])("with quoted keys is YAML in %s", async (name) => {
    expect((await run('{"openapi": "3.0.3", "x-a": [a b]}', "--format json", name)).code).toBe(0);
  });

  test.each([
    ["in.yaml.json", '{"openapi": "3.0.3", "x-a": [a b]}'],
    ["in.yaml", '{"openapi": "3.0.3", "x-a": 1 "b": 2}'],
    ["in.yaml", '{"openapi": "3.0.3", "x-a": // b\n}'],
  ])("is broken JSON in %s: %s", async (name, text) => {
    expect((await run(text, "", name)).stderr).toContain("This is not valid JSON");
  });

  test.each(['{"openapi": "3.0.3", "a": }', '{"openapi": "3.0.3", "a": 1 "b"}', '{"openapi": "3.0.3", "a": "b\nc"}'])(
    "does not hide broken JSON: %s",
    async (text) => {
      expect((await run(text, "", "in.json")).stderr).toContain("This is not valid JSON");
    },
  );
});

test("any number of lines may be indented too little", async () => {
  const many = Array.from({ length: 300 }, (_, index) => [
    `p${index}: { description: "one`,
    'two", enum: [',
    "a, '[',",
    "] }",
  ]);
  const text = withProperties("note:", "  description: |", "    a quote ' and a bracket [", ...many.flat());
  expect(patchOf(await run(text, "--format json"))).toMatchObject({
    note: { description: "a quote ' and a bracket [\n" },
    p299: { description: "one two", enum: ["a", "["] },
  });
});

test.each([
  ["a: 1\nurl: {{host}}\n", "in.yaml:2:7: error syntax: A key must be text."],
  [
    "a: 1\nb: [c, d\ne: 1\nf: 2\n",
    "in.yaml:2:4: error syntax: This is not valid YAML: a bracket or a quote that opens here is not closed.",
  ],
  ["a: [\n]\nb: 1\n c: 2\n", "in.yaml:4:3: error syntax"],
])("the fault in %j is found where it is", async (text, message) => {
  expect((await run(text)).stderr).toContain(message);
});

describe("a code page", () => {
  /** Encodes by asking the decoder what each byte, or pair of bytes, means. */
  function encoded(text, encoding) {
    const decoder = new TextDecoder(encoding);
    const table = new Map();
    for (let code = 0xffff; code >= 0; code--) {
      const bytes = Buffer.from(code > 0xff ? [code >> 8, code & 0xff] : [code]);
      table.set(decoder.decode(bytes, { stream: true }) + decoder.decode(), bytes);
    }
    return Buffer.concat([...text].map((character) => table.get(character)));
  }
  const titled = (title, encoding) => run(encoded(PETSTORE.replace("Pet shop", title), encoding), "--format json");

  test.each([
    ["windows-1251", "Зоомагазин"],
    ["windows-1251", "Id и имя"],
    ["windows-1250", "Sklep zoologiczny Żółw"],
    ["windows-1250", "Příliš"],
    ["windows-1252", "Größe"],
    ["windows-1253", "Ζώα"],
    ["euc-kr", "반려동물"],
    ["gbk", "宠物"],
    ["shift_jis", "ペットの店"],
  ])("%s is refused at its line: %s", async (encoding, title) => {
    expect((await titled(title, encoding)).stderr).toMatch(/^in.yaml:3:\d+: error bad-encoding: .*UTF-8/);
  });
});

test.each([
  ["a date keeps its text", "x-a: !!timestamp 2024-01-02", "2024-01-02"],
  ["so do bytes", "x-a: !!binary aGk=", "aGk="],
  ["an alias may be a key", "x-k: &k name\nx-a: { *k : 1, TRUE: 2 }", { name: 1, TRUE: 2 }],
  ["a map with a YAML tag may be merged", "x-k: &k !Mine { b: 1 }\nx-a: { <<: *k, c: 2 }", { b: 1, c: 2 }],
  ["and may merge another", "x-a: !Mine { b: 1, <<: { b: 2, c: 3 } }", { "!Mine": { b: 1, c: 3 } }],
])("%s", async (_, lines, want) => {
  expect((await split({ text: `openapi: 3.0.3\n${lines}\n` })).document["x-a"]).toEqual(want);
});

test("aliases count towards the levels of nesting", async () => {
  const nested = (levels, inner) => "[".repeat(levels) + inner + "]".repeat(levels);
  const text = (levels) => `openapi: 3.0.3\nx-a: &a ${nested(200, "1")}\nx-b: ${nested(levels, "*a")}\n`;
  expect((await run(text(190))).code).toBe(0);
  expect((await run(text(210))).stderr).toMatch(/^in.yaml:3:216: error limit: .*400 levels of nesting/);
});

test("lines that are indented too little are an error if making up for it would be past the limit of size", async () => {
  const text = (lines) => `openapi: 3.0.3\nx-a:${" ".repeat(400)}[\n${"1,\n".repeat(lines)}]\n`;
  expect((await run(text(10))).code).toBe(0);
  expect((await run(text(700_000))).stderr).toMatch(/^in.yaml:3:1: error syntax/);
});

test.each([
  ["a merge key may be repeated", "x-a: { <<: { a: 1 }, <<: { b: 1 } }\nx-b: 1\nx-b: 2", ["x-b"]],
  ["a key is repeated by its text", "x-a: [{ TRUE: 1, 'TRUE': 2, true: 3 }]", ["TRUE"]],
])("%s", async (_, lines, keys) => {
  const { diagnostics } = await split({ text: `openapi: 3.0.3\n${lines}\n` }, { ignore: ["no-operations"] });
  expect(diagnostics.map(({ message }) => message.split('"')[1])).toEqual(keys);
});

test("an alias of a list is no key", async () => {
  expect((await run("openapi: 3.0.3\nx-k: &k [a]\nx-a: { *k : 1 }\n")).stderr).toContain("A key must be text");
});

test("aliases may add two million values, and no more", async () => {
  const list = (length, item) => `[${Array(length).fill(item)}]`;
  const text = (more) => `x-a: &a ${list(999, 1)}\nx-b: &b ${list(2, "*a")}\nx-c: ${list(998 + more, "*b")}\n`;
  expect((await run(text(0))).stderr).toContain("not-openapi");
  expect((await run(text(1))).stderr).toMatch(/^in.yaml:3:3001: error limit: .*2,000,000 values/);
});
