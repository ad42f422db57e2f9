import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, crud, getAndPost, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const pet = (properties, options, others) => ({
  bodies: crud("Pet"),
  schemas: { Pet: object({ name: text, ...properties }), ...others },
  options,
});
/** What becomes of a property in GET, POST, PUT and PATCH. */
const views = (...cells) => ({
  fields: Object.fromEntries(["GET", "POST", "PUT", "PATCH"].map((key, index) => [key, `name ${cells[index]}`.trim()])),
});
const ruled = (rule, schema = text) => ({ ...schema, "x-split": rule });
const mutable = (...words) => ({ ...text, "x-ms-mutability": words });

describe("sources", () => {
  splitting({
    readOnly: { given: pet({ "a!": readOnly }), want: views("a!", "", "", "") },
    writeOnly: { given: pet({ "a!": writeOnly }), want: views("", "a!", "a!", "a") },
    "both count as neither": {
      given: pet({ "a!": { ...readOnly, ...writeOnly } }),
      want: { ...views("a!", "a!", "a!", "a"), warnings: ["both-markers"] },
    },
    "x-ms-mutability, where PUT also creates": {
      given: pet({ a: mutable("create", "read") }),
      want: views("a", "a", "a", ""),
    },
    "x-ms-mutability without read": { given: pet({ a: mutable("update") }), want: views("", "", "a", "a") },
    "patch inherits never from update": {
      given: pet({ "a!": ruled({ update: "never" }) }),
      want: views("a!", "a!", "", ""),
    },
    "and nothing else": { given: pet({ a: ruled({ update: "required" }) }), want: views("a", "a", "a!", "a") },
    "x-split beats a marker, which then goes": {
      given: pet({ "a!": ruled({ create: "optional" }, readOnly) }),
      want: {
        ...views("a!", "a", "", ""),
        at: { "Pet-Input/properties/a": text, "Pet-Output/properties/a": readOnly },
      },
    },
    "fields beats x-split": {
      given: pet({ a: ruled({ create: "never", read: "required" }) }, { fields: { "Pet.a": { create: "required" } } }),
      want: views("a!", "a!", "a", "a"),
    },
    "fields holds for children, and names may hold dots": {
      given: {
        bodies: getAndPost("Cat"),
        schemas: { "v1.Pet": object({ "a.b": text }), Cat: { allOf: [ref("v1.Pet")] } },
        options: { fields: { "v1.Pet.a.b": { create: "never" } } },
      },
      want: { fields: { GET: "a.b", POST: "" } },
    },
    "outputRequired defaults": {
      given: pet({ a: { ...text, default: "x" } }, { outputRequired: "defaults" }),
      want: views("a!", "a", "a", "a"),
    },
    "outputRequired all yields to a rule": {
      given: pet({ a: ruled({ read: "optional" }) }, { outputRequired: "all" }),
      want: { fields: { GET: "name! a" } },
    },
    "a rule that adds a required beside a 3.0 $ref wraps the renamed reference": {
      given: {
        bodies: getAndPost("Cat"),
        schemas: { Pet: object({ id: readOnly, a: text }), Cat: ref("Pet") },
        options: { fields: { "Cat.a": { create: "required" } } },
      },
      want: { at: { "Cat-Input": { allOf: [ref("Pet-Input")], required: ["a"] } } },
    },
  });
});

