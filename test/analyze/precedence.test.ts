// Rules that meet: precedence, paths through maps and branches, and what counts as used.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const listOf = (items) => ({ type: "array", items });
const Named = object({ "name!": text });
const never = { create: "never" };

describe("a path", () => {
  const ruled = (It, request, want, schemas) => ({
    given: {
      bodies: { POST: "It" },
      schemas: { It, ...schemas },
      version: "3.1.0",
      options: { operations: { "POST /x": { request } } },
    },
    want,
  });
  const loose = object({ a: text });
  splitting({
    "with {} reaches the values under every pattern, and no item": ruled(
      { patternProperties: { "^p": loose }, items: loose },
      { "{}.a": "required" },
      { rejects: { POST: [{ p: {} }] }, accepts: { POST: [[{}]] } },
    ),
    "may name one pattern": ruled(
      { patternProperties: { p: loose, q: loose } },
      { "{p}.a": "required" },
      { rejects: { POST: [{ p: {} }] }, accepts: { POST: [{ q: {} }] } },
    ),
    "that names a branch leaves the nested branches of the others alone": ruled(
      { anyOf: [ref("A"), { anyOf: [ref("A")], minProperties: 1 }] },
      { "(A).a": "required" },
      { rejects: { POST: [{}] }, accepts: { POST: [{ b: 1 }] } },
      { A: loose },
    ),
    "names a branch behind an anyOf with null": ruled(
      { anyOf: [{ anyOf: [ref("A")] }, { type: "null" }] },
      { "(A).a": "required" },
      { rejects: { POST: [{}] } },
      { A: loose },
    ),
    "takes a whole name, not its start": ruled(loose, { ab: "required" }, { warnings: ["unused-rule"] }),
    "goes on only in the longest name": ruled(
      object({ a: object({ c: text }), "a.b": loose }),
      { "a.b.c": "never" },
      { warnings: ["unused-rule"] },
    ),
    "in fields takes the longest name of a schema": {
      given: {
        bodies: { POST: "A.b", PUT: "A" },
        schemas: { A: object({ "b.a": text }), "A.b": loose },
        options: { fields: { "A.b.a": { request: "never" } } },
      },
      want: { fields: { POST: "", PUT: "b.a" } },
    },
    "or else a shorter one that has the path": {
      given: {
        bodies: { POST: "A" },
        schemas: { A: object({ b: loose }), "A.b": text },
        options: { fields: { "A.b.a": never } },
      },
      want: { fields: { POST: "b" } },
    },
    "in fields may start at a schema's items": {
      given: { bodies: { POST: "All" }, schemas: { All: listOf(loose) }, options: { fields: { "All[].a": never } } },
      want: { fields: { POST: "" } },
    },
    "in fields holds for a child's own property in a hierarchy": {
      given: {
        bodies: { POST: "Cat" },
        schemas: {
          Pet: object({ kind: text }, { discriminator: { propertyName: "kind" } }),
          Cat: { allOf: [ref("Pet"), object({ b: loose })] },
        },
        options: { fields: { "Cat.b.a": never } },
      },
      want: { fields: { POST: "kind b" } },
    },
    "in fields decides whether a merge patch may remove the field": {
      given: {
        bodies: { PUT: "It", [`PATCH ${MERGE_PATCH}`]: "It" },
        schemas: { It: object({ "b!": loose }) },
        version: "3.1.0",
        options: { fields: { "It.b.a": { update: "required" } } },
      },
      want: { rejects: { [`PATCH ${MERGE_PATCH}`]: [{ b: { a: null } }] } },
    },
  });
});

describe("a rule that matches nothing says why", () => {
  const schemas = {
    Pet: object({ name: text, at: object({ city: object({}) }), old: { "x-kept": true, "x-kelp": 1 } }),
    "v1.Toy": text,
  };
  const requesting = (path) => ({ operations: { "POST /x": { request: { [path]: "never" } } } });
  const matching = (entry) => ({ match: [{ ...entry, rule: never }] });

  test.each([
    [requesting("nme"), 'its request body has no such property as nme. Did you mean "name"?'],
    [requesting("at.city.zip"), "at.city has no such property as zip."],
    [requesting("at[10].a"), "at has no such property as [10]."],
    [requesting("at{^x}.a"), "at has no such property as {^x}."],
    [requesting("at(Cat).a"), "at has no such property as (Cat)."],
    [{ operations: { "POST /x": { response: { a: "never" } } } }, "it has no successful response with fields."],
    [{ fields: { "v1.Tyo.size": never } }, 'there is no such schema. Did you mean "v1.Toy"?'],
    [matching({ name: "^nmae$" }), 'no property has that. Did you mean "name"?'],
    [matching({ name: "^Pet$" }), "the name ^Pet$ matches nothing"],
    [matching({ keyword: "x-kelt" }), 'Did you mean "x-kept"?'],
  ])("%j", async (options, words) => {
    const { diagnostics } = await split(api({ POST: "Pet" }, schemas), options);
    expect(diagnostics).toMatchObject([{ code: "unused-rule", message: expect.stringContaining(words) }]);
  });
});

