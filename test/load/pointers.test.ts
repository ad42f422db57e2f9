// What led somewhere in the input leads to the same thing in the output.

import { describe, expect, test } from "vitest";
import { Report } from "../../src/diagnostics.js";
import { checkPointers } from "../../src/finish/self-check.js";
import { createValidator, split } from "../../src/index.js";
import { GRAMMARS } from "../../src/openapi/grammar.js";
import { indexDocument } from "../../src/openapi/index-document.js";
import { Sources } from "../../src/text/sources.js";
import {
  accepts,
  api,
  danglingRefs,
  fieldsOf,
  getAndPost,
  object,
  readOnly,
  ref,
  resolve,
  tag,
  text,
} from "../support/documents.js";
import { folder } from "../support/folder.js";
import { splitting } from "../support/table.js";

const Pet = object({ "id!": readOnly, name: text }, { description: "An animal" });
const OK = { 200: { description: "Fine" } };
const NAME = "#/paths/~1name/post/requestBody/content/application~1json/schema";

async function bundled(main, files, options) {
  const { path } = folder({ "in.yaml": main, ...files });
  const { document, diagnostics } = await split(path("in.yaml"), options);
  expect([danglingRefs(document), diagnostics.filter(({ severity }) => severity !== "note")]).toEqual([[], []]);
  return document;
}

describe("a pointer where OpenAPI has none keeps its target, and all that this refers to", () => {
  const Shop = object({ pet: ref("Pet") });
  test.each([
    ["under a mistyped keyword", { itemz: ref("Shop") }],
    ["in a list where a property's schema belongs", { properties: { shop: [ref("Shop")] } }],
    ["in a discriminator", { discriminator: { propertyName: "kind", more: ref("Shop") } }],
    ["in a mapping under an extension", { "x-kinds": { discriminator: { mapping: { shop: "Shop" } } } }],
    ["in a discriminator without a property", { discriminator: { mapping: { shop: "Shop" } } }],
  ])("%s", async (_, Odd) => {
    const { document } = await split(api({ ...getAndPost("Shop"), PUT: "Odd" }, { Odd, Shop, Pet }));
    expect(document.components.schemas).toMatchObject({ Odd, Shop, Pet });
  });
});

describe("through renaming and pruning", () => {
  splitting({
    "a keyword's value is written in place when its schema is renamed": {
      given: {
        bodies: { ...getAndPost("Pet"), "POST /name": { ...text, description: ref("Pet/description") } },
        schemas: { Pet },
      },
      want: { at: { [`${NAME}/description`]: "An animal" } },
    },
    "a pointer may pass through an extension": {
      given: {
        bodies: getAndPost("Box"),
        schemas: {
          Box: object({ id: readOnly, size: ref("Box/x-sizes/Metric") }, { "x-sizes": { Metric: { type: "number" } } }),
        },
      },
      want: { accepts: { POST: [{ size: 1 }] }, rejects: { POST: [{ size: "big" }] } },
    },
    "a view follows a mapping out of the components": {
      given: {
        bodies: getAndPost("Toy"),
        more: { "x-toys": { Ball: object({ kind: text, pet: ref("Pet") }) } },
        schemas: {
          Toy: object({ kind: text }, { discriminator: { propertyName: "kind", mapping: { ball: "#/x-toys/Ball" } } }),
          Pet,
        },
      },
      want: { at: { "Pet-Input/properties": { name: text } } },
    },
    "pruning spares a schema that stands in for a response": {
      given: {
        more: { paths: { "/x": { get: { responses: { 404: ref("Gone") } } } } },
        schemas: { Gone: { description: "Gone" } },
        options: { prune: true },
      },
      want: {},
    },
    "Azure's x-ms-odata follows an upgrade, and keeps what it names": {
      given: {
        version: "2.0",
        more: { paths: { "/x": { get: { "x-ms-odata": "#/definitions/Filter", responses: OK } } } },
        schemas: { Filter: object({ name: text }) },
        options: { target: "3.1", prune: true },
      },
      want: { names: "Filter", at: { "#/paths/~1x/get/x-ms-odata": "#/components/schemas/Filter" } },
    },
    "a branch that an upgrade moves is not named by its number": {
      given: {
        bodies: { POST: "Box" },
        schemas: {
          Box: object({
            a: { nullable: true, oneOf: [text, { type: "integer" }] },
            b: ref("Box/properties/a/oneOf/1"),
          }),
        },
        options: { target: "3.1" },
      },
      want: { names: "Box a_1", accepts: { POST: [{ b: 1 }] }, rejects: { POST: [{ b: "x" }] } },
    },
    "a percent sign is decoded before a tilde": {
      given: {
        bodies: {
          GET: text,
          "POST /name": { $ref: "#/paths/%7E1x/get/responses/200/content/application%7E1json/schema" },
        },
      },
      want: { rejects: { "POST /name": [1] } },
    },
  });
});

