// What --flatten takes from a parent, and which parents it leaves as references.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, schemasOf, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const options = { flatten: true };
const Base = object({ "name!": text });
const Aged = object({ age: text });
const Tagged = object({ tag: text });
const heir = { allOf: [ref("Base"), Aged] };
const merged = object({ "name!": text, age: text });
const discriminator = { propertyName: "name" };
const flattens = (Child, wanted, others = { Base }, version = "3.0.3", warnings = []) => ({
  given: { bodies: { GET: "Child" }, schemas: { ...others, Child }, version, options },
  want: { at: { Child: wanted }, warnings },
});
const stays = (Child, ...rest) => flattens(Child, Child, ...rest);

describe("a child does not inherit", () => {
  const without = (own, inherited = {}) =>
    flattens(heir, { ...merged, ...inherited }, { Base: { ...Base, ...own } }, "3.1.0");
  splitting({
    "a title or a class name": without({ title: "Base", "x-go-name": "B" }),
    examples: without({ example: { name: "a" }, examples: [{ name: "a" }] }),
    "the names of variants": without({ "x-split-names": { input: "NewBase" } }),
    definitions: without({ $defs: { a: text } }),
    "an XML name": without({ xml: { name: "base" } }),
    "though it does the rest of xml": without({ xml: { name: "base", prefix: "b" } }, { xml: { prefix: "b" } }),
    "and other objects that have a name": without({ "x-a": { name: "a" } }, { "x-a": { name: "a" } }),
    "an anchor at any depth": without({ not: { $anchor: "a", required: ["b"] } }, { not: { required: ["b"] } }),
  });
});

test.each([
  [{ description: "A", allOf: [ref("Base"), Aged], title: "B" }, "description type required properties title"],
  [{ description: "A", ...ref("Base"), minProperties: 1 }, "description type required properties minProperties"],
  [{ properties: {}, allOf: [ref("Base"), Aged], type: "object" }, "properties required type"],
])("the keys of %j keep their order around the merged ones", async (Child, keys) => {
  const { document } = await split(api({ GET: "Child" }, { Base, Child }, "3.1.0"), options);
  expect(Object.keys(schemasOf(document).Child).join(" ")).toBe(keys);
});

describe("a wrapper", () => {
  const Words = { type: "array", items: text };
  const around = (name, more) => ({ allOf: [ref(name)], ...more });
  splitting({
    "may repeat the items": stays(around("Words", Words), { Words }),
    "or have empty ones": stays(around("Words", { type: "array", items: {} }), { Words }),
    "is merged if it narrows them": flattens(
      around("Words", { items: { maxLength: 1 } }),
      { ...Words, items: { ...text, maxLength: 1 } },
      { Words },
    ),
    "or the type": flattens(around("Any", text), text, { Any: { type: ["string", "number"] } }, "3.1.0"),
    "or adds one": flattens(around("Short", text), { ...text, maxLength: 1 }, { Short: { maxLength: 1 } }),
    "has only one reference": flattens({ allOf: [ref("Base"), ref("Aged")] }, merged, { Base, Aged }),
    "loses an allOf inside its allOf, and keeps that one's annotations": flattens(
      { title: "Outer", allOf: [{ allOf: [ref("Base")], title: "Inner", description: "A" }, { deprecated: true }] },
      { title: "Outer", description: "A", allOf: [ref("Base"), { deprecated: true }] },
    ),
    "but not one that has a type beside it": stays({ allOf: [around("Base", { type: "object" })] }),
    "as a parent passes on its annotations and its target": flattens(
      { allOf: [ref("Noted"), Aged] },
      { ...merged, description: "A" },
      { Base, Noted: around("Base", { description: "A" }) },
    ),
    "also with them beside its $ref": flattens(
      { allOf: [ref("Noted"), Aged] },
      { ...merged, description: "A" },
      { Base, Noted: ref("Base", { description: "A" }) },
      "3.1.0",
    ),
  });
});

