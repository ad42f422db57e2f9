import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const MERGE = `PATCH /merge ${MERGE_PATCH}`;

describe("constraints on the whole resource", () => {
  const constrained = (more) => ({
    bodies: { PUT: "Card", PATCH: "Card", [MERGE]: "Card" },
    schemas: { Card: object({ a: text, b: text, id: readOnly }, more) },
    version: "3.1.0",
  });
  const ifA = { properties: { a: tag("x") } };
  const long = { properties: { b: { minLength: 3 } } };
  splitting({
    "the stored resource may satisfy dependentRequired": {
      given: constrained({ dependentRequired: { a: ["b"] }, dependencies: { b: ["a"] } }),
      want: { accepts: { PATCH: [{ a: "x" }, { b: "x" }] }, rejects: { PUT: [{ a: "x" }] } },
    },
    "a merge patch may name members to remove them": {
      given: constrained({ maxProperties: 1, allOf: [{ not: { anyOf: [{ required: ["a", "b"] }] } }] }),
      want: { accepts: { [MERGE]: [{ a: null, b: "x" }] }, rejects: { PATCH: [{ a: "x", b: "x" }] } },
    },
    "and one that is removed asks for nothing": {
      given: constrained({ dependentSchemas: { a: long } }),
      want: { accepts: { [MERGE]: [{ a: null, b: "x" }] }, rejects: { [MERGE]: [{ a: "x", b: "x" }] } },
    },
    "then holds only for a PATCH that has what if looks at": {
      given: constrained(JSON.parse(`{ "if": ${JSON.stringify(ifA)}, "then": ${JSON.stringify(long)} }`)),
      want: {
        accepts: { PATCH: [{ b: "x" }] },
        rejects: { PATCH: [{ a: "x", b: "x" }], PUT: [{ b: "x" }] },
        at: { "Card-Patch/if": ifA },
      },
    },
    "and so does else": {
      given: constrained({ if: { ...ifA, required: ["a"] }, else: long }),
      want: { accepts: { PATCH: [{ b: "x" }] }, rejects: { PATCH: [{ a: "y", b: "x" }] } },
    },
    "a not that looks at a missing property rejects nothing": {
      given: constrained({ not: { properties: { id: tag("0") } }, allOf: [{ not: ifA }] }),
      want: { accepts: { PATCH: [{}], PUT: [{ a: "y" }] }, rejects: { PATCH: [{ a: "x" }] } },
    },
    "a property that cannot be removed asks for as much as before": {
      given: constrained({ required: ["a"], dependentSchemas: { a: long } }),
      want: { at: { "Card-MergePatch/dependentSchemas": { a: long } } },
    },
    "a not that is false stays": { given: constrained({ not: false }), want: { at: { "Card-MergePatch/not": false } } },
    "an else that asks for nothing needs no guard": {
      given: constrained({ if: ifA, else: { description: "Any" } }),
      want: { at: { "Card-MergePatch/else": { description: "Any" } } },
    },
    "under forbid, a merge patch keeps a not that forbids one property, and no other": {
      given: {
        ...constrained({ allOf: [{ not: { type: "object", required: ["c"] } }, { not: { required: ["a", "b"] } }] }),
        options: { readOnly: "forbid" },
      },
      want: { accepts: { [MERGE]: [{ a: null, b: "x" }] }, rejects: { [MERGE]: [{ c: "x" }, { id: "1" }] } },
    },
    "a PATCH may send a part of a const that is an object": {
      given: constrained({ const: { a: "x", b: "y" } }),
      want: { accepts: { PATCH: [{ a: "x" }] }, rejects: { PUT: [{ a: "x" }] } },
    },
    "any other const stays": { given: constrained({ const: "x" }), want: { at: { "Card-MergePatch/const": "x" } } },
    "a oneOf that only asks for one of some properties goes from a PATCH": {
      given: constrained({ oneOf: [{ required: ["a"] }, { required: ["b"] }] }),
      want: { at: { "Card-Patch": object({ a: text, b: text }) } },
    },
    "unless a discriminator stands beside it": {
      given: constrained({ oneOf: [{ required: ["a"] }, { required: ["b"] }], discriminator: { propertyName: "by" } }),
      want: { at: { "Card-Patch/anyOf": [{}, {}] } },
    },
    "a part of a listed object is not that object": {
      given: constrained({ enum: [{ a: "x", b: "y" }] }),
      want: { accepts: { PATCH: [{ a: "x" }] }, rejects: { PUT: [{ a: "x" }] } },
    },
  });
});

describe("a multipart body", () => {
  const form = "POST multipart/form-data";
  splitting({
    "loses an encoding of which nothing is left": {
      given: {
        bodies: { [form]: object({ id: readOnly }) },
        change: (document) =>
          Object.assign(document.paths["/x"].post.requestBody.content["multipart/form-data"], { encoding: { id: {} } }),
      },
      want: { at: { "#/paths/~1x/post/requestBody/content/multipart~1form-data": { schema: object({}) } } },
    },
    "keeps the encoding of a property that a kept schema still has": {
      given: {
        bodies: { [form]: "Upload" },
        schemas: { Upload: object({ id: readOnly }) },
        options: { keep: ["Upload"] },
        change: (document) =>
          Object.assign(document.paths["/x"].post.requestBody.content["multipart/form-data"], {
            encoding: { id: { style: "form" } },
          }),
      },
      want: { at: { "#/paths/~1x/post/requestBody/content/multipart~1form-data/encoding/id/style": "form" } },
    },
  });
});

describe("a deleted property", () => {
  const becomes = (Card, wanted, others = {}) => ({
    given: { bodies: { POST: "Card" }, schemas: { Card, ...others }, version: "3.1.0" },
    want: { at: { Card: wanted } },
  });
  const needsId = { dependentRequired: { a: ["id"] } };
  splitting({
    "lowers minProperties only if it was required": becomes(
      object({ "id!": readOnly, at: readOnly, a: text }, { minProperties: 3 }),
      object({ a: text }, { minProperties: 2 }),
    ),
    "takes an emptied dependentRequired with it": becomes(
      object({ id: readOnly, a: text }, needsId),
      object({ a: text }),
    ),
    "leaves a branch's dependentRequired too": becomes(
      object(
        { id: readOnly },
        { anyOf: [{ dependentRequired: { a: ["id", "b"] } }, { dependentRequired: { id: ["a"], b: ["a"] } }] },
      ),
      object({}, { anyOf: [{ dependentRequired: { a: ["b"] } }, { dependentRequired: { b: ["a"] } }] }),
    ),
  });
  splitting({
    "is needed again in a child that declares it": {
      given: {
        bodies: { POST: "Child", "POST /base": "Base" },
        schemas: {
          Base: { ...needsId, anyOf: [object({ id: readOnly })] },
          Child: { allOf: [ref("Base"), object({ id: text })] },
        },
        version: "3.1.0",
      },
      want: { accepts: { "POST /base": [{ a: 1 }], POST: [{ a: 1, id: "1" }] }, rejects: { POST: [{ a: 1 }] } },
    },
  });
});
