import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, MERGE_PATCH, object, readOnly, ref, text } from "../support/documents.js";
import { splitting } from "../support/table.js";

const list = (items) => ({ type: "array", items });
const Tag = object({ "label!": text });
const Pet = object({ "id!": readOnly, "name!": text, tag: ref("Tag") });
const patching = (body, options, pet = Pet) => ({
  bodies: { GET: "Pet", PATCH: body },
  schemas: { Pet: pet, Tag },
  options,
});
const fields = (PATCH) => ({ fields: { PATCH } });

describe("partial and whole", () => {
  splitting({
    "a shared schema becomes partial, nested objects too": {
      given: patching("Pet"),
      want: fields("name tag tag.label"),
    },
    "it loses defaults, minProperties and dependentRequired": {
      given: patching(
        "Pet",
        {},
        object({ a: { ...text, default: "x" } }, { minProperties: 1, dependentRequired: { a: ["b"] } }),
      ),
      want: { at: { "Pet-Patch": object({ a: text }) } },
    },
    "map values become partial, and items stay whole": {
      given: patching("Pet", {}, object({ all: list(ref("Tag")), by: { additionalProperties: ref("Tag") } })),
      want: fields("all all[].label! by by{}.label"),
    },
    "the items of a bulk PATCH become partial": { given: patching(list(ref("Tag"))), want: fields("[].label") },
    "a schema written for PATCH keeps its required, and its values are whole": {
      given: patching(object({ "why!": text, badge: ref("Tag") })),
      want: fields("why! badge badge.label!"),
    },
    "but its shared parts become partial": {
      given: patching({ allOf: [ref("Tag"), object({ "why!": text })] }),
      want: fields("label why!"),
    },
    "except for what a part written for PATCH requires too": {
      given: { bodies: { GET: "Tag", PATCH: { allOf: [ref("Tag")], required: ["label"] } }, schemas: { Tag } },
      want: { rejects: { PATCH: [{}] } },
    },
    "an envelope's content becomes partial": {
      given: patching(object({ "data!": ref("Tag") })),
      want: fields("data! data.label"),
    },
    "two required properties are no envelope": {
      given: { bodies: { "GET /tag": "Tag", PATCH: object({ "a!": ref("Tag"), "b!": text }) }, schemas: { Tag } },
      want: { fields: { PATCH: "a! a.label! b!" } },
    },
    "x-split whole overrides these rules either way": {
      given: patching(
        "Pet",
        {},
        object({
          one: ref("Tag", { "x-split": { whole: true } }),
          all: { ...list(ref("Tag")), "x-split": { whole: false } },
        }),
      ),
      want: fields("one one.label! all all[].label"),
    },
    "a whole value that loses its default is named for PATCH": {
      given: {
        bodies: { GET: "Pet", PATCH: "Pet" },
        schemas: { Pet: object({ tags: ref("Tags") }), Tags: { ...list(ref("Tag")), default: [] }, Tag },
      },
      want: { names: "Pet Pet-Patch Tags Tags-Patch Tag", at: { "Tags-Patch": list(ref("Tag")) } },
    },
    "patch all treats every schema as shared": {
      given: patching(object({ "why!": text }), { patch: "all" }),
      want: fields("why"),
    },
    "patch none treats PATCH as PUT": {
      given: patching("Pet", { patch: "none" }),
      want: fields("name! tag tag.label!"),
    },
    "nonEmptyPatch binds the body alone": {
      given: patching("Pet", { nonEmptyPatch: true }),
      want: { at: { "Pet-Patch/minProperties": 1, "Tag-Patch/minProperties": undefined } },
    },
  });
});

