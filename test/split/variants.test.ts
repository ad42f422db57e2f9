import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const chain = Object.fromEntries(
  Array.from({ length: 20 }, (_, level) => [
    `L${level}`,
    level === 0 ? object({ code: text }) : { allOf: [ref(`L${level - 1}`), object({ [`p${level}`]: text })] },
  ]),
);

splitting({
  "one schema loses its default as a property of a PATCH, and keeps it as a map's value": {
    given: {
      bodies: { PUT: "Job", PATCH: "Job" },
      schemas: {
        Level: { ...text, default: "low" },
        Job: object({ byStep: { allOf: [{ additionalProperties: ref("Level") }] }, level: ref("Level") }),
      },
    },
    want: {
      at: {
        "Job-Patch/properties": {
          byStep: { allOf: [{ additionalProperties: ref("Level") }] },
          level: ref("Level-Patch"),
        },
        "Level-Patch": text,
      },
    },
  },
  "a copy that would hold 16 others becomes a named schema": {
    given: { bodies: { POST: "Top" }, schemas: { ...chain, Top: { allOf: [ref("L19"), object({ code: readOnly })] } } },
    want: { at: { "L16-Input/allOf/1": object({ p16: text }), "L15-Input": undefined, "L17-Input": undefined } },
  },
  "a branch's copy does not take on the marker behind its $ref": {
    given: {
      bodies: { POST: "Any" },
      schemas: {
        Any: object({ id: readOnly }, { anyOf: [ref("Saved"), text, tag("x")] }),
        Saved: { required: ["id", "name"], readOnly: true },
      },
    },
    want: { at: { "Any/anyOf/0": { required: ["name"] } } },
  },
});

test("a branch that a PATCH uses outside its hierarchy keeps its discriminator property in a second run", async () => {
  const schemas = {
    Any: { oneOf: [ref("Cat"), ref("Dog")], discriminator: { propertyName: "is" } },
    Cat: object({ "is!": tag("Cat"), id: readOnly }),
    Dog: object({ "is!": tag("Dog") }),
  };
  const once = (await split(api({ ...getAndPost("Cat"), PATCH: "Cat", "GET /any": "Any" }, schemas))).document;
  expect(once.components.schemas["Cat-Patch"]).toEqual(object({ "is!": tag("Cat") }, { not: { required: ["id"] } }));
  expect((await split(once)).document).toEqual(once);
});