describe("beside a hierarchy's parent", () => {
  const family = { Base: { ...Base, discriminator }, Tagged };
  const both = object({ tag: text, age: text });
  const { type, ...own } = both;
  const outside = (more, version) =>
    flattens(
      { allOf: [ref("Base"), Tagged, { ...Aged, ...more }] },
      { type, ...more, allOf: [ref("Base"), own] },
      family,
      version,
    );
  splitting({
    "inline members become one": outside({}),
    "so does another parent": flattens(
      { allOf: [ref("Base"), ref("Tagged")], ...Aged },
      { type, allOf: [ref("Base"), own] },
      family,
    ),
    "annotations and a discriminator stay outside the allOf": outside({ description: "A", discriminator }),
    "members that only annotate leave no member": flattens(
      { allOf: [ref("Base"), ref("Any")] },
      { type, description: "A", allOf: [ref("Base")] },
      { ...family, Any: { type, description: "A" } },
    ),
    "what cannot be merged comes last": flattens(
      { allOf: [ref("Base"), { pattern: "a" }, { pattern: "b" }, { minLength: 1 }] },
      { allOf: [ref("Base"), { pattern: "a", minLength: 1 }, { pattern: "b" }] },
      family,
    ),
    "the holder's unevaluated keywords stay outside": flattens(
      { allOf: [ref("Base"), Tagged, Aged], unevaluatedProperties: text, unevaluatedItems: false },
      { type, allOf: [ref("Base"), own], unevaluatedProperties: text, unevaluatedItems: false },
      family,
      "3.1.0",
    ),
  });
});

describe("a hierarchy", () => {
  const branches = { discriminator, oneOf: [ref("Child"), ref("Other")] };
  const closed = { ...Base, discriminator, additionalProperties: false };
  const using = (use, wanted) => ({
    given: {
      bodies: { GET: "Box" },
      schemas: { Base: closed, Child: heir, Box: object({ a: use }) },
      version: "3.1.0",
      options,
    },
    want: { at: { "Box/properties/a": wanted, "Child/allOf": heir.allOf } },
  });
  splitting({
    "whose branches extend it stays": stays(heir, { Base: { ...Base, ...branches }, Other: Tagged }),
    "also through a $ref": stays(ref("Base", Aged), { Base: { ...Base, ...branches }, Other: Tagged }, "3.1.0"),
    "a oneOf whose branches do not is merged": flattens(
      heir,
      { ...Aged, discriminator, oneOf: [ref("Cat")] },
      { Base: { discriminator, oneOf: [ref("Cat")] }, Cat: { allOf: [ref("Tagged"), Base] }, Tagged },
    ),
    "that is open is not closed": stays(
      heir,
      { Base: { ...Base, discriminator, additionalProperties: true } },
      "3.1.0",
    ),
    "keeps the map values of a member that is opened": {
      given: flattens({ ...heir, additionalProperties: text }, {}, { Base: closed }).given,
      want: { at: { "Child/additionalProperties": text, "Base/additionalProperties": undefined } },
    },
    "closes an inline child": using(heir, { ...heir, unevaluatedProperties: false }),
    "but not a reference": using(ref("Child"), ref("Child")),
    "nor a wrapper": using({ allOf: [ref("Child")], title: "A" }, { allOf: [ref("Child")], title: "A" }),
  });
});

describe("a parent that holds its own child", () => {
  const extended = (name) => ({ allOf: [ref(name), Aged] });
  const holding = (a) => object({ a });
  splitting({
    "through another schema is not merged into that": {
      given: {
        bodies: { GET: "A" },
        schemas: { A: holding(extended("B")), B: holding(extended("A")) },
        options,
      },
      want: { at: { A: holding(extended("B")), B: holding(extended("A")) } },
    },
    "is still merged into a named child": flattens(extended("Node"), object({ a: extended("Node"), age: text }), {
      Node: holding(extended("Node")),
    }),
    "but into no inline one": stays(holding(extended("Node")), { Node: holding(extended("Node")) }),
    "also if the child adds a second parent": stays(holding(extended("Node")), {
      Aged,
      Node: holding({ allOf: [ref("Node"), ref("Aged")] }),
    }),
    "or its keywords stand beside the allOf": stays(holding(extended("Node")), {
      Node: holding({ allOf: [ref("Node")], ...Aged }),
    }),
    "or it is reached through an alias": stays(holding(extended("Alias")), {
      Node: holding(extended("Alias")),
      Alias: ref("Node"),
    }),
    "or through a named wrapper": stays(holding(extended("Alias")), {
      Node: holding(extended("Alias")),
      Alias: { allOf: [ref("Node")] },
    }),
    "a parent that only refers to itself is merged": flattens(
      holding(extended("Node")),
      holding(object({ a: { type: "object", allOf: [ref("Node")] }, b: ref("Node"), age: text })),
      { Node: object({ a: { type: "object", allOf: [ref("Node")] }, b: ref("Node") }) },
    ),
  });

  test("schemas that extend each other end up with the same properties, in any order", async () => {
    const cycle = Object.entries({ A: { allOf: [ref("B"), Aged] }, B: { allOf: [ref("A"), Tagged] } });
    const [one, other] = await Promise.all(
      [cycle, cycle.toReversed()].map(
        async (each) => (await split(api({ GET: "A" }, Object.fromEntries(each)), options)).document,
      ),
    );
    expect(one).toEqual(other);
    expect((await split(one, options)).document).toEqual(one);
  });
});

