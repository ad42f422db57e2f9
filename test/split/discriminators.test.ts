import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

describe("discriminators", () => {
  const pointer = (name) => ref(name).$ref;
  const Cat = { allOf: [ref("Pet"), object({ chip: writeOnly })] };
  const Dog = { allOf: [ref("Pet"), object({ bark: text })] };
  const family = (discriminator, version, heirs = { Cat, Dog }) => ({
    bodies: getAndPost("Pet"),
    schemas: { Pet: object({ "kind!": readOnly, owner: object({ "name!": text }) }, { discriminator }), ...heirs },
    version,
  });
  const union = (discriminator) => ({
    bodies: getAndPost("Any"),
    schemas: {
      Any: { oneOf: [ref("Cat"), ref("Dog")], discriminator },
      Cat: object({ "kind!": text, chip: writeOnly }),
      Dog: object({ "kind!": text }),
    },
    version: "3.2.0",
  });
  splitting({
    "the discriminator property stays whatever its marker says, and an implicit mapping is written out": {
      given: family({ propertyName: "kind" }),
      want: {
        fields: { POST: "kind! owner owner.name!" },
        at: {
          "Pet-Input/discriminator/mapping": {
            Pet: pointer("Pet-Input"),
            Cat: pointer("Cat-Input"),
            Dog: pointer("Dog-Input"),
          },
        },
      },
    },
    "an explicit mapping gains the renamed members that it lacked": {
      given: family({ propertyName: "kind", mapping: { cat: "Cat" } }),
      want: {
        at: {
          "Pet-Output/discriminator/mapping": {
            cat: pointer("Cat-Output"),
            Pet: pointer("Pet-Output"),
            Dog: pointer("Dog-Output"),
          },
        },
      },
    },
    "a middle member too": {
      given: family({ propertyName: "kind", mapping: { cat: "Cat" } }, undefined, {
        Cat,
        Dog,
        Pup: { allOf: [ref("Dog")] },
      }),
      want: { at: { "Pet-Input/discriminator/mapping/Dog": pointer("Dog-Input") } },
    },
    "but one that names every member without children is complete": {
      given: family({ propertyName: "kind", mapping: { cat: "Cat", pup: "Pup" } }, undefined, {
        Cat,
        Dog,
        Pup: { allOf: [ref("Dog")] },
      }),
      want: { at: { "Pet-Input/discriminator/mapping": { cat: pointer("Cat-Input"), pup: pointer("Pup-Input") } } },
    },
    "a parent is not mapped to a value outside its enum, if each child or its name is in the mapping": {
      given: {
        bodies: getAndPost("Pet"),
        schemas: {
          Pet: object(
            { id: readOnly, "kind!": { ...text, enum: ["Cat", "Dog"] } },
            { discriminator: { propertyName: "kind", mapping: { Cat: "Cat", Dog: "Cat" } } },
          ),
          Cat,
          Dog,
        },
      },
      want: { at: { "Pet-Input/discriminator/mapping": { Cat: pointer("Cat-Input"), Dog: pointer("Cat-Input") } } },
    },
    "a child that a response reaches only through its parent is shared, and so partial in a PATCH": {
      given: {
        bodies: { GET: "Pet", PATCH: "Dog" },
        schemas: {
          Pet: object({ "kind!": text }, { discriminator: { propertyName: "kind" } }),
          Dog: { allOf: [ref("Pet"), object({ "bark!": text })] },
        },
      },
      want: { accepts: { PATCH: [{ kind: "Dog" }] } },
    },
    "a union never maps itself, and its default follows": {
      given: union({ propertyName: "kind", defaultMapping: "Cat" }),
      want: {
        at: {
          "Any-Input/discriminator": {
            propertyName: "kind",
            defaultMapping: pointer("Cat-Input"),
            mapping: { Cat: pointer("Cat-Input"), Dog: pointer("Dog") },
          },
        },
      },
    },
    "in 2.0 a renamed member names its value, unless it does already": {
      given: family("kind", "2.0", { Cat, Dog: { ...Dog, "x-ms-discriminator-value": "dog" } }),
      want: {
        at: {
          "Cat-Input/x-discriminator-value": "Cat",
          "Pet-Input/x-discriminator-value": undefined,
          "Pet-Input/x-ms-discriminator-value": "Pet",
          "Dog-Input/x-discriminator-value": undefined,
        },
      },
    },
    "a child cannot take a property from its parent": {
      given: family({ propertyName: "kind" }, undefined, {
        Cat: { allOf: [ref("Pet"), object({ owner: { readOnly: true } })] },
      }),
      want: { at: { "Cat-Input/allOf/0": ref("Pet-Input") }, warnings: ["family-property"] },
    },
    "nor from a value that its parent describes": {
      given: family({ propertyName: "kind" }, undefined, {
        Cat: { allOf: [ref("Pet"), object({ owner: object({ name: readOnly }) })] },
      }),
      want: { at: { "Cat-Input/allOf/1/properties/owner": object({ name: text }) }, warnings: ["family-property"] },
    },
  });
});

