// Where a merge patch adds null, and how a test is kept from misreading a part of a resource.
import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const merge = `PATCH ${MERGE_PATCH}`;
const NULL = { type: "null" };
const omitted = { "x-omitempty": true };
const patching = (It, schemas, version = "3.1.0", options = {}) => ({
  bodies: { PUT: "It", [merge]: "It" },
  schemas: { It, ...schemas },
  version,
  options,
});

describe("null is not added", () => {
  const same = (a) => ({ given: patching(object({ "b!": text, a })), want: { at: { "It-Patch/properties/a": a } } });
  splitting({
    "to a schema without constraints": same({ title: "A" }),
    "or one that has the type": same({ type: ["string", "null"], title: "A" }),
    "or lists it": same({ enum: ["a", null] }),
    "or has it in a branch of an anyOf": same({ anyOf: [text, NULL, { maxLength: 1 }] }),
    "or in one branch of a oneOf": same({ oneOf: [text, NULL] }),
  });
});

describe("null is added", () => {
  const gains = (a) => ({
    given: patching(object({ a })),
    want: { accepts: { [merge]: [{ a: null }] }, rejects: { PUT: [{ a: null }] } },
  });
  splitting({
    "to an enum without it": gains({ enum: ["a"] }),
    "beside a not": gains({ not: NULL }),
    "beside an if": gains({ if: text, else: false }),
    "to an anyOf without it": gains({ anyOf: [text, { type: "number" }] }),
    "to a oneOf without it": gains({ oneOf: [text, { type: "number" }] }),
    "to a oneOf that it would match twice": gains({ oneOf: [NULL, { maxLength: 1 }] }),
    "to a oneOf beside an anyOf without it": gains({ oneOf: [text, NULL], anyOf: [text] }),
    "to a map's values, which need no x-omitempty": {
      given: patching({ type: "object", additionalProperties: text }),
      want: { at: { "It-Patch/additionalProperties": { type: ["string", "null"] } } },
    },
    "but not in a plain PATCH": {
      given: { bodies: { PUT: "It", PATCH: "It" }, schemas: { It: { additionalProperties: text } } },
      want: { names: "It" },
    },
    "nor in a map that only the PATCH has": {
      given: { bodies: { [merge]: "It" }, schemas: { It: { additionalProperties: text } } },
      want: { at: { It: { additionalProperties: text } } },
    },
  });
});

describe("in 3.0, around a reference", () => {
  const Spot = object({ "x!": text });
  const nullable = { nullable: true, ...omitted };
  const wrapping = (a, at) => ({
    given: patching(object({ a }), { Spot, Words: { type: "array", items: text } }, "3.0.3"),
    want: { at },
  });
  const wrapper = { type: "object", allOf: [ref("Spot-Patch")], ...nullable };
  splitting({
    "a wrapper gains null, and so does its target": wrapping(
      { type: "object", description: "A", allOf: [ref("Spot")] },
      { "It-Patch/properties/a": { ...wrapper, description: "A" }, "Spot-Patch/nullable": true },
    ),
    "the target does not if the wrapper constrains it": wrapping(
      { allOf: [ref("Spot")], maxLength: 1 },
      { "It-Patch/properties/a": { ...wrapper, maxLength: 1 }, "Spot-Patch/nullable": undefined },
    ),
    "a wrapper keeps its own items": wrapping(
      { allOf: [ref("Words")], items: { maxLength: 1 } },
      { "It-Patch/properties/a/items": { maxLength: 1 } },
    ),
  });
});

describe("a child that requires what its parent has made nullable", () => {
  const family = (own, version, options) => {
    const discriminator = version === "2.0" ? "kind" : { propertyName: "kind" };
    const It = object(
      { "kind!": text, name: text, note: { type: ["string", "null"] }, "code!": text },
      { discriminator },
    );
    return patching(It, { Cat: { allOf: [ref("It"), own] } }, version, options);
  };
  const refusal = { required: ["name"], properties: { name: { enum: [null] } } };
  splitting({
    "rejects null on itself if it only inherits the property": {
      given: family({ required: ["name"] }),
      want: { at: { "Cat-Patch/not": refusal } },
    },
    "and on the property if it declares it": {
      given: family(object({ "name!": text })),
      want: { at: { "Cat-Patch/not": undefined, "Cat-Patch/allOf/1/properties/name/not": { enum: [null] } } },
    },
    "but on itself under --family-classes": {
      given: family(object({ "name!": text }), "3.1.0", { familyClasses: true }),
      want: { at: { "Cat-Patch/not": refusal, "Cat-Patch/allOf/1/properties/name/not": undefined } },
    },
    "not if the parent took null already, or requires it too": {
      given: family({ required: ["note", "code"] }),
      want: { at: { "Cat-Patch/not": undefined } },
    },
    "nor in 2.0": {
      given: family({ required: ["name", "note"], properties: { name: text } }, "2.0"),
      want: {
        at: {
          "Cat-Patch/not": undefined,
          "Cat-Patch/allOf/1/properties/name": { ...text, "x-nullable": true, ...omitted },
        },
      },
    },
  });
});

