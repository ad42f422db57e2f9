import { describe } from "vitest";
import { object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const discriminator = { propertyName: "by", mapping: { rail: "Rail", train: "Rail", road: "Road" } };
const Trip = { oneOf: [ref("Rail"), ref("Road")], discriminator };
const branches = (by = text) => ({
  Rail: object({ "by!": by, "line!": text }),
  Road: object({ "by!": by, "plate!": text }),
});
const bodies = { GET: "Trip", PATCH: "Trip" };
const pin = (...values) => ({ required: ["by"], properties: { by: { not: { enum: values } } } });
const heirs = {
  Trip: { oneOf: [ref("Rail"), ref("Road")] },
  Way: object({ "by!": text }, { discriminator: { propertyName: "by" } }),
  Rail: { allOf: [ref("Way"), object({ "line!": text })] },
  Road: { allOf: [ref("Way"), object({ "plate!": text })] },
};
const options = { pinDiscriminators: true };

describe("a discriminated oneOf that would overlap", () => {
  splitting({
    "stays, and a branch that declares the discriminator property lists its values": {
      given: { bodies, schemas: { Trip, ...branches({ ...text, default: "road" }) } },
      want: {
        at: {
          "Rail-Patch/properties/by": { ...text, allOf: [text], enum: ["rail", "train"] },
          "Rail/properties/by/enum": undefined,
          "Trip-Patch/anyOf": undefined,
        },
        accepts: { PATCH: [{ by: "train" }, { by: "road" }] },
        rejects: { PATCH: [{ by: "air" }, { by: "rail", line: 1 }] },
      },
    },
    "an inherited discriminator property is not declared again, and the children's values pass": {
      given: { bodies, schemas: { ...heirs, Tram: { allOf: [ref("Rail"), object({ "stop!": text })] } } },
      want: {
        at: { "Rail-Patch/not": pin("Rail", "Tram"), "Road-Patch/not": pin("Road"), "Trip-Patch/oneOf/length": 2 },
      },
    },
    "a shared list of values is narrowed beside its $ref": {
      given: { bodies, schemas: { Trip, ...branches(ref("By")), By: { ...text, enum: ["rail", "road", "air"] } } },
      want: { at: { "Rail-Patch/properties/by": { allOf: [ref("By")], enum: ["rail"] } } },
    },
    "a discriminator value that is a number stays one": {
      given: {
        bodies,
        schemas: {
          Trip: { ...Trip, discriminator: { propertyName: "by", mapping: { 1: "Rail", 2: "Road" } } },
          ...branches({ type: "integer" }),
        },
      },
      want: { accepts: { PATCH: [{ by: 1 }, { by: 2 }] }, rejects: { PATCH: [{ by: 3 }] } },
    },
    "and so does a boolean": {
      given: {
        bodies,
        schemas: {
          Trip: { ...Trip, discriminator: { propertyName: "by", mapping: { true: "Rail", false: "Road" } } },
          ...branches({ type: "boolean" }),
        },
      },
      want: {
        at: {
          "Rail-Patch/properties/by/enum": [true],
          "Road-Patch/properties/by/enum": [false],
          "Trip-Patch/oneOf/length": 2,
        },
      },
    },
    "a pin keeps a default and an example that it allows": {
      given: {
        bodies: { POST: "Trip" },
        schemas: { Trip, ...branches({ ...text, default: "road", example: "rail" }) },
        options,
      },
      want: {
        at: {
          "Rail/properties/by": { ...text, example: "rail", enum: ["rail", "train"] },
          "Road/properties/by": { ...text, default: "road", enum: ["road"] },
        },
      },
    },
    "a pin finds the property among members that are true": {
      given: { bodies, schemas: { Trip, ...branches(), Road: { allOf: [true, branches().Road] } }, version: "3.1.0" },
      want: {
        at: { "Road-Patch/allOf": [true, object({ "by!": { ...text, allOf: [text], enum: ["road"] }, plate: text })] },
      },
    },
    "a branch that is text needs no pin": {
      given: { bodies, schemas: { Trip: { ...Trip, oneOf: [...Trip.oneOf, text] }, ...branches() } },
      want: { at: { "Trip-Patch/oneOf": [ref("Rail-Patch"), ref("Road-Patch"), text] } },
    },
    "the default branch takes every other value": {
      given: {
        bodies,
        schemas: {
          Trip: { ...Trip, discriminator: { propertyName: "by", mapping: { rail: "Rail" }, defaultMapping: "Road" } },
          ...branches(),
        },
        version: "3.2.0",
      },
      want: { accepts: { PATCH: [{ by: "rail" }, { by: "air" }] }, at: { "Trip-Patch/oneOf/length": 2 } },
    },
    "becomes anyOf if a branch has another user": {
      given: { bodies: { ...bodies, "PATCH /rail": "Rail" }, schemas: { Trip, ...branches() } },
      want: {
        at: { "Trip-Patch/anyOf/length": 2, "Road-Patch/properties/by": text },
        accepts: { "PATCH /rail": [{ by: "air" }] },
      },
    },
    "or a child of it has": {
      given: {
        bodies: { ...bodies, "PATCH /tram": "Tram", "GET /tram": "Tram" },
        schemas: { Trip, ...branches(), Tram: { allOf: [ref("Rail"), object({ stop: text })] } },
      },
      want: { accepts: { "PATCH /tram": [{ by: "tram" }] } },
    },
    "or another oneOf means something else by it": {
      given: {
        bodies: { ...bodies, "PATCH /y": { ...Trip, discriminator: { propertyName: "by" } } },
        schemas: { Trip, ...branches() },
      },
      want: { accepts: { PATCH: [{ by: "rail" }], "PATCH /y": [{ by: "Rail" }] } },
    },
    "or no discriminator value has the property's type": {
      given: { bodies, schemas: { Trip, ...branches({ type: "integer" }) } },
      want: { at: { "Trip-Patch/anyOf/length": 2, "Rail-Patch/properties/by": { type: "integer" } } },
    },
    "or one branch extends the other": {
      given: { bodies, schemas: { ...heirs, Road: { allOf: [ref("Rail"), object({ "plate!": text })] } } },
      want: { accepts: { PATCH: [{ by: "Road" }, { by: "Rail" }] } },
    },
    "or the discriminator property is optional": {
      given: {
        bodies,
        schemas: { Trip, Rail: object({ by: text, "line!": text }), Road: object({ "by!": text, "plate!": text }) },
      },
      want: { at: { "Trip-Patch/anyOf/length": 2, "Trip-Patch/discriminator/propertyName": "by" } },
    },
  });
});

describe("--pin-discriminators", () => {
  splitting({
    "pins a oneOf that no view has changed, whoever else uses its branches": {
      given: { bodies: { POST: "Trip", "POST /rail": "Rail" }, schemas: { Trip, ...branches() }, options },
      want: {
        names: "Trip Rail Road",
        accepts: { POST: [{ by: "rail", line: "l", plate: "p" }] },
        rejects: { "POST /rail": [{ by: "air", line: "l" }] },
      },
    },
    "a branch of two oneOfs takes the values of both": {
      given: {
        bodies: { POST: "Trip", PUT: { ...Trip, discriminator: { propertyName: "by" } } },
        schemas: { Trip, ...branches() },
        options,
      },
      want: { at: { "Road/properties/by/enum": ["Road", "road"] } },
    },
    "a oneOf loosens if another one's pin gives two of its branches one value": {
      given: {
        bodies: { GET: "Trip", PATCH: "Trip", "GET /b": "Tour", "PATCH /b": "Tour" },
        schemas: {
          Trip: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { a: "Rail", b: "Road" } },
          },
          Tour: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { b: "Rail", a: "Road" } },
          },
          Rail: object({ "by!": text, "line!": text }),
          Road: object({ "by!": text, "plate!": text }),
        },
        options: { pinDiscriminators: true },
      },
      want: { accepts: { PATCH: [{ by: "a" }] } },
    },
    "an author's own values are not contradicted": {
      given: { bodies: { POST: "Trip" }, schemas: { Trip, ...branches({ ...text, enum: ["other"] }) }, options },
      want: { at: { "Rail/properties/by/enum": ["other"] } },
    },
    "a kept branch stays as written": {
      given: { bodies: { POST: "Trip" }, schemas: { Trip, ...branches() }, options: { ...options, keep: ["Rail"] } },
      want: { at: { "Rail/properties/by": text, "Road/properties/by/enum": ["road"] } },
    },
    "when flattened, a branch declares the discriminator property that it inherited": {
      given: {
        bodies: { POST: "Trip" },
        schemas: { ...heirs, Trip, Way: object({ "by!": text, id: readOnly }) },
        options: { ...options, flatten: true },
      },
      want: { at: { "Road/properties/by": { ...text, enum: ["road"] }, "Road/not": undefined } },
    },
  });
});

