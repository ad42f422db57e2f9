// `--for openapi-generator:<name>`.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { GENERATORS } from "../../src/options/generators.js";
import { SAMPLES } from "../repairs/samples.js";
import { api, crud, MERGE_PATCH, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf, splitting } from "../support/table.js";

const named = (name) => ({ for: `openapi-generator:${name}` });
const Order = object({ id: readOnly, name: text });
const discriminator = { propertyName: "kind" };
const FLEET = {
  Car: object({ id: readOnly, "kind!": text }, { discriminator }),
  Van: { allOf: [ref("Car"), object({ load: text })] },
};

async function notesOf(document, options) {
  const { diagnostics } = await split(document, options);
  return diagnostics.flatMap((note) => [note, ...(note.others ?? [])].map(({ message }) => `${note.code}: ${message}`));
}

describe("the value of --for", () => {
  test("a generator's name alone gets a suggestion, as a flag and as an option", async () => {
    const suggestion = 'Did you mean "openapi-generator:spring"?';
    const { code, stderr } = await folder().run("api.yaml --for spring");
    expect([code, stderr]).toEqual([2, expect.stringContaining(suggestion)]);
    expect(await failureOf(split(api({}), { for: "spring" }))).toMatchObject([
      { message: expect.stringContaining(suggestion) },
    ]);
  });

  test.each(["openapi-generator:", "openapi-generator:Java", "orval:java", 7])("%j is refused", async (value) => {
    expect(await failureOf(split(api({}), { for: value }))).toMatchObject([{ code: "bad-option" }]);
  });

  test.each([
    ["ruby", /^untested-generator: The generator ruby is untested, .*others\.$/],
    ["constructor", /^untested-generator/],
    ["jav", /Did you mean "java"/],
  ])("%s is taken, with a note", async (name, note) => {
    expect(await notesOf(api({ GET: "Order" }, { Order }), named(name))).toEqual([expect.stringMatching(note)]);
  });
});

describe("the argument for a body", () => {
  const NAME = "#/paths/~1x/post/x-codegen-request-body-name";
  const keeps = (body, name, more = {}) => ({
    given: { bodies: { GET: "Order", POST: body }, schemas: { Order }, options: named("typescript-fetch"), ...more },
    want: { at: { [NAME]: name } },
  });
  const under = (name) => ({ bodies: { GET: name, POST: name }, schemas: { [name]: Order } });
  splitting({
    "keeps the name of its schema": keeps("Order", "Order"),
    "or of its items": keeps({ type: "array", items: ref("Order") }, "Order"),
    "also through a wrapper": keeps({ allOf: [ref("Order")] }, "Order"),
    "or a oneOf of one": keeps({ oneOf: [ref("Order")] }, "Order"),
    "keeps the name of an inline object that is emptied": keeps(object({ id: readOnly }), "OrderRequest", {
      change: ({ paths }) => Object.assign(paths["/x"].post, { operationId: "order" }),
    }),
    "as a class name": keeps("", "SalesOrder", under("sales.order")),
    "with the prefix of a reserved name": keeps("", "ModelFile", under("File")),
    "needs nothing if the schema keeps its name": keeps("Order", undefined, {
      schemas: { Order: object({ name: text }) },
    }),
    "nor if it is a map": keeps({ type: "object", additionalProperties: ref("Order") }, undefined),
    "nor for a form": keeps("", undefined, { bodies: { GET: "Order", "POST multipart/form-data": "Order" } }),
    "nor in 2.0": keeps("Order", undefined, { version: "2.0" }),
    "keeps a name that the author gave": keeps("Order", "mine", {
      change: ({ paths }) => Object.assign(paths["/x"].post, { "x-codegen-request-body-name": "mine" }),
    }),
    "is renamed under the row for all generators, as it always was": keeps("Order", undefined, {
      options: { for: "openapi-generator" },
    }),
  });
});

describe("pins", () => {
  const choice = (options, Van, Bus = object({ "kind!": text, "seats!": text })) => ({
    bodies: { GET: "Car", POST: "Car" },
    schemas: { Car: { oneOf: [ref("Van"), ref("Bus")], discriminator }, Van, Bus },
    options,
  });
  const apart = object({ "kind!": text, "load!": text, key: writeOnly });
  const overlapping = object({ "kind!": text, "key!": writeOnly });
  splitting({
    "are not written where a client's payloads stay apart": {
      given: choice(named("java"), apart),
      want: { at: { "Van/properties/kind": text } },
    },
    "except by the rows that always did, so that their enums stay": {
      given: choice({ for: "openapi-generator" }, apart),
      want: { at: { "Van/properties/kind": tag("Van") } },
    },
    "are a `not` for a generator that cannot read an enum in a branch": {
      given: choice(named("rust"), overlapping),
      want: { at: { "Van/properties/kind": text, "Van/not/properties/kind/not/enum": ["Van"] } },
    },
    "keep a oneOf whose discriminator property is optional": {
      given: choice(named("java"), object({ kind: text, "key!": writeOnly }), object({ kind: text, seats: text })),
      want: { at: { "Car/oneOf/length": 2 }, accepts: { GET: [{ kind: "Van" }, { kind: "Bus" }] } },
    },
  });
});