describe("a test", () => {
  // biome-ignore lint/suspicious/noThenProperty: a keyword of JSON Schema
  const then = (test, consequence) => ({ if: test, then: consequence });
  const isA = { properties: { a: { const: "x" } } };
  const needsC = { properties: { c: { maxLength: 1 } } };
  const plain = (more, properties = { a: text, b: text }) => ({
    bodies: { PUT: "It", PATCH: "It" },
    schemas: { It: object({ "z!": text, ...properties }, more) },
    version: "3.1.0",
  });
  const guarded = (not, guard, properties) => ({
    given: plain({ not }, properties),
    want: { at: { "It-Patch/not": guard ? { allOf: [guard, not] } : not } },
  });
  const a = { required: ["a"] };
  splitting({
    "that only asks for members needs no guard": guarded({ anyOf: [a, { required: ["b"] }] }),
    "nor does one that requires all that it reads": guarded({ ...isA, ...a }),
    "one that reads more gets a guard": guarded({ ...isA, required: ["b"] }, { required: ["a", "b"] }),
    "so does a not in a not": guarded({ not: a }, a),
    "and a oneOf": guarded({ oneOf: [a, { required: ["b"] }] }, { required: ["a", "b"] }),
    "and an if": guarded({ if: a, else: { required: ["b"] } }, { required: ["a", "b"] }),
    "one that looks into an object is guarded there": guarded(
      { required: ["at"], properties: { at: isA } },
      { required: ["at"], properties: { at: a } },
      { at: object({ a: text }) },
    ),
    "that refers to itself is followed once": {
      given: {
        ...plain(),
        schemas: {
          It: object({ "z!": text, next: ref("It") }, { not: ref("Test") }),
          Test: { properties: { next: ref("Test") } },
        },
      },
      want: { at: { "It-Patch/not": { allOf: [{ required: ["next"] }, ref("Test")] } } },
    },
    "whose verdict is sure keeps its then, and guards its else": {
      given: plain({ ...then({ ...isA, ...a }, needsC), else: needsC }),
      want: { at: { "It-Patch/then": needsC, "It-Patch/else": then(a, needsC) } },
    },
    "leaves a consequence that asserts nothing": {
      given: plain({ ...then(isA, true), else: { title: "A" } }),
      want: { at: { "It-Patch/then": true, "It-Patch/else": { title: "A" } } },
    },
    "guards one that asserts beside its title": {
      given: plain(then(isA, { title: "A", maxLength: 1 })),
      want: { at: { "It-Patch/then": then(a, { title: "A", maxLength: 1 }) } },
    },
    "in a merge patch takes null for a property that is gone": {
      given: patching(object({ a: text }, then(a, needsC))),
      want: { accepts: { [merge]: [{ a: null, c: "long" }] }, rejects: { [merge]: [{ a: "x", c: "long" }] } },
    },
    "that looks like ours goes from a merge patch, except under forbid": {
      given: patching(object({ a: text }, { not: { type: "object", ...a } })),
      want: { at: { "It-Patch/not": undefined } },
    },
    "of several properties goes under forbid too": {
      given: patching(object({ a: text, b: text }, { not: { type: "object", required: ["a", "b"] } }), {}, "3.1.0", {
        readOnly: "forbid",
      }),
      want: { at: { "It-Patch/not": undefined } },
    },
    "in a branch is guarded for what the object around it deletes": {
      given: {
        bodies: { POST: "It" },
        schemas: { It: object({ a: readOnly }, { anyOf: [{ not: isA }, text] }) },
      },
      want: { accepts: { POST: [{}] } },
    },
  });
});