test.each([
  ["NewPet", "x-split-names must be a map, such as { input: NewPet }."],
  [{ inptu: "A" }, '"inptu" is not a key of x-split-names. Did you mean "input"?'],
  [{ input: 1 }, "1 cannot name a schema."],
  [{ input: "" }, '"" cannot name a schema.', "2.0"],
])("x-split-names: %j is an error", async (names, words, version = "3.0.3") => {
  expect(await failureOf(split(api({ GET: "Pet" }, { Pet: { "x-split-names": names } }, version)))).toMatchObject([
    { code: "bad-rule", message: expect.stringContaining(words) },
  ]);
});

splitting({
  "in 2.0, a given name may have any character": {
    given: {
      bodies: getAndPost("Pet"),
      schemas: { Pet: object({ id: readOnly }, { "x-split-names": { input: "New«Pet»" } }) },
      version: "2.0",
    },
    want: { names: "New«Pet» Pet-Output" },
  },
  "a child's rule in fields beats its parent's": {
    given: {
      bodies: { POST: "Cat" },
      schemas: { Pet: object({ a: text }), Cat: { allOf: [ref("Pet")] } },
      options: { fields: { "Pet.a": never, "Cat.a": { create: "required" } } },
    },
    want: { fields: { POST: "a!" } },
  },
  "match finds the keyword of the last part that has one": {
    given: {
      bodies: {
        POST: object({
          a: { allOf: [{ "x-own": true }, { "x-own": false }] },
          b: { allOf: [{ "x-own": true }, text] },
        }),
      },
      options: { match: [{ keyword: "x-own", rule: never }] },
    },
    want: { fields: { POST: "a" } },
  },
  "match passes over a name that is only required": {
    given: {
      bodies: { POST: object({ b: text }, { required: ["a"] }) },
      options: { match: [{ name: "a|b", rule: never }] },
    },
    want: { fields: { POST: "a!" } },
  },
  "a branch stays under a rule that is not never": {
    given: {
      bodies: { POST: "It" },
      schemas: { It: { anyOf: [{ ...readOnly, "x-split": { create: "optional" } }, Named] } },
    },
    want: { at: { "It/anyOf/length": 2 } },
  },
  "a rule may require a discriminator property": {
    given: {
      bodies: { POST: "It" },
      schemas: {
        It: object(
          { kind: { ...text, "x-split": { create: "required" } } },
          { discriminator: { propertyName: "kind" } },
        ),
      },
    },
    want: { fields: { POST: "kind!" }, notes: [] },
  },
  "a closed part with patternProperties gets no warning": {
    given: {
      bodies: {
        GET: {
          allOf: [{ ...Named, patternProperties: { a: text }, additionalProperties: false }, object({ a: text })],
        },
      },
    },
    want: {},
  },
  "a closed object beside a $ref gets one": {
    given: {
      bodies: { GET: ref("Named", { properties: {}, additionalProperties: false }) },
      schemas: { Named },
      version: "3.1.0",
    },
    want: { warnings: ["closed-part"] },
  },
});

describe("a borrowed marker", () => {
  const borrowing = (bodies, properties, fields, options) => ({
    given: { bodies, schemas: { It: object(properties), Id: readOnly, Key: writeOnly }, options },
    want: { fields },
  });
  splitting({
    "deletes a required property that another view keeps": borrowing(
      getAndPost("It"),
      { "a!": ref("Id") },
      { GET: "a!", POST: "" },
    ),
    "deletes an optional one from a body, although a response has the schema too": borrowing(
      getAndPost("It"),
      { a: ref("Key") },
      { GET: "", POST: "a" },
    ),
    "needs no warning where it only allows": borrowing(
      { GET: "It" },
      { a: ref("Key") },
      { GET: "a" },
      { writeOnly: "allow" },
    ),
  });
});

