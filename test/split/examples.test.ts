import { describe } from "vitest";
import { getAndPost, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { splitting } from "../support/table.js";

const user = (more) => object({ "id!": readOnly, "key!": writeOnly, "name!": text }, more);
const given = (User, others = {}) => ({ bodies: getAndPost("User"), schemas: { User, ...others }, version: "3.1.0" });

describe("a schema's example", () => {
  const [sent, returned] = [
    { key: "k", name: "n" },
    { id: "1", name: "n" },
  ];
  splitting({
    "stays only in the variants that it was written for": {
      given: given(user({ example: sent, examples: [sent, returned, { ...sent, ...returned, name: "both" }] })),
      want: {
        at: {
          "User-Input/example": sent,
          "User-Output/example": undefined,
          "User-Input/examples": [sent, { ...sent, name: "both" }],
          "User-Output/examples": [returned, { ...returned, name: "both" }],
        },
      },
    },
    "at any depth, and in the branch that it means": {
      given: given(
        object(
          { all: { type: "array", items: { oneOf: [ref("One"), object({ "is!": tag("other") })] } } },
          { examples: [{ all: [sent] }] },
        ),
        { One: user() },
      ),
      want: { at: { "User-Input/examples/length": 1, "User-Output/examples": undefined } },
    },
    "one that is simply wrong stays, for validate to find": {
      given: {
        ...given(user({ example: { key: "k", id: "1" } }), { Alone: user({ example: sent }) }),
        bodies: { ...getAndPost("User"), "GET /y": "Alone" },
      },
      want: { at: { "User-Output/example": { id: "1" }, "Alone/example": { name: "n" } } },
    },
    "keeps a property that one of its branches still has": {
      given: given({
        anyOf: [object({ id: readOnly }), object({ id: text, at: readOnly })],
        example: { id: "1", at: "now" },
      }),
      want: { at: { "User-Input/example": { id: "1" } } },
    },
    "in the branch that is a list": {
      given: given({ oneOf: [{ type: "array", items: user() }, text], examples: [[sent], "word"] }),
      want: { at: { "User-Input/examples": [[sent], "word"], "User-Output/examples": ["word"] } },
    },
    "in a oneOf that leads back to itself": {
      given: given(user({ anyOf: [ref("User"), object({})], example: { ...sent, ...returned } })),
      want: { at: { "User-Input/example": sent, "User-Output/example": returned } },
    },
    "follows the positions of a tuple": {
      given: given({
        prefixItems: [object({ id: readOnly })],
        items: object({ at: readOnly }),
        default: [
          { id: "1", at: "a" },
          { id: "2", at: "b" },
        ],
      }),
      want: { at: { "User-Input/default": [{ at: "a" }, { id: "2" }] } },
    },
    "follows a pattern with needless escapes": {
      given: given({
        patternProperties: { "^[\\d\\_]$": object({ id: readOnly }) },
        default: { 1: { id: "1" }, _: { id: "1" }, d: { id: "1" } },
      }),
      want: { at: { "User-Input/default": { 1: {}, _: {}, d: { id: "1" } } } },
    },
    "follows a Unicode pattern": {
      given: given({
        patternProperties: { "^\\p{Lu}": object({ id: readOnly }) },
        default: { Ä: { id: "1" }, ä: { id: "1" } },
      }),
      want: { at: { "User-Input/default": { Ä: {}, ä: { id: "1" } } } },
    },
  });
});

describe("an XML element keeps its name", () => {
  const Pet = object({ id: readOnly });
  const xml = (schemas, version) => ({
    bodies: { "GET application/xml": "Pet", "POST application/xml": "Pet", "GET /y application/xml": "Other" },
    schemas: { Pet, ...schemas },
    version,
  });
  const named = (name) => ({ allOf: [ref("Pet-Output")], xml: { name } });
  const pets = { type: "array", items: ref("Pet") };
  splitting({
    "where a property names it": {
      given: xml({ Other: object({ sold: ref("Pet"), own: { allOf: [ref("Pet")], xml: { name: "mine" } } }) }),
      want: {
        at: { "Pet-Output/xml": { name: "Pet" }, "Other/properties": { sold: named("sold"), own: named("mine") } },
      },
    },
    "or names its items": {
      given: xml({
        Other: object({ a: pets, b: { ...pets, xml: { name: "all", wrapped: true } }, c: ref("Pets") }),
        Pets: pets,
      }),
      want: {
        at: {
          "Other/properties/a/items": named("a"),
          "Other/properties/b/items": named("all"),
          "Other/properties/c/items": named("c"),
        },
      },
    },
    "but a list of others is left as it is": {
      given: xml({ Other: object({ words: ref("Words") }), Words: { type: "array", items: text } }),
      want: { at: { Other: object({ words: ref("Words") }) } },
    },
    "as a map's value in 3.2, and not as a part": {
      given: {
        bodies: { "GET application/xml": "Box", "POST application/xml": "Box" },
        schemas: {
          Pet,
          Base: object({ at: readOnly, a: text }),
          Box: { allOf: [ref("Base")], additionalProperties: ref("Pet") },
        },
        version: "3.2.0",
      },
      want: { at: { "Pet-Input/xml": { name: "Pet" }, "Base-Input/xml": undefined } },
    },
    "and a part that becomes a component gets none": {
      given: {
        bodies: { GET: "Owner", "POST application/xml": "Owner/properties/pet" },
        schemas: { Owner: object({ pet: object({ id: readOnly, twin: ref("Owner/properties/pet") }) }) },
      },
      want: { at: { pet: object({ twin: ref("pet") }) } },
    },
    "in a child, flattened too": {
      given: { ...xml({ Other: { allOf: [ref("Pet"), object({ bark: text })] } }), options: { flatten: true } },
      want: { at: { "Other/xml": { name: "Other" } } },
    },
    "in 3.2, where the schema names it": {
      given: xml({ Other: object({ sold: ref("Pet") }) }, "3.2.0"),
      want: { at: { "Other/properties/sold": ref("Pet-Output") } },
    },
  });
});
