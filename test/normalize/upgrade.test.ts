import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, MERGE_PATCH, object, ref, text } from "../support/documents.js";
import { failureOf, splitting } from "../support/table.js";

const options = { target: "3.1" };
const upgrades = (Thing, wanted, version) => ({
  given: { bodies: { GET: "Thing" }, schemas: { Thing, Other: object({}) }, version, options },
  want: { at: { "#/openapi": "3.1.0", Thing: wanted } },
});

describe("schemas", () => {
  splitting({
    nullable: upgrades({ ...text, nullable: true }, { type: ["string", "null"] }),
    "nullable around a reference": upgrades(
      { allOf: [ref("Other")], nullable: true },
      { anyOf: [ref("Other"), { type: "null" }] },
    ),
    "x-nullable": upgrades({ ...text, "x-nullable": true }, { type: ["string", "null"] }, "2.0"),
    "exclusive bounds": upgrades(
      { minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false },
      { exclusiveMinimum: 1, maximum: 5 },
    ),
    files: upgrades({ type: "file" }, { type: "string", format: "binary" }, "2.0"),
    "what stands beside a 2.0 $ref": upgrades(
      ref("Other", { description: "Hi" }),
      ref("Other", { description: "Hi" }),
      "2.0",
    ),
  });
});

describe("the structure of 2.0", () => {
  const posting = (operation) => ({
    version: "2.0",
    options,
    more: { paths: { "/x": { post: { responses: { 204: { description: "Done" } }, ...operation } } } },
  });
  const field = (name, more) => ({ name, in: "formData", ...more });
  const BODY = "#/paths/~1x/post/requestBody";
  splitting({
    "a discriminator's values go into its mapping": {
      given: {
        bodies: { GET: "Pet" },
        schemas: {
          Pet: object({ "kind!": text }, { discriminator: "kind" }),
          Cat: { allOf: [ref("Pet")], "x-ms-discriminator-value": "cat" },
        },
        version: "2.0",
        options,
      },
      want: { at: { "Pet/discriminator": { propertyName: "kind", mapping: { cat: ref("Cat").$ref } } } },
    },
    "a merge patch keeps its media type, and gets its null": {
      given: {
        bodies: { GET: "Pet", [`PATCH ${MERGE_PATCH}`]: "Pet" },
        schemas: { Pet: object({ name: text }) },
        version: "2.0",
        options,
      },
      want: {
        fields: { [`PATCH ${MERGE_PATCH}`]: "name" },
        at: { "Pet-Patch/properties/name/type": ["string", "null"] },
      },
    },
    "a file makes a form multipart, and a required field makes it required": {
      given: posting({ parameters: [field("photo", { type: "file", required: true })] }),
      want: {
        at: {
          [`${BODY}/required`]: true,
          [`${BODY}/content/multipart~1form-data/schema`]: object({
            "photo!": { type: "string", format: "binary", contentMediaType: "application/octet-stream" },
          }),
        },
      },
    },
    "a form's lists stay comma-separated": {
      given: posting({
        consumes: ["application/x-www-form-urlencoded"],
        parameters: [field("tags", { type: "array", items: text })],
      }),
      want: {
        at: {
          [`${BODY}/content/application~1x-www-form-urlencoded/encoding`]: { tags: { style: "form", explode: false } },
        },
      },
    },
    "a name that OpenAPI 3 forbids is changed, with its references": {
      given: {
        bodies: { GET: { $ref: "#/definitions/Page«Pet»" } },
        schemas: { "Page«Pet»": object({ size: text }) },
        version: "2.0",
        options,
      },
      want: { names: "Page_Pet" },
    },
  });
});

test("3.2 is not downgraded", async () => {
  expect(await failureOf(split(api({ GET: text }, {}, "3.2.0"), options))).toMatchObject([{ code: "cannot-upgrade" }]);
});