describe("a oneOf of children", () => {
  const Way = (mapping) => object({ "by!": text, id: readOnly }, { discriminator: { propertyName: "by", mapping } });
  const child = (parent, name) => ({ allOf: [ref(parent), object({ [name]: text })] });
  const pinOf = (name) => `${name}-Patch/not/properties/by/not/enum`;
  splitting({
    "a mapping that lacks a branch gains it, even if the branch has children": {
      given: {
        bodies: { GET: "Trip", POST: "Trip" },
        schemas: {
          Trip: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { road: "Road", tram: "Tram" } },
          },
          Rail: { allOf: [ref("Trip"), object({ "by!": text, id: readOnly })] },
          Road: object({ "by!": tag("road") }),
          Tram: child("Rail", "stop"),
        },
      },
      want: { at: { "Trip-Output/discriminator/mapping/Rail": "#/components/schemas/Rail-Output" } },
    },
    "a member that any mapping names is not known by its name": {
      given: {
        bodies: { GET: "Trip", PATCH: "Trip" },
        schemas: {
          Trip: { oneOf: [ref("Rail"), ref("Road")], discriminator: { propertyName: "by" } },
          Way: Way({ rail: "Rail", road: "Road" }),
          Rail: child("Way", "line!"),
          Road: child("Way", "plate!"),
        },
      },
      want: { at: { [pinOf("Rail")]: ["rail"] } },
    },
  });
});

describe("what a rule cannot change", () => {
  const discriminator = { propertyName: "kind" };
  const said = async (schemas, fields) => {
    const { document, diagnostics } = await split(api({ POST: "Pet" }, schemas, "3.1.0"), { fields });
    expect(document.components.schemas).toEqual(schemas);
    return diagnostics;
  };

  test("a discriminator property that is only listed as required", async () => {
    expect(
      await said({ Pet: { required: ["kind"], discriminator } }, { "Pet.kind": { create: "never" } }),
    ).toMatchObject([{ code: "overruled", message: expect.stringMatching(/^kind /) }]);
  });

  test("a parent's property whose schema is true", async () => {
    const schemas = {
      Pet: object({ kind: text, age: true }, { discriminator }),
      Cat: { allOf: [ref("Pet"), object({ lives: text })] },
    };
    expect(await said(schemas, { "Cat.age": { create: "never" } })).toMatchObject([
      {
        code: "family-property",
        message: expect.stringMatching(/^age /),
        pointer: expect.stringMatching(/Pet\/discriminator$/),
      },
    ]);
  });

  splitting({
    "a required around branches that mark their discriminator property": {
      given: {
        bodies: { POST: { required: ["kind"], anyOf: [ref("Pet")] } },
        schemas: { Pet: object({ kind: readOnly }, { discriminator }) },
      },
      want: { fields: { POST: "kind!" }, at: { "Pet/properties": { kind: text } } },
    },
  });
});

splitting({
  "a name in a mapping that leads nowhere stays, with a warning": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: {
        Pet: object(
          { "kind!": text, id: readOnly },
          { discriminator: { propertyName: "kind", mapping: { pet: "Pet", cat: "Cat" } } },
        ),
      },
    },
    want: {
      at: { "Pet-Input/discriminator/mapping": { pet: ref("Pet-Input").$ref, cat: "Cat" } },
      warnings: ["loose-ref"],
    },
  },
});
