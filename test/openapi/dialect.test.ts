import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, text } from "../support/documents.js";

const nullable = true;

describe("a file of plain JSON Schema, bundled into 3.0", () => {
  test.each([
    ["draft 4's id goes", { id: "thing", ...text }, text],
    ["const is an enum", { const: "a" }, { enum: ["a"] }],
    ["the first of its examples is the example", { examples: ["a", "b"] }, { example: "a" }],
    ["unless it has one", { examples: ["a"], example: "b" }, { example: "b" }],
    [
      "exclusive bounds that are as tight become flags",
      { minimum: 1, exclusiveMinimum: 1, maximum: 9, exclusiveMaximum: 8 },
      { minimum: 1, exclusiveMinimum: true, maximum: 8, exclusiveMaximum: true },
    ],
    [
      "those that are looser go",
      { minimum: 1, exclusiveMinimum: 0, maximum: 8, exclusiveMaximum: 9 },
      { minimum: 1, maximum: 8 },
    ],
    ["the type null is an enum", { type: "null" }, { nullable, enum: [null] }],
    ["also in a list", { type: ["null"] }, { nullable, enum: [null] }],
    ["a list of one type is that type", { type: ["string"] }, text],
    [
      "several types are an anyOf",
      { type: ["string", "array"], allOf: [{ minLength: 1 }] },
      { allOf: [{ minLength: 1 }, { anyOf: [text, { type: "array", items: {} }] }] },
    ],
    [
      "each of which takes null if the list does",
      { type: ["string", "number", "null"] },
      {
        nullable,
        allOf: [
          {
            anyOf: [
              { ...text, nullable },
              { type: "number", nullable },
            ],
          },
        ],
      },
    ],
  ])("%s", async (_, given, wanted) => {
    const files = { "Thing.json": JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...given }) };
    const { document } = await split({ text: JSON.stringify(api({ GET: { $ref: "Thing.json" } })), files });
    expect(document.components.schemas).toEqual({ Thing: wanted });
  });
});
