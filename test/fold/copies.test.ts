// Which schemas are copies, what the one schema is called, and how its rules are written.
import { describe, expect, test } from "vitest";
import { fold } from "../../src/index.js";
import { api, MERGE_PATCH, namesIn, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { folding, loosely, pair, REPEATED } from "../support/folding.js";

const listOf = (items) => ({ type: "array", items });
const having = (names) => object(Object.fromEntries(names.split(" ").map((name) => [name, text])));
const pets = pair({ id: text }, {});
const folded = { names: "Pet" };
const apart = { names: "Pet NewPet" };
const ruled = (rule) => ({ ...text, "x-split": rule });

describe("copies are found", () => {
  const usedIn = (bodies) => ({ ...pets, bodies });
  const alike = (Pet, NewPet) => ({ ...pets, schemas: { Pet: having(Pet), NewPet: having(NewPet) } });
  folding({
    "on a path and its collection": [usedIn({ "GET /a/pets/{petId}": "Pet", "POST /a/pets": "NewPet" }), folded],
    "whatever the slash at the end": [usedIn({ "GET /a/pets/{petId}/": "Pet", "POST /a/pets": "NewPet" }), folded],
    "not on a path further down": [usedIn({ "GET /pets/{id}/x": "Pet", "POST /pets/x": "NewPet" }), apart],
    "not among responses": [usedIn({ "GET /pets/{id}": "Pet", "GET /pets": "NewPet" }), apart],
    "in a map": [usedIn({ GET: { additionalProperties: ref("Pet") }, POST: "NewPet" }), folded],
    "beside null": [
      { ...usedIn({ GET: { anyOf: [ref("Pet"), { type: "null" }] }, POST: "NewPet" }), version: "3.1.0" },
      folded,
    ],
    "not in a tuple": [
      { ...usedIn({ GET: { prefixItems: [ref("Pet"), text] }, POST: "NewPet" }), version: "3.1.0" },
      apart,
    ],
    "not in a response that wraps two objects": [
      usedIn({ GET: object({ a: ref("Pet"), b: having("c") }), POST: "NewPet" }),
      apart,
    ],
    "if the response has half of the request's properties": [alike("a b c d", "a b c x y z"), folded],
    "not if the request has only half of a small response's": [alike("a b", "a b x y z"), apart],
    "not if the common properties have other types": [
      { ...pets, schemas: { Pet: having("a b c"), NewPet: object({ a: text, b: listOf(text), c: listOf(text) }) } },
      apart,
    ],
    "not if they share less": [alike("a b c", "a y z"), apart],
    "but a child is no copy of its parent": [
      { ...pets, schemas: { Pet: { allOf: [ref("NewPet"), having("id")] }, NewPet: having("a b") } },
      apart,
    ],
    "nor a parent of its child": [
      { ...pets, schemas: { Pet: having("a b"), NewPet: { allOf: [ref("Pet"), having("pin")] } } },
      apart,
    ],
    "under the same property, also in lists": [
      pair({ toys: listOf(ref("Toy")) }, { toys: listOf(ref("NewToy")) }, { Toy: having("id a"), NewToy: having("a") }),
      { names: "Pet Toy", at: { "Pet/properties/toys": listOf(ref("Toy")) } },
    ],
    "and the closest of two rivals is taken": [
      {
        bodies: { GET: "Pet", "POST a/json": "A", "POST b/json": "B" },
        schemas: { Pet: having("a b c d"), A: having("a b"), B: having("a b c") },
      },
      { names: "Pet A", says: /stay apart: .* are both used in the view create/ },
    ],
    "or else the first by name": [
      {
        bodies: { GET: "Pet", "POST b/json": "B", "POST a/json": "A" },
        schemas: { Pet: having("a b c d"), B: having("a b"), A: having("c d") },
      },
      { names: "Pet B", says: /are both used in the view create/ },
    ],
  });

  test.each([
    ["an error", (get, schema) => (get.responses = { 404: { description: "No", content: { "a/b": { schema } } } })],
    [
      "the answer to a DELETE",
      (_, schema, path) => (path.delete = { responses: { 200: { content: { "a/b": { schema } } } } }),
    ],
    ["a header", (get, schema) => (get.responses = { 200: { description: "Fine", headers: { A: { schema } } } })],
    ["a parameter", (get, schema) => (get.parameters = [{ name: "a", in: "query", schema }])],
  ])("not in %s", async (_, use) => {
    const document = api({ GET: text, POST: "NewPet" }, pets.schemas);
    use(document.paths["/x"].get, ref("Pet"), document.paths["/x"]);
    expect(await fold(document)).toMatchObject({ groups: [], linesSaved: 0, diagnostics: [] });
  });
});

describe("copies stay apart", () => {
  const beside = (Pet, NewPet, more) => ({ ...pets, schemas: { Pet, NewPet, ...more } });
  const both = (more) => beside({ ...having("id a"), ...more }, { ...having("a"), ...more });
  const extending = (name, own) => ({ allOf: [ref(name), having(own)] });
  folding({
    "in a hierarchy": [
      both({ discriminator: { propertyName: "a" } }),
      { ...apart, says: /Pet is in a discriminator's/ },
    ],
    "if they have branches": [both({ oneOf: [{ minProperties: 1 }] }), { ...apart, says: /Pet has branches/ }],
    "if the config file gives one its names": [
      { ...pets, options: { names: { NewPet: { input: "Draft" } } } },
      { ...apart, says: /the options name NewPet/ },
    ],
    "if only the request extends a schema": [
      beside(having("id a b"), extending("Base", "b"), { Base: having("a") }),
      { names: "Pet NewPet Base", says: /only NewPet extends Base/ },
    ],
    "not if both extend it": [
      beside(extending("Base", "id b"), extending("Base", "b"), { Base: having("a!") }),
      { names: "Pet Base" },
    ],
    "if what one inherits has another type in the other": [
      beside(extending("Base", "b"), object({ a: { type: "integer" }, b: text }), { Base: having("a") }),
      { names: "Pet NewPet Base", says: /Pet inherits its a/ },
    ],
    "if two requests have little in common with each other": [
      {
        bodies: { GET: "Pet", POST: "NewPet", PUT: "Put" },
        schemas: { Pet: having("a b c d e"), NewPet: having("a b c"), Put: having("d e") },
      },
      { names: "Pet Put", says: /NewPet and Put have too little in common/ },
    ],
    "if an inline one serves the same view with other fields": [
      { ...pets, bodies: { ...pets.bodies, "POST a/json": having("name pin") } },
      { names: "Pet", says: /are both used in the view create/ },
    ],
    "not if it has the same fields": [
      { ...pets, bodies: { ...pets.bodies, "POST a/json": pets.schemas.NewPet } },
      { at: { "#/paths/~1x/post/requestBody/content/a~1json/schema": ref("Pet") } },
    ],
    "if no variant can have a copy's name, with the split's error but not its warnings": [
      {
        bodies: { GET: "Pet", POST: "New+Pet" },
        schemas: { Pet: having("id a"), "New+Pet": having("a") },
        options: { keep: ["Gone"], names: { Lost: { input: "A" } } },
      },
      { names: "Pet New+Pet", says: /^not-folded: .* the split would say: "New\+Pet" cannot name a schema\. Use/ },
    ],
  });
});

describe("the names", () => {
  test.each([
    ["/v1/pets/{id}", "Pet"],
    ["/pet--toys", "PetToy"],
    ["/v2-keys", "V2Key"],
    ["/copies", "Copy"],
    ["/iesta", "Iesta"],
    ["/addresses", "Address"],
    ["/boxes", "Box"],
    ["/boxes-lids", "BoxesLid"],
    ["/wishes", "Wish"],
    ["/batches", "Batch"],
    ["/notes", "Note"],
    ["/status", "Status"],
    ["/class", "Class"],
    ["/post", "Post"],
  ])("inline bodies on %s become %s", async (path, name) => {
    const { document } = await fold(api({ [`GET ${path}`]: having("id a b"), [`POST ${path}`]: having("a b") }));
    expect(namesIn(document)).toEqual([name]);
  });

  const given = (bodies, schemas, names) => [
    { bodies, schemas },
    { names: "Pet", at: { "Pet/x-split-names": names } },
  ];
  const [Pet, Sent] = [having("id a! b"), having("a! b")];
  folding({
    "without a POST, the PUT's copy is the input": given(
      { GET: "Pet", PUT: "Sent" },
      { Pet, Sent },
      { input: "Sent", output: "Pet" },
    ),
    "with one, it is the update": given(
      { GET: "Pet", POST: "New", PUT: "Sent" },
      { Pet, New: having("a! b pin"), Sent },
      { input: "New", update: "Sent", output: "Pet" },
    ),
    "a name with its usual suffix is not written": given(
      { GET: "Pet", POST: "Pet-Input", PATCH: "Pet-Patch" },
      { Pet, "Pet-Input": Sent, "Pet-Patch": having("a b") },
      { output: "Pet" },
    ),
    "nor that of the only whole schema": given(
      { GET: "Pet", PATCH: "Part" },
      { Pet, Part: having("a b") },
      { patch: "Part" },
    ),
    "the copy of a merge patch alone is the patch": given(
      { PUT: "Pet", [`PATCH ${MERGE_PATCH}`]: "Part" },
      { Pet: having("a! b!"), Part: having("a b") },
      { patch: "Part" },
    ),
    "an inline response takes the request's name": given({ GET: Pet, POST: "Pet" }, { Pet: Sent }, { input: "Pet" }),
    "the response's copy gives the name, wherever it stands": given(
      { GET: "Pet", POST: "A" },
      { A: Sent, Pet },
      { input: "A", output: "Pet" },
    ),
  });

  test("the groups are in the order of the document, with the lines that they save", async () => {
    const schemas = { Toy: Pet, NewToy: having("a!"), Pet, NewPet: Sent };
    const input = JSON.stringify(api({ ...pets.bodies, "GET /y": "Toy", "POST /y": "NewToy" }, schemas), null, 2);
    const { groups, linesSaved, toText } = await fold({ text: `${input}\n` });
    expect(groups.map(({ name }) => name)).toEqual(["Toy", "Pet"]);
    expect(linesSaved).toBe(input.split("\n").length - toText().trim().split("\n").length);
  });
});

describe("a property's rule", () => {
  const all = (read, create, update, patch, want) => [
    {
      bodies: { GET: "Pet", POST: "New", PUT: "Put", PATCH: "Part" },
      schemas: Object.fromEntries(
        Object.entries({ Pet: read, New: create, Put: update, Part: patch }).map(([name, a]) => [
          name,
          having(`x y ${a}`.trim()),
        ]),
      ),
    },
    { names: "Pet", at: { "Pet/properties/a": want } },
  ];
  folding({
    "is readOnly only if no request has it": all("a", "a", "", "", ruled({ update: "never" })),
    "names the request if its views agree": all("a", "a!", "a!", "a!", ruled({ request: "required" })),
    "names a view that lacks it": all("a", "", "a", "a", ruled({ create: "never" })),
    "keeps a writeOnly that no response uses": [
      {
        bodies: { POST: "New", PATCH: "Part" },
        schemas: { New: object({ "a!": writeOnly }), Part: object({ a: writeOnly }) },
      },
      { at: { "New/properties/a": writeOnly } },
    ],
    "leaves an x-ms-mutability that says it all": [
      loosely(pair({ a: { ...text, "x-ms-mutability": ["read", "create"] }, id: text }, { a: text })),
      { says: /gains x-ms-mutability/, at: { "Pet/properties/a": { ...text, "x-ms-mutability": ["read", "create"] } } },
    ],
    "leaves a marker that is right": [
      pair({ a: { allOf: [readOnly] } }, {}),
      { at: { "Pet/properties/a": { allOf: [readOnly] } } },
    ],
    "repeats one that is only borrowed": [
      pair({ a: ref("Id") }, {}, { Id: readOnly }),
      { at: { "Pet/properties/a": { allOf: [ref("Id")], readOnly: true } } },
    ],
    "undoes one in a wrapper": [
      loosely(pair({ a: { allOf: [readOnly] } }, { a: text })),
      { says: /^fold-change/, at: { "Pet/properties/a": { allOf: [readOnly], readOnly: false } } },
    ],
    "cannot take a name out of an inherited required": [
      loosely({
        ...pets,
        schemas: {
          Base: { required: ["a"] },
          Pet: { allOf: [ref("Base"), having("id a b c d e")] },
          NewPet: having("a b c d e"),
        },
      }),
      { at: { "Pet/allOf/1/properties/a": ruled({ create: "optional" }) } },
    ],
    "goes to the last part that has properties": [
      loosely({
        ...pets,
        schemas: {
          Pet: { allOf: [having("id"), having("a")], ...REPEATED },
          NewPet: { ...having("a pin!"), ...REPEATED },
        },
      }),
      { at: { "Pet/allOf": [object({ id: readOnly }), object({ a: text, "pin!": writeOnly })] } },
    ],
    "is not written for a property that no view has": [
      pair({ id: text }, { at: readOnly }),
      { says: /NewPet.at goes/, at: { "Pet/properties": { name: text, id: readOnly } } },
    ],
  });
});

describe("a value that a PATCH replaced", () => {
  const replaced = (Value, whole, patch = "PATCH") => [
    {
      bodies: { POST: "Site", [patch]: "Part" },
      schemas: {
        Value,
        Site: object({ "name!": text, "at!": ref("Value") }),
        Part: object({ name: text, at: ref("Value") }),
      },
      version: "3.1.0",
    },
    { names: "Value Site", at: { "Site/properties/at/x-split": whole ? { whole } : undefined } },
  ];
  const defaulted = { ...text, default: "a" };
  folding({
    "needs no rule if merging changes nothing": replaced(having("a"), false),
    "nor for what is required in a nullable list inside it": replaced(
      object({ a: { ...listOf(having("b!")), type: ["array", "null"] } }),
      false,
    ),
    "is whole if it has minProperties": replaced({ ...having("a"), minProperties: 1 }, true),
    "or a list that would have to stay unset": replaced(object({ a: listOf(text) }), true),
    "or dependentRequired": replaced({ ...having("a b"), dependentRequired: { a: ["b"] } }, true),
    "or a required further down": replaced(object({ a: having("b!") }), true),
    "or a property's default": replaced(object({ a: defaulted }), true),
    "or a map value's default": replaced({ additionalProperties: defaulted }, true),
    "or a rule": replaced(object({ a: ruled({ update: "required" }) }), true),
    "or x-ms-mutability": replaced(object({ a: { ...text, "x-ms-mutability": ["read", "create"] } }), true),
    "but a merge patch merged into it already": replaced(having("a"), false, `PATCH ${MERGE_PATCH}`),
  });

  const inline = (created, patched, want) => [
    {
      bodies: { POST: "Site", PATCH: "Part" },
      schemas: { Site: object({ "name!": text, at: created }), Part: object({ name: text, at: patched }) },
    },
    { names: "Site", at: { "Site/properties/at": want } },
  ];
  folding({
    "is merged into if its inline copy requires nothing": inline(having("a! b"), having("a b"), having("a! b")),
    "is whole if that requires the same": inline(having("a! b"), having("a! b"), {
      ...having("a! b"),
      "x-split": { whole: true },
    }),
    "is what a PUT sends if it is a list": inline(
      listOf(having("a! b")),
      listOf(having("a b")),
      listOf(object({ "a!": ruled({ update: "optional" }), b: text })),
    ),
  });
});
