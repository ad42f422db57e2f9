import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { unicodePattern } from "../../src/openapi/pattern.js";
import { api, object, ref, strictAjv, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";
import { failureOf } from "../support/table.js";

test("a server can validate with the index and the files", async () => {
  const { run, parse } = folder({ "in.yaml": PETSTORE });
  expect((await run("schemas in.yaml -o out")).stderr).toBe("Wrote 6 schemas and index.json to out.\n");
  const { operationId, request, responses } = parse("out/index.json").operations["POST /pets"];
  const [takes, returns] = [request, responses[201]].map((files) =>
    strictAjv().compile(parse(`out/${files["application/json"]}`)),
  );
  const sent = { name: "Rex", password: "x" };
  expect([operationId, takes(sent), returns(sent), returns({ id: "1", name: "Rex" })]).toEqual([
    "createPet",
    true,
    false,
    true,
  ]);
});

test("a file stands alone, and has no keyword of OpenAPI's", async () => {
  const Node = object(
    { next: ref("Node"), size: { type: "integer", format: "tiny", nullable: true, example: 1 } },
    { discriminator: { propertyName: "size" }, xml: { name: "n" }, externalDocs: { url: "x" }, "x-go-name": "N" },
  );
  const { files } = await schemas(api({ POST: { type: "array", items: ref("Node") } }, { Node }));
  const node = { $ref: "#/$defs/Node" };
  expect(files["post-x-request.json"]).toEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "array",
    items: node,
    $defs: { Node: object({ next: node, size: { type: ["integer", "null"], examples: [1] } }) },
  });
});

test("no name leads outside the folder, or shares a file on a disk that ignores case", async () => {
  const names = ["../../up", "C:\\x", "pet", "Pet", "index", "nul", ".hidden"];
  const body = object(
    Object.fromEntries(names.map((name) => [name, ref(encodeURIComponent(name.replaceAll("/", "~1")))])),
  );
  const { run, root, path } = folder({
    "in.yaml": api({ GET: "All" }, { All: body, ...Object.fromEntries(names.map((name) => [name, text])) }),
  });
  await run("schemas in.yaml -o a/b/out");
  const files = readdirSync(path("a/b/out"));
  expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(names.length + 2);
  expect(files.filter((file) => !/^\w[\w.-]*\.json$/.test(file) || /^nul\./.test(file))).toEqual([]);
  expect(readdirSync(root, { recursive: true })).toHaveLength(files.length + 4);
});

test("a keyword that its author got wrong is left out, with a warning", async () => {
  const { files, diagnostics } = await schemas(
    api({ GET: "Word" }, { Word: { ...text, pattern: "(?i)a", minLength: -1 } }),
  );
  expect(strictAjv().compile(files["Word.json"])("b")).toBe(true);
  expect(diagnostics).toMatchObject([
    { code: "bad-keyword", message: expect.stringContaining("no ECMA-262 regular expression") },
    { code: "bad-keyword" },
  ]);
});

test.each([
  ["^a\\_b\\-$", "^a_b-$"],
  ["[\\w-.]", "[\\w\\-.]"],
  ["{id}a{2}", "\\{id\\}a{2}"],
  ["\\Aword\\z", undefined],
])("the pattern %s in Unicode mode", (pattern, wanted) => {
  expect(unicodePattern(pattern)).toBe(wanted);
});

test("a run removes what the last one wrote and it does not, and nothing else", async () => {
  const { run, write, read, has } = folder({ "in.yaml": PETSTORE, "out/mine.json": "{}", "above.json": "{}" });
  await run("schemas in.yaml -o out");
  write("out/index.json", read("out/index.json").replace('"schemas": {', '$& "Up": "../above.json",'));
  const { stderr } = await run("schemas in.yaml -o out --suffix input=In");
  expect(stderr).toContain("Removed 1 file of the last run.");
  expect(["out/Pet-Input.json", "out/PetIn.json", "out/mine.json", "above.json"].map(has)).toEqual([
    false,
    true,
    true,
    true,
  ]);
});

