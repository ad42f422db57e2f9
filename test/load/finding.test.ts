// How a reference finds its target, and which spellings of a marker are mended.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { BODY, bundling, getting, having, OK, S, splitFiles, withGet } from "../support/bundling.js";
import { api, object, ref, schemasOf, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf } from "../support/table.js";

const Word = { title: "Word" };

describe("a path", () => {
  bundling({
    "may have a question mark": { given: [getting("a?/Word.yaml"), { "a?/Word.yaml": Word }], want: { [S]: { Word } } },
    "beside an encoded space": {
      given: [getting("a?%20/Word.yaml"), { "a? /Word.yaml": Word }],
      want: { [S]: { Word } },
    },
    "may end in several slashes": {
      given: [getting("Word.yaml//"), { "Word.yaml": Word }],
      want: { [S]: { Word }, warnings: ["mended"] },
    },
    "starts from the folder of its own file": {
      given: [
        api({ GET: { anyOf: [{ $ref: "a/A.yaml" }, { $ref: "b/B.yaml" }] } }),
        {
          "a/A.yaml": { items: { $ref: "W.yaml" } },
          "b/B.yaml": { items: { $ref: "W.yaml" } },
          "a/W.yaml": Word,
          "b/W.yaml": text,
        },
      ],
      want: { [`${S}/W`]: Word, [`${S}/b_W`]: text },
    },
    "that is a bare name finds the schema in its own file first": {
      given: [
        getting("a.yaml#/A", { Word: text }),
        { "a.yaml": { A: { items: { $ref: "Word" } }, components: { schemas: { Word } } } },
      ],
      want: { [`${S}/A/items`]: ref("a_Word"), warnings: ["mended"] },
    },
  });
});

describe("a pointer", () => {
  bundling({
    "that is a slash finds an empty key": {
      given: [getting("a.yaml#/"), { "a.yaml": { "": Word } }],
      want: { [`${S}/Schema`]: Word },
    },
    "keeps its spelling beside a file that is bundled": {
      given: [
        api(
          { GET: { anyOf: [ref("W%6Frd"), { $ref: "A.yaml" }], $comment: "" }, POST: ref("W%6Frd", { $comment: "" }) },
          { Word },
        ),
        { "A.yaml": text },
      ],
      want: { "#/paths/~1x/post/requestBody/content/application~1json/schema/$ref": `${S}/W%6Frd` },
    },
    "is rewritten if it passes through a reference": {
      given: [getting(`${S}/A/items`, { A: ref("B"), B: { items: Word } })],
      want: { [BODY]: ref("B/items") },
    },
    "in another file may be meant for the main file": {
      given: [getting("A.yaml", { Word }), { "A.yaml": { items: { $ref: `in.yaml${S}/Word` } } }],
      want: { [S]: { Word, A: { items: ref("Word") } } },
    },
    "means another schema under each $id": {
      given: [
        api(
          { GET: "A", POST: "B" },
          Object.fromEntries(
            ["A", "B"].map((name) => [
              name,
              { $id: name, items: { $ref: "#/$defs/a" }, $defs: { a: { title: name } } },
            ]),
          ),
          "3.1.0",
        ),
      ],
      want: { [`${S}/A/items`]: ref("A/$defs/a"), [`${S}/B/items`]: ref("B/$defs/a") },
    },
  });

  test("that goes round and round through references leads nowhere", async () => {
    expect(await failureOf(splitFiles(getting(`${S}/A/items`, { A: ref("A/items") })))).toContainEqual(
      expect.objectContaining({ code: "broken-ref" }),
    );
  });

  test("into an extension is bundled like any other schema", async () => {
    const { document } = await splitFiles(
      { ...getting("#/x-a"), "x-a": { items: { $ref: "Word.yaml" } } },
      { "Word.yaml": Word },
    );
    expect(document["x-a"]).toEqual({ items: Word });
  });

  test("to an object outside OpenAPI's structure is checked", async () => {
    expect(await failureOf(split({ ...getting("#/x-a"), "x-a": 1 }))).toMatchObject([{ code: "broken-ref" }]);
  });
});

