import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const MERGE = `PATCH /merge ${MERGE_PATCH}`;
const listOf = (items) => ({ type: "array", items });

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

describe("a body that is a list", () => {
  const schemas = { Label: object({ "text!": text }), Labels: listOf(ref("Label")) };
  splitting({
    "is replaced by a merge patch, and patched item by item otherwise": {
      given: { bodies: { PUT: "Labels", PATCH: "Labels", [MERGE]: "Labels" }, schemas },
      want: { fields: { PATCH: "[].text", [MERGE]: "[].text!" } },
    },
    "also as a branch": {
      given: { bodies: { PUT: "Labels", [MERGE]: { oneOf: [ref("Labels"), ref("Label")] } }, schemas },
      want: { accepts: { [MERGE]: [{}] }, rejects: { [MERGE]: [[{}]] } },
    },
  });
});

describe("a wrapper around the resource", () => {
  const Van = object({ "plate!": text });
  const Change = object({ van: { allOf: [ref("Van")] }, spare: listOf(ref("Van")), reason: text });
  const partial = "van van.plate spare spare[].plate! reason";
  const whole = partial.replace("van.plate", "van.plate!");
  splitting({
    "makes it partial where the path's GET returns it": {
      given: { bodies: { GET: "Van", PATCH: "Change", "PATCH /depot": "Change" }, schemas: { Van, Change } },
      want: { fields: { PATCH: partial, "PATCH /depot": whole }, names: "Van Van-Patch Change Change-Patch" },
    },
    "or returns it under the same property, at any depth": {
      given: {
        bodies: {
          GET: object({ data: object({ van: ref("Van") }) }),
          PATCH: object({ "data!": ref("Change") }),
          "GET /y": object({ other: ref("Van") }),
          "PATCH /y": "Change",
        },
        schemas: { Van, Change },
      },
      want: { accepts: { PATCH: [{ data: { van: {} } }] }, fields: { "PATCH /y": whole } },
    },
    "or the operation does, on success": {
      given: {
        schemas: { Van, Change },
        more: {
          paths: Object.fromEntries(
            ["200", "409"].map((status) => {
              const body = (name) => ({ content: { "application/json": { schema: ref(name) } } });
              return [
                `/${status}`,
                {
                  patch: { requestBody: body("Change"), responses: { [status]: { description: "", ...body("Van") } } },
                },
              ];
            }),
          ),
        },
      },
      want: { fields: { "PATCH /200": partial, "PATCH /409": whole } },
    },
  });
});

describe("JSON:API", () => {
  const [GET, POST, PATCH] = ["GET", "POST", "PATCH"].map((method) => `${method} application/vnd.api+json`);
  const link = (data) => object({ "data!": data });
  const schemas = {
    Top: object({ "data!": ref("Van") }),
    Van: object({
      "type!": text,
      id: readOnly,
      "attributes!": object({ "plate!": text, size: object({ "seats!": text }), made: readOnly }),
      relationships: object({
        "depot!": link(object({ "type!": text, "id!": readOnly, links: text })),
        drivers: link(listOf(ref("Id"))),
      }),
    }),
    Id: object({ "type!": text, "id!": readOnly }),
  };
  const van = (more) => ({ data: { type: "vans", id: "1", ...more } });
  const patch = {
    accepts: { [PATCH]: [van(), van({ attributes: { size: {} }, relationships: {} })] },
    rejects: {
      [PATCH]: [
        {},
        { data: { type: "vans" } },
        { data: { id: "1" } },
        ...[{ depot: {} }, { depot: { data: { type: "d" } } }, { drivers: { data: [{ type: "d" }] } }].map(
          (relationships) => van({ relationships }),
        ),
      ],
    },
  };
  const created =
    "data! data.type! data.attributes! data.attributes.plate! data.attributes.size data.attributes.size.seats!";
  splitting({
    "a PATCH needs type and id, and each relationship whole": {
      given: { bodies: { [GET]: "Top", [PATCH]: "Top" }, schemas },
      want: patch,
    },
    "also if nothing else uses the schemas": { given: { bodies: { [PATCH]: "Top" }, schemas }, want: patch },
    "a new resource has no id, and an identifier keeps its own": {
      given: {
        bodies: { [POST]: "Top" },
        schemas: {
          ...schemas,
          Van: {
            ...schemas.Van,
            properties: { ...schemas.Van.properties, relationships: object({ to: link(ref("Id")) }) },
          },
        },
      },
      want: {
        fields: {
          [POST]: `${created} data.relationships data.relationships.to data.relationships.to.data! data.relationships.to.data.type! data.relationships.to.data.id!`,
        },
        at: { "Id/properties/id": text },
      },
    },
    "a relationship's own endpoint takes identifiers": {
      given: {
        bodies: {
          [POST]: link(listOf(ref("Id"))),
          [PATCH]: link({ oneOf: [ref("Id"), { type: "null" }] }),
          "POST /plain": "Id",
        },
        schemas,
        version: "3.1.0",
      },
      want: {
        fields: { [POST]: "data! data[].type! data[].id!", "POST /plain": "type!" },
        rejects: { [PATCH]: [{ data: { type: "d" } }] },
      },
    },
  });
});
