// Copies, parts of schemas and definitions: what stays where it is, what is copied, and what gets a name.
import { describe } from "vitest";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Saved = object({ id: readOnly });
const Named = object({ "name!": text });
const BODY = "#/paths/~1x/post/requestBody/content/application~1json/schema";

describe("many children that change one parent", () => {
  const names = [..."abcdefgh"];
  const child = (name) => ({ allOf: [ref("Base")], properties: { [name]: readOnly } });
  const all = (without) =>
    object(Object.fromEntries(names.filter((name) => name !== without).map((name) => [name, text])));
  splitting({
    "get a copy each": {
      given: {
        bodies: Object.fromEntries(names.map((name) => [`POST /${name}`, name])),
        schemas: { Base: all(), ...Object.fromEntries(names.map((name) => [name, child(name)])) },
      },
      want: { at: Object.fromEntries(names.map((name) => [`${name}/allOf`, [all(name)]])) },
    },
  });
});

describe("a branch that two objects share", () => {
  const holder = (marked) => object({ a: text, b: text, [marked]: readOnly }, { anyOf: [ref("Needs"), Named] });
  splitting({
    "lets go of what each of them deletes, and no more": {
      given: {
        bodies: { POST: "A", PUT: "B", "POST /y": "B" },
        schemas: { A: holder("a"), B: holder("b"), Needs: { required: ["a", "b"] } },
      },
      want: {
        accepts: { POST: [{ b: "b" }], "POST /y": [{ a: "a" }] },
        rejects: { POST: [{ a: "a" }], "POST /y": [{ b: "b" }] },
      },
    },
  });
});

describe("a child", () => {
  const extending = (Base, own, want) => ({
    given: {
      bodies: { POST: "Child", PUT: "Base" },
      schemas: { Base, Child: { allOf: [ref("Base"), own] } },
      version: "3.1.0",
    },
    want,
  });
  splitting({
    "that marks a property of its parent's items gets a copy": extending(
      { items: object({ "id!": text }) },
      { items: Saved },
      {
        accepts: { POST: [[{}]] },
        rejects: { PUT: [[{}]] },
      },
    ),
    "but not if it marks the map's values": extending(
      { items: object({ "id!": text }) },
      { additionalProperties: Saved },
      {
        at: { "Child/allOf/0": ref("Base") },
      },
    ),
    "nor those under another pattern": extending(
      { patternProperties: { a: object({ "id!": text }) } },
      { patternProperties: { b: Saved } },
      {
        at: { "Child/allOf/0": ref("Base") },
      },
    ),
    "that marks what its parent's dependency needs gets a copy": extending(
      { dependentRequired: { a: ["id"] } },
      Saved,
      {
        accepts: { POST: [{ a: 1 }] },
        rejects: { PUT: [{ a: 1 }] },
      },
    ),
    "also in the old spelling": extending({ dependencies: { a: ["id"] } }, Saved, {
      accepts: { POST: [{ a: 1 }] },
      rejects: { PUT: [{ a: 1 }] },
    }),
  });
});

describe("a definition", () => {
  const defining = (keyword) => ({
    given: {
      bodies: getAndPost("Box"),
      schemas: { Box: object({ lid: ref(`Box/${keyword}/Lid`) }, { [keyword]: { Lid: Saved } }) },
      version: "3.1.0",
    },
    want: { at: { "Box-Input": object({ lid: ref(`Box-Input/${keyword}/Lid`) }, { [keyword]: { Lid: object({}) } }) } },
  });
  splitting({
    "under $defs is in each variant, for its view": defining("$defs"),
    "and so is one under definitions": defining("definitions"),
  });
});

describe("an unused schema", () => {
  const unused = (Unused, want) => ({
    given: { bodies: { POST: "Box" }, schemas: { Box: object({ id: { ...readOnly, title: "Id" }, a: text }), Unused } },
    want,
  });
  splitting({
    "refers to the variant that has taken a name": unused(object({ box: ref("Box") }), {
      names: "Box Unused",
      at: { Box: object({ a: text }) },
    }),
    "keeps the target of its mapping that the variant lacks": unused(
      { discriminator: { propertyName: "by", mapping: { a: ref("Box/properties/id").$ref } } },
      { at: { "Unused/discriminator/mapping/a": ref("id").$ref, id: { ...readOnly, title: "Id" } } },
    ),
  });
});

describe("an emptied member", () => {
  const emptied = (It, wanted) => ({
    given: { bodies: { POST: It }, schemas: { Word: { minProperties: 1 } } },
    want: { at: { [BODY]: wanted } },
  });
  splitting({
    "hands its nullable on with its type": emptied(
      { allOf: [{ ...Saved, nullable: true }] },
      { type: "object", nullable: true },
    ),
    "leaves the other members in their list": emptied(
      { allOf: [{ properties: { id: readOnly } }, ref("Word"), Named] },
      { allOf: [ref("Word"), Named] },
    ),
    "leaves a wrapper that has an annotation": emptied(
      { title: "A", allOf: [{ properties: { id: readOnly } }, ref("Word")] },
      { title: "A", allOf: [ref("Word")] },
    ),
  });
});

