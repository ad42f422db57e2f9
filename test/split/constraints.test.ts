import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, tag, text } from "../support/documents.js";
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
    "a part of a listed object is not that object": {
      given: constrained({ enum: [{ a: "x", b: "y" }] }),
      want: { accepts: { PATCH: [{ a: "x" }] }, rejects: { PUT: [{ a: "x" }] } },
    },
  });
});

describe("a multipart body", () => {
  const form = "POST multipart/form-data";
  splitting({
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
