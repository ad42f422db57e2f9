import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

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
      want: { at: { "Child-Input/allOf": undefined } },
    },
  });
});

describe("two members' keywords", () => {
  const merges = (one, other, wanted, version = "3.1.0") => ({
    given: flat({ allOf: [one, other] }, {}, version),
    want: becomes(wanted),
  });
  const [long, short] = [{ minLength: 1 }, { maxLength: 9 }];
  const both = { ...long, ...short };
  const above = (minimum) => ({ minimum, exclusiveMinimum: true });
  splitting({
    "dependentRequired is united": merges(
      { dependentRequired: { a: ["b", "c"], d: ["a"] } },
      { dependentRequired: { a: ["c", "d"] } },
      { dependentRequired: { a: ["b", "c", "d"], d: ["a"] } },
    ),
    "dependentSchemas are merged": merges(
      { dependentSchemas: { a: { required: ["b"] } } },
      { dependentSchemas: { a: { required: ["c"] } } },
      { dependentSchemas: { a: { required: ["b", "c"] } } },
    ),
    "patternProperties are merged": merges(
      { patternProperties: { a: long } },
      { patternProperties: { a: short, b: short } },
      { patternProperties: { a: both, b: short } },
    ),
    "and stay beside the other's properties": merges(
      { patternProperties: { a: long } },
      { properties: { b: short } },
      { patternProperties: { a: long }, properties: { b: short } },
    ),
    "but stay apart from its additionalProperties": merges(
      { additionalProperties: long },
      { patternProperties: { a: short } },
      { additionalProperties: long, allOf: [{ patternProperties: { a: short } }] },
    ),
    "additionalProperties binds only what its own member does not declare": merges(
      { properties: { a: text }, additionalProperties: long },
      { properties: { a: short, b: short } },
      { properties: { a: { ...text, ...short }, b: both }, additionalProperties: long },
    ),
    "an exclusive bound that is tighter stays exclusive": merges(above(2), { minimum: 1 }, above(2), "3.0.3"),
    "and one that is looser does not make the other so": merges(above(1), { minimum: 2 }, { minimum: 2 }, "3.0.3"),
    "a required that is no list stays apart": merges(
      { required: ["a"] },
      { required: true },
      { required: ["a"], allOf: [{ required: true }] },
    ),
    "and so does a multipleOf that is no number": merges(
      { multipleOf: 2 },
      { multipleOf: "4" },
      { multipleOf: 2, allOf: [{ multipleOf: "4" }] },
    ),
    "true adds nothing": merges(true, text, text),
    "false lets nothing through": merges(false, text, { ...text, not: {} }),
  });
  splitting({
    "a type that is no name has nothing in common with another": {
      given: flat(object({ a: { allOf: [{ type: 1 }, { type: 2 }] } })),
      want: becomes(object({ a: { allOf: [{ type: 1 }, { type: 2 }] } }), ["contradiction"]),
    },
  });
});

describe("null in 3.0", () => {
  const orNull = { ...text, nullable: true };
  const merges = (Child, wanted) => ({ given: flat(Child), want: becomes(wanted) });
  splitting({
    "stays if every member is nullable": merges(
      { allOf: [orNull, { ...orNull, minLength: 1 }] },
      { ...orNull, minLength: 1 },
    ),
    "or says nothing of types": merges({ allOf: [orNull, { minLength: 1 }] }, { ...orNull, minLength: 1 }),
    "goes if a member rejects it": merges({ allOf: [orNull, { ...text, minLength: 1 }] }, { ...text, minLength: 1 }),
    "on the whole is added to a member's enum": merges(
      { nullable: true, allOf: [text, { enum: ["a"] }] },
      { ...orNull, enum: ["a", null] },
    ),
    "but not to the whole's own": merges(
      { nullable: true, enum: ["a"], allOf: [text, { minLength: 1 }] },
      { ...orNull, enum: ["a"], minLength: 1 },
    ),
  });
});

describe("a property that two members declare, one by reference", () => {
  const merges = (earlier, later, wanted) => ({
    given: flat({ allOf: [object({ data: earlier }), object({ data: later })] }),
    want: becomes(object({ data: wanted })),
  });
  const wrapped = (more) => ({ allOf: [ref("Base")], ...more });
  const placeholder = { type: "object" };
  splitting({
    "gains a later description": merges(
      ref("Base"),
      { ...placeholder, description: "Hi" },
      wrapped({ description: "Hi" }),
    ),
    "keeps a placeholder's marker, and not its description": merges(
      { ...placeholder, readOnly: true, description: "Any" },
      ref("Base"),
      wrapped({ readOnly: true }),
    ),
    "unless it has a marker of its own": merges(
      { ...placeholder, readOnly: true },
      wrapped({ readOnly: false }),
      wrapped({ readOnly: false }),
    ),
    "is nullable if both are": merges(
      { ...placeholder, nullable: true },
      wrapped({ nullable: true }),
      wrapped({ nullable: true }),
    ),
    "and not if one is": merges(placeholder, wrapped({ nullable: true }), wrapped()),
  });
});

describe("parents", () => {
  const typed = { allOf: [ref("Base", { type: "object" })] };
  splitting({
    "one is merged through an alias": {
      given: flat({ allOf: [ref("Alias"), object({ age: text })] }, { Base, Alias: ref("Base") }),
      want: becomes(object({ "name!": text, age: text })),
    },
    "a wrapper that repeats the type stays": { given: flat(typed, { Base }, "3.1.0"), want: becomes(typed) },
    "a closed hierarchy's parent is opened around a member that is true": {
      given: flat(
        heir,
        {
          Base: { discriminator: { propertyName: "name" }, allOf: [ref("Top"), true], additionalProperties: false },
          Top: { ...Base, discriminator: { propertyName: "name" } },
        },
        "3.1.0",
      ),
      want: {
        at: {
          "Base/allOf": [ref("Top"), true],
          "Base/additionalProperties": undefined,
          "Child/unevaluatedProperties": false,
        },
      },
    },
  });

  test("those that nest too deeply once they are merged are past a limit", async () => {
    const link = (at) => object({ next: { allOf: [ref(`S${at + 1}`), object({ a: text })] } });
    const schemas = Object.fromEntries(Array.from({ length: 451 }, (_, at) => [`S${at}`, at < 450 ? link(at) : Base]));
    expect(await failureOf(split(api({ GET: "S0" }, schemas), { flatten: true }))).toMatchObject([
      {
        code: "limit",
        message: expect.stringContaining("levels of nesting"),
        pointer: expect.stringContaining("/schemas/S"),
      },
    ]);
  });
});

describe("an extension's pointer into a member that is merged away", () => {
  const pointing = (path) => ({
    ...flat({ allOf: [ref("Base"), object({ age: text }, { description: "Aged" })] }),
    more: { "x-see": ref(`Child/allOf/${path}`) },
  });
  splitting({
    "leads to a new schema": {
      given: pointing("1"),
      want: { at: { "#/x-see": ref("Child_1"), Child_1: object({ age: text }, { description: "Aged" }) } },
    },
    "or gives way to the text that it led to": {
      given: pointing("1/description"),
      want: { at: { "#/x-see": "Aged" } },
    },
  });
});
