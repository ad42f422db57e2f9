import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const discriminator = { propertyName: "kind" };
const Car = object({ "kind!": text, plate: text }, { discriminator });
const child = (parent, properties = {}, more = {}) => ({ allOf: [ref(parent), object(properties, more)] });
const [Bus, Van] = [child("Car", { seats: text }), child("Car", { load: text })];
const mappingOf = (...names) => Object.fromEntries(names.map((name) => [name, ref(name).$ref]));
const given = (schemas, bodies = { GET: "Car" }, more = {}) => ({
  bodies,
  schemas,
  options: { familyUnions: true },
  version: "3.1.0",
  ...more,
});
const BODY = "#/paths/~1x/get/responses/200/content/application~1json/schema";

splitting({
  "each member's payload matches just its own branch": {
    given: given({ Car, Bus, Van, Mini: child("Van", { tiny: text }) }),
    want: {
      names: "Car Bus Van Mini CarUnion",
      accepts: { GET: [{ kind: "Car" }, { kind: "Van", load: "l" }, { kind: "Mini", load: "l", tiny: "t" }] },
      rejects: { GET: [{ kind: "Van", load: 1 }, { kind: "Tram" }] },
      notes: [],
    },
  },
  "a child with children gets a union too, and a leaf does not": {
    given: given(
      { Car, Van, Mini: child("Van"), Lot: object({ van: ref("Van"), minis: { type: "array", items: ref("Mini") } }) },
      { GET: "Lot" },
    ),
    want: {
      at: {
        "Lot/properties/van": ref("VanUnion"),
        "Lot/properties/minis/items": ref("Mini"),
        "VanUnion/oneOf": [ref("Van"), ref("Mini")],
      },
    },
  },
  "each variant has its union, with the original values": {
    given: given({ Car, Van: child("Car", { id: readOnly }) }, { GET: "Car", POST: "Car" }),
    want: {
      at: { "Car-InputUnion/discriminator/mapping": { Car: ref("Car-Input").$ref, Van: ref("Van-Input").$ref } },
    },
  },
  "a mapping gives the values, and a parent that its enum lacks is left out": {
    given: given({
      Car: object(
        { "kind!": { ...text, enum: ["van", "lorry"] } },
        { discriminator: { ...discriminator, mapping: { van: "Van", lorry: "Van" } } },
      ),
      Van,
    }),
    want: { at: { "CarUnion/oneOf": [ref("Van")], "Van/properties/kind/enum": ["van", "lorry"] } },
  },
  "a child that adds nothing is a member too": {
    given: given({ Car, Van: { allOf: [ref("Car")] } }),
    want: { at: { Van: object({ "kind!": tag("Van"), plate: text }) } },
  },
  "an alias and a wrapper lead to the union": {
    given: given(
      { Car, Van, Auto: ref("Car"), Lot: object({ a: ref("Auto"), b: { allOf: [ref("Car")], description: "B" } }) },
      { GET: "Lot" },
    ),
    want: { accepts: { GET: [{ a: { kind: "Van" }, b: { kind: "Van" } }] }, at: { Auto: ref("CarUnion") } },
  },
  "also if the alias is nullable in a merge patch": {
    given: given(
      { Car, Van, Auto: ref("Car"), Lot: object({ a: ref("Auto") }) },
      { GET: "Lot", [`PATCH ${MERGE_PATCH}`]: "Lot" },
      { version: "3.0.3" },
    ),
    want: { at: { "Auto-Patch/allOf": [ref("Car-PatchUnion")] } },
  },
  "a oneOf of children gets the discriminator, and their children": {
    given: given({ Ride: { oneOf: [ref("Bus"), ref("Van")] }, Car, Bus, Van, Mini: child("Van") }, { GET: "Ride" }),
    want: {
      at: {
        Ride: {
          oneOf: [ref("Bus"), ref("Van"), ref("Mini")],
          discriminator: { ...discriminator, mapping: mappingOf("Bus", "Van", "Mini") },
        },
      },
    },
  },
  "an inline extension of the parent takes every value": {
    given: given({ Car, Van }, { GET: child("Car", { rank: text }) }),
    want: { accepts: { GET: [{ kind: "Van", rank: "r" }] } },
  },
  "a nullable parent has a nullable union": {
    given: given({ Car: { ...Car, nullable: true }, Van }, undefined, { version: "3.0.3" }),
    want: { at: { "CarUnion/nullable": true } },
  },
  "a name that is taken gets a number": {
    given: given({ Car, Van, CarUnion: text }),
    want: { at: { [BODY]: ref("CarUnion2") } },
  },
});

describe("a hierarchy stays, with a note,", () => {
  const stays = (schemas, more) => ({
    given: given(schemas, undefined, more),
    want: { names: Object.keys(schemas).join(" "), notes: ["no-family-union"] },
  });
  splitting({
    "in 2.0": stays({ Car: { ...Car, discriminator: "kind" }, Van }, { version: "2.0" }),
    "if a child has a discriminator on another property": stays({
      Car,
      Van: child("Car", { size: text }, { discriminator: { propertyName: "size" } }),
      Mini: child("Van"),
    }),
    "if it may be null": stays({ Car: { ...Car, type: ["object", "null"] }, Van }),
    "if a member is kept": stays({ Car, Van }, { options: { familyUnions: true, keep: ["Van"] } }),
    "if a child contradicts its parent": stays({ Car, Van: child("Car", { plate: { type: "integer" } }) }),
  });
});