splitting({
  "for php, a parent and its children stay unsplit": {
    given: { bodies: crud("Car"), schemas: FLEET, options: named("php") },
    want: { at: FLEET, names: "Car Van", notes: ["tool-limit"] },
  },
  "unless they are to become unions": {
    given: { bodies: { GET: "Car", POST: "Car" }, schemas: FLEET, options: { ...named("php"), familyUnions: true } },
    want: { names: "Car CarInput Van VanInput CarUnion CarInputUnion", notes: [] },
  },
  "a response that loses all its properties keeps its class, and a request takes any object": {
    given: {
      bodies: { GET: "Door", POST: "Door" },
      schemas: {
        Door: object({ lock: ref("Lock"), log: ref("Log") }),
        Lock: object({ code: writeOnly }),
        Log: object({ at: readOnly }),
      },
      options: named("java"),
    },
    want: { at: { Lock: { type: "object", allOf: [{ type: "object" }] }, LogInput: object({}) } },
  },
  "in 3.0 too, a renamed child keeps the discriminator value that it declares": {
    given: {
      bodies: { GET: "Car", POST: "Car" },
      schemas: { ...FLEET, Van: { ...FLEET.Van, "x-discriminator-value": "van" } },
    },
    want: { at: { "Car-Input/discriminator/mapping": { Car: ref("Car-Input").$ref, van: ref("Van-Input").$ref } } },
  },
  "a lifted default drops a type beside the enum": {
    given: {
      bodies: { POST: "Task" },
      schemas: { Task: object({ pace: { ...text, allOf: [ref("Pace")] } }), Pace: { ...tag("calm"), default: "calm" } },
      options: { liftDefaults: true },
    },
    want: { at: { "Task/properties/pace": { allOf: [ref("Pace")], default: "calm" } } },
  },
});

describe("notes", () => {
  const twoTags = api({ POST: "Order" }, { Order });
  twoTags.paths["/x"].post.tags = ["Orders", "Shop"];
  const takenInterface = api({ POST: "Order" }, { Order, OrderRequest: Order });
  twoTags.paths["/x"].post.operationId = "order";
  takenInterface.paths["/x"].post.operationId = "order";
  const loosened = api(
    { GET: "Any", POST: "Any" },
    { Any: { oneOf: [object({ "id!": readOnly }), object({ "name!": text })] } },
  );

  test.each([
    ["typescript-fetch", twoTags, /^tool-setting: POST \/x .* -p prefixParameterInterfaces=true/],
    ["typescript-fetch", takenInterface, /prefixParameterInterfaces=true/],
    [
      "java",
      api({ GET: object({ id: text, _id: text, id2: text }) }),
      /^tool-setting: GET \/x._id .* --name-mappings _id=id3, or/,
    ],
    ["typescript-fetch", loosened, /^tool-limit: AnyInput has become an anyOf/],
    [
      "typescript-fetch",
      api({ GET: object({ a: text }, { oneOf: [Order, object({ b: text })] }) }),
      /beside its oneOf/,
    ],
    [
      "typescript-fetch",
      api(
        { GET: "Lot", [`PATCH ${MERGE_PATCH}`]: "Lot" },
        { Lot: object({ memo: text, all: { type: "array", items: Order } }) },
      ),
      /^tool-limit: LotPatch.all is a list/,
    ],
    [
      "typescript-fetch",
      api({ GET: { oneOf: [Order, { type: "array", items: text }] } }),
      /takes the list for that object/,
    ],
    ["java", api({ GET: { anyOf: [text, { type: "object" }] } }), /an object without properties in its anyOf/],
    ["go", api({ GET: "Car" }, FLEET), /may be any child of Car: give oas-split --family-unions/],
    ["kotlin", api({ GET: "Car" }, FLEET), /^tool-limit: Car has a discriminator: .*Moshi/],
  ])("for %s: %#", async (name, document, note) => {
    expect(await notesOf(document, named(name))).toContainEqual(expect.stringMatching(note));
  });

  test.each(Object.keys(GENERATORS))("for %s, they name no other generator", async (name) => {
    const schemas = { ...FLEET, Lot: object({ cars: { type: "array", items: ref("Car") }, memo: text }) };
    const notes = await notesOf(api({ ...crud("Lot"), [`PATCH /y ${MERGE_PATCH}`]: "Lot" }, schemas), named(name));
    const words = notes.flatMap((note) => note.split(/[^\w-]+/));
    expect(words.filter((word) => word !== name && Object.hasOwn(GENERATORS, word))).toEqual([]);
  });

  test.each(["orval", "oapi-codegen", "ogen", "openapi-python-client", "datamodel-codegen"])(
    "for %s, one suggests --family-unions until it is given",
    async (tool) => {
      const document = api({ GET: "Car" }, FLEET);
      expect(await notesOf(document, { for: tool })).toEqual([expect.stringContaining("--family-unions")]);
      expect(await notesOf(document, { for: tool, familyUnions: true })).toEqual([]);
    },
  );

  test.each([
    ["a renamed argument", api({ GET: "Order", POST: "Order" }, { Order }), 1],
    ["a spelling to repair", SAMPLES.commentEnd, 1],
    ["a discriminator", api({ GET: "Van" }, FLEET), 1],
    ["nothing that a generator's row would change", api({ GET: "Order" }, { Order }), 0],
  ])("without a generator's name, for %s", async (_, document, count) => {
    const notes = await notesOf(document, { for: "openapi-generator" });
    expect(notes.filter((note) => /^name-the-tool: .*--for openapi-generator:java/.test(note))).toHaveLength(count);
  });
});