describe("a property that two members declare", () => {
  const named = { Base, Aged, Heir: heir };
  const twice = (earlier, later) => ({ allOf: [earlier, later].map((a) => object({ a })) });
  const merges = (earlier, later, wanted, others = named) =>
    flattens(twice(earlier, later), object({ a: wanted }), others, "3.1.0");
  const chain = (name, length, last) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [`${name}${n}`, n < length - 1 ? object({ a: ref(`${name}${n + 1}`) }) : last]),
    );
  const chains = (length) => ({ ...chain("L", length, Base), ...chain("R", length, Aged) });
  splitting({
    "is false if the first is": merges(false, text, false),
    "or the second": merges(text, false, false),
    "takes nothing from true": merges(true, text, text),
    "in either place": merges(text, true, text),
    "stays a reference that both have": merges(ref("Base"), ref("Base"), ref("Base")),
    "takes the later reference if that extends the earlier": merges(ref("Heir0"), ref("Heir1"), ref("Heir1"), {
      Heir0: { ...Base, discriminator },
      Heir1: { allOf: [ref("Heir0"), Aged] },
    }),
    "merges two other references": merges(ref("Base"), ref("Aged"), merged),
    "and a reference with an inline schema": merges(Base, ref("Aged"), merged),
    "keeps a placeholder's writeOnly": {
      given: { ...merges({ type: "object", writeOnly: true }, ref("Base")).given, bodies: { POST: "Child" } },
      want: { at: { Child: object({ a: ref("Base", { writeOnly: true }) }) } },
    },
    "follows three references": merges(ref("L0"), ref("R0"), object({ a: object({ a: merged }) }), chains(3)),
    "and no more": merges(ref("L0"), ref("R0"), { allOf: [ref("L0"), ref("R0")] }, chains(5)),
    "counts them anew for each property": flattens(
      {
        allOf: ["Base", "Aged"].map((name) => object(Object.fromEntries([..."abcde"].map((key) => [key, ref(name)])))),
      },
      object(Object.fromEntries([..."abcde"].map((key) => [key, merged]))),
      named,
    ),
    "stays an allOf of two recursive schemas": merges(
      ref("L"),
      ref("R"),
      { allOf: [ref("L"), ref("R")] },
      {
        L: object({ a: ref("L"), l: text }),
        R: object({ a: ref("R"), r: text }),
      },
    ),
  });
});

describe("a merged branch", () => {
  const choice = (branch) => ({ oneOf: [branch, { type: "number" }] });
  splitting({
    "does not take a marker from behind its $ref": flattens(
      choice({ allOf: [ref("Id"), { minLength: 1 }] }),
      choice({ ...text, minLength: 1 }),
      { Id: writeOnly },
    ),
    "keeps one of its own": flattens(
      choice({ allOf: [ref("Id"), { minLength: 1, readOnly: true }] }),
      choice({ ...readOnly, minLength: 1 }),
      { Id: text },
    ),
  });
});

splitting({
  ...Object.fromEntries(
    Object.entries({ oneOf: [text], anyOf: [text], not: { enum: ["a"] } }).map(([keyword, value]) => [
      `a member with ${keyword} may reject null`,
      flattens({ allOf: [{ ...text, nullable: true }, { [keyword]: value }] }, { ...text, [keyword]: value }),
    ]),
  ),
  "a member that can be merged is, beside one that cannot": flattens(
    { pattern: "a", allOf: [{ pattern: "b" }, { minLength: 1 }] },
    { pattern: "b", minLength: 1, allOf: [{ pattern: "a" }] },
  ),
  "a parent that stays a reference gets its variants": {
    given: {
      bodies: getAndPost("Box"),
      schemas: {
        Node: object({ id: readOnly, a: { allOf: [ref("Node"), Aged] } }),
        Box: object({ a: { allOf: [ref("Node"), Aged] } }),
      },
      options: { ...options, prune: true },
    },
    want: {
      at: {
        "Box-Input/properties/a/allOf/0": ref("Node-Input"),
        "Box-Output/properties/a/allOf/0": ref("Node-Output"),
      },
    },
  },
});
