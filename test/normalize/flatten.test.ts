import { describe } from "vitest";
import { getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Base = object({ "name!": text });
const flat = (Child, others = { Base }, version = "3.0.3") => ({
  bodies: { GET: "Child" },
  schemas: { ...others, Child },
  version,
  options: { flatten: true },
});
const becomes = (Child, warnings = []) => ({ at: { Child }, warnings });
const choices = [{ required: ["a"] }, { required: ["b"] }];
const contradictory = { allOf: [text, { type: "integer" }] };
const heir = { allOf: [ref("Base"), object({ age: text })] };

splitting({
  "properties and required are united": {
    given: flat({ allOf: [ref("Base"), object({ "age!": text })] }),
    want: becomes(object({ "name!": text, "age!": text })),
  },
  "constraints are intersected": {
    given: flat({
      allOf: [
        { type: "number", minimum: 1, maximum: 9, enum: [2, 3, 4] },
        { type: "integer", minimum: 2, maximum: 20, enum: [3, 4, 5] },
      ],
    }),
    want: becomes({ type: "integer", minimum: 2, maximum: 9, enum: [3, 4] }),
  },
  "an envelope's placeholder becomes the reference": {
    given: flat({ allOf: [object({ data: { type: "object" } }), object({ data: ref("Base") })] }),
    want: becomes(object({ data: ref("Base") })),
  },
  "a closed part closes the whole": {
    given: flat(heir, { Base: { ...Base, additionalProperties: false } }),
    want: becomes(object({ "name!": text, age: text }, { additionalProperties: false })),
  },
  "a oneOf stays beside the merged properties": {
    given: flat({ allOf: [ref("Base"), { oneOf: choices }] }),
    want: becomes({ ...Base, oneOf: choices }),
  },
  "a wrapper that only annotates stays": {
    given: flat({ allOf: [ref("Base")], description: "Hi" }),
    want: becomes({ allOf: [ref("Base")], description: "Hi" }),
  },
  "what stands beside a 3.0 $ref is made to count": {
    given: flat(ref("Base", { description: "Hi" })),
    want: becomes({ allOf: [ref("Base")], description: "Hi" }),
  },
  "a hierarchy's inheritance stays": {
    given: flat(heir, { Base: { ...Base, discriminator: { propertyName: "name" } } }),
    want: becomes(heir),
  },
  "contradictions stay, with a warning": {
    given: flat(contradictory),
    want: becomes(contradictory, ["contradiction"]),
  },
  "a property that extends its own holder ends": {
    given: flat(object({ next: { allOf: [ref("Child"), Base] } })),
    want: becomes(object({ next: { allOf: [ref("Child"), Base] } })),
  },
  "a parent that is merged away needs no variants": {
    given: { ...flat(heir, { Base: object({ id: readOnly }) }), bodies: getAndPost("Child") },
    want: { names: "Base Child-Input Child-Output", at: { "Child-Input": object({ age: text }) } },
  },
});

describe("a closed hierarchy", () => {
  const shut = { additionalProperties: false };
  const family = (version, closer = shut) => ({
    ...flat(
      { allOf: [ref("Middle"), object({ c: text }, closer)] },
      {
        Top: object({ "is!": text }, { ...closer, discriminator: { propertyName: "is" } }),
        Middle: { allOf: [ref("Top"), object({ b: text })] },
        Bare: { allOf: [ref("Top")] },
      },
      version,
    ),
    bodies: { GET: "Child", POST: "Bare" },
  });
  const accepts = { GET: [{ is: "Child", b: "b", c: "c" }] };
  const rejects = { GET: [{ is: "Child", d: "d" }], POST: [{ is: "Bare", b: "b" }] };
  splitting({
    "is opened": { given: family("3.0.3"), want: { accepts, at: { "Child/allOf/0": ref("Middle") } } },
    "and from 3.1 on, its members without children are closed": { given: family("3.1.0"), want: { accepts, rejects } },
    "also if unevaluatedProperties closed it": {
      given: family("3.1.0", { unevaluatedProperties: false }),
      want: { accepts, rejects },
    },
  });
});

describe("what cannot be merged", () => {
  const patterns = { ...text, pattern: "^a", allOf: [{ pattern: "z$" }] };
  const Texts = { ...Base, unevaluatedProperties: text };
  splitting({
    "stays where it is": { given: flat(patterns), want: becomes(patterns) },
    "a parent that judges the unevaluated properties": {
      given: flat(
        { allOf: [ref("Alias"), object({ a: {} }), object({ b: {} })] },
        { Texts, Alias: ref("Texts") },
        "3.1.0",
      ),
      want: { accepts: { GET: [{ name: "n", a: "a" }] }, rejects: { GET: [{ name: "n", a: 1 }] } },
    },
    "a member that judges the unevaluated items": {
      given: flat(
        {
          allOf: [
            { prefixItems: [text], unevaluatedItems: false },
            { contains: { type: "number" } },
            { type: "array" },
          ],
        },
        {},
        "3.1.0",
      ),
      want: {
        at: { "Child/allOf/0": { prefixItems: [text], unevaluatedItems: false }, "Child/unevaluatedItems": undefined },
      },
    },
    "and a wrapper's copy leaves no nest": {
      given: {
        ...flat(
          { allOf: [ref("Middle"), object({ made: readOnly })] },
          { Base, Middle: { allOf: [ref("Base"), object({ id: readOnly })] } },
        ),
        bodies: getAndPost("Child"),
      },
      want: { at: { "Child-Input/allOf": [ref("Base"), {}] } },
    },
  });
});
