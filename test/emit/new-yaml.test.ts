// How YAML that has no source text is written, and how it follows the layout of the file around it.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";

const written = async (value) => (await split({ openapi: "3.0.3", "x-a": value })).toText("yaml").split("x-a:")[1];

test.each([
  ["word", "word"],
  ["It's (a) well-known $5/b_c.", "It's (a) well-known $5/b_c."],
  ["nothing", "nothing"],
  ["a, b @c", "a, b @c"],
  ["https://a.example/?b", "https://a.example/?b"],
  ["é", "é"],
  ..."y N yes No on OFF true False null".split(" ").map((word) => [word, `'${word}'`]),
  ...[
    "",
    "a ",
    " a",
    "a: b",
    "a b:",
    "a #b",
    "- a b",
    "@a b",
    "1",
    "1e3",
    "1_000",
    "1:30",
    "-",
    ".5",
    "=",
    "<<",
    "~",
  ].map((text) => [text, `'${text}'`]),
  ["#/a/b~1c%20d", "'#/a/b~1c%20d'"],
  ["#it's", "'#it''s'"],
  ["1 'a'", "1 'a'"],
  ["a b\u0007", '"a b\\a"'],
  ["\u0007a b", '"\\aa b"'],
  ["a\nb", "|-\n  a\n  b"],
  ["a b\n\nc\n", "|\n  a b\n\n  c"],
  ["é\né\n\né", "|-\n  é\n  é\n\n  é"],
  [" a\nb", "|2-\n   a\n  b"],
  ["a\n\n", '"a\\n\\n"'],
  ["\n", '"\\n"'],
  ["a\n  \nb", '"a\\n  \\nb"'],
  ["a\n  ", '"a\\n  "'],
  [`é${" long".repeat(30)}`, `é${" long".repeat(30)}`],
])("the text %j is written %j", async (text, want) => {
  expect(await written(text)).toBe(` ${want}\n`);
});

test.each([
  [1e21, "1.0e+21"],
  [-12e30, "-1.2e+31"],
  [-1e-7, "-1.0e-7"],
])("the number %d is written %s", async (number, want) => {
  expect(await written(number)).toBe(` ${want}\n`);
});

test.each([
  ["12e3", "12.0e+3"],
  ["1.5E10", "1.5E+10"],
  ["-0", "-0"],
  ["0.10", "0.10"],
  ["-1.50e-10", "-1.50e-10"],
])("JSON's %s is written %s", async (digits, want) => {
  const { toText } = await split({ text: `{ "openapi": "3.0.3", "x-a": ${digits} }` });
  expect(toText("yaml").split("x-a: ")[1]).toBe(`${want}\n`);
});

test.each([
  ["/pets/{id}/a-b.c", "/pets/{id}/a-b.c"],
  ["{a}/b", "'{a}/b'"],
  ["/a: b", "'/a: b'"],
  ["a\nb", '"a\\nb"'],
])("the key %j is written %s", async (key, want) => {
  expect(await written({ [key]: [] })).toBe(`\n  ${want}: []\n`);
});

describe("new lines follow the file's", () => {
  const added = async (lines, content = "a: { b: [c] }") => {
    const text = `${lines.join("\n")}\nopenapi: 3.0.3\nx-new:\n  $ref: a.yaml\n`;
    return (await split({ text, files: { "a.yaml": content } })).toText().split("x-new:")[1];
  };

  test.each([
    ["usual layout, if it shows none", [], "\n  a:\n    b:\n      - c\n"],
    ["indentation", ["x-flow: { a: 1 }", "info:", "    title: A"], "\n  a:\n      b:\n          - c\n"],
    ["indentation, unless that is too wide", ["info:", `${" ".repeat(10)}title: A`], "\n  a:\n    b:\n      - c\n"],
    ["lists at the key's own column", ["tags:", "- name: a"], "\n  a:\n    b:\n    - c\n"],
    ["lists in a nested map", ["info:", "   x-tags:", "    - a"], "\n  a:\n     b:\n      - c\n"],
  ])("%s", async (_, lines, want) => {
    expect(await added(lines)).toBe(want);
  });

  test.each([
    ['x-a: { $ref:  "#/openapi" }', '"'],
    ["x-a: { $ref: '#/openapi' }", "'"],
  ])("quotes, as in %s", async (line, quote) => {
    expect(await added([line], "{ a: '#/b', c: 'no' }")).toBe(`\n  a: '#/b'\n  c: 'no'\n`.replaceAll("'", quote));
  });
});
