import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, fieldsOf, object, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf, splitting } from "../support/table.js";

const Pet = object({ id: readOnly, name: text });
const POINTER = ref("Pet").$ref;
const json = (schema) => ({ content: { "application/json": { schema } } });
const holding = (pet) => ({ bodies: { GET: "Pet", POST: object({ pet }) }, schemas: { Pet } });
const mended = (fields) => ({ fields: { POST: fields }, warnings: ["mended"] });
const left = { warnings: ["not-a-schema"] };

describe("where the meaning is plain, it is mended", () => {
  splitting({
    "a pointer": { given: holding(POINTER), want: mended("pet pet.name") },
    "a schema's name": { given: holding("Pet"), want: mended("pet pet.name") },
    "a pointer as items": { given: holding({ type: "array", items: POINTER }), want: mended("pet pet[].name") },
    "a pointer in allOf": { given: holding({ allOf: [POINTER] }), want: mended("pet pet.name") },
    "allOf without its dash": { given: holding({ allOf: ref("Pet") }), want: mended("pet pet.name") },
    "ref without its dollar": { given: holding({ ref: POINTER }), want: mended("pet pet.name") },
    $Ref: { given: holding({ $Ref: POINTER }), want: mended("pet pet.name") },
    "$ref without a space": { given: holding(`$ref:'${POINTER}'`), want: mended("pet pet.name") },
    "a marker with two letters swapped": { given: holding({ ...text, readOnyl: true }), want: mended("") },
    allof: { given: holding({ allof: [ref("Pet")] }), want: mended("pet pet.name") },
    "a marker without a space": { given: holding({ ...text, "readOnly:true": null }), want: mended("") },
    read_only: { given: holding({ ...text, read_only: true }), want: mended("") },
    "readOnly: 1": { given: holding({ ...text, readOnly: 1 }), want: mended("") },
    "properties by reference": { given: holding({ properties: ref("Pet/properties") }), want: mended("pet pet.name") },
    "a type's name": {
      given: { bodies: { GET: "Tag" }, schemas: { Tag: object({ label: "string" }) } },
      want: { at: { "Tag/properties/label": text }, warnings: ["mended"] },
    },
    "a response in place of its schema": {
      given: {
        ...holding({ $ref: "#/components/responses/One" }),
        more: { components: { responses: { One: { description: "", ...json(ref("Pet")) } } } },
      },
      want: mended("pet pet.name"),
    },
    "a media type without the key schema": {
      given: {
        ...holding(text),
        change: ({ paths }) => Object.assign(paths["/x"].post.requestBody.content, { "application/json": ref("Pet") }),
      },
      want: mended("name"),
    },
    "nullable in 3.1, under --target 3.1": {
      given: { ...holding({ ...text, nullable: true }), version: "3.1.0", options: { target: "3.1" } },
      want: { accepts: { POST: [{ pet: null }] }, ...mended("pet") },
    },
  });
});

describe("otherwise it is reported", () => {
  splitting({
    "a property that is written like a parameter": { given: holding({ schema: ref("Pet") }), want: left },
    "a schema as a type": { given: holding({ type: ref("Pet") }), want: left },
    "a map of branches": { given: holding({ oneOf: { a: text } }), want: left },
    "a marker that is neither true nor false": {
      given: holding({ ...text, readOnly: "ture" }),
      want: left,
    },
    "a number": { given: holding(7), want: left },
    "a pointer without quotes": { given: holding(null), want: left },
    "a list": { given: holding([ref("Pet")]), want: left },
    "a list of properties": { given: holding({ properties: [{ a: text }] }), want: left },
    "a keyword that is indented too far": { given: holding({ properties: { a: text, type: "object" } }), want: left },
    "a marker that is indented too far": { given: holding({ properties: { a: text, readOnly: true } }), want: left },
    "properties that refer to a schema": { given: holding({ properties: ref("Pet") }), want: left },
    "a schema in place of a request body": {
      given: { ...holding(text), change: ({ paths }) => Object.assign(paths["/x"].post, { requestBody: ref("Pet") }) },
      want: left,
    },
    "but a property may be called ref": { given: holding(object({ ref: { ...text, example: POINTER } })), want: {} },
  });
});

test.each([
  ["a schema", (document) => Object.assign(document.components.schemas, { Tag: { $ref: null } })],
  ["a parameter", (document) => Object.assign(document.paths["/x"], { parameters: [{ $ref: null }] })],
  ["a map", (document) => Object.assign(document.components.schemas.Pet, { properties: { $ref: null } })],
  [
    "a mapping",
    (document) =>
      Object.assign(document.components.schemas.Pet, { discriminator: { propertyName: "name", mapping: { a: null } } }),
  ],
])("an empty reference in %s is an error", async (_, change) => {
  const document = api({ GET: "Pet" }, { Pet });
  change(document);
  expect(await failureOf(split(document))).toMatchObject([
    { code: "broken-ref", message: expect.stringContaining("quotes") },
  ]);
});

test("another file is mended too, and the warning has its line", async () => {
  const { run, parse } = folder({
    "api.yaml": api({ POST: { $ref: "order.yaml" } }),
    "order.yaml": "type: object\nproperties:\n  pet: pet.yaml\n",
    "pet.yaml": Pet,
  });
  expect((await run("api.yaml -o out.yaml")).stderr).toContain("order.yaml:3:3: warning mended");
  expect(fieldsOf(parse("out.yaml"), "POST")).toBe("pet pet.name");
});
