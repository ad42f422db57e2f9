// What each member of OpenAPI's lists of methods, sections and keywords does.
import { describe, expect, test } from "vitest";
import { createValidator, explain, split } from "../../src/index.js";
import { unicodePattern } from "../../src/openapi/pattern.js";
import {
  api,
  getAndPost,
  namesIn,
  object,
  PLAIN,
  readOnly,
  ref,
  resolve,
  schemasOf,
  text,
  writeOnly,
} from "../support/documents.js";

const Pet = object({ id: readOnly, pin: writeOnly });
const splitPet = async (more, version = "3.2.0", options = {}) => {
  const base = api({ "GET /pets": "Pet", "POST /pets": "Pet" }, { Pet }, version);
  const merged = {
    ...base,
    ...more,
    paths: { ...base.paths, ...more.paths },
    components: { ...base.components, ...more.components },
  };
  return (await split(merged, options)).document;
};
const content = { "application/json": { schema: ref("Pet") } };

test.each(["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"])(
  "%s is an operation",
  async (method) => {
    const document = await splitPet({ paths: { "/x": { [method]: { responses: { 200: { content } } } } } });
    expect(document.paths["/x"][method].responses[200].content["application/json"].schema).toEqual(ref("Pet-Output"));
  },
);

describe("a schema gets its variant", () => {
  const headers = { A: { schema: ref("Pet") } };
  const sending = (entry) => ({
    paths: { "/x": { post: { requestBody: { content: { "multipart/mixed": entry } } } } },
  });

  test.each([
    ["in a path's parameter", { paths: { "/x": { parameters: [{ name: "a", in: "query", content }], get: {} } } }],
    ["in a part's header", sending({ encoding: { a: { headers } } })],
    ["in that of a nested part", sending({ encoding: { a: { encoding: { b: { headers } } } } })],
    ["of a part by position", sending({ prefixEncoding: [{ headers }] })],
    ["of every part", sending({ itemEncoding: { headers } })],
    [
      "in a shared path",
      {
        paths: { "/x": { $ref: "#/components/pathItems/A" } },
        components: { pathItems: { A: { post: { requestBody: { content } } } } },
      },
    ],
  ])("%s", async (_, more) => {
    const document = await splitPet(more);
    expect([namesIn(document), JSON.stringify(document).split("schemas/Pet-Input").length - 1]).toEqual([
      ["Pet-Input", "Pet-Output"],
      2,
    ]);
  });
});

test.each([
  "title",
  "x-go-name",
  "x-go-type-name",
  "x-ms-client-name",
  "x-class-name",
  "x-type-name",
  "x-fern-type-name",
  "x-speakeasy-name-override",
])("%s names a class, and gets the suffix", async (keyword) => {
  const { document } = await split(api(getAndPost("Pet"), { Pet: { ...Pet, [keyword]: "Animal" } }));
  expect(schemasOf(document)["Pet-Input"][keyword]).toBe(keyword === "title" ? "Animal-Input" : "AnimalInput");
});

test.each(["$id", "$anchor", "$dynamicAnchor"])("%s is not repeated in a variant", async (keyword) => {
  const { document } = await split(api(getAndPost("Pet"), { Pet: { ...Pet, [keyword]: "pet" } }, "3.1.0"));
  expect(Object.values(schemasOf(document)).filter((schema) => keyword in schema).length).toBeLessThan(2);
});

describe("a $ref to a schema", () => {
  const pointer = ref("Pet");
  const example = (more) => ({ components: { examples: { a: more } } });
  const link = (more) => ({ components: { links: { a: more } } });

  test.each([
    ["an example's value", example({ value: pointer }), false],
    ["its dataValue", example({ dataValue: pointer }), false],
    ["a link's parameters", link({ parameters: { a: pointer } }), false],
    ["its requestBody", link({ requestBody: pointer }), false],
    ["x-example", { components: { parameters: { a: { "x-example": pointer } } } }, false],
    ["an example's extension", example({ "x-a": pointer }), true],
    ["a link's extension", link({ "x-a": pointer }), true],
    ["an extension of the info", { info: { contact: { "x-a": pointer } } }, true],
    ["a key that OpenAPI does not have", { other: { a: pointer } }, true],
    ["an extension's mapping", { "x-a": { discriminator: { mapping: { a: "Pet" } } } }, true],
    ["an extension's defaultMapping", { "x-a": { discriminator: { defaultMapping: "Pet" } } }, true],
    ["another map in an extension", { "x-a": { other: { mapping: { a: "Pet" } } } }, false],
    ["another map of its discriminator", { "x-a": { discriminator: { other: { a: "Pet" } } } }, false],
  ])("in %s keeps the original: %#", async (_, more, isPointer) => {
    expect(namesIn(await splitPet(more, "3.2.0", { prune: true })).includes("Pet")).toBe(isPointer);
  });
});

test.each([
  [{ anyOf: [text] }, { anyOf: [text, { type: "null" }] }],
  [{ anyOf: [text], minLength: 1 }, { anyOf: [{ anyOf: [text], minLength: 1 }, { type: "null" }] }],
  ...[
    { not: text },
    { if: text },
    { const: 1 },
    { allOf: [text] },
    { allOf: [ref("Word"), text] },
    { allOf: [ref("Word")], minLength: 1 },
  ].map((schema) => [
    { title: "A", ...schema },
    { title: "A", anyOf: [schema, { type: "null" }] },
  ]),
  [{ title: "A" }, { title: "A" }],
  [{ minLength: 1 }, { minLength: 1 }],
  [
    { allOf: [ref("Word")], enum: ["a"] },
    { allOf: [ref("Word")], enum: ["a"] },
  ],
  [{ maximum: 1, exclusiveMaximum: true }, { exclusiveMaximum: 1 }],
  [{ dependencies: { a: text } }, { dependentSchemas: { a: text } }],
])("%j, if nullable, is %j in 3.1", async (It, want) => {
  const { document } = await split(api({ GET: "It" }, { It: { ...It, nullable: true }, Word: text }), {
    target: "3.1",
  });
  expect(schemasOf(document).It).toEqual(want);
});