splitting({
  "a reference into a schema that no operation uses stays if nothing in it changes": {
    given: {
      bodies: { PATCH: "Box/properties/lid" },
      schemas: { Box: object({ lid: object({ a: ref("Box/properties/key") }), key: object({ b: text }) }) },
    },
    want: { at: { "#/paths/~1x/patch/requestBody/content/application~1json/schema": ref("Box/properties/lid") } },
  },
  "a name that exists already is numbered": {
    given: { bodies: getAndPost("Pet"), schemas: { Pet: Saved, "Pet-Input": text } },
    want: { names: "Pet-Input2 Pet-Output Pet-Input", warnings: ["name-collision"] },
  },
  "--always-split leaves a schema that has neither a type nor fields": {
    given: { bodies: getAndPost("Any"), schemas: { Any: { not: text } }, options: { alwaysSplit: true } },
    want: { names: "Any" },
  },
  "--always-split gives a POST and a PUT that agree one variant": {
    given: { bodies: { POST: "Pet", PUT: "Pet" }, schemas: { Pet: Named }, options: { alwaysSplit: true } },
    want: { names: "Pet-Input" },
  },
  "a schema that a not needs keeps its name, beside the given ones": {
    given: {
      bodies: { ...getAndPost("Pet"), PUT: { not: ref("Pet") } },
      schemas: { Pet: Saved },
      options: { names: { Pet: { input: "NewPet", output: "Seen" } } },
    },
    want: { at: { Pet: Saved, NewPet: object({}) } },
  },
  "a deleted keyword's schema leaves no key behind": {
    given: {
      bodies: { POST: "It" },
      schemas: { It: { properties: { id: readOnly }, oneOf: [readOnly, text, Named] } },
    },
    want: { at: { It: { properties: {}, oneOf: [text, Named] } } },
  },
  "an overruled marker leaves a branch beside null": {
    given: {
      bodies: { POST: object({ a: { anyOf: [readOnly, { type: "null" }], "x-split": { create: "optional" } } }) },
      version: "3.1.0",
    },
    want: { at: { [`${BODY}/properties/a`]: { anyOf: [text, { type: "null" }] } } },
  },
  "a 2.0 path's body goes only to the operations that have none of their own": {
    given: {
      bodies: { PATCH: "Named", GET: "Pet" },
      schemas: { Pet: object({ id: readOnly, a: { ...text, "x-split": { update: "never" } } }), Named },
      version: "2.0",
      change({ paths: { "/x": path } }) {
        const operation = () => ({ responses: { 200: { description: "Fine" } } });
        Object.assign(path, { post: operation(), put: operation(), "x-a": { b: 1 } });
        path.parameters = [{ name: "pet", in: "body", schema: { $ref: "#/definitions/Pet" } }];
      },
    },
    want: {
      fields: { POST: "a", PUT: "" },
      at: { "#/paths/~1x/patch/parameters/length": 1, "#/paths/~1x/x-a": { b: 1 } },
    },
  },
});

describe("beside a kept schema", () => {
  const keeping = (It, want, change) => ({
    given: {
      bodies: { "POST multipart/form-data": "It" },
      schemas: { It, Kept: Named },
      options: { keep: ["Kept"] },
      change,
    },
    want,
  });
  const ENTRY = "#/paths/~1x/post/requestBody/content/multipart~1form-data";
  const encoding = { id: { contentType: "a/b" }, name: { contentType: "a/b" } };
  splitting({
    "a child's own deleted property leaves the encoding": keeping(
      { allOf: [ref("Kept")], properties: { id: readOnly } },
      { at: { [`${ENTRY}/encoding`]: { name: encoding.name } } },
      ({ paths }) => Object.assign(paths["/x"].post.requestBody.content["multipart/form-data"], { encoding }),
    ),
    "and its examples": keeping(
      object({ a: { allOf: [ref("Kept")], properties: { id: readOnly } } }, { example: { a: { id: "1", name: "n" } } }),
      { at: { "It/example": { a: { name: "n" } } } },
    ),
  });
});

splitting({
  "an unused schema that points at a deleted property gets it as a schema of its own": {
    given: {
      bodies: { POST: "Box" },
      schemas: {
        Box: object({ at: object({ key: ref("Key") }, { readOnly: true }) }),
        Key: Saved,
        Unused: { items: ref("Box/properties/at") },
      },
      more: { paths: { ...api({ POST: "Box", "GET /y": "Key", "POST /y": "Key" }).paths } },
    },
    want: { at: { "Unused/items": ref("at"), "at/properties/key": ref("Key"), Key: Saved } },
  },
  "a child whose parent's value it makes whole gets a copy": {
    given: {
      bodies: { PUT: "Child", PATCH: "Child", "PUT /y": "Base", "PATCH /y": "Base" },
      schemas: {
        Base: object({ at: Named }),
        Child: { allOf: [ref("Base")], properties: { at: { "x-split": { whole: true } } } },
      },
    },
    want: { fields: { PATCH: "at at.name!", "PATCH /y": "at at.name" } },
  },
  "a schema under a not keeps its definitions as they are": {
    given: {
      bodies: { POST: { not: ref("Box") }, GET: "Box" },
      schemas: { Box: object({ lid: ref("Box/$defs/Lid") }, { $defs: { Lid: Saved, Other: text } }) },
      version: "3.1.0",
    },
    want: { at: { "Box/$defs/Lid": Saved } },
  },
});
