// Rules in which one word matters: "every" or "some", "required" or not, "one" or "any".
import { describe } from "vitest";
import { MERGE_PATCH, object, readOnly, ref, tag, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const Pet = object({ "name!": text });
const merge = `PATCH ${MERGE_PATCH}`;

describe("a tag keeps branches apart", () => {
  const choice = (key, one, other) => ({
    bodies: { POST: { oneOf: [object({ [key]: one, "id!": readOnly }), object({ [key]: other, "name!": text })] } },
  });
  splitting({
    "only if no value is in both": {
      given: choice("kind!", { enum: ["a", "both"] }, { enum: ["b", "both"] }),
      want: { accepts: { POST: [{ kind: "both", name: "n" }] } },
    },
    "only if it is required": {
      given: choice("kind", tag("a"), tag("b")),
      want: { accepts: { POST: [{ name: "n" }] } },
    },
  });
});

describe("required", () => {
  splitting({
    "stays in a PATCH if a part written for it lists it too": {
      given: { bodies: { GET: "Pet", PATCH: { allOf: [ref("Pet")], required: ["name"] } }, schemas: { Pet } },
      want: { rejects: { PATCH: [{}] } },
    },
    "stays around a choice if one branch keeps the property": {
      given: { bodies: { POST: { required: ["id"], anyOf: [object({ id: readOnly }), object({ id: text })] } } },
      want: { rejects: { POST: [{}] } },
    },
  });
});

describe("a 2.0 PATCH with several media types accepts what any of them does", () => {
  const consuming = (other, body) => ({
    version: "2.0",
    bodies: { GET: body, PATCH: body },
    schemas: { Pet },
    change: (document) => document.paths["/x"].patch.consumes.push(other),
  });
  splitting({
    "beside a JSON Patch": {
      given: consuming("application/json-patch+json", "Pet"),
      want: { fields: { PATCH: "name" } },
    },
    "beside a merge patch": {
      given: consuming(MERGE_PATCH, { type: "array", items: { $ref: "#/definitions/Pet" } }),
      want: { fields: { PATCH: "[].name" } },
    },
  });
});

describe("in a PATCH", () => {
  const jsonApi = "PATCH application/vnd.api+json";
  splitting({
    "two required properties are no envelope": {
      given: { bodies: { "GET /pet": "Pet", PATCH: object({ "a!": ref("Pet"), "b!": text }) }, schemas: { Pet } },
      want: { fields: { PATCH: "a! a.name! b!" } },
    },
    "a JSON:API identifier may have meta, and is whole": {
      given: {
        bodies: { "GET /link": "Link", [jsonApi]: object({ "data!": ref("Link") }) },
        schemas: { Link: object({ "type!": text, "id!": readOnly, "meta!": text }) },
      },
      want: { fields: { [jsonApi]: "data! data.type! data.id! data.meta!" } },
    },
    "what accepts null already is left as it is": {
      given: {
        bodies: { GET: "Box", [merge]: "Box" },
        schemas: { Box: object({ a: ref("Note") }), Note: { ...text, nullable: true } },
      },
      want: { names: "Box Note" },
    },
  });
});

describe("families", () => {
  const Way = (mapping) => object({ "by!": text, id: readOnly }, { discriminator: { propertyName: "by", mapping } });
  const heir = (parent, name) => ({ allOf: [ref(parent), object({ [name]: text })] });
  const pinOf = (name) => `${name}-Patch/not/properties/by/not/enum`;
  splitting({
    "a mapping that lacks a branch gains it, even if the branch has heirs": {
      given: {
        bodies: { GET: "Trip", POST: "Trip" },
        schemas: {
          Trip: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { road: "Road", tram: "Tram" } },
          },
          Rail: { allOf: [ref("Trip"), object({ "by!": text, id: readOnly })] },
          Road: object({ "by!": tag("road") }),
          Tram: heir("Rail", "stop"),
        },
      },
      want: { at: { "Trip-Output/discriminator/mapping/Rail": "#/components/schemas/Rail-Output" } },
    },
    "a member that any mapping names is not known by its name": {
      given: {
        bodies: { GET: "Trip", PATCH: "Trip" },
        schemas: {
          Trip: { oneOf: [ref("Rail"), ref("Road")], discriminator: { propertyName: "by" } },
          Way: Way({ rail: "Rail", road: "Road" }),
          Rail: heir("Way", "line!"),
          Road: heir("Way", "plate!"),
        },
      },
      want: { at: { [pinOf("Rail")]: ["rail"] } },
    },
    "a choice loosens if another one's pin gives two of its branches one value": {
      given: {
        bodies: { GET: "Trip", PATCH: "Trip", "GET /b": "Tour", "PATCH /b": "Tour" },
        schemas: {
          Trip: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { a: "Rail", b: "Road" } },
          },
          Tour: {
            oneOf: [ref("Rail"), ref("Road")],
            discriminator: { propertyName: "by", mapping: { b: "Rail", a: "Road" } },
          },
          Rail: object({ "by!": text, "line!": text }),
          Road: object({ "by!": text, "plate!": text }),
        },
        options: { pinDiscriminators: true },
      },
      want: { accepts: { PATCH: [{ by: "a" }] } },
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