test.each([
  ["\\p{Lu}\\_", "\\p{Lu}_"],
  ["a{10}b{1,}c{1,20}\\_", "a{10}b{1,}c{1,20}_"],
  ["\\ \\.", " \\."],
  ["[\\]\\ {]\\_", "[\\] {]_"],
  ["[.-\\d]", "[.\\-\\d]"],
  ["[a-z\\-\\_]", "[a-z\\-_]"],
  ["[\\w-]\\_", "[\\w-]_"],
  ["a]", "a\\]"],
  ["[\\u{1F600}-\\u{1F64F}]", "[\\u{1F600}-\\u{1F64F}]"],
  ["*{", undefined],
])("the pattern %s is %s in Unicode mode", (pattern, want) => {
  expect(unicodePattern(pattern)).toBe(want);
});

test.each([
  ["a/b ; v = 12", ["a/b;v=13", "a/b;v=12"]],
  ['a/b; v="x\\"y"', ['a/b;v="xy"', 'a/b;v="x\\"\\y"']],
  ["a/b; charset=UTF-8", ["a/b", "a/b;charset=utf-8"]],
  ["a/b; v=A", ["a/b;v=a", "*/*"]],
  ["a/b; charset=utf-8", ["a/*", "a/b;charset=latin1"]],
  ["a/b", ["a/*", "a/b;v=1"]],
  ["a/b", ["a/b;v=1", "a/b"]],
  ["a/b; v=1", ["a/b", "a/b;v=1;w=2"]],
  ["a/b; v=1", ["a/*;v=1", "a/b"]],
  ["a/json", ["a/*", "a/*+json"]],
])("%s fits the second of %j best", async (mediaType, entries) => {
  const bodies = Object.fromEntries(entries.map((entry, index) => [`POST ${entry}`, { const: index }]));
  const validator = await createValidator(api(bodies, {}, "3.1.0"));
  expect(validator.request("POST /x", 1, { mediaType }).valid).toBe(true);
});

test.each([
  ["a/b+xml", true],
  ["text/XML;charset=utf-8", true],
  ["application/xml-dtd", false],
])("%s is XML: %s", async (mediaType, isXml) => {
  const { document } = await split(api({ [`GET ${mediaType}`]: "Pet", POST: "Pet" }, { Pet }));
  expect("xml" in schemasOf(document)["Pet-Output"]).toBe(isXml);
});

test.each([
  ["Pet-Input", ["Pet-Input"]],
  ["Pet-Input12", ["Pet-Input12"]],
  ["V2-Input3", ["V2-Input3"]],
  ["Pet-Inputs", ["Pet-Inputs-Input"]],
])("under --always-split, %s becomes %j", async (name, names) => {
  expect(namesIn((await split(api({ POST: name }, { [name]: object({}) }), { alwaysSplit: true })).document)).toEqual(
    names,
  );
});

test("a number goes on past the names that are taken", async () => {
  const { document } = await split(api(getAndPost("Pet"), { Pet, "Pet-Input": text, "Pet-Input2": text }));
  expect(namesIn(document)[0]).toBe("Pet-Input3");
});

test("a path names items, map values and branches by their position", async () => {
  const a = object({ a: text });
  const It = {
    prefixItems: [a],
    items: a,
    patternProperties: { p: a },
    additionalProperties: a,
    oneOf: [text, a],
    if: {},
    else: a,
    contentSchema: a,
  };
  const [{ fields }] = (await explain(api({ GET: "It" }, { It }, "3.1.0"), ["It"])).schemas;
  expect(fields.map(({ path }) => path)).toEqual(["[0].a", "[].a", "{p}.a", "{}.a", "(oneOf 2).a", "(else).a"]);
});

test.each([
  [["update"], { GET: false, POST: false, PUT: true, PATCH: true }],
  [["create"], { GET: false, POST: true, PUT: true, PATCH: false }],
])("x-ms-mutability: %j", async (words, want) => {
  const bodies = Object.fromEntries(
    Object.keys(want).map((method) => [method, object({ a: { "x-ms-mutability": words } })]),
  );
  const { document } = await split(api(bodies), PLAIN);
  expect(
    Object.fromEntries(
      Object.keys(want).map((method) => [
        method,
        JSON.stringify(document.paths["/x"][method.toLowerCase()]).includes('"a"'),
      ]),
    ),
  ).toEqual(want);
});

test.each([
  ["writeOnly", true, false],
  ["x-ms-mutability", ["create"], ["create", "read", "update"]],
])("%s behind a $ref is undone beside it", async (marker, value, neutral) => {
  const It = object({ a: ref("Key", { "x-split": { read: "optional" } }) });
  const { document } = await split(api({ GET: "It" }, { It, Key: { [marker]: value } }));
  expect(resolve(document, `#/components/schemas/It/properties/a/${marker}`)).toEqual(neutral);
});
