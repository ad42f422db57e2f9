import { describe, expect, test } from "vitest";
import YAML from "yaml";
import { PLAIN } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";
import { HEAD } from "./head.js";

const written = async (content, flags = "") =>
  (await folder({ in: content, "oas-split.config.yaml": PLAIN }).run(`in ${flags}`.trim())).stdout;

test("a document with nothing to split comes out identical", async () => {
  const content = `\ufeff# top\r\n---\r\n${HEAD.replaceAll("\n", "\r\n")}    Pet:   &p  {description: "a"  }   # why\r\n\r\n    B: *p\r\nx-a: >-\r\n  folded\r\n  text`;
  expect(await written(content)).toBe(content);
});

test("only the lines that must change do", async () => {
  const pet = (id) => `    Pet:
        # the fields
        properties:
${id}            'name':
                description: |
                    Two
                    lines  # no comment

            age: {type: integer, maximum: 1.10}  # years
`;
  expect(await written(HEAD + pet("            # set by us\n            id: { readOnly: true }\n"))).toBe(
    HEAD + pet(""),
  );
});

test("an empty {} that gains members becomes a block", async () => {
  const schemas = `    Pet:
      discriminator:
        propertyName: kind
        mapping: {}
      properties:
        id: { readOnly: true }
    Cat:
      allOf: [$ref: '#/components/schemas/Pet']
`;
  expect(await written(HEAD + schemas, "--always-split")).toContain("        mapping:\n          Pet: ");
});

test("members with one anchor keep their own lines when their object loses another", async () => {
  const pet = (id) => `    Pet:\n      properties:\n${id}        ab:  &a {type:  string}\n        a:  *a  # the same\n`;
  expect(await written(HEAD + pet("        id: { readOnly: true }\n"))).toBe(HEAD + pet(""));
});

test("line ends stay, in new lines too", async () => {
  expect(await written(PETSTORE.replaceAll("\n", "\r\n"), "--read-only forbid")).toBe(
    (await written(PETSTORE, "--read-only forbid")).replaceAll("\n", "\r\n"),
  );
});

test("an alias stays where it means the same, and is written out where its anchor changed", async () => {
  const input = `    Word: &word { type: string }
    Pet: &pet
      properties:
        id: { <<: *word, readOnly: true }
        name: { <<: *word, title: Name }
    Unused: *pet
`;
  const output = await written(HEAD + input);
  expect(output).toContain(
    "    Word: &word { type: string }\n    Pet:\n      properties:\n        name: { <<: *word, title: Name }\n    Unused:\n",
  );
  expect(Object.keys(YAML.parse(output).components.schemas.Unused.properties)).toEqual(["id", "name"]);
});

test.each(["200 404", "404 200", "default 200", "200 default 404", "99 100", "100 99", "01 2", "2XX 300", "200 2XX"])(
  "the keys %s keep their order from JSON",
  async (keys) => {
    const members = keys.split(" ").map((key) => `"${key}": "${key}"`);
    const output = await written(`{ "openapi": "3.0.3", "x-a": { ${members} } }`, "--format yaml");
    expect([...YAML.parse(output, { mapAsMap: true }).get("x-a").values()].join(" ")).toBe(keys);
  },
);

describe("in every route", () => {
  const swagger = `swagger: "2.0"
info: { title: "no", version: 2024-01-02 }
paths:
  /x:
    get:
      responses:
        default: { description: "0123" }
        "404": { description: "1e3" }
        "200": { description: "on", schema: { $ref: "#/definitions/Big" } }
definitions:
`;
  const big = "{ maximum: 9223372036854775807, minimum: 1.10, default: 1.0 }";
  const files = {
    "one.yaml": `${swagger}  Big: ${big}\n`,
    "many.yaml": `${swagger}  Big: { $ref: big.yaml }\n`,
    "big.yaml": big,
  };

  test.each(["one.yaml --format json", "many.yaml", "one.yaml --target 3.1", "many.yaml --target 3.1 --format json"])(
    "%s keeps order, digits and text",
    async (args) => {
      const { run, write } = folder(files);
      const first = (await run(args)).stdout;
      write("first", first);
      const asYaml = (await run("first --format yaml")).stdout;
      for (const text of [first, asYaml])
        expect(text).toMatch(/default.*404.*200.*9223372036854775807.*1\.10\b.*1\.0\b/s);
      const { info, paths } = YAML.parse(asYaml, { version: first.startsWith("{") ? "1.1" : "1.2" });
      expect(info).toEqual({ title: "no", version: "2024-01-02" });
      expect(Object.values(paths["/x"].get.responses).map(({ description }) => description)).toEqual([
        "on",
        "1e3",
        "0123",
      ]);
    },
  );
});

