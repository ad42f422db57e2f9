import { describe, expect, test } from "vitest";
import { createValidator, explain, schemas as schemaFiles, split } from "../../src/index.js";
import { api, crud, MERGE_PATCH, namesIn, object, PLAIN, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { splitting } from "../support/table.js";

const Rack = object({ "id!": readOnly, "name!": text });
const Memo = object({ "text!": text, note: text });
const listOf = (items) => ({ type: "array", items });
const on = (key, members) => (document) => {
  const [method, path = "/x"] = key.split(" ");
  Object.assign(document.paths[path][method.toLowerCase()], members);
};
const request = (key, rules, operationId = "op") => on(key, { operationId, "x-split-request": rules });
const response = (key, rules, operationId = "op") => on(key, { operationId, "x-split-response": rules });
const Pet = object({ "kind!": text, "id!": readOnly }, { discriminator: { propertyName: "kind" } });
const family = { Pet, Cat: { allOf: [ref("Pet"), object({ lives: text })] } };

describe("an operation's rule", () => {
  splitting({
    ...Object.fromEntries(
      ["2.0", "3.0.3", "3.1.0", "3.2.0"].map((version) => [
        `gives a bulk PATCH its id in ${version}`,
        {
          given: {
            version,
            bodies: { GET: "Rack", PATCH: "Rack", "PATCH /all": listOf(ref("Rack")) },
            schemas: { Rack },
            change: request("PATCH /all", { "[].id": "required" }, "changeRacks"),
          },
          want: {
            names: "Rack Rack-Patch Rack-Patch-changeRacks",
            fields: { PATCH: "name", "PATCH /all": "[].id! [].name" },
            at: { "Rack-Patch-changeRacks/properties/id": text, "#/paths/~1all/patch/x-split-request": undefined },
          },
        },
      ]),
    ),
    "is named after the method and path without an operationId": {
      given: {
        bodies: { GET: "Memo", "GET /memos/{id}": "Memo" },
        schemas: { Memo },
        options: { operations: { "GET /memos/{id}": { response: { note: "never" } } } },
      },
      want: { names: "Memo Memo-GET-memos-id" },
    },
    "renames nothing, though it takes the only user of a view": {
      given: {
        bodies: { GET: "Rack", POST: "Rack" },
        schemas: { Rack },
        change: request("POST", { name: "optional" }),
      },
      want: { names: "Rack-Input-op Rack-Output" },
    },
    "leaves the only variant its name": {
      given: { bodies: { POST: "Rack" }, schemas: { Rack }, change: request("POST", { id: "required" }) },
      want: { names: "Rack", fields: { POST: "id! name!" } },
    },
    "makes no variant where it changes nothing": {
      given: {
        bodies: { GET: "Rack", POST: "Rack" },
        schemas: { Rack },
        change: request("POST", { name: "required" }),
      },
      want: { names: "Rack-Input Rack-Output" },
    },
    "shares a variant that is equal": {
      given: {
        bodies: { GET: "Memo", PATCH: "Memo", POST: "Memo" },
        schemas: { Memo },
        change: request("POST", { text: "optional" }),
      },
      want: {
        names: "Memo Memo-Patch",
        at: { "#/paths/~1x/post/requestBody/content/application~1json/schema": ref("Memo-Patch") },
      },
    },
    "changes only the depth that it names in a cycle": {
      given: {
        bodies: { POST: "Link" },
        schemas: { Link: object({ "name!": text, next: ref("Link") }) },
        change: request("POST", { "next.name": "optional" }),
      },
      want: {
        accepts: { POST: [{ name: "a", next: { next: { name: "c" } } }] },
        rejects: { POST: [{ next: {} }, { name: "a", next: { next: {} } }] },
      },
    },
    "goes through allOf, maps and names with dots": {
      given: {
        bodies: { GET: "Site", POST: "Site" },
        schemas: {
          Rack,
          Base: object({ "a.b": { type: "object", additionalProperties: ref("Rack") }, a: text }),
          Site: { allOf: [ref("Base"), object({ city: text })] },
        },
        change: request("POST", { "a.b{}.id": "required", city: "never" }),
      },
      want: { fields: { POST: "a.b a.b{}.id! a.b{}.name! a" } },
    },
    "holds in every branch, or in the one that it names": {
      given: {
        bodies: { POST: "Either", PUT: "Either" },
        schemas: {
          A: object({ "a!": text, n: text }),
          B: object({ "b!": text, n: text }),
          Either: { oneOf: [ref("A"), ref("B")] },
        },
        options: {
          operations: { "POST /x": { request: { n: "required" } }, "PUT /x": { request: { "(B).n": "required" } } },
        },
      },
      want: { accepts: { PUT: [{ a: "" }] }, rejects: { POST: [{ a: "" }, { b: "" }], PUT: [{ b: "" }] } },
    },
    "keeps a hierarchy together, and cannot take its discriminator property": {
      given: {
        bodies: { GET: "Pet", POST: "Pet" },
        schemas: family,
        change: request("POST", { lives: "required", kind: "never" }),
      },
      want: {
        names: "Pet-Input-op Pet-Output Cat-Input-op Cat-Output",
        at: { "Cat-Input-op/required": ["lives"], "Pet-Input-op/discriminator/mapping/Cat": ref("Cat-Input-op").$ref },
        notes: ["overruled", "name-the-tool"],
      },
    },
    "leaves other responses and headers alone": {
      given: {
        bodies: { GET: "Memo" },
        schemas: { Memo },
        change(document) {
          const { responses } = document.paths["/x"].get;
          responses[404] = structuredClone(responses[200]);
          responses[200].headers = { Memo: { schema: ref("Memo") } };
          response("GET", { note: "never" })(document);
        },
      },
      want: {
        fields: { GET: "text!" },
        at: {
          "#/paths/~1x/get/responses/404/content/application~1json/schema": ref("Memo"),
          "#/paths/~1x/get/responses/200/headers/Memo/schema": ref("Memo"),
        },
      },
    },
    "splits a shared request body": {
      given: {
        schemas: { Memo },
        more: { components: { requestBodies: { Body: { content: { "application/json": { schema: ref("Memo") } } } } } },
        change(document) {
          const post = { requestBody: { $ref: "#/components/requestBodies/Body" }, responses: {} };
          document.paths = {
            "/x": { post },
            "/y": { post: { ...post, operationId: "op", "x-split-request": { note: "required" } } },
          };
        },
      },
      want: {
        fields: { POST: "text! note", "POST /y": "text! note!" },
        at: { "#/paths/~1y/post/requestBody/$ref": "#/components/requestBodies/Body-op" },
      },
    },
    "goes through an anyOf with null, and names in brackets": {
      given: {
        version: "3.1.0",
        bodies: { POST: object({ "[a]": { anyOf: [ref("Memo"), { type: "null" }] } }) },
        schemas: { Memo },
        change: request("POST", { "[a].note": "required" }),
      },
      want: { at: { Memo: object({ "text!": text, "note!": text }) } },
    },
    "is read through a reference to the operation": {
      given: {
        bodies: { POST: "Memo" },
        schemas: { Memo },
        change(document) {
          request("POST", { note: "required" })(document);
          document.paths["/y"] = { post: { $ref: "#/paths/~1x/post" } };
        },
      },
      want: {
        names: "Memo",
        fields: { POST: "text! note!" },
        at: { "#/paths/~1y/post": { $ref: "#/paths/~1x/post" } },
      },
    },
    "lets no merge patch remove what a PUT requires": {
      given: {
        version: "3.1.0",
        bodies: { GET: "Memo", [`PATCH ${MERGE_PATCH}`]: "Memo" },
        schemas: { Memo },
        change: request("PATCH", { text: "optional", note: "required" }),
      },
      want: { rejects: { [`PATCH ${MERGE_PATCH}`]: [{ text: null, note: "" }, { note: null }, {}] } },
    },
    "in the config beats the document, a path and the property's own": {
      given: {
        bodies: { POST: "Film", PUT: "Film", "POST /y": "Film" },
        schemas: {
          Rack: object({ id: { ...text, "x-split": { request: "never" } } }),
          Film: object({ rack: ref("Rack") }),
        },
        change: (document) => [
          request("POST", { "rack.id": "never" }, "a")(document),
          request("PUT", { "rack.id": "never" }, "b")(document),
        ],
        options: {
          fields: { "Film.rack.id": { request: "optional" } },
          operations: { a: { request: { "rack.id": "required" } } },
        },
      },
      want: { fields: { POST: "rack rack.id!", PUT: "rack", "POST /y": "rack rack.id" } },
    },
  });
});

describe("a path in fields", () => {
  const Film = object({ "studio!": ref("Rack") });
  const byId = { fields: { "Film.studio.id": { request: "required" }, "Film.studio.name": { request: "never" } } };
  splitting({
    "holds only where its schema holds the value": {
      given: { bodies: { ...crud("Film"), "POST /y": "Rack" }, schemas: { Rack, Film }, options: byId },
      want: {
        names: "Rack-Input Rack-Input-Film Rack-Output Film-Input Film-Patch Film-Output",
        fields: {
          POST: "studio! studio.id!",
          PATCH: "studio studio.id!",
          "POST /y": "name!",
          GET: "studio! studio.id! studio.name!",
        },
      },
    },
    "ends where a child has its parent as a branch": {
      given: {
        bodies: { POST: "Pet" },
        schemas: {
          Pet: object({ "kind!": text, toy: ref("Memo") }, { discriminator: { propertyName: "kind" } }),
          Cat: { allOf: [ref("Pet")], oneOf: [ref("Pet")] },
          Memo,
        },
        options: { fields: { "Pet.toy.note": { request: "never" } } },
      },
      want: { fields: { POST: "kind! toy toy.text!" } },
    },
    "leaves the holder its name where nothing changes": {
      given: {
        bodies: { GET: "Film", POST: "Film" },
        schemas: { Rack: object({ id: text, name: text }), Film },
        options: byId,
      },
      want: { names: "Rack Rack-Film Film Film-Input" },
    },
    "holds for children, and for a child alone": {
      given: {
        bodies: { POST: "Short", PUT: "Film", "POST /y": "Long" },
        schemas: {
          Rack: object({ id: text, name: text }),
          Film,
          Short: { allOf: [ref("Film")], description: "Short" },
          Long: { allOf: [ref("Film"), object({ hours: text })] },
        },
        options: { fields: { "Film.studio.name": { request: "never" }, "Short.studio.id": { request: "required" } } },
      },
      want: { fields: { POST: "studio! studio.id!", PUT: "studio! studio.id", "POST /y": "studio! studio.id hours" } },
    },
    "can make a nested value whole": {
      given: {
        bodies: { GET: "Show", PATCH: "Show" },
        schemas: { Rack, Film, Show: object({ film: ref("Film") }) },
        options: { fields: { "Show.film.studio": { whole: true } } },
      },
      want: { fields: { PATCH: "film film.studio film.studio.name!" } },
    },
    "cannot change what a child has from its hierarchy": {
      given: {
        bodies: { POST: "Cat" },
        schemas: { ...family, Rack, Pet: { ...Pet, properties: { ...Pet.properties, rack: ref("Rack") } } },
        options: { fields: { "Cat.rack.id": { request: "required" } } },
      },
      want: { warnings: ["family-property"] },
    },
  });
});

describe("request, match and names", () => {
  splitting({
    "a view beside request beats it, and so does a nearer request": {
      given: {
        version: "3.1.0",
        bodies: crud("Doc"),
        schemas: {
          Code: { ...text, "x-split": { create: "never" } },
          Doc: object({
            a: { ...text, "x-split": { request: "never", update: "required" } },
            b: ref("Code", { "x-split": { request: "required" } }),
          }),
        },
      },
      want: { fields: { GET: "a b", POST: "b!", PUT: "a! b!", PATCH: "b!" } },
    },
    "match beats a marker, loses to x-split, and finds a keyword behind a $ref": {
      given: {
        bodies: { GET: "Doc", POST: "Doc" },
        schemas: {
          Stamp: { ...text, "x-ro": true },
          Doc: object({
            at: ref("Stamp"),
            etag: readOnly,
            own: { ...text, "x-ro": true, "x-split": { create: "optional" } },
            made: { ...text, description: "Output only." },
            etags: text,
          }),
        },
        options: {
          match: [
            { keyword: "x-ro", rule: { request: "never" } },
            { description: "^Output only\\.", rule: { request: "never" } },
            { name: "^etag", rule: { create: "never" } },
            { name: "^etag", keyword: "readOnly", rule: { create: "required" } },
          ],
        },
      },
      want: { fields: { POST: "etag! own" } },
    },
    "equal variants are named apart, and so are their holders": {
      given: {
        bodies: { GET: "Book", POST: "Book", PUT: "Book" },
        schemas: {
          Memo: { ...Memo, title: "Memo", "x-split-names": { input: "NewMemo", output: "Old" } },
          Book: object({ memo: ref("Memo") }),
        },
        options: { names: { Memo: { output: "Memo" } } },
      },
      want: {
        names: "Memo NewMemo Book-Input Book-Output",
        at: { "NewMemo/title": "NewMemo", "Memo/x-split-names": undefined },
      },
    },
    "a PUT takes the input's name where no POST does, and a rule's variant starts from it": {
      given: {
        bodies: { GET: "Rack", PUT: "Rack", "PUT /y": "Rack" },
        schemas: { Rack: { ...Rack, "x-split-names": { input: "NewRack" } } },
        change: request("PUT /y", { name: "never" }),
      },
      want: { names: "NewRack NewRack-op Rack-Output" },
    },
  });
});

describe("--unused", () => {
  const schemas = { Rack, Memo, Site: object({ racks: listOf(ref("Rack")) }) };
  test.each([[["read", "create", "patch"]], [["read", "create", "update", "patch"]], [["create"]]])(
    "settles in one run for %s",
    async (unused) => {
      const { document, diagnostics } = await split(api({}, schemas), { unused, prune: true });
      expect(namesIn(document)).toEqual(
        unused.length > 1
          ? [
              "Rack-Input",
              "Rack-Patch",
              "Rack-Output",
              "Memo",
              "Memo-Patch",
              "Site-Input",
              "Site-Patch",
              "Site-Output",
              "Site-Patch_racks",
            ]
          : ["Rack", "Memo", "Site"],
      );
      expect(diagnostics.filter(({ severity }) => severity !== "note")).toEqual([]);
      expect((await split(document, { unused, prune: true })).document).toEqual(document);
    },
  );

  splitting({
    "patch is update under --patch none": {
      given: { schemas: { Rack }, options: { unused: ["read", "patch"], patch: "none" } },
      want: { names: "Rack-Input Rack-Output", at: { "Rack-Input": object({ "name!": text }) } },
    },
    "a name's suffix may have a number after it, and no more": {
      given: { schemas: { "A-Input2": Rack, "B-Inputs": Rack }, options: { unused: ["read", "create"] } },
      want: { names: "A-Input2 B-Inputs-Input B-Inputs-Output", at: { "A-Input2": object({ "name!": text }) } },
    },
    "the longest suffix decides": {
      given: {
        schemas: { RackNotIn: Rack },
        options: { unused: ["read", "create"], suffix: { input: "In", output: "NotIn" } },
      },
      want: { names: "RackNotIn", at: { RackNotIn: Rack } },
    },
    "--prune keeps one that no view changes": {
      given: { schemas: { Word: text }, options: { unused: ["read"], prune: true } },
      want: { names: "Word" },
    },
  });

  test("leaves what an operation reaches to that, and gives schemas its files", async () => {
    const { index } = await schemaFiles(api({ GET: "Rack" }, { Rack, Memo }), { unused: ["create", "patch"] });
    expect(Object.keys(index.schemas)).toEqual(["Memo", "Memo-Patch", "Rack"]);
  });
});

describe("a rule at fault", () => {
  const document = (change, more = {}) => {
    const result = api({ GET: "Film", POST: "Film" }, { Rack, Film: object({ studio: ref("Rack") }), ...more });
    change?.(result);
    return result;
  };
  test.each([
    [
      request("POST", { "studio.nme": "never" }),
      {},
      0,
      /in.yaml:\d+:\d+: warning unused-rule: .*studio has no such property as nme. Did you mean "name"/,
    ],
    [request("GET", { studio: "never" }), {}, 0, /GET \/x: it has no request body/],
    [
      undefined,
      { operations: { "POST /z": { as: "patch" } } },
      0,
      /config.yaml:2:3: warning .* Did you mean "POST \/x"/,
    ],
    [
      undefined,
      { fields: { "Film.studo.id": { read: "never" } } },
      0,
      /Film has no such property as studo. Did you mean "studio"/,
    ],
    [
      undefined,
      { match: [{ keyword: "readonly", rule: {} }] },
      0,
      /config.yaml:2:3: warning .* Did you mean "readOnly"/,
    ],
    [
      undefined,
      { match: [{ name: "studo", description: "a", rule: {} }] },
      0,
      /the name studo and the description a matches nothing: no property has that.\n/,
    ],
    [
      undefined,
      { match: [{ description: "studo", rule: {} }] },
      0,
      /the description studo matches nothing: no property has that.\n/,
    ],
    [
      undefined,
      { match: [{ description: "(", rule: {} }] },
      2,
      /^[^\n]*"\(" is not a regular expression(?!.*unused-rule)/s,
    ],
    [
      (document) => {
        document.paths["/x"].delete = { "x-split-request": { id: "never" } };
      },
      {},
      0,
      /DELETE \/x: it has no request body/,
    ],
    [
      (document) => {
        const content = {
          "a/a": { schema: ref("Rack") },
          "a/b": { schema: ref("Film") },
          "a/c": { schema: ref("Rack") },
        };
        on("POST", { requestBody: { content }, "x-split-request": { "studio.nme": "never" } })(document);
      },
      {},
      0,
      /studio has no such property as nme/,
    ],
    [
      on("POST", {
        requestBody: { content: { "a/a": { schema: listOf(ref("Rack")) } } },
        "x-split-request": { "[]": "never" },
      }),
      {},
      0,
      /: \[\] is no property/,
    ],
    [undefined, { names: { Flim: { input: "A" } } }, 0, /Did you mean "Film"/],
    [request("POST", { studio: "nevr" }), {}, 2, /in.yaml:\d+:\d+: error bad-rule: .* Did you mean "never"/],
    [request("POST", ["studio"]), {}, 2, /x-split-request must be a map/],
    [
      undefined,
      { match: [{ name: "(", rule: {} }] },
      2,
      /config.yaml:2:5: error bad-rule: "\(" is not a regular expression/,
    ],
    [undefined, { match: [{ rule: {} }] }, 2, /needs a keyword, a name or a description/],
    [undefined, { operations: { a: { body: {} } } }, 2, /config.yaml:3:5: error bad-rule/],
    [
      undefined,
      { names: { Rack: { input: "A", output: "A" } } },
      2,
      /config.yaml:\d:5: error bad-rule: Two variants of Rack differ/,
    ],
    [
      undefined,
      { names: { Rack: { input: "A" }, Film: { input: "A" } } },
      2,
      /Variants of Film and Rack are both given the name A/,
    ],
    [undefined, { names: { Rack: { input: "Film" } } }, 2, /which another schema has/],
    [undefined, { names: { Rack: { input: "a/b" } } }, 2, /cannot name a schema/],
  ])("%#: %s %j", async (change, config, code, said) => {
    const result = await folder({ "in.yaml": document(change), "oas-split.config.yaml": config }).run(
      "in.yaml -o out.yaml",
    );
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(said) });
  });
});

