import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { unicodePattern } from "../../src/openapi/pattern.js";
import { api, object, ref, strictAjv, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

test("a server can validate with the index and the files", async () => {
  const { run, parse } = folder({ "in.yaml": PETSTORE });
  expect((await run("schemas in.yaml -o out")).stderr).toBe("Wrote 3 schemas and index.json to out.\n");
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