describe("a schema that only a PATCH could send", () => {
  const reached = (Box, fields, options) => ({
    given: {
      bodies: { POST: "Box", PATCH: "Named" },
      schemas: { Box, Named, Kept: object({ a: ref("Named") }) },
      options,
    },
    want: { fields: { PATCH: fields } },
  });
  const deleted = object({ a: ref("Named", { readOnly: true }) });
  splitting({
    "is not shared through a property that is deleted": reached(deleted, "name!"),
    "unless that is allowed": reached(deleted, "name", { readOnly: "allow" }),
    "nor through a branch that is marked out": reached({ anyOf: [ref("Named", { readOnly: true }), text] }, "name!"),
  });
});

describe("in a schema written for PATCH, a shared value", () => {
  const inside = (Change, fields, returned = text) => ({
    given: { bodies: { GET: returned, "GET /y": "Named", PATCH: Change }, schemas: { Named, Alias: ref("Named") } },
    want: { fields: { PATCH: fields } },
  });
  splitting({
    "is whole in an only property that is optional": inside(object({ a: ref("Named") }), "a a.name!"),
    "is partial in an envelope beside a deleted property": inside(
      object({ "a!": ref("Named"), id: readOnly }),
      "a! a.name",
    ),
    "or beside a name that is only required": inside(
      object({ a: ref("Named") }, { required: ["a", "b"] }),
      "a! a.name b!",
    ),
    "is the resource under an alias": inside(object({ a: ref("Alias") }), "a a.name", ref("Named")),
    "but not for being at the same position": inside(
      listOf(object({ a: ref("Named") })),
      "[].a [].a.name!",
      listOf(object({ a: ref("Named") })),
    ),
    "nor in the values of a map": inside(listOf(object({ a: ref("Named") })), "[].a [].a.name!", {
      additionalProperties: object({ a: ref("Named") }),
    }),
  });
});

describe("a list is whole in a PATCH", () => {
  const whole = (a, at) => ({
    given: { bodies: { PUT: "It", PATCH: "It" }, schemas: { It: object({ "z!": text, a }) }, version: "3.1.0" },
    want: { at: { "It-Patch/properties/a": at ?? a } },
  });
  const counted = { minProperties: 1 };
  splitting({
    "if it may be null": whole({ type: ["array", "null"], ...counted }),
    "or has only its items": whole({ items: Named, ...counted }),
    "and so is encoded content": whole({ ...text, contentSchema: Named }),
  });
});

describe("--unused", () => {
  const Pet = object({ id: readOnly, "a!": text, b: { ...text, "x-split": { update: "never" } } });
  const serving = (name, others, properties, options) => ({
    given: { bodies: {}, schemas: { [name]: Pet, ...others }, options: { unused: ["update"], ...options } },
    want: { at: { [`${name}/properties`]: properties } },
  });
  const updated = { a: text };
  splitting({
    "takes an -Update for an update": serving("Pet-Update", {}, updated),
    "and an -Input": serving("Pet-Input", {}, updated),
    "but not beside an -Update": serving("Pet-Input", { "Pet-Update": text }, Pet.properties),
    "where it is still for a create": serving(
      "Pet-Input",
      { "Pet-Update": text },
      { a: text, b: text },
      { unused: ["create"] },
    ),
    "gives no update view to a schema that has its -Input": serving("Pet", { "Pet-Input": text }, Pet.properties),
    "nor a patch view to one that has its -MergePatch": serving("Pet", { "Pet-MergePatch": text }, Pet.properties, {
      unused: ["patch"],
    }),
    "still gives a view whose suffix is empty": serving("Pet", {}, updated, { suffix: { update: "" } }),
    "counts a request view as a body": {
      given: { schemas: { Id: readOnly, Pet: object({ id: ref("Id") }) }, options: { unused: ["create"] } },
      want: { at: { Pet: object({}) } },
    },
  });
});

describe("a required property of which nothing can be sent gets a note", () => {
  const Saved = object({ id: readOnly });
  const noted = (a, isNoted) => ({
    given: { bodies: getAndPost("It"), schemas: { It: object({ "a!": a }) }, version: "3.1.0" },
    want: { notes: isNoted ? ["nothing-to-send"] : [] },
  });
  splitting({
    "in its items": noted(listOf(Saved), true),
    "in its branches, beside null": noted({ anyOf: [Saved, { type: "null" }] }, true),
    "not if a branch is a scalar": noted({ anyOf: [Saved, text] }, false),
    "or only some are marked out": noted({ anyOf: [readOnly, Named] }, false),
    "or it is a map": noted({ ...Saved, additionalProperties: text }, false),
  });
});