describe("null in a merge patch", () => {
  const MERGE = `PATCH ${MERGE_PATCH}`;
  const schemas = { Tag, Pet: object({ "name!": text, size: { type: "string", enum: ["s"] }, tag: ref("Tag") }) };
  const inVersion = (version) => ({ bodies: { GET: "Pet", [MERGE]: "Pet" }, schemas, version });
  const omitted = { "x-omitempty": true };
  const properties = (size, tag) => ({
    at: { "Pet-Patch/properties": { name: text, size: { ...size, enum: ["s", null], ...omitted }, tag } },
  });
  splitting({
    "2.0": {
      given: inVersion("2.0"),
      want: properties(
        { ...text, "x-nullable": true },
        { allOf: [{ $ref: "#/definitions/Tag-Patch" }], "x-nullable": true, ...omitted },
      ),
    },
    "3.0": {
      given: inVersion("3.0.3"),
      want: properties({ ...text, nullable: true }, ref("Tag-Patch")),
    },
    "3.1": {
      given: inVersion("3.1.0"),
      want: properties({ type: ["string", "null"] }, { anyOf: [ref("Tag-Patch"), { type: "null" }], ...omitted }),
    },
    "a 3.0 wrapper around a list repeats its items": {
      given: {
        bodies: { GET: "Box", [MERGE]: "Box" },
        schemas: { Pet, Tag, Pets: list(ref("Pet")), Box: object({ all: ref("Pets"), "some!": ref("Pets") }) },
      },
      want: {
        at: {
          "Box-Patch/properties/all": {
            allOf: [ref("Pets-Input")],
            ...list(ref("Pet-Input")),
            nullable: true,
            ...omitted,
          },
        },
      },
    },
    "what accepts null already is left as it is": {
      given: {
        bodies: { GET: "Box", [MERGE]: "Box" },
        schemas: { Box: object({ a: ref("Note") }), Note: { ...text, nullable: true } },
      },
      want: { names: "Box Note" },
    },
    "but not items that have schemas of their own": {
      given: {
        bodies: { GET: "Box", [MERGE]: "Box" },
        schemas: { Tags: list(Tag), Box: object({ all: ref("Tags"), "some!": ref("Tags") }) },
      },
      want: { at: { "Box-Patch/properties/all": { allOf: [ref("Tags")], ...list({}), nullable: true, ...omitted } } },
    },
    "a property that takes anything is left as it is": {
      given: { bodies: { GET: "Box", [MERGE]: "Box" }, schemas: { Box: object({ a: { description: "Any" } }) } },
      want: { names: "Box" },
    },
    "the media type may have parameters and capitals": {
      given: { schemas, bodies: { GET: "Pet", "PATCH Application/Merge-Patch+JSON;charset=utf-8": "Pet" } },
      want: { at: { "Pet-Patch/properties/size/nullable": true } },
    },
    "beside a plain patch it is the second variant": {
      given: { schemas, bodies: { GET: "Pet", PATCH: "Pet", [MERGE]: "Pet" } },
      want: {
        names: "Tag Tag-Patch Pet Pet-Patch Pet-MergePatch",
        at: { "Pet-Patch/properties/tag": ref("Tag-Patch") },
      },
    },
  });

  test("what a child requires of its parent stays not null, also in a second run", async () => {
    const input = api(
      { GET: "Child", [MERGE]: "Child" },
      { Base: object({ a: text }), Child: { allOf: [ref("Base")], required: ["a"] } },
    );
    const { document } = await split(input);
    expect(document.components.schemas["Child-Patch"]).toEqual({ allOf: [object({ a: text })] });
    expect((await split(document)).document).toEqual(document);
  });
});

describe("a 2.0 PATCH with several media types accepts what any of them does", () => {
  const consuming = (other, body) => ({
    version: "2.0",
    bodies: { GET: body, PATCH: body },
    schemas: { Pet: object({ "name!": text }) },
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

describe("a body that is a list", () => {
  const MERGE = `PATCH /merge ${MERGE_PATCH}`;
  const schemas = { Label: object({ "text!": text }), Labels: list(ref("Label")) };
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
  const Change = object({ van: { allOf: [ref("Van")] }, spare: list(ref("Van")), reason: text });
  const partial = "van van.plate spare spare[].plate! reason";
  const whole = partial.replace("van.plate", "van.plate!");
  splitting({
    "makes it partial where the path's GET returns it": {
      given: { bodies: { GET: "Van", PATCH: "Change", "PATCH /depot": "Change" }, schemas: { Van, Change } },
      want: { fields: { PATCH: partial, "PATCH /depot": whole }, names: "Van Van-Patch Change Change-Patch" },
    },
    "but not if it returns it further down, or beside other properties": {
      given: {
        bodies: {
          GET: object({ data: object({ van: ref("Van") }) }),
          PATCH: object({ "data!": ref("Change") }),
          "GET /y": object({ van: ref("Van"), other: text }),
          "PATCH /y": "Change",
        },
        schemas: { Van, Change },
      },
      want: { rejects: { PATCH: [{ data: { van: {} } }] }, fields: { "PATCH /y": whole } },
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
