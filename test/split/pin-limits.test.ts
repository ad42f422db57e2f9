// When a pin would be wrong or useless, so that the oneOf becomes an anyOf or is left as it is.
import { describe } from "vitest";
import { object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const oneOf = [ref("Rail"), ref("Road")];
const choice = (mapping, propertyName = "by", branches = oneOf) => ({
  oneOf: branches,
  discriminator: { propertyName, ...(mapping && { mapping }) },
});
const Rail = object({ "by!": text, "line!": text });
const Road = object({ "by!": text, "plate!": text });
const given = (schemas, more) => ({
  bodies: { GET: "Trip", PATCH: "Trip" },
  schemas: { Trip: choice(), Rail, Road, ...schemas },
  ...more,
});
const loosened = { at: { "Trip-Patch/oneOf": undefined, "Trip-Patch/anyOf/length": 2 } };
const pinned = (values) => ({ at: { "Trip-Patch/oneOf/length": 2, "Rail-Patch/properties/by/enum": values } });

describe("a branch that another schema uses", () => {
  const besides = (Other, Trip = choice({ rail: "Rail", train: "Rail", road: "Road" })) =>
    given({ Trip, Other }, { bodies: { GET: "Trip", PATCH: "Trip", "GET /y": "Other", "PATCH /y": "Other" } });
  splitting({
    "is pinned if that gives it the same values": {
      given: besides(choice({ train: "Rail", rail: "Rail", road: "Road" })),
      want: pinned(["rail", "train"]),
    },
    "not if it gives fewer": { given: besides(choice({ rail: "Rail", road: "Road" })), want: loosened },
    "or as many, but another": { given: besides(choice({ rail: "Rail", tram: "Rail", road: "Road" })), want: loosened },
    "or discriminates by another property": { given: besides(choice(undefined, "mode"), choice()), want: loosened },
    "or by none": { given: besides({ anyOf: oneOf }, choice()), want: loosened },
    "or only maps another value to it": {
      given: besides({ discriminator: { propertyName: "by", mapping: { tram: "Rail" } } }, choice()),
      want: loosened,
    },
    "or extends it inline": { given: besides(object({ a: { allOf: [ref("Rail")] } }), choice()), want: loosened },
  });
});

splitting({
  "branches that do not overlap get no pin": {
    given: given({}, { bodies: { POST: "Trip" } }),
    want: { at: { Rail, Road } },
  },
  "a branch that has just its own value gets none": {
    given: given({ Rail: object({ "by!": { const: "Rail" }, "line!": text }) }, { version: "3.1.0" }),
    want: {
      at: {
        "Rail-Patch/properties/by": { const: "Rail" },
        "Road-Patch/properties/by": { ...tag("Road"), allOf: [text] },
        "Trip-Patch/oneOf/length": 2,
      },
    },
  },
  "nor does one that is pinned already": {
    given: given({ Rail: { ...Rail, not: { required: ["by"], properties: { by: { not: { enum: ["Rail"] } } } } } }),
    want: pinned(undefined),
  },
  "a list among the branches cannot be pinned": {
    given: given({ Trip: choice(undefined, "by", [...oneOf, { type: "array" }]) }),
    want: { at: { "Trip-Patch/anyOf/length": 3 } },
  },
  "nor can an inline branch": {
    given: given({ Trip: choice(undefined, "by", [ref("Rail"), Road]) }),
    want: loosened,
  },
  "a key that is no number is no value of a number": {
    given: given({
      Trip: choice({ 1: "Rail", " ": "Rail", rail: "Rail", 2: "Road" }),
      Rail: object({ "by!": { type: "integer" }, "line!": text }),
      Road: object({ "by!": { type: "integer" }, "plate!": text }),
    }),
    want: pinned([1]),
  },
  "a property that a reference points at is not narrowed": {
    given: given({ Rail: object({ "by!": text, "line!": ref("Rail/properties/by") }) }),
    want: {
      accepts: { PATCH: [{ by: "Rail", line: "a" }] },
      rejects: { PATCH: [{ by: "air" }] },
      at: { "Rail-Patch/properties/by": text },
    },
  },
  "under --flatten, an inherited property gets the enum": {
    given: given(
      { Way: object({ "by!": text }), Rail: { allOf: [ref("Way"), object({ "line!": text })] } },
      { options: { flatten: true } },
    ),
    want: pinned(["Rail"]),
  },
  "a branch that is a choice has the values of its own branches": {
    given: given(
      {
        Rail: { ...Rail, ...choice(undefined, "by", [ref("Tram"), ref("Bus")]) },
        Tram: object({ "stop!": text }),
        Bus: object({ "lane!": text }),
      },
      { bodies: { POST: "Trip" }, options: { pinDiscriminators: true } },
    ),
    want: {
      accepts: { POST: [{ by: "Tram", line: "a", stop: "a" }] },
      at: { "Rail/properties/by/enum": ["Rail", "Bus", "Tram"] },
    },
  },
  "branches that inherit different discriminators have none together": {
    given: given({
      Trip: { oneOf },
      Way: object({ "by!": text }, { discriminator: { propertyName: "by" } }),
      Rail: { allOf: [ref("Way"), Rail] },
    }),
    want: loosened,
  },
  "an alias of a child is no value of its own": {
    given: {
      bodies: { GET: "Way", POST: "Way" },
      schemas: {
        Way: object({ id: readOnly }, { discriminator: { propertyName: "by" } }),
        Road: { allOf: [ref("Way")] },
        Rail: { allOf: [ref("Way")] },
        Train: ref("Rail"),
      },
    },
    want: {
      at: {
        "Way-Input/discriminator/mapping": Object.fromEntries(
          ["Way", "Rail", "Road"].map((name) => [name, ref(`${name}-Input`).$ref]),
        ),
      },
    },
  },
});

describe("--non-empty-patch", () => {
  const least = (It, minProperties) => ({
    given: { bodies: { PATCH: "It" }, schemas: { It }, options: { nonEmptyPatch: true } },
    want: { at: { "It/minProperties": minProperties } },
  });
  const discriminator = { propertyName: "by" };
  splitting({
    "leaves a higher minProperties": least({ ...Rail, minProperties: 2 }, 2),
    "is not needed beside a required discriminator property": least({ ...Rail, discriminator }, undefined),
    "but beside an optional one": least(object({ by: text }, { discriminator }), 1),
  });
});

describe("a partial object", () => {
  const keeps = (more, wanted) => ({
    given: { bodies: { PUT: "It", PATCH: "It" }, schemas: { It: { required: ["a"], ...more } }, version: "3.1.0" },
    want: { at: { "It-Patch": wanted } },
  });
  splitting({
    "loses an enum that has one object": keeps({ enum: [null, { a: 1 }] }, {}),
    "loses the lists of its dependencies, and keeps their schemas": keeps(
      { dependencies: { a: ["b"], c: { maxLength: 1 } } },
      { dependencies: { c: { maxLength: 1 } } },
    ),
  });
});
