import { describe, expect, test } from "vitest";
import {
  api,
  assertValidOpenApi,
  MERGE_PATCH,
  namesIn,
  object,
  readOnly,
  ref,
  text,
  writeOnly,
} from "../support/documents.js";
import { folder } from "../support/folder.js";
import { folding, loosely, pair, REPEATED } from "../support/folding.js";

const number = { type: "integer" };
const listOf = (items) => ({ type: "array", items });
const lamps = {
  bodies: { GET: "Lamp", POST: "NewLamp", PUT: "NewLamp", PATCH: "LampChange" },
  schemas: {
    NewLamp: object({ "name!": text, "code!": text }),
    Lamp: object({ "id!": text, "name!": text }),
    LampChange: object({ name: text, code: text }),
  },
};
const Place = object({ "lat!": number, "lon!": number });

const CASES = {
  "markers are enough": [
    lamps,
    {
      names: "Lamp",
      at: {
        Lamp: object(
          { "id!": readOnly, "name!": text, "code!": writeOnly },
          { "x-split-names": { input: "NewLamp", patch: "LampChange", output: "Lamp" } },
        ),
      },
    },
  ],
  "in 2.0": [{ ...lamps, version: "2.0" }, { names: "Lamp" }],
  "under other options": [
    { ...lamps, options: { for: "openapi-generator", target: "3.1", prune: true } },
    { names: "Lamp" },
  ],
  "usual names are not written": [
    {
      bodies: { POST: "Memo", PATCH: "Memo-Patch" },
      schemas: { Memo: object({ "a!": text }), "Memo-Patch": object({ a: text }) },
    },
    { at: { Memo: object({ "a!": text }) } },
  ],
  "a rule only where it is needed": [
    {
      bodies: { GET: "Disk", POST: "New", PUT: "Put", PATCH: "Part" },
      schemas: {
        Disk: object({ "zone!": text, "size!": number }),
        New: object({ "zone!": text, size: number }),
        Put: object({ "size!": number }),
        Part: object({ size: number }),
      },
    },
    {
      at: {
        "Disk/properties/zone/x-split": { update: "never" },
        "Disk/properties/size/x-split": { create: "optional" },
      },
    },
  ],
  "a marker beside a $ref gets an allOf in 3.0": [
    pair({ at: ref("Place") }, {}, { Place }),
    { at: { "Pet/properties/at": { allOf: [ref("Place")], readOnly: true } } },
  ],
  "and none in 3.1": [
    { ...pair({ at: ref("Place") }, {}, { Place }), version: "3.1.0" },
    { at: { "Pet/properties/at": ref("Place", { readOnly: true }) } },
  ],
  "a marker that a request contradicts goes": [
    pair({ id: readOnly }, { id: text }),
    { at: { "Pet/properties/id": text } },
  ],
  "copies in a cycle": [
    pair({ id: text, pups: listOf(ref("Pet")) }, { pups: listOf(ref("NewPet")) }),
    { names: "Pet" },
  ],
  "nested inline objects fold with their holders": [
    pair({ tag: object({ id: text, label: text }) }, { tag: object({ label: text }) }),
    { at: { "Pet/properties/tag": object({ id: readOnly, label: text }) } },
  ],
  "two types become branches": [
    pair({ owner: ref("Place") }, { owner: number }, { Place }),
    {
      at: {
        "Pet/properties/owner": {
          oneOf: [
            { allOf: [ref("Place")], readOnly: true },
            { ...number, writeOnly: true },
          ],
        },
      },
    },
  ],
  "but not in 2.0": [
    { ...pair({ age: text }, { age: number }), version: "2.0" },
    { names: "Pet NewPet", says: /their age has different types/ },
  ],
  "in a loose fold, a request's default stays": [
    loosely(pair({ legs: number }, { legs: { ...number, default: 4 } })),
    { at: { "Pet/properties/legs/default": 4 }, says: /Pet.legs gains default: 4/ },
  ],
  "so does one that both have": [
    pair({ legs: { ...number, default: 4 } }, { legs: { ...number, default: 4 } }),
    { names: "Pet" },
  ],
  "two defaults have drifted": [
    pair({ legs: { ...number, default: 4 } }, { legs: { ...number, default: 2 } }),
    { names: "Pet NewPet", says: /drift: NewPet.legs has default: 2, but Pet.legs has default: 4/ },
  ],
  "a flag that is off is no drift": [
    loosely(
      pair(
        { age: { ...number, nullable: false, minimum: 0, exclusiveMinimum: false } },
        { age: { ...number, minimum: 0 } },
      ),
    ),
    { says: /gains nullable: false/, names: "Pet" },
  ],
  "one that is on is": [
    pair({ age: { ...number, minimum: 0, exclusiveMinimum: true } }, { age: { ...number, minimum: 0 } }),
    { names: "Pet NewPet", says: /drift: NewPet.age has no exclusiveMinimum, but Pet.age has exclusiveMinimum: true/ },
  ],
  "references to true and to false differ": [
    { ...pair({ a: ref("Yes") }, { a: ref("No") }, { Yes: true, No: false }), version: "3.1.0" },
    { at: { "Pet/properties/a/oneOf": [ref("Yes", { readOnly: true }), ref("No", { writeOnly: true })] } },
  ],
  "false among the parts keeps copies apart": [
    { ...pair({ a: { allOf: [text, false] } }, { a: { allOf: [text, true] } }), version: "3.1.0" },
    { names: "Pet NewPet", says: /their a differs in allOf/ },
  ],
  "a property whose schema is true is not declared": [
    { ...pair({ a: true }, { a: true }), version: "3.1.0" },
    { names: "Pet NewPet", says: /Pet has no schema for a/ },
  ],
  "true and false are told apart at any depth": [
    { ...pair({ a: { not: object({ b: true }) } }, { a: { not: object({ b: false }) } }), version: "3.1.0" },
    { at: { "Pet/properties/a/oneOf/length": 2 } },
  ],
  "a copy that has nothing to send is none": [
    {
      bodies: { GET: "Pet", POST: "NewPet" },
      schemas: { Pet: object({ id: text }), NewPet: object({ id: readOnly }) },
    },
    { names: "Pet NewPet" },
  ],
  "nor is a JSON Patch": [
    { ...pair({ id: text }, {}), bodies: { GET: "Pet", "PATCH application/json-patch+json": listOf(ref("NewPet")) } },
    { names: "Pet NewPet" },
  ],
  "an inherited required is optional in a PATCH anyway": [
    loosely({
      bodies: { GET: "Pet", PATCH: "Part" },
      schemas: {
        Base: object({ "name!": text }),
        Pet: { allOf: [ref("Base"), object({ id: text })], ...REPEATED },
        Part: object({ name: text }, REPEATED),
      },
    }),
    { says: /^fold-change/, names: "Base Pet" },
  ],
  "unless a rule makes it required there": [
    {
      bodies: { GET: "Pet", PATCH: "Part" },
      schemas: {
        Base: object({ name: { ...text, "x-split": { patch: "required" } } }),
        Pet: { allOf: [ref("Base"), object({ id: text })] },
        Part: object({ name: text }),
      },
    },
    { names: "Base Pet Part", says: /not-folded: Pet and Part stay apart/ },
  ],
  "a response that only inherits gains properties of its own": [
    loosely({
      ...pair({}, {}),
      schemas: {
        Base: object({ name: text }),
        Aged: object({ age: number }),
        Pet: { allOf: [ref("Base"), ref("Aged")] },
        NewPet: object({ name: text, age: number, code: text }),
      },
    }),
    { says: /^fold-change/, names: "Base Aged Pet", at: { "Pet/properties": { code: writeOnly } } },
  ],
  "required follows most views": [
    {
      bodies: { GET: "Pet", POST: "New", PUT: "Put" },
      schemas: {
        Pet: object({ "a!": text, b: text }),
        New: object({ a: text, "b!": text }),
        Put: object({ a: text, "b!": text }),
      },
    },
    {
      at: {
        "Pet/required": ["b"],
        "Pet/properties": {
          a: { ...text, "x-split": { read: "required" } },
          b: { ...text, "x-split": { read: "optional" } },
        },
      },
    },
  ],
  "a rule that is right already stays": [
    pair({ a: { ...text, "x-split": { create: "required" } } }, { "a!": text }),
    { names: "Pet", at: { "Pet/properties/a/x-split": { create: "required" } } },
  ],
  "an inline copy keeps what described its property": [
    {
      bodies: { GET: "Pet", POST: "NewPet" },
      schemas: {
        Place,
        Pet: object({ id: text, at: { ...Place, description: "Where" } }),
        NewPet: object({ at: ref("Place") }),
      },
    },
    {
      names: "Place Pet",
      at: { "Pet/properties/at": { allOf: [ref("Place")], description: "Where" } },
    },
  ],
  ...Object.fromEntries(
    Object.entries({ description: ["Kept", "Lost"], example: ["kept", "lost"], examples: [["kept"], ["lost"]] }).map(
      ([keyword, [kept, lost]]) => [
        `the response's ${keyword} is kept, with a note`,
        [
          {
            ...pair({ id: text, a: { ...text, [keyword]: kept } }, { a: { ...text, [keyword]: lost } }),
            version: "3.1.0",
          },
          { names: "Pet", at: { [`Pet/properties/a/${keyword}`]: kept }, says: /^dropped-text/ },
        ],
      ],
    ),
  ),
  "an array that a PATCH merges into is not whole": [
    {
      bodies: { GET: "Pet", PATCH: "Part" },
      schemas: {
        Pet: object({ "name!": text, toys: listOf(text) }),
        Part: object({ name: text, toys: { ...listOf(text), "x-split": { whole: false } } }),
      },
    },
    { names: "Pet", at: { "Pet/properties/toys/x-split": { whole: false } } },
  ],
  "inline bodies at the root are called Schema": [
    {
      bodies: { "GET /": object({ id: text, name: text }, REPEATED), "POST /": object({ name: text }, REPEATED) },
      schemas: {},
    },
    { names: "Schema" },
  ],
  "inline bodies stay apart if their name is taken": [
    {
      bodies: { "GET /pets": object({ id: text, name: text }), "POST /pets": object({ name: text }) },
      schemas: { Pet: text },
    },
    { names: "Pet", says: /they are inline, and the name Pet is taken/ },
  ],
  "a copy that serves both kinds of PATCH keeps both names": [
    {
      bodies: { GET: "Pet", POST: "NewPet", PATCH: "NewPet", [`PATCH ${MERGE_PATCH}`]: "NewPet" },
      schemas: {
        Pet: object({ id: text, "name!": text, age: number }),
        NewPet: object({ "name!": text, age: number }),
      },
    },
    {
      at: {
        "Pet/x-split-names": { input: "NewPet", patch: "NewPet-Patch", mergePatch: "NewPet-MergePatch", output: "Pet" },
      },
    },
  ],
  "a value that the PATCH replaced is whole": [
    {
      bodies: { POST: "Site", PATCH: "Part" },
      schemas: {
        Place,
        Site: object({ "name!": text, at: ref("Place") }),
        Part: object({ name: text, at: ref("Place") }),
      },
    },
    { at: { "Site/properties/at/x-split": { whole: true } } },
  ],
  "a merge patch's nulls come from the split": [
    loosely({
      bodies: { PUT: "Memo", [`PATCH ${MERGE_PATCH}`]: "Part" },
      schemas: { Memo: object({ "a!": text, b: text }), Part: object({ a: text, b: { ...text, nullable: true } }) },
    }),
    { says: /gains x-omitempty/, names: "Memo" },
  ],
  "an inline body joins a named response": [
    {
      bodies: { "GET /pets/{id}": "Pet", "POST /pets": object({ "name!": text }) },
      schemas: { Pet: object({ id: text, "name!": text }) },
    },
    { at: { "#/paths/~1pets/post/requestBody/content/application~1json/schema": ref("Pet") } },
  ],
  "inline bodies alone are named after their path": [
    {
      bodies: {
        "GET /categories": listOf(object({ id: text, name: text }, REPEATED)),
        "POST /categories": object({ name: text }, REPEATED),
      },
      schemas: {},
    },
    { names: "Category" },
  ],
  "but inline wrappers are not worth a name": [
    { ...pair({ id: text }, {}), bodies: { GET: object({ data: ref("Pet") }), POST: object({ data: ref("NewPet") }) } },
    { names: "Pet", says: /they are inline, and have only one property/ },
  ],
  "a page of results is looked into": [
    {
      ...pair({ id: text }, {}),
      bodies: { GET: object({ count: number, results: listOf(ref("Pet")) }), POST: "NewPet" },
    },
    { names: "Pet" },
  ],
  "a pointer into a copy still resolves": [
    loosely(pair({ id: text }, { code: text }, { Unused: object({ one: ref("NewPet/properties/code") }) })),
    { says: /^(fold-change.*)?$/, at: { "Unused/properties": { one: ref("code") }, code: text } },
  ],
  "a response may extend another schema": [
    loosely({
      ...pair({}, {}),
      schemas: {
        Base: object({ name: text }),
        Pet: { allOf: [ref("Base"), object({ id: text })], ...REPEATED },
        NewPet: object({ name: text, code: text }, REPEATED),
      },
    }),
    { says: /^fold-change/, names: "Base Pet", at: { "Pet/allOf/1/properties/code": writeOnly } },
  ],
  "unless what it inherits would need a marker": [
    {
      ...pair({}, {}),
      schemas: {
        Base: object({ id: text }),
        Pet: { allOf: [ref("Base"), object({ name: text })] },
        NewPet: object({ name: text }),
      },
    },
    { names: "Base Pet NewPet", says: /Pet inherits its id/ },
  ],
  "drift keeps copies apart": [
    pair({ tag: { ...text, maxLength: 4 } }, { tag: { ...text, maxLength: 8 } }),
    {
      names: "Pet NewPet",
      says: /NewPet.tag has maxLength: 8, but Pet.tag has maxLength: 4 \(#.components.schemas.Pet.properties.tag.maxLength\)/,
    },
  ],
  "a closed copy of an open schema stays apart": [
    {
      ...pair({}, {}),
      schemas: { Pet: object({ name: text }), NewPet: object({ name: text }, { additionalProperties: false }) },
    },
    { names: "Pet NewPet", says: /they differ in additionalProperties/ },
  ],
  "a fold that would take a given name is refused": [
    {
      bodies: {
        "GET /pets": object({ id: text, name: text }, REPEATED),
        "POST /pets": object({ name: text }, REPEATED),
        GET: "Box",
        POST: "Box",
      },
      schemas: { Box: object({ id: readOnly, a: text }, { "x-split-names": { input: "Pet" } }) },
    },
    { names: "Box", says: /stay apart: the split would say: .*Box is given the name Pet/ },
  ],
  "so is one of a copy that must stay as written": [
    { ...pair({ id: text }, {}), bodies: { GET: "Pet", POST: "NewPet", PUT: { not: ref("NewPet") } } },
    { names: "Pet NewPet", says: /Pet and NewPet stay apart: the split would say: .*the name Pet/ },
  ],
  "a copy keeps its name although one operation has a variant of its own": [
    {
      ...pair({ id: text }, {}),
      bodies: { GET: "Pet", POST: "NewPet", "POST /y": "NewPet" },
      options: { operations: { "POST /y": { request: { name: "required" } } } },
    },
    { names: "Pet", at: { "Pet/x-split-names": { input: "NewPet", output: "Pet" } } },
  ],
  "however many partners fail in turn, the rest folds": [
    {
      bodies: {
        GET: "Pet",
        ...Object.fromEntries([..."ABCDE"].map((name) => [`POST ${name}/json`, name])),
        "GET /y": "Toy",
        "POST /y": "NewToy",
      },
      schemas: {
        Pet: object({ id: text, name: text }),
        ...Object.fromEntries([..."ABCDE"].map((name) => [name, object({ name: text })])),
        Toy: object({ "name!": text }, REPEATED),
        NewToy: object({ name: text }, REPEATED),
      },
      options: { readOnly: "forbid" },
    },
    { names: "Pet A B C D E Toy", says: /not-folded/ },
  ],
  "a marker that would forbid more is refused": [
    { ...pair({ id: text }, {}), options: { readOnly: "forbid" } },
    { names: "Pet NewPet", says: /not-folded/ },
  ],
  "a schema that the options name is left alone": [
    { ...pair({ id: text }, {}), options: { fields: { "NewPet.name": { create: "required" } } } },
    { names: "Pet NewPet", says: /the options name NewPet/ },
  ],
};

folding(CASES, assertValidOpenApi);

describe("the command", () => {
  const paths = `openapi: 3.0.3
info: { title: Lamps, version: "1" } # stays
paths:
  /lamps:
    post:
      requestBody: { content: { application/json: { schema: { $ref: "#/components/schemas/NewLamp" } } } }
      responses:
        "201": { description: Made, content: { application/json: { schema: { $ref: "#/components/schemas/Lamp" } } } }
components:
  schemas:
`;
  const copies = `${paths}    Lamp:
      properties:
        id: { type: string } # a UUID
        name: { type: string, description: Its name }
        watts: { type: integer }
    NewLamp:
      properties:
          name: { type: string, description: The name to give it }
          watts:
            type: integer
          # Printed on the box.
          code:
            type: string # four digits
`;

  test("keeps the text and the comments, also of what it moves", async () => {
    const { run, read } = folder({ "api.yaml": copies });
    const { code, stderr } = await run("fold api.yaml -o api.yaml");
    expect(read("api.yaml")).toBe(`${paths.replace("/NewLamp", "/Lamp")}    Lamp:
      properties:
        id: { type: string, readOnly: true } # a UUID
        name: { type: string, description: Its name }
        watts: { type: integer }
        # Printed on the box.
        code:
          type: string # four digits
          writeOnly: true
      x-split-names:
        input: NewLamp
        output: Lamp
`);
    expect(code).toBe(0);
    expect(stderr).toMatch(/api.yaml:18:33: note dropped-text: The description of NewLamp.name goes/);
  });

  test("without -o writes nothing, and reports the groups and each drift", async () => {
    const properties = (maxLength) => Object.fromEntries([..."abcdefg"].map((name) => [name, { ...text, maxLength }]));
    const document = api(
      { ...lamps.bodies, "GET /y": "A", "POST /y": "B" },
      { ...lamps.schemas, A: object(properties(1)), B: object(properties(2)) },
    );
    const { run, parse, has } = folder({ "api.yaml": document, "oas-split.config.yaml": { output: "split.yaml" } });
    const { code, stdout, stderr } = await run("fold api.yaml --strict");
    expect([code, stdout, has("split.yaml"), parse("api.yaml")]).toEqual([1, "", false, document]);
    expect(stderr.match(/api.yaml:\d+:\d+: warning drift: .*\(api.yaml:\d+:\d+\)/g)).toHaveLength(7);
    expect(stderr).toMatch(
      /Can fold 3 copies into 1 schema, which makes the document \d+ lines shorter.*\n {2}Lamp, NewLamp, LampChange -> Lamp/,
    );
    const { groups } = JSON.parse((await run("fold api.yaml --reporter json")).stderr);
    expect(groups).toEqual([{ name: "Lamp", copies: ["Lamp", "NewLamp", "LampChange"] }]);
  });

  test("bundles a document of many files, and says so", async () => {
    const { Lamp, NewLamp } = lamps.schemas;
    const document = api({ GET: { $ref: "Lamp.yaml" }, POST: { $ref: "NewLamp.yaml" } });
    const { run, parse } = folder({ "api.yaml": document, "Lamp.yaml": Lamp, "NewLamp.yaml": NewLamp });
    expect((await run("fold api.yaml -o one.json --strict")).stderr).toMatch(/note bundled: The document has 3 files/);
    expect(namesIn(parse("one.json"))).toEqual(["Lamp"]);
  });
});

test("a property that moves keeps the Unicode separators in its text", async () => {
  const code = { ...text, description: "one\u2028two\u2029  three" };
  const input = api(
    { GET: "Pet", POST: "NewPet" },
    { Pet: object({ name: text }), NewPet: object({ name: text, code }) },
  );
  const { run, parse } = folder({ "api.yaml": input });
  await run("fold api.yaml -o api.yaml");
  expect(parse("api.yaml").components.schemas.Pet.properties.code).toEqual({ ...code, writeOnly: true });
});

test("a property that moves from another file is written anew", async () => {
  const input = api({ GET: "Pet", POST: { $ref: "NewPet.yaml" } }, { Pet: object({ name: text }) });
  const { run, parse } = folder({ "api.yaml": input, "NewPet.yaml": object({ name: text, code: text }) });
  await run("fold api.yaml -o api.yaml");
  expect(parse("api.yaml").components.schemas.Pet.properties).toEqual({ name: text, code: writeOnly });
});