describe("the other commands", () => {
  const document = api({ GET: "Rack", PATCH: "Rack", "PATCH /all": listOf(ref("Rack")) }, { Rack });
  request("PATCH /all", { "[].id": "required", "[].name": "never" }, "all")(document);

  test("explain keeps the view's own cells, and shows how the operation differs", async () => {
    const { schemas, operations } = await explain(document, ["Rack"], PLAIN);
    expect(schemas[0].fields[0].cells.patch.presence).toBe("absent");
    expect(schemas[0].variants.at(-1).differences[0]).toMatchObject({
      path: "id",
      cells: { patch: { presence: "required", reason: { text: "x-split-request" } } },
    });
    expect(operations.at(-1).rules.map(({ path, presence }) => `${path} ${presence}`)).toEqual([
      "[].id required",
      "[].name absent",
    ]);
  });

  test.each(["text", "markdown", "html"])("explain says so in %s", async (format) => {
    const { run } = folder({ "in.yaml": document });
    expect((await run(`explain in.yaml --format ${format}`)).stdout).toMatch(
      /id is required in the request: x-split-request/,
    );
    expect((await run(`explain in.yaml Rack --format ${format}`)).stdout).toMatch(
      /id is required in patch: x-split-request/,
    );
  });

  test("validate follows the rule", async () => {
    const { diagnostics } = (await createValidator(document)).request("all", [{ name: "a" }]);
    expect(diagnostics.map(({ message }) => message)).toEqual([
      "[0].name has an x-split-request rule, and PATCH /all does not take it.",
      "[0].id is missing, and PATCH /all requires it.",
    ]);
  });
});