describe("finding a marker", () => {
  const Id = readOnly;
  splitting({
    "beside a $ref": {
      given: pet({ a: ref("Name", { readOnly: true }) }, {}, { Name: text }),
      want: views("a", "", "", ""),
    },
    "behind a $ref": { given: pet({ a: ref("Id") }, {}, { Id }), want: views("a", "", "", "") },
    "in a wrapper": { given: pet({ a: { allOf: [ref("Id")] } }, {}, { Id }), want: views("a", "", "", "") },
    "in an anyOf with null": {
      given: pet({ a: { anyOf: [ref("Id"), { type: "null" }] } }, {}, { Id }),
      want: views("a", "", "", ""),
    },
    "the nearest wins": {
      given: pet({ a: ref("Id", { readOnly: false }) }, {}, { Id }),
      want: views("a", "a", "a", "a"),
    },
    "not on items": { given: pet({ a: { type: "array", items: readOnly } }), want: views("a", "a", "a", "a") },
    "a borrowed one does not delete a required property from its only view": {
      given: { bodies: { POST: "Filter" }, schemas: { Id, Filter: object({ "id!": ref("Id"), other: ref("Id") }) } },
      want: {
        fields: { POST: "id!" },
        at: { "Filter/properties/id": ref("Id", { readOnly: false }) },
        warnings: ["borrowed-marker"],
      },
    },
    "nor an optional one from a parameter, though from a body": {
      given: {
        bodies: { POST: object({ id: ref("Id"), name: text }) },
        schemas: { Id, Filter: object({ id: ref("Id") }) },
        change: ({ paths }) => {
          Object.values(paths)[0].post.parameters = [{ name: "filter", in: "query", schema: ref("Filter") }];
        },
      },
      want: {
        fields: { POST: "name" },
        at: { "Filter/properties/id": ref("Id", { readOnly: false }) },
        warnings: ["borrowed-marker"],
      },
    },
    "nor an optional one from a response": {
      given: { bodies: { GET: "Vault" }, schemas: { Key: writeOnly, Vault: object({ key: ref("Key") }) } },
      want: { fields: { GET: "key" }, warnings: ["borrowed-marker"] },
    },
    "and a PATCH still makes that property optional": {
      given: { bodies: { POST: "Filter", PATCH: "Filter" }, schemas: { Id, Filter: object({ "id!": ref("Id") }) } },
      want: { fields: { POST: "id!", PATCH: "id" }, warnings: ["borrowed-marker"] },
    },
    "round a cycle of wrappers": {
      given: {
        bodies: { POST: object({ a: ref("A"), b: text }) },
        schemas: { A: { allOf: [ref("B")] }, B: { allOf: [ref("A")], readOnly: true } },
      },
      want: { fields: { POST: "b" } },
    },
    "in a schema under an extension": {
      given: {
        bodies: { POST: { $ref: "#/x-pet" } },
        more: { "x-pet": object({ a: readOnly, b: { ...readOnly, ...writeOnly } }) },
      },
      want: { fields: { POST: "b" }, warnings: ["both-markers"] },
    },
    "a property may be named like a keyword": {
      given: pet(
        JSON.parse(
          '{ "readOnly": {}, "$ref": {}, "required": { "readOnly": true }, "__proto__": { "writeOnly": true } }',
        ),
      ),
      want: { fields: { GET: "name readOnly $ref required", POST: "name readOnly $ref __proto__" } },
    },
  });
});

describe("what never does", () => {
  const twice = { "id!": readOnly, made: readOnly };
  const not = (name) => ({ type: "object", required: [name] });
  const sample = { id: "1", name: "Rex", friend: { id: "2" } };
  splitting({
    "allow keeps it, optional": {
      given: pet({ "a!": readOnly }, { readOnly: "allow" }),
      want: views("a!", "a", "a", "a"),
    },
    "forbid writes one not for all": {
      given: pet(twice, { readOnly: "forbid" }),
      want: {
        at: {
          "Pet-Input": object({ name: text }, { not: { not: { allOf: [{ not: not("id") }, { not: not("made") }] } } }),
        },
      },
    },
    "writeOnly has a mode of its own": {
      given: pet({ a: writeOnly }, { writeOnly: "forbid" }),
      want: { at: { "Pet-Output/not": { required: ["a"] } } },
    },
    "2.0 cannot forbid": {
      given: { ...pet(twice, { readOnly: "forbid" }), version: "2.0" },
      want: { at: { "Pet-Input": object({ name: text }) }, warnings: ["cannot-forbid"] },
    },
    "it leaves examples, dependencies and minProperties": {
      given: {
        bodies: { POST: "Pet" },
        schemas: {
          Pet: object(
            { "id!": readOnly, name: text, friend: ref("Pet") },
            { example: sample, minProperties: 2, dependentRequired: { id: ["name"], name: ["id", "friend"] } },
          ),
        },
      },
      want: {
        at: {
          Pet: object(
            { name: text, friend: ref("Pet") },
            { example: { name: "Rex", friend: {} }, minProperties: 1, dependentRequired: { name: ["friend"] } },
          ),
        },
      },
    },
    "it leaves a multipart encoding": {
      given: {
        more: {
          paths: {
            "/x": {
              post: {
                requestBody: {
                  content: { form: { schema: object({ a: readOnly, b: text }), encoding: { a: {}, b: {} } } },
                },
              },
            },
          },
        },
      },
      want: { at: { "#/paths/~1x/post/requestBody/content/form/encoding": { b: {} } } },
    },
    "stripMarkers reaches every schema": {
      given: pet({ a: readOnly }, { stripMarkers: true }, { Unused: object({ b: writeOnly }) }),
      want: { at: { "Pet-Output/properties/a": text, "Unused/properties/b": text } },
    },
  });
});

