import { describe } from "vitest";
import { object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const listOf = (items) => ({ type: "array", items });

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
    "included resources are whole, and a PATCH needs an id that is only listed as required": {
      given: {
        bodies: { [GET]: "Top", [PATCH]: "Top" },
        schemas: {
          Top: object({ "data!": { required: ["type", "id", "links"] }, included: listOf(object({ "name!": text })) }),
        },
      },
      want: { fields: { [PATCH]: "data! data.type! data.id! included included[].name!" } },
    },
    "an identifier may have meta, and is whole": {
      given: {
        bodies: { "GET /link": "Link", [PATCH]: object({ "data!": ref("Link") }) },
        schemas: { Link: object({ "type!": text, "id!": readOnly, "meta!": text }) },
      },
      want: { fields: { [PATCH]: "data! data.type! data.id! data.meta!" } },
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

describe("in JSON:API", () => {
  const [GET, POST, PATCH] = ["GET", "POST", "PATCH"].map((method) => `${method} application/vnd.api+json`);
  const attributes = object({ "a!": text });
  const takes = (method, Top, fields, options) => ({
    given: { bodies: { [GET]: "Top", [method]: "Top" }, schemas: { Top }, options },
    want: { fields: { [method]: fields } },
  });
  const own = (Top, fields) => ({ given: { bodies: { [PATCH]: Top } }, want: { fields: { [PATCH]: fields } } });
  const resource = object({ type: readOnly, id: readOnly, attributes });
  splitting({
    "each resource in a list needs its type and id": takes(
      PATCH,
      object({ data: listOf(resource) }),
      "data data[].type! data[].id! data[].attributes data[].attributes.a",
    ),
    "a new resource keeps its type as it is listed": takes(
      POST,
      object({ data: resource }),
      "data data.type data.attributes data.attributes.a!",
    ),
    "so does an included one": takes(
      POST,
      object({ included: listOf(resource) }),
      "included included[].type included[].attributes included[].attributes.a!",
    ),
    "a rule may require the type": takes(
      POST,
      object({ data: object({ type: { "x-split": { create: "required" } } }) }),
      "data data.type!",
    ),
    "an id among the attributes is like any other": takes(
      PATCH,
      object({ data: object({ attributes: object({ id: readOnly, "data!": text }) }) }),
      "data data.attributes data.attributes.data",
    ),
    "only data stays required in the document": takes(PATCH, object({ "data!": text, "meta!": text }), "data! meta"),
    "a rule may require an attribute in a PATCH": own(
      object({ data: object({ attributes: object({ "a!": { "x-split": { patch: "required" } }, "b!": text }) }) }),
      "data data.attributes data.attributes.a! data.attributes.b",
    ),
  });
});