describe("a default branch", () => {
  const choice = (mapping, defaultMapping) => ({
    oneOf: [...new Set([...Object.values(mapping), defaultMapping])].filter(Boolean).map((name) => ref(name)),
    discriminator: { propertyName: "by", mapping, defaultMapping },
  });
  const given = (...choices) => ({
    bodies: Object.fromEntries(choices.map((each, index) => [`POST /${index}`, each])),
    schemas: branches(),
    version: "3.2.0",
    options,
  });
  const excluding = (...values) => ({ required: ["by"], properties: { by: { enum: values } } });
  const [open, listed] = [choice({ a: "Rail", b: "Rail" }, "Road"), choice({ c: "Rail", a: "Road" })];
  splitting({
    "has no pin if it is the only one": { given: given(choice({}, "Road")), want: { at: { Road: branches().Road } } },
    "of two oneOfs rejects only what both give to others": {
      given: given(open, choice({ b: "Rail", c: "Rail" }, "Road")),
      want: { at: { "Road/not": excluding("b") } },
    },
    "takes a value that a later oneOf gives it": {
      given: given(open, listed),
      want: { at: { "Road/not": excluding("b") } },
    },
    "or an earlier one": { given: given(listed, open), want: { at: { "Road/not": excluding("b") } } },
    "gets no second pin": {
      given: { ...given(open), schemas: { ...branches(), Road: { ...branches().Road, not: excluding("a", "b") } } },
      want: { at: { Road: { ...branches().Road, not: excluding("a", "b") } } },
    },
    "may be a child of a pinned branch": {
      given: {
        bodies,
        schemas: {
          Trip: { ...Trip, discriminator: { ...discriminator, defaultMapping: "Tram" } },
          ...branches(),
          Tram: { allOf: [ref("Rail"), object({ "stop!": text })] },
        },
        version: "3.2.0",
      },
      want: { accepts: { PATCH: [{ by: "rail" }, { by: "road" }] } },
    },
  });
});

splitting({
  "a branch has a pin for each discriminator property": {
    given: {
      bodies: { POST: "Trip", PUT: { ...Trip, discriminator: { propertyName: "as" } } },
      schemas: { Trip, Rail: object({ "by!": text, "as!": text }), Road: object({ "by!": text, "as!": text }) },
      options,
    },
    want: { at: { "Road/properties": { by: { ...text, enum: ["road"] }, as: { ...text, enum: ["Road"] } } } },
  },
});