describe("an anchor", () => {
  const finding = (schemas, target, $ref = "a.yaml#word") => ({
    given: [getting($ref, {}, "3.1.0"), { "a.yaml": schemas }],
    want: { [BODY]: ref(target) },
  });
  const word = { $anchor: "word" };
  bundling({
    "may be an $id that starts with #": finding({ A: { $id: "#word" } }, "A"),
    "is the first of its name": finding({ A: word, B: { ...word } }, "A"),
    "is not looked for in an example": finding({ A: { example: word }, B: { ...word } }, "B"),
    "but in a property called example": finding({ properties: { example: word } }, "example"),
    "or a schema of that name": finding({ schemas: { example: word } }, "example"),
    "or a default response": finding({ responses: { default: { schema: word } } }, "schema"),
    "under an $id is found from its file too": finding({ A: { $id: "urn:a", items: word } }, "items"),
    "is found by an $id that ends in #": finding({ A: { $id: "urn:a#", items: word } }, "items"),
    "stays as it is written in the main file": {
      given: [getting("#word", { A: word }, "3.1.0")],
      want: { [BODY]: { $ref: "#word" } },
    },
    "becomes a pointer if it is under an $id": {
      given: [getting("#word", { A: { $id: "urn:a", items: word } }, "3.1.0")],
      want: { [BODY]: ref("A/items") },
    },
    "goes with the $id whose references were rewritten": {
      given: [
        getting(
          `${S}/A`,
          { A: { $id: "urn:a", items: { $ref: "#word" }, not: word }, B: { $id: "urn:b", not: { ...word } } },
          "3.1.0",
        ),
      ],
      want: { [S]: { A: { items: ref("A/not"), not: {} }, B: { $id: "urn:b", not: word } } },
    },
  });
});

describe("a discriminator", () => {
  const mapping = (discriminator, version) =>
    api({ GET: "Pet" }, { Pet: { discriminator: { propertyName: "kind", ...discriminator } } }, version);
  bundling({
    "may have its default in another file": {
      given: [mapping({ defaultMapping: "Cat.yaml" }, "3.2.0"), { "Cat.yaml": Word }],
      want: { [`${S}/Pet/discriminator/defaultMapping`]: `${S}/Cat` },
    },
    "may have a default that names nothing": {
      given: [mapping({ defaultMapping: "Cat" }, "3.2.0")],
      want: { warnings: ["loose-ref"] },
    },
    "keeps a pointer in its extension": {
      given: [mapping({ "x-a": "#/gone" })],
      want: { [`${S}/Pet/discriminator/x-a`]: "#/gone" },
    },
  });

  test.each(["Cat.yaml", "a.b", `${S}/Cat`])("that maps a value to the missing %s is an error", async (a) => {
    expect(await failureOf(splitFiles(mapping({ mapping: { a } })))).toMatchObject([{ code: "broken-ref" }]);
  });
});

describe("a $ref in data", () => {
  const including = ($ref, files, want) => ({ given: [having({ "x-a": { $ref } }), files], want: { "#/x-a": want } });
  bundling({
    "reads a .yml file": including("a.yml", { "a.yml": "b: 1" }, { b: 1 }),
    "takes another file as text": including("a.json.txt", { "a.json.txt": "b: 1" }, "b: 1"),
    "unless it has a pointer": including("a.txt#/b", { "a.txt": "b: 1" }, 1),
    "in another file follows a pointer there": including(
      "a.yaml#/b",
      { "a.yaml": { b: [{ $ref: "#/c" }], c: 1 } },
      [1],
    ),
  });

  test("is an error if the file lacks its pointer", async () => {
    expect(await failureOf(splitFiles(having({ "x-a": { $ref: "a.yaml#/c" } }), { "a.yaml": "b: 1" }))).toMatchObject([
      { code: "broken-ref", file: expect.stringMatching(/in.yaml$/) },
    ]);
  });
});

describe("from a bundled file", () => {
  const linking = (operationRef, want) => ({
    given: [
      having({ paths: { "/y": { $ref: "a/y.yaml" } } }),
      { "a/y.yaml": { get: { responses: { 200: { description: "Fine", links: { next: { operationRef } } } } } } },
    ],
    want: { "#/paths/~1y/get/responses/200/links/next": { operationRef: want } },
  });
  const example = (given, want) => ({
    given: [having({ components: { examples: { one: { $ref: "a/one.yaml" } } } }), { "a/one.yaml": given }],
    want: { "#/components/examples/one": want },
  });
  bundling({
    "a link to its own operation follows it": linking("#/get", "#/paths/~1y/get"),
    "a link to what it lacks was meant for the main file": linking("#/paths/~1x/get", "#/paths/~1x/get"),
    "a link with a scheme stays": linking("urn:pets#/get", "urn:pets#/get"),
    "a path with a colon is rebased": example({ externalValue: "b/at:1.png" }, { externalValue: "a/b/at:1.png" }),
    "an example without a file stays": example({ value: 1 }, { value: 1 }),
  });
});

