import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, crud, getAndPost, namesIn, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Pet = object({ "id!": readOnly, "name!": text });
const Plain = object({ "name!": text });
const Fixed = object({ id: readOnly, born: { ...text, "x-split": { update: "never" } }, "name!": text });
const named = (names, warnings = []) => ({ names, warnings });

describe("who keeps the name", () => {
  splitting({
    "the only variant": { given: { bodies: { POST: "Pet" }, schemas: { Pet } }, want: named("Pet") },
    "the one that read shares with a request": {
      given: { bodies: crud("Plain"), schemas: { Plain } },
      want: named("Plain Plain-Patch"),
    },
    "the one that does not serve patch": {
      given: { bodies: { GET: "Pet", PATCH: "Pet" }, schemas: { Pet } },
      want: named("Pet Pet-Patch"),
    },
    "else none, and variants stand in order where the original stood": {
      given: { bodies: crud("Fixed"), schemas: { Before: text, Fixed, After: text } },
      want: named("Before Fixed-Input Fixed-Update Fixed-Patch Fixed-Output After"),
    },
    "update is Input if nothing creates": {
      given: { bodies: { GET: "Pet", PUT: "Pet" }, schemas: { Pet } },
      want: named("Pet-Input Pet-Output"),
    },
    "a cycle without markers is not split": {
      given: { bodies: getAndPost("A"), schemas: { A: object({ b: ref("B") }), B: object({ a: ref("A") }) } },
      want: named("A B"),
    },
    "a name that generators would confuse gets a number": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet, pet_input: text } },
      want: named("Pet-Input2 Pet-Output pet_input", ["name-collision"]),
    },
  });
});

describe("options", () => {
  const both = (schemas, options) => ({ bodies: getAndPost(Object.keys(schemas)[0]), schemas, options });
  splitting({
    "an empty suffix keeps the name": {
      given: both({ Pet }, { suffix: { input: "Request", output: "" } }),
      want: named("Pet PetRequest"),
    },
    "alwaysSplit splits objects whose views agree": {
      given: both({ Box: object({ word: ref("Word") }), Word: text }, { alwaysSplit: true }),
      want: named("Box-Input Box-Output Word"),
    },
    "but gives no suffix twice": {
      given: both({ "Plain-Input": Plain }, { alwaysSplit: true }),
      want: named("Plain-Input"),
    },
    "a name that has its suffix, and is taken, gets a number": {
      given: both({ "Pet-Input": Pet }, { suffix: { output: "" } }),
      want: { ...named("Pet-Input Pet-Input2"), at: { "Pet-Input": Pet } },
    },
    "prune keeps what holds a boolean schema that is referred to": {
      given: {
        ...both(
          { Box: object({ a: ref("Other/properties/any") }), Other: object({ any: true }), Unused: text },
          { prune: true },
        ),
        version: "3.1.0",
      },
      want: named("Box Other"),
    },
    "prune goes on if a schema to keep does not exist": {
      given: both({ Plain, Unused: text }, { prune: true, keep: ["Other"] }),
      want: named("Plain", ["unused-rule"]),
    },
    "what an unreached schema refers to stays as written": {
      given: both({ Pet, Unused: object({ pet: ref("Pet") }) }),
      want: { names: "Pet Pet-Input Pet-Output Unused", at: { Pet } },
    },
    "prune removes both": {
      given: both({ Pet, Unused: object({ pet: ref("Pet") }) }, { prune: true }),
      want: named("Pet-Input Pet-Output"),
    },
    "keep leaves a schema and its users' references": {
      given: both({ Box: object({ pet: ref("Pet") }), Pet }, { keep: ["Pet"] }),
      want: { names: "Box Pet", at: { Pet } },
    },
  });
});

describe("what else names a schema", () => {
  const titled = {
    ...object({ id: readOnly, home: { ...object({}), title: "Home" }, name: { ...text, title: "Name" } }),
    title: "Pet",
    "x-go-name": "Pet",
  };
  splitting({
    "titles and type names get the suffix, those of inline objects too": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet: titled } },
      want: {
        at: {
          "Pet-Input/title": "Pet-Input",
          "Pet-Input/x-go-name": "PetInput",
          "Pet-Input/properties/home/title": "Home-Input",
          "Pet-Input/properties/name/title": "Name",
        },
      },
    },
    "an XML element keeps its name": {
      given: { bodies: { GET: "Pet", "POST application/xml": "Pet" }, schemas: { Pet } },
      want: { at: { "Pet-Input/xml": { name: "Pet" }, "Pet-Output/xml": undefined } },
    },
  });
});

