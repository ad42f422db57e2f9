// Of the exact ways to write a schema, those that generators read rightly.
import { describe } from "vitest";
import { getAndPost, MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const MERGE = `PATCH ${MERGE_PATCH}`;
const number = { type: "integer" };
const discriminator = { propertyName: "by" };

describe("an allOf member with nothing left", () => {
  const Audit = object({ "at!": readOnly });
  splitting({
    "goes from an inline wrapper, which becomes the other member's $ref": {
      given: {
        bodies: { POST: { allOf: [ref("Audit"), ref("Lid")] } },
        schemas: { Audit, Lid: object({ size: number }) },
      },
      want: { at: { "#/paths/~1x/post/requestBody/content/application~1json/schema": ref("Lid") } },
    },
    "leaves its type to the holder": {
      given: {
        bodies: getAndPost("Jar"),
        schemas: { Audit, Jar: { allOf: [ref("Audit"), { properties: { size: number } }] } },
      },
      want: { at: { "Jar-Input": object({ size: number }) } },
    },
    "stays if a pointer counts the members": {
      given: {
        bodies: { POST: "Jar", "POST /y": "Jar/allOf/1" },
        schemas: { Jar: { allOf: [Audit, object({ id: readOnly, size: number })] } },
      },
      want: {
        names: "Jar",
        at: { Jar: { allOf: [object({}), object({ size: number })] } },
        fields: { "POST /y": "size" },
      },
    },
    "stays if the holder cannot take its nullable type": {
      given: {
        bodies: { POST: "Jar" },
        schemas: { Jar: { allOf: [{ ...Audit, nullable: true }, { properties: { size: number } }] } },
      },
      want: { at: { Jar: { allOf: [object({}, { nullable: true }), { properties: { size: number } }] } } },
    },
    "stays if it has a member that is false": {
      given: {
        bodies: { POST: "Jar" },
        schemas: { Never: { ...Audit, allOf: [false] }, Jar: { allOf: [ref("Never"), object({ size: number })] } },
        version: "3.1.0",
      },
      want: { at: { "Jar/allOf": [ref("Never"), object({ size: number })] } },
    },
    "stays if its author wrote it empty": {
      given: {
        bodies: getAndPost("Jar"),
        schemas: { Any: { type: "object" }, Jar: { allOf: [ref("Any"), object({ id: readOnly, size: number })] } },
      },
      want: { at: { "Jar-Input/allOf/0": ref("Any") } },
    },
  });
});

describe("null in a merge patch", () => {
  const Lid = object({ size: number });
  splitting({
    "is on the variant if every use gains it": {
      given: { bodies: { GET: "Jar", [MERGE]: "Jar" }, schemas: { Jar: object({ lid: ref("Lid") }), Lid } },
      want: {
        at: { "Jar-Patch/properties/lid": ref("Lid-Patch"), "Lid-Patch/nullable": true, "Lid-Patch/x-omitempty": true },
      },
    },
    "is on a wrapper if another use may not be null": {
      given: {
        bodies: { GET: "Jar", [MERGE]: "Jar" },
        schemas: { Jar: object({ "lid!": ref("Lid"), spare: ref("Lid") }), Lid },
      },
      want: {
        at: {
          "Jar-Patch/properties/spare": {
            allOf: [ref("Lid-Patch")],
            type: "object",
            nullable: true,
            "x-omitempty": true,
          },
          "Lid-Patch/nullable": undefined,
        },
        rejects: { [MERGE]: [{ lid: null }] },
      },
    },
  });
  const given = (options) => ({
    bodies: { GET: "Way", "GET /rail": "Rail", [`PATCH /rail ${MERGE_PATCH}`]: "Rail" },
    schemas: {
      Way: object({ "by!": text, line: text }, { discriminator }),
      Rail: { allOf: [ref("Way"), object({ "line!": { ...text, maxLength: 4 } })] },
    },
    options,
  });
  const key = `PATCH /rail ${MERGE_PATCH}`;
  const verdicts = {
    accepts: { [key]: [{ by: "Rail" }, { by: "Rail", line: "U2" }] },
    rejects: { [key]: [{ by: "Rail", line: null }] },
  };
  splitting({
    "is refused by a child that requires what its parent does not": {
      given: given({}),
      want: { ...verdicts, at: { "Rail-Patch/allOf/1/properties/line/not": { enum: [null] } } },
    },
    "and under --family-classes not on the property": {
      given: given({ familyClasses: true }),
      want: { ...verdicts, at: { "Rail-Patch/allOf/1/properties/line/not": undefined } },
    },
  });
});

describe("a hierarchy", () => {
  const given = (options, mapping, by = text) => ({
    bodies: getAndPost("Way"),
    schemas: {
      Way: object({ "by!": by, id: readOnly }, { discriminator: { ...discriminator, ...(mapping && { mapping }) } }),
      Rail: { allOf: [ref("Way"), object({ line: text })] },
    },
    options,
  });
  const [Way, Rail] = [ref("Way-Input").$ref, ref("Rail-Input").$ref];
  const mapping = "Way-Input/discriminator/mapping";
  splitting({
    "--map-parents none": { given: given({ mapParents: "none" }), want: { at: { [mapping]: { Rail } } } },
    "--map-parents none keeps the author's entry": {
      given: given({ mapParents: "none" }, { any: "Way", rail: "Rail" }),
      want: { at: { [mapping]: { any: Way, rail: Rail } } },
    },
    "--map-parents all": {
      given: given({ mapParents: "all" }, { rail: "Rail" }),
      want: { at: { [mapping]: { rail: Rail, Way } } },
    },
    "but not a parent whose name its discriminator property cannot have": {
      given: given({ mapParents: "all" }, { rail: "Rail" }, tag("rail")),
      want: { at: { [mapping]: { rail: Rail } } },
    },
    "--family-classes keeps the author's enum": {
      given: given({ familyClasses: true }, { rail: "Rail" }, { enum: ["air", "rail"] }),
      want: { at: { "Way-Input/properties/by": { enum: ["air", "rail"] } } },
    },
    "--family-classes lists no names on a number": {
      given: given({ familyClasses: true }, { 1: "Rail" }, number),
      want: { at: { "Way-Input/properties/by": number } },
    },
    "--family-classes repeats Azure's value in 2.0": {
      given: {
        bodies: getAndPost("Way"),
        schemas: {
          Way: object({ "by!": text, id: readOnly }, { discriminator: "by" }),
          Rail: { allOf: [ref("Way")], "x-ms-discriminator-value": "rail" },
        },
        version: "2.0",
        options: { familyClasses: true },
      },
      want: { at: { "Rail-Input/x-discriminator-value": "rail" } },
    },
    "--family-classes writes a oneOf's mapping out": {
      given: {
        bodies: { GET: "Trip" },
        schemas: {
          Trip: { oneOf: [ref("Rail")], discriminator },
          Way: object({ "by!": text }, { discriminator }),
          Rail: { allOf: [ref("Way"), object({ line: text })] },
        },
        options: { familyClasses: true },
      },
      want: { at: { "Trip/discriminator/mapping": { Rail: ref("Rail").$ref } } },
    },
    "--family-classes lists the values on the parent's discriminator property": {
      given: given({ familyClasses: true }, { rail: "Rail" }),
      want: { at: { "Way-Input/properties/by/enum": ["rail", "Way"] } },
    },
  });
});

describe("--lift-defaults", () => {
  const Size = { ...text, enum: ["s", "m"], default: "m" };
  const given = (properties, version, more) => ({
    bodies: { POST: "Jar", PATCH: "Jar" },
    schemas: { Size, Jar: object(properties) },
    options: { liftDefaults: true, ...more },
    version,
  });
  const uses = (lifted) => ({
    "Size/default": undefined,
    "Jar/properties/size": lifted,
    "Jar-Patch/properties/size": ref("Size"),
  });
  splitting({
    "wraps the $ref in 3.0": {
      given: given({ size: ref("Size") }),
      want: { names: "Size Jar Jar-Patch", at: uses({ allOf: [ref("Size")], default: "m" }) },
    },
    "writes beside the $ref in 3.1": {
      given: given({ size: ref("Size") }, "3.1.0"),
      want: { at: uses(ref("Size", { default: "m" })) },
    },
    "leaves a use its own default": {
      given: given({ size: ref("Size", { default: "s" }) }, "3.1.0"),
      want: { at: uses(ref("Size", { default: "s" })) },
    },
    "repeats the type of text that is no enum": {
      given: {
        ...given({}),
        schemas: { Code: { ...text, nullable: true, default: "x" }, Jar: object({ code: ref("Code") }) },
      },
      want: { at: { "Jar/properties/code": { allOf: [ref("Code")], ...text, nullable: true, default: "x" } } },
    },
    "and of a list, but not of a number": {
      given: {
        ...given({}),
        schemas: {
          All: { type: "array", items: text, default: [] },
          Count: { ...number, default: 1 },
          Jar: object({ all: ref("All"), count: ref("Count") }),
        },
      },
      want: {
        at: {
          "Jar/properties": {
            all: { allOf: [ref("All")], type: "array", items: text, default: [] },
            count: { allOf: [ref("Count")], default: 1 },
          },
        },
      },
    },
    "goes on if a schema to keep does not exist": {
      given: given({ size: ref("Size") }, "3.1.0", { keep: ["Other"] }),
      want: { at: uses(ref("Size", { default: "m" })), warnings: ["unused-rule"] },
    },
    "leaves a kept schema alone": {
      given: given({ size: ref("Size") }, "3.1.0", { keep: ["Size"] }),
      want: { at: { Size } },
    },
  });
});

describe("titles", () => {
  splitting({
    "a variant gets one if its name is another schema's title": {
      given: {
        bodies: { ...getAndPost("Jar"), "POST /lids": "Lid" },
        schemas: { Jar: object({ id: readOnly, size: number }), Lid: object({ size: number }, { title: "Jar input" }) },
      },
      want: {
        names: "Jar-Input Jar-Output Lid",
        at: { "Jar-Input/title": "Jar-Input2", "Jar-Output/title": undefined },
      },
    },
    "none gets a suffix twice": {
      given: { bodies: getAndPost("Jar"), schemas: { Jar: object({ id: readOnly }, { title: "Pot-Input" }) } },
      want: { at: { "Jar-Input/title": "Pot-Input", "Jar-Output/title": "Pot-Input-Output" } },
    },
    "an inline enum's gets the suffix only if the enum has changed": {
      given: {
        bodies: { GET: "Jar", PATCH: "Jar" },
        schemas: {
          Jar: object({
            size: { ...text, enum: ["s", "m"], title: "Size", default: "s" },
            shape: { ...tag("o"), title: "Shape" },
          }),
        },
      },
      want: { at: { "Jar-Patch/properties/size/title": "Size-Patch", "Jar-Patch/properties/shape/title": "Shape" } },
    },
  });
});