describe("through bundling", () => {
  test("a member that must take another name keeps its value", async () => {
    const events = {
      Event: { oneOf: [{ $ref: "#/Stop" }, { $ref: "#/Pet" }], discriminator: { propertyName: "kind" } },
      Stop: object({ "kind!": tag("Stop") }),
      Pet: object({ "kind!": tag("Pet") }),
    };
    const document = await bundled(api({ GET: { $ref: "events.yaml#/Event" }, "GET /pet": "Pet" }, { Pet }), {
      "events.yaml": events,
    });
    expect(document.components.schemas.Event.discriminator.mapping.Pet).toBe("#/components/schemas/events_Pet");
  });

  test("links and external values start from their own file", async () => {
    const response = {
      description: "Fine",
      links: { near: { operationRef: "b.yaml#/put" }, far: { operationRef: "../other.yaml#/paths/~1z/get" } },
      content: {
        "image/png": { examples: { data: { externalValue: "one.json" }, missing: { externalValue: "two.png" } } },
      },
    };
    const document = await bundled(
      { ...api({}), paths: { "/a": { $ref: "paths/a.yaml" }, "/b": { $ref: "paths/b.yaml" } } },
      {
        "paths/a.yaml": { get: { responses: { 200: response } } },
        "paths/b.yaml": { put: { responses: OK } },
        "paths/one.json": "[1]",
      },
    );
    expect(document.paths["/a"].get.responses[200]).toMatchObject({
      links: { near: { operationRef: "#/paths/~1b/put" }, far: { operationRef: "other.yaml#/paths/~1z/get" } },
      content: { "image/png": { examples: { data: { value: [1] }, missing: { externalValue: "paths/two.png" } } } },
    });
  });

  test("what stands beside a file's $ref is kept", async () => {
    const document = await bundled(
      { ...api({ GET: text }), tags: [{ $ref: "tag.yaml", description: "Ours" }] },
      { "tag.yaml": { name: "pets" } },
    );
    expect(document.tags).toEqual([{ name: "pets", description: "Ours" }]);
  });

  test("$id and $self set the base", async () => {
    const schemas = { Pet, Box: { $id: "models/box.yaml", ...object({ lid: { $ref: "lid.yaml" } }) } };
    const main = api(
      { POST: { $ref: "https://example.com/api#/components/schemas/Pet" }, PUT: "Box" },
      schemas,
      "3.2.0",
    );
    const document = await bundled({ ...main, $self: "https://example.com/api" }, { "models/lid.yaml": text });
    expect([fieldsOf(document, "POST"), accepts(document, "PUT", { lid: 1 })]).toEqual(["name", false]);
  });

  test.each([
    [
      "3.1.0",
      { items: [text], additionalItems: false, dependencies: { a: ["b"] } },
      { prefixItems: [text], items: false, dependentRequired: { a: ["b"] } },
    ],
    [
      "3.0.3",
      { type: ["number", "null"], exclusiveMinimum: 1 },
      { type: "number", nullable: true, minimum: 1, exclusiveMinimum: true },
    ],
  ])("a draft-07 file takes the dialect of %s", async (version, written, wanted) => {
    const file = { $schema: "http://json-schema.org/draft-07/schema#", ...written };
    const document = await bundled(api({ POST: { $ref: "Old.yaml" } }, {}, version), { "Old.yaml": file });
    expect(resolve(document, "#/components/schemas/Old")).toEqual(wanted);
  });
});

describe("anchors", () => {
  const isValid = async (body, schemas, payload) =>
    (await createValidator(api({ POST: body }, schemas, "3.1.0"))).request("POST /x", payload).valid;

  test("an anchor belongs to its resource", async () => {
    const schemas = {
      Key: { $anchor: "key", ...text },
      Far: { $id: "https://example.com/far", items: { $anchor: "key", type: "integer" } },
    };
    expect([await isValid({ $ref: "#key" }, schemas, "a"), await isValid({ $ref: "#key" }, schemas, 1)]).toEqual([
      true,
      false,
    ]);
  });

  test("a $dynamicRef that lands on a plain anchor is a $ref", async () => {
    const schemas = {
      Words: { $id: "https://example.com/words", $ref: "row", $defs: { cell: { $dynamicAnchor: "cell", ...text } } },
      Row: {
        $id: "https://example.com/row",
        items: { $dynamicRef: "#cell" },
        $defs: { cell: { $anchor: "cell", type: "integer" } },
      },
    };
    expect([await isValid("Words", schemas, [1]), await isValid("Words", schemas, ["a"])]).toEqual([true, false]);
  });
});

test("an output in which a pointer newly leads nowhere is an internal error", () => {
  const grammar = GRAMMARS["3.0"];
  const input = { ...api({ GET: "Pet" }, { Pet }), "x-old": ref("Never") };
  const check = (schemas) =>
    checkPointers(
      indexDocument(input, grammar),
      { ...input, components: { schemas } },
      grammar,
      new Report(new Sources()),
    );
  expect(() => check({})).toThrow("In the output, #/components/schemas/Pet would lead nowhere.");
  expect(() => check({ Pet })).not.toThrow();
});
