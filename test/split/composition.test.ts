import { describe } from "vitest";
import { getAndPost, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Base = object({ "id!": readOnly, name: text });
const child = (Child, others = { Base }) => ({ bodies: getAndPost("Child"), schemas: { ...others, Child } });

describe("allOf", () => {
  splitting({
    "a marker in one part meets a required in another": {
      given: child({ allOf: [ref("Base"), { required: ["id", "name"] }] }),
      want: { at: { "Child-Input": { allOf: [ref("Base-Input"), { required: ["name"] }] } } },
    },
    "a child that changes its parent gets a copy, and other users are not affected": {
      given: {
        ...child({ allOf: [ref("Base")], properties: { name: { readOnly: true } } }),
        bodies: { ...getAndPost("Child"), "POST /base": "Base" },
      },
      want: {
        fields: { POST: "", "POST /base": "name" },
        at: { "Child-Input": object({}), "Child-Output/allOf": [ref("Base-Output")] },
      },
    },
    "schemas that extend each other agree on their fields": {
      given: child(
        { allOf: [ref("Base"), ref("Other")] },
        { Base, Other: { allOf: [ref("Child"), { required: ["id", "name"] }] } },
      ),
      want: {
        at: {
          "Child-Input/allOf": [ref("Base-Input"), ref("Other-Input")],
          "Other-Input/allOf": [ref("Child-Input"), { required: ["name"] }],
          "Other-Output/allOf": [ref("Child-Output"), { required: ["id", "name"] }],
        },
      },
    },
    "a later member beats an earlier one": {
      given: child({ allOf: [ref("Base"), { properties: { id: { readOnly: false } } }] }),
      want: { fields: { POST: "id! name" } },
    },
    "a parent that is emptied goes, and is still written": {
      given: child({ allOf: [ref("Base"), object({ name: text })] }, { Base: object({ id: readOnly }) }),
      want: { at: { "Base-Input": object({}), "Child-Input": { allOf: [object({ name: text })] } } },
    },
    "a member that is emptied goes": {
      given: child({ allOf: [ref("Base"), object({ made: readOnly })] }),
      want: { at: { "Child-Input": { allOf: [ref("Base-Input"), {}] } } },
    },
    "and leaves no wrapper around a body's reference": {
      given: { bodies: { POST: { allOf: [ref("Base"), { required: ["id"] }] } }, schemas: { Base } },
      want: { at: { "#/paths/~1x/post/requestBody/content/application~1json/schema": ref("Base") } },
    },
    "a closed part gets a warning": {
      given: child({ allOf: [ref("Base"), object({ age: text })] }, { Base: { ...Base, additionalProperties: false } }),
      want: { warnings: ["closed-part"] },
    },
  });
});

describe("branches", () => {
  const choice = (...oneOf) => ({ bodies: { POST: "Choice" }, schemas: { Choice: { oneOf } } });
  const keyword = (name) => ({ at: { [`Choice/${name}/length`]: 2 } });
  splitting({
    "a branch lets go of what the object around it deleted": {
      given: child({ ...Base, anyOf: [{ required: ["id", "name"] }] }, {}),
      want: { at: { "Child-Input/anyOf": [{ required: ["name"] }] } },
    },
    "the object lets go of what all its branches deleted": {
      given: child({ required: ["id"], anyOf: [ref("Base"), object({ id: readOnly })] }),
      want: { fields: { GET: "id!", POST: "" } },
    },
    "oneOf becomes anyOf when a branch has lost what told it apart": {
      given: choice(object({ "a!": readOnly }), object({ "b!": text })),
      want: keyword("anyOf"),
    },
    "but not if all had it alike": {
      given: choice(object({ "id!": readOnly, "a!": text }), object({ "id!": readOnly, "b!": text })),
      want: keyword("oneOf"),
    },
    "or their types differ": { given: choice(object({ "a!": readOnly }), text), want: keyword("oneOf") },
    "or a required tag differs": {
      given: choice(object({ "a!": readOnly, "is!": tag("a") }), object({ "is!": tag("b") })),
      want: keyword("oneOf"),
    },
  });
});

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
    "the tag stays whatever its marker says, and an implicit mapping is written out": {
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
    "but one that names every member without heirs is complete": {
      given: family({ propertyName: "kind", mapping: { cat: "Cat", pup: "Pup" } }, undefined, {
        Cat,
        Dog,
        Pup: { allOf: [ref("Dog")] },
      }),
      want: { at: { "Pet-Input/discriminator/mapping": { cat: pointer("Cat-Input"), pup: pointer("Pup-Input") } } },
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
    "an heir cannot take a property from its parent": {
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
