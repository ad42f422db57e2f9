// The text around an edit in a YAML file.

import { expect, test } from "vitest";
import { fold, split } from "../../src/index.js";
import { PLAIN } from "../support/documents.js";
import { HEAD } from "./head.js";

const indented = (lines, margin) => lines.map((line) => line && margin + line).join("\n");
const pet = (lines) => `${HEAD}    Pet:\n${indented(lines, "      ")}\n`;
const written = async (text, options) => (await split({ text }, { ...PLAIN, ...options })).toText();

// A line that starts with "-" is only in the input, and one with "+" only in the output.
const sides = (lines) =>
  ["+", "-"].map((other) => lines.filter((line) => line[0] !== other).map((line) => line.slice(1)));
const ID = "-  id: { readOnly: true }";

test.each([
  [
    "a comment that is indented further belongs to the entry above",
    [" properties:", "   a:", "     title: A", "     # of a", ID, "   b: {}"],
  ],
  [
    "so it goes with that entry",
    [" properties:", "-  id:", "-    readOnly: true", "-    # of id", "   # of b", "   b: {}"],
  ],
  [
    "a new first entry loses the blank line above it",
    [" properties:", ID, "-", "   # of a", "   a: {}", "", "   b: {}"],
  ],
  ["a blank line that follows other text loses its spaces", [" properties:", "   a: {}", ID, "-   ", "+", "   b: {}"]],
  [
    "one that follows the same text keeps them",
    [" properties:", "   a: {}", "    ", "   b: &b {}", "    ", "   c: {}", ID],
  ],
  [
    "a line of a block that looks like a comment stays in it",
    [" properties:", "   a:", "     title: |", "       # text", ID],
  ],
  ["so does one of a quoted text", [" properties:", '   a: { title: "x', '   # y" }', ID]],
  [
    "a comment in brackets stays",
    [" required: [a,  # the first", "   b,", "-  id,", "   c  # the last", "   ]", " properties:", ID, "   a: {}"],
  ],
  [
    "a list keeps its comments",
    [" required:", "   - a # first", "-  - id", "   # last", "   - b", " properties:", ID, "   a: {}"],
  ],
  [
    "an item that starts on its dash's line stays there",
    [" allOf:", "   - properties:", "-      id: { readOnly: true }", "       a: {}", "     title: A", "   - title: B"],
  ],
  [
    "an item below its dash stays there",
    [" allOf:", "   - # why", "     properties:", "-      id: { readOnly: true }", "       a: {}"],
  ],
  ["an anchor goes from a map that changed", ["-properties: &all # fields", "+properties: # fields", ID, "   a: {}"]],
  ["and from the end of a line", ["-properties:  &all", "+properties:", ID, "   a: {}"]],
  ["and from before a bracket", ["-properties: &all  { id: { readOnly: true }, a: {} }", "+properties: { a: {} }"]],
  [
    "an unchanged anchor stays in brackets",
    [
      "-properties: { id: { readOnly: true }, a: &a  {}, b: { items: *a  } }",
      "+properties: { a: &a  {}, b: { items: *a  } }",
    ],
  ],
  [
    "an alias whose anchor went is written out",
    [" properties:", "-  id: { readOnly: true, title: &t Text }", "-  a: { title: *t }", "+  a: { title: Text }"],
  ],
  [
    "text of several lines then becomes a block",
    [
      " properties:",
      '-  id: { readOnly: true, title: &t "a\\nb" }',
      "   a:",
      "-    title: *t",
      "+    title: |-",
      "+      a",
      "+      b",
    ],
  ],
  [
    "an alias does not fall back on an earlier anchor of its name",
    [
      " title: &t One",
      " properties:",
      "-  id: { readOnly: true, title: &t Two }",
      "-  a: { title: *t }",
      "+  a: { title: Two }",
    ],
  ],
  [
    "a merge key that would bring a deleted property back is written out",
    [" x-a: &a { id: { readOnly: true }, a: {} }", " properties:", "-  <<: *a", "+  a: {}", "   b: {}"],
  ],
  [
    "a merge key keeps the member that repeats its value",
    [
      " x-a: &a { title: A }",
      " items:",
      "   <<: *a",
      "   title: A",
      "   properties:",
      "-    id: { readOnly: true }",
      "     a: {}",
    ],
  ],
  ["a tag stays with its value", [" title: !!str  5", " properties:", ID, "   a:", "     title: !!str 6"]],
  ["a map with an anchor on a key is written anew", [" properties:", ID, "-  &k a:  {}", "+  a: {}"]],
  ["so is one with a tag on a key", [" properties:", ID, "-  !!str a:  {}", "+  a: {}"]],
  [
    "and one with an explicit key in brackets",
    ["-properties: { id: { readOnly: true }, ?  a:  {} }", "+properties: { a: {} }"],
  ],
  [
    "a question mark in a value is no explicit key",
    ["-properties: {id: { readOnly: true }, a: {title: a?},  b: {}}", "+properties: {a: {title: a?},  b: {}}"],
  ],
  ["spaces before a colon stay", [" properties:", ID, "   a   :  {}"]],
  [
    "a list that is indented too little keeps its anchors and tags",
    [" x-a: [", " a]", " title: &t !!str A", " properties:", ID, "   a: { title: *t }"],
  ],
])("%s", async (_, lines) => {
  const [given, want] = sides(lines);
  expect(await written(pet(given))).toBe(pet(want));
});

test.each(['"', "'", ""])(
  "a variant has the quotes %s of its original, and the blank line between schemas",
  async (quote) => {
    const body = (name) =>
      `{ content: { a/json: { schema: { $ref: ${quote || "'"}#/components/schemas/${name}${quote || "'"} } } } }`;
    const file = (sent, returned, schemas) => `openapi: 3.0.3
paths: { /x: { post: { requestBody: ${body(sent)}, responses: { 200: ${body(returned)} } } } }
components:
  schemas:
${schemas.map(([name, properties]) => `    # A pet\n    ${quote}${name}${quote}:\n      properties: ${properties}\n\n`).join("")}    Word: {}
`;
    const id = "{ id: { readOnly:  true } }";
    expect(await written(file("Pet", "Pet", [["Pet", id]]))).toBe(
      file("Pet-Input", "Pet-Output", [
        ["Pet-Input", "{}"],
        ["Pet-Output", id],
      ]),
    );
  },
);

test("a whole file that is indented stays so", async () => {
  const [given, want] = sides([" properties:", ID, "   a: {}"]).map(
    (lines) => `# top\n${indented(pet(lines).split("\n"), "  ")}`,
  );
  expect(await written(given)).toBe(want);
});

test("a property that fold moves is indented for its new place, and takes only its own comments", async () => {
  const response =
    "      responses: { 200: { content: { a/json: { schema: { $ref: '#/components/schemas/Seen' } } } } }\ncomponents:";
  const common = [..."adefghij"].map((name) => `${name}: {}`);
  const seen = `    Seen:\n      properties:\n${indented(common, "        ")}`;
  const lines = [
    "properties:",
    "    # first",
    "    b:",
    "        title: |",
    "            # text",
    "    # second",
    "    c:  { title: C }",
    ...common.map((line) => `    ${line}`),
  ];
  const { toText } = await fold({ text: pet(lines).replace("components:", response) + seen });
  expect(toText()).toContain(
    "    Seen:\n      properties:\n" +
      indented(
        [
          "# first",
          "b:",
          "    title: |",
          "        # text",
          "    writeOnly: true",
          "# second",
          "c:  { title: C, writeOnly: true }",
        ],
        "        ",
      ),
  );
});