describe("a schema is written so that a strict validator takes it", () => {
  const number = { type: "integer" };
  const closed = { additionalProperties: false };
  test.each([
    ["a required that is no list of names", { required: ["a", 1] }, {}, "required"],
    ["properties that are no map", { properties: [] }, {}, "properties"],
    ["a multipleOf that is no number", { multipleOf: "2" }, {}, "multipleOf"],
    ["a pattern that is no text", { pattern: 1 }, {}, "pattern"],
    ["a property without a schema", { properties: { a: "a text" } }, { properties: { a: true } }],
    [
      "a count that can hold",
      { contains: text, minContains: 2, maxContains: 2 },
      { contains: text, minContains: 2, maxContains: 2 },
    ],
    ["one that cannot", { contains: text, minContains: 2, maxContains: 1 }, { allOf: [{ not: { type: "array" } }] }],
    [
      "a property that no pattern matches",
      { properties: { b: text }, patternProperties: { "^a": number }, ...closed },
      { properties: { b: text }, patternProperties: { "^a": number }, ...closed },
    ],
    [
      "one that a pattern matches",
      { properties: { a: text, b: text }, patternProperties: { "^a": number } },
      { properties: { b: text }, patternProperties: { "^a": number }, allOf: [{ properties: { a: text } }] },
    ],
    [
      "a faulty pattern in a closed object",
      { patternProperties: { "(?i)a": text, "^b": number }, ...closed },
      { patternProperties: { "^b": number } },
      "patternProperties",
    ],
    ["a reference to false", { items: ref("Never") }, { items: { allOf: [false] } }],
    [
      "definitions",
      { items: ref("It/$defs/a"), $defs: { a: text, b: number } },
      { items: { $ref: "#/$defs/a" }, $defs: { a: text } },
    ],
    ["x-nullable in 3.1", { ...text, "x-nullable": true }, text],
  ])("%s", async (_, It, want, faulty) => {
    const { files, diagnostics } = await schemas(api({ GET: "It" }, { It, Never: false }, "3.1.0"), {
      ignore: ["not-a-schema"],
    });
    const { $schema, ...schema } = files["It.json"];
    expect([schema, diagnostics.map(({ code, pointer }) => [code, pointer])]).toEqual([
      want,
      faulty ? [["bad-keyword", `/components/schemas/It/${faulty}`]] : [],
    ]);
    strictAjv().compile(files["It.json"]);
  });

  test("nullable in 3.1 is read as the type null, with a warning", async () => {
    expect(await schemas(api({ GET: "It" }, { It: { ...text, nullable: true } }, "3.1.0"))).toMatchObject({
      files: { "It.json": { type: ["string", "null"] } },
      diagnostics: [{ code: "mended", pointer: "/openapi" }],
    });
  });

  test("a bound keeps its digits", async () => {
    const { run, read } = folder({
      "in.yaml": JSON.stringify(api({ GET: "It" }, { It: { maximum: 1.5 } })).replace("1.5", "1.50"),
    });
    await run("schemas in.yaml -o out");
    expect(read("out/It.json")).toContain('"maximum": 1.50');
  });
});

test("the index has a stream's item under its own key", async () => {
  const input = api({ "GET application/jsonl": "All" }, { All: { type: "array" }, One: text }, "3.2.0");
  input.paths["/x"].get.responses[200].content["application/jsonl"].itemSchema = ref("One");
  expect((await schemas(input)).index.operations["GET /x"].responses).toEqual({
    200: { "application/jsonl": "All.json", "application/jsonl#item": "One.json" },
  });
});

test.each([
  ["500,000 schemas of growth", 1010, {}],
  ["300,000,000 characters of output", 400, { description: "x".repeat(1_000_000) }],
])("since each file has all that it refers to, a chain can be past %s", async (words, length, last) => {
  const chain = Object.fromEntries(Array.from({ length }, (_, n) => [`S${n}`, { items: ref(`S${n + 1}`) }]));
  expect(await failureOf(schemas(api({ GET: "S0" }, { ...chain, [`S${length}`]: last })))).toMatchObject([
    { code: "limit", message: expect.stringContaining(words) },
  ]);
});