describe("references", () => {
  const owner = (inner) => ({ Owner: object({ pet: inner }) });
  splitting({
    "a pointer into a schema gives the right variant of that part": {
      given: { bodies: { GET: "Owner", POST: "Owner/properties/pet" }, schemas: owner(Pet) },
      want: { fields: { GET: "pet pet.id! pet.name!", POST: "name!" } },
    },
    "a part that refers to itself becomes a component": {
      given: {
        bodies: { GET: "Owner", POST: "Owner/properties/pet" },
        schemas: owner(object({ id: readOnly, twin: ref("Owner/properties/pet") })),
      },
      want: { names: "Owner pet", at: { pet: object({ twin: ref("pet") }) } },
    },
    "an anchor works, and no copy repeats it": {
      given: {
        bodies: { GET: { $ref: "#pet" }, POST: { $ref: "#pet" } },
        schemas: { Pet: { ...Pet, $anchor: "pet" } },
        version: "3.1.0",
      },
      want: { fields: { POST: "name!" }, at: { "Pet-Input/$anchor": undefined } },
    },
    "an extension's reference to a split schema still resolves": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet }, more: { "x-model": ref("Pet") } },
      want: { names: "Pet Pet-Input Pet-Output" },
    },
    "a $ref in an example is data": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet: { ...Pet, example: { $ref: "nowhere" } } } },
      want: { at: { "Pet-Input/example": { $ref: "nowhere" } } },
    },
  });
});

describe("given names", () => {
  const names = { Pet: { input: "NewPet", output: "OldPet" } };
  const Secret = object({ id: readOnly, key: writeOnly });
  const tested = (Pet) => ({
    bodies: { ...getAndPost("Pet"), "POST /y": { not: ref("Pet") } },
    schemas: { Pet },
    options: { names },
  });
  splitting({
    "leave the original to a not that needs it": {
      given: tested(Secret),
      want: { names: "Pet NewPet OldPet", at: { Pet: Secret } },
    },
    "and a view without one shares that original": {
      given: { ...tested(Pet), options: { names: { Pet: { input: "NewPet" } } } },
      want: { names: "Pet NewPet", at: { Pet } },
    },
    "a second variant of one view gets a number": {
      given: {
        bodies: { GET: "Pet", PATCH: "Change", "PATCH /y": "Change" },
        schemas: { Pet: Plain, Change: object({ pet: ref("Pet"), why: text }) },
        options: { names: { Change: { patch: "Edit" } } },
      },
      want: named("Pet Pet-Patch Edit Edit2"),
    },
    "one that looks like another schema's gets a warning": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet, new_pet: text }, options: { names } },
      want: named("NewPet OldPet new_pet", ["name-collision"]),
    },
    "but not one that looks like its own": {
      given: { bodies: getAndPost("Pet"), schemas: { Pet }, options: { names: { Pet: { output: "pet" } } } },
      want: named("Pet-Input pet"),
    },
  });
});

test("the numbers of variants that lead to hundreds of others do not depend on the order of the paths", async () => {
  const chain = Array.from({ length: 210 }, (_, at) => [`S${at}`, object({ "next!": ref(`S${(at + 1) % 210}`) })]);
  const schemas = { ...Object.fromEntries(chain), Plain, Change: object({ a: ref("S0"), b: ref("Plain") }) };
  const bodies = Object.entries({ GET: "S0", PATCH: "Change", "GET /y": "Plain", "PATCH /y": "Change" });
  const [one, other] = await Promise.all(
    [bodies, bodies.toReversed()].map(async (each) => (await split(api(Object.fromEntries(each), schemas))).document),
  );
  expect(namesIn(one).filter((name) => name.startsWith("Change"))).toEqual(["Change", "Change-Patch"]);
  expect(other).toEqual(one);
});
