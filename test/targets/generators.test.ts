// `--for openapi-generator:<name>`.
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { PROFILES } from "../../src/targets/profiles/all.js";
import { api, crud, MERGE_PATCH, object, readOnly, ref, tag, text, writeOnly } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf, splitting } from "../support/table.js";

const GENERATORS = Object.keys(PROFILES).flatMap((tool) => tool.split(":")[1] ?? []);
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
    ["no-such", /^untested-generator: The generator no-such has no profile/],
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
    "keeps the name that it had in 2.0": keeps("Order", "body", {
      version: "2.0",
      options: { ...named("python"), target: "3.0" },
    }),
    "with the prefix of a name that only Go's own spelling reserves": keeps("", "ModelType", {
      ...under("type"),
      options: named("go"),
    }),
    "is left alone without a profile": keeps("Order", undefined, {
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
    "are a plain enum in a response, if no tool is named": {
      given: choice({}, overlapping),
      want: { at: { "Van-Output/properties/kind": tag("Van") } },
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
  "without a profile, a parent and its children stay unsplit": {
    given: { bodies: crud("Car"), schemas: FLEET, options: named("typescript-node") },
    want: { at: FLEET, names: "Car Van", notes: ["untested-generator", "tool-limit"] },
  },
  "for go, those that are split become unions": {
    given: { bodies: { GET: "Car", POST: "Car" }, schemas: FLEET, options: named("go") },
    want: { names: "Car CarInput Van VanInput CarUnion CarInputUnion", notes: [] },
  },
  "for java, a parent in a request has no discriminator, which would send the name of a class": {
    given: { bodies: { GET: "Car", POST: "Car" }, schemas: FLEET, options: named("java") },
    want: {
      at: { "CarInput/x-parent": true, "CarInput/discriminator": undefined, "Car/discriminator": discriminator },
    },
  },
  "for python, a merge patch takes no null, which from_dict would send unasked": {
    given: {
      bodies: { GET: "Order", [`PATCH ${MERGE_PATCH}`]: "Order" },
      schemas: { Order },
      options: named("python"),
    },
    want: { at: { "OrderPatch/properties/name": text } },
  },
  "what is not split keeps its markers and its defaults": {
    given: {
      bodies: { GET: "Job", POST: ref("Pace") },
      schemas: { Job: object({ id: readOnly, pace: ref("Pace") }), Pace: { ...tag("calm"), default: "calm" } },
      options: named("python"),
    },
    want: { at: { Job: object({ id: readOnly, pace: ref("Pace") }), "Pace/default": "calm" } },
  },
  ...Object.fromEntries(
    [undefined, named("java")].map((options) => [
      `a form's lists stay lists, with ${options?.for}`,
      {
        given: {
          bodies: { GET: "Post", "PATCH multipart/form-data": "Post" },
          schemas: { Post: object({ "name!": text, tags: { type: "array", items: text } }) },
          options,
          bare: true,
        },
        want: {
          at: { [`Post${options ? "" : "-"}Patch/properties`]: { name: text, tags: { type: "array", items: text } } },
        },
      },
    ]),
  ),
  "a PATCH gets a copy of an enum with a default, which stays as it is": {
    given: {
      bodies: crud("Job"),
      schemas: { Job: object({ pace: ref("Pace") }), Pace: { ...text, enum: ["calm", "brisk"], default: "calm" } },
      bare: true,
    },
    want: {
      names: "Job Job-Patch Pace",
      at: {
        "Job-Patch/properties/pace": { ...text, enum: ["calm", "brisk"] },
        "Job/properties/pace": ref("Pace"),
        "Pace/default": "calm",
      },
    },
  },
  "a variant that has lost a property implements no interface": {
    given: {
      bodies: { GET: "Order", POST: "Order" },
      schemas: { Order: { ...Order, "x-implements": ["HasId"] } },
      options: named("java"),
    },
    want: { at: { "Order/x-implements": ["HasId"], "OrderInput/x-implements": undefined } },
  },
  "an allOf that is left with one inline object becomes that object": {
    given: {
      bodies: { GET: "Box", POST: "Box" },
      schemas: { Base: object({ id: readOnly }), Box: { allOf: [ref("Base"), object({ lid: text })] } },
    },
    want: { at: { "Box-Input": object({ lid: text }) } },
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
      bodies: { POST: "Task", PATCH: "Task" },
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

  test.each(GENERATORS)("for %s, they name no other generator", async (name) => {
    const schemas = { ...FLEET, Lot: object({ cars: { type: "array", items: ref("Car") }, memo: text }) };
    const notes = await notesOf(api({ ...crud("Lot"), [`PATCH /y ${MERGE_PATCH}`]: "Lot" }, schemas), named(name));
    const words = notes.flatMap((note) => note.split(/[^\w-]+/));
    expect(words.filter((word) => word !== name && GENERATORS.includes(word))).toEqual([]);
  });

  test.each(["orval", "oapi-codegen", "ogen", "openapi-python-client", "datamodel-codegen"])(
    "for %s, one suggests --family-unions until it is given",
    async (tool) => {
      const document = api({ GET: "Car" }, FLEET);
      expect(await notesOf(document, { for: tool })).toEqual([expect.stringContaining("--family-unions")]);
      expect(await notesOf(document, { for: tool, familyUnions: true })).toEqual([]);
    },
  );

  test("without a generator's name, one asks for it", async () => {
    const notes = await notesOf(api({ GET: "Order" }, { Order }), { for: "openapi-generator" });
    expect(notes).toEqual([expect.stringMatching(/^name-the-tool: .*--for openapi-generator:java/)]);
  });
});
