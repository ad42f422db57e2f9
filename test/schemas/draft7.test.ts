import { expect, test } from "vitest";
import { schemas } from "../../src/index.js";
import { api, draft7Ajv, object, ref, text } from "../support/documents.js";
import { folder, PETSTORE } from "../support/folder.js";

const number = { type: "number" };
const withDefault = object({ size: { ...number, default: 1 } });
const NAMED = { Base: object({ a: text }), Sized: withDefault };

async function converted(Thing) {
  const { files, diagnostics } = await schemas(api({ POST: "Thing" }, { ...NAMED, Thing }, "3.1.0"), { draft: 7 });
  return { file: files["Thing.json"], isValid: draft7Ajv().compile(files["Thing.json"]), diagnostics };
}

test.each([
  ["a tuple", { prefixItems: [text], items: number }, [["a", 1]], [[1], ["a", "b"]]],
  [
    "dependencies",
    { dependentRequired: { a: ["b"] }, dependentSchemas: { a: { required: ["c"] } } },
    [{ a: 1, b: 1, c: 1 }],
    [
      { a: 1, b: 1 },
      { a: 1, c: 1 },
    ],
  ],
  [
    "a closed child",
    { ...ref("Base"), ...object({ b: text }), unevaluatedProperties: false },
    [{ a: "", b: "" }],
    [{ c: 1 }],
  ],
  [
    "a closed union",
    { oneOf: [object({ "a!": text, x: text }), object({ "b!": text })], unevaluatedProperties: false },
    [{ a: "", x: "" }, { b: "" }],
    [
      { b: "", x: "" },
      { a: "", y: "" },
    ],
  ],
  [
    "a closed condition",
    { if: object({ "a!": text }), else: object({ b: text }), unevaluatedProperties: false },
    [{ a: "" }, { b: "" }],
    [{ a: "", b: "" }],
  ],
  ["a lone if", { if: object({ a: text }), unevaluatedProperties: false }, [{ a: "" }], [{ a: 1 }, { b: 1 }]],
  ["a closed tuple", { allOf: [{ prefixItems: [text] }], unevaluatedItems: false }, [["a"]], [["a", "b"]]],
  ["no match of contains", { contains: text, minContains: 0, maxContains: 0 }, [[], [1], 1], [["a"]]],
])("%s is exact", async (_, Thing, valid, invalid) => {
  const { isValid, diagnostics } = await converted(Thing);
  expect([...valid, ...invalid].filter((payload) => isValid(payload))).toEqual(valid);
  expect(diagnostics).toEqual([]);
});

test.each([
  [{ contains: text, minContains: 2 }, ["a", "b"]],
  [{ contains: text, unevaluatedItems: false }, ["a"]],
  [{ anyOf: [{ additionalProperties: text }, object({})], unevaluatedProperties: false }, { a: "" }],
])("%j gets a warning, and loses no valid payload", async (Thing, payload) => {
  const { isValid, diagnostics } = await converted(Thing);
  expect([isValid(payload), diagnostics.map(({ code }) => code)]).toEqual([true, ["lost-in-draft"]]);
});

test("what stands beside a $ref moves to where draft 7 reads it", async () => {
  const { file } = await converted(object({ base: ref("Base", { required: ["a"] }) }));
  expect(file.properties.base).toEqual({ allOf: [{ $ref: "#/definitions/Base" }], required: ["a"] });
});

test("a default stays only where Ajv can fill it in", async () => {
  const { file } = await converted({ ...withDefault, default: {}, anyOf: [ref("Sized"), withDefault] });
  expect(JSON.stringify(file).match(/"default"/g)).toHaveLength(1);
  expect(file.properties.size.default).toBe(1);
});

test("a definition's default moves to where it is used", async () => {
  const { isValid } = await converted(object({ limit: ref("Sized/properties/size") }));
  const payload = {};
  expect([isValid(payload), payload]).toEqual([true, { limit: 1 }]);
});

test("a response does not list a forbidden property, and its error still names it", async () => {
  const document = api({ GET: "Pet" }, { Pet: object({ name: text, pin: { ...text, writeOnly: true } }) });
  const file = (await schemas(document, { draft: 7, for: "validator" })).files["Pet.json"];
  const isValid = draft7Ajv().compile(file);
  expect([Object.keys(file.properties), isValid({ pin: "1" }), isValid.errors[0].instancePath]).toEqual([
    ["name"],
    false,
    "/pin",
  ]);
});

test("a folder can change its draft, also through the config file", async () => {
  const { run, parse, write } = folder({ "in.yaml": PETSTORE });
  await run("schemas in.yaml -o out");
  write("oas-split.config.yaml", "draft: 7");
  expect((await run("schemas in.yaml -o out")).code).toBe(0);
  expect(parse("out/Pet-Input.json").$schema).toBe("http://json-schema.org/draft-07/schema#");
});