describe("a typo is never ignored", () => {
  const withRule = (rule) => api({ POST: "Pet" }, { Pet: object({ name: ruled(rule) }) });
  test.each([
    [{ craete: "never" }, '"craete" is not a key of x-split. Did you mean "create"?'],
    [{ create: "nevr" }, '"nevr" is not a value for create. Did you mean "never"?'],
    [{ whole: "true" }, '"true" is not a value for whole. Write true or false.'],
    ["never", "x-split must be a map, such as { update: never }."],
  ])("x-split: %j", async (rule, message) => {
    expect(await failureOf(split(withRule(rule)))).toMatchObject([
      { code: "bad-rule", message, pointer: expect.stringContaining("/Pet/properties/name/x-split") },
    ]);
  });

  test("x-split-as", async () => {
    const document = { ...withRule({}), paths: { "/x": { post: { "x-split-as": "updte" } } } };
    expect(await failureOf(split(document))).toMatchObject([
      { message: '"updte" is not a view. Did you mean "update"?' },
    ]);
  });

  test.each([
    [{ fields: { "Pet.nme": { read: "never" } } }, 'Did you mean "name"?'],
    [{ fields: { "Pte.name": { read: "never" } } }, 'Did you mean "Pet"?'],
    [{ keep: ["pet"] }, 'Did you mean "Pet"?'],
  ])("%j", async (options, advice) => {
    expect((await split(withRule({}), options)).diagnostics).toMatchObject([
      { code: "unused-rule", message: expect.stringContaining(advice) },
    ]);
  });

  splitting({
    "x-split-as on a schema": {
      given: { bodies: { POST: object({ "a!": text }, { "x-split-as": "patch" }) } },
      want: { fields: { POST: "a!" }, warnings: ["unused-rule"] },
    },
    "x-split-names on an inline schema": {
      given: { bodies: { POST: object({ id: readOnly }, { "x-split-names": { input: "NewPet" } }) } },
      want: { at: { NewPet: undefined }, warnings: ["unused-rule"] },
    },
    "another tool's extension that starts like ours is no mistake": {
      given: { bodies: { POST: "Pet" }, schemas: { Pet: { ...text, "x-splitter": 1 } } },
      want: { at: { "Pet/x-splitter": 1 } },
    },
    "x-split where it has no effect": {
      given: { bodies: { POST: "Pet" }, schemas: { Pet: ruled({ read: "never" }) } },
      want: { warnings: ["unused-rule"] },
    },
  });
});

describe("an overruled marker leaves the members of its property", () => {
  const becomes = (allOf, wanted) => ({
    given: {
      bodies: { POST: "Pet" },
      schemas: { Pet: object({ a: ruled({ create: "optional" }, { readOnly: true, allOf }) }) },
      version: "3.1.0",
    },
    want: { at: { "Pet/properties/a": wanted } },
  });
  splitting({
    "and one that had nothing else goes": becomes([{ readOnly: true }, readOnly, true, {}], {
      allOf: [text, true, {}],
    }),
    "as does an allOf that had no other": becomes([{ readOnly: true }], {}),
    "but not one that was written empty": becomes([], { allOf: [] }),
  });
});

describe("a required that x-ms-mutability lifts", () => {
  const given = (bodies) => ({ bodies, schemas: { Pet: object({ "a!": mutable("create"), b: text }) } });
  splitting({
    "gets a note if no view has the property": { given: given({ PATCH: "Pet" }), want: { notes: ["lifted-required"] } },
    "and none if one does": { given: given({ PATCH: "Pet", POST: "Pet" }), want: { notes: [] } },
  });
});

test("stripMarkers passes over a YAML tag in a schema's place", async () => {
  const Pet = object({ id: readOnly, all: { type: "array", items: "TAG" } });
  const source = JSON.stringify(api({ GET: "Pet" }, { Pet })).replace('"TAG"', "!Ref Item");
  const { document } = await split({ text: `# YAML\n${source}` }, { stripMarkers: true });
  expect(document.components.schemas.Pet).toEqual(
    object({ id: text, all: { type: "array", items: { "!Ref": "Item" } } }),
  );
});