describe("when a property goes", () => {
  const pet = (...lines) => `${HEAD}    Pet:\n${lines.map((line) => line && `      ${line}`).join("\n")}\n`;
  const ID = "  id: { readOnly: true }";

  test.each(["|+", ">+", "|2+"])(
    "a %s block does not take in the blank line that followed the property",
    async (header) => {
      const before = ["properties:", "  a:", `    description: ${header}`, "      Text"];
      expect(await written(pet(...before, ID, "", "  b: {}"))).toBe(pet(...before, "  b: {}"));
    },
  );

  test.each([
    ["any other block keeps the blank line", ["properties:", "  a:", "    title: |", "      Text", ID, "", "  b: {}"]],
    ["a block at the end of the file stays", ["properties:", ID, "  a: {}", "title: |", "  Text"]],
    ["a space before a colon stays", ["properties :", ID, "  a : {}"]],
    ["an anchored text stays", ["title: &t Pet", "properties:", ID, "  a: { title: *t }"]],
    ["a last key without a value stays", ["properties:", ID, "  a: {}", "x-last:"]],
    [
      "a merge key with a list stays",
      ["x-a: &a { a: {} }", "x-b: &b { b: {} }", "properties:", "  <<: [*a, *b]", ID, "  c: {}"],
    ],
    ["a merge key at the end stays", ["x-a: &a { a: {} }", "properties:", ID, "  c: {}", "  <<: *a"]],
    ['a property called "<<" stays', ["properties:", ID, '  "<<": {}']],
  ])("%s", async (_, lines) => {
    expect(await written(pet(...lines))).toBe(pet(...lines.filter((line) => line !== ID)));
  });

  test.each([
    ["a merged map that is no alias", ["properties:", "  <<: { a: {} }", ID], ["properties:", "  a: {}"]],
    ["a merged list of such maps", ["properties:", "  <<: [{ a: {} }]", ID], ["properties:", "  a: {}"]],
    [
      "a merged list with an anchor",
      ["x-a: &a { a: {} }", "properties:", "  <<: &all [*a]", ID],
      ["x-a: &a { a: {} }", "properties:", "  a: {}"],
    ],
    [
      "a pair without braces",
      ["allOf: [properties: { id: { readOnly: true }, a: {} }]"],
      ["allOf: [{ properties: { a: {} } }]"],
    ],
    [
      "a map with a key that has no value",
      ["{ x-a, properties: { id: { readOnly: true }, a: {} } }"],
      ["{ x-a: null, properties: { a: {} } }"],
    ],
    [
      "a map with an alias for a key",
      ["title: &k a", "properties:", ID, "  *k : {}"],
      ["title: &k a", "properties:", "  a: {}"],
    ],
  ])("%s is written anew", async (_, given, want) => {
    expect(await written(pet(...given))).toBe(pet(...want));
  });

  test("a file without a final line break gains none, unless its last line goes", async () => {
    const kept = pet("properties:", "  a: {}");
    expect(await written(pet("properties:", ID, "  a: {}").trimEnd())).toBe(kept.trimEnd());
    expect(await written(pet("properties:", "  a: {}", ID).trimEnd())).toBe(kept);
  });
});

test.each([
  [
    "in flow style stays so",
    "# top\n{ openapi: 3.1, x-a:  [1] } # end\n",
    "# top\n{ openapi: '3.1.0', x-a:  [1] } # end\n",
  ],
  ["with an explicit key is written anew", "openapi: 3.1\n? x-a\n: [1]\n", "openapi: '3.1.0'\nx-a:\n  - 1\n"],
])("a whole document %s", async (_, given, want) => {
  expect(await written(given)).toBe(want);
});