describe("in the main file", () => {
  const scheme = { type: "http", scheme: "basic" };
  const securing = (key, version, more) => ({ ...withGet({ security: [{ [key]: [] }] }, version), ...more });
  const SECURITY = "#/paths/~1x/get/security";
  bundling({
    "an externalValue stays": {
      given: [
        having({ components: { examples: { one: { externalValue: "a.json", summary: { $ref: "b.txt" } } } } }),
        { "a.json": "1", "b.txt": "B" },
      ],
      want: { "#/components/examples/one": { externalValue: "a.json", summary: "B" } },
    },
    "a security requirement has no URI before 3.2": {
      given: [securing("key.yaml", "3.1.0", { "x-a": { $ref: "key.yaml" } }), { "key.yaml": scheme }],
      want: { [SECURITY]: [{ "key.yaml": [] }] },
    },
    "one that is a plain word is no file's name": {
      given: [securing("key", "3.2.0"), { key: scheme }],
      want: { [SECURITY]: [{ key: [] }] },
    },
    "one that is a pointer stays": {
      given: [
        securing("#/components/securitySchemes/key", "3.2.0", { components: { securitySchemes: { key: scheme } } }),
      ],
      want: { [SECURITY]: [{ "#/components/securitySchemes/key": [] }] },
    },
    "a 2.0 definition that only points at a file adopts it": {
      given: [getting("word.yaml", { Word: { $ref: "word.yaml" } }, "2.0"), { "word.yaml": Word }],
      want: { "#/definitions": { Word } },
    },
    "a file may be both a list of parameters and data": {
      given: [
        withGet({ parameters: { $ref: "p.yaml" }, "x-a": { $ref: "p.yaml" }, responses: OK }),
        { "p.yaml": [{ name: "a", in: "query", schema: { readonly: true } }] },
      ],
      want: {
        "#/paths/~1x/get/parameters/0/schema": { readOnly: true },
        "#/paths/~1x/get/x-a/0/schema": { readonly: true },
        warnings: ["mended"],
      },
    },
  });
});

test.each([
  ...["true", "Yes", "ON"].map((word) => [{ readOnly: word }, { readOnly: true }]),
  ...["false", "No", "OFF"].map((word) => [{ writeOnly: word }, { writeOnly: false }]),
  [{ WRITEONLY: true }, { writeOnly: true }],
])("%j is read as %j", async (given, want) => {
  const { document, diagnostics } = await split(api({ GET: text }, { Pet: object({ a: given }) }));
  expect([schemasOf(document).Pet.properties.a, diagnostics.map(({ code }) => code)]).toEqual([want, ["mended"]]);
});

test.each([
  [
    "its own $schema names a draft",
    { A: { $schema: "http://json-schema.org/draft-07/schema#", const: 1 } },
    { enum: [1] },
  ],
  ["its file's does", { $schema: "http://json-schema.org/draft-07/schema#", A: { const: 1 } }, { enum: [1] }],
  ["not for another dialect", { $schema: "urn:mine", A: { const: 1 } }, { const: 1 }],
])("a schema is converted if %s", async (_, file, want) => {
  expect(schemasOf((await splitFiles(getting("a.yaml#/A"), { "a.yaml": file })).document).A).toEqual(want);
});

test.each(["2.0", "3.0.3"])("a parsed %s document may have a member called text", async (version) => {
  expect((await split({ ...api({ GET: text }, {}, version), text: "a" })).document.text).toBe("a");
});

test("a member that is undefined is left out", async () => {
  const { toText } = await split({ openapi: "3.0.3", "x-a": { b: undefined, c: 1 } });
  expect(toText("yaml")).toContain("x-a:\n  c: 1\n");
});

test("a folder to allow need not exist", async () => {
  const { path } = folder({ "in.yaml": getting("Word.yaml"), "Word.yaml": Word });
  expect(schemasOf((await split(path("in.yaml"), { allowPath: [path("gone")] })).document)).toEqual({ Word });
});

test("a syntax error names its file from the working directory, and hides no other fault", async () => {
  const main = api({ GET: { anyOf: [{ $ref: "A.yaml" }, { $ref: "b/B.yaml" }, { $ref: "urn:c" }] } });
  const { stderr } = await folder({ "in.yaml": main, "A.yaml": "a: [", "b/B.yaml": "a: [" }).run("in.yaml");
  expect(stderr.match(/^[^ :]+/gm)).toEqual(["A.yaml", "b/B.yaml", "in.yaml"]);
});

test.each(["A/%41", "A/%41/"])(
  "a pointer through itself, such as %s, is an error and no endless search",
  async (pointer) => {
    expect(await failureOf(split(api({ GET: "A" }, { A: ref(pointer) })))).toMatchObject([{ code: "broken-ref" }]);
  },
);
