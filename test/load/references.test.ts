// Each case is the main file and the files beside it, and what the bundle has or why there is none.
import { truncateSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { BODY, bundling, getting, having, OK, S, splitFiles, withGet } from "../support/bundling.js";
import { api, object, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf } from "../support/table.js";

describe("a list or a map in a file of its own", () => {
  const limit = { name: "limit", in: "query", schema: text };
  bundling({
    "parameters are included, each time that they are used": {
      given: [
        having({
          paths: { "/x": { parameters: { $ref: "p.yaml" }, get: { parameters: { $ref: "p.yaml" }, responses: OK } } },
        }),
        { "p.yaml": [limit] },
      ],
      want: { "#/paths/~1x/parameters": [limit], "#/paths/~1x/get/parameters": [limit] },
    },
    "the schemas keep their names": {
      given: [
        { ...getting("all.yaml#/Pet"), components: { schemas: { $ref: "all.yaml" } } },
        { "all.yaml": { Pet: { items: { $ref: "#/Tag" } }, Tag: text } },
      ],
      want: { [S]: { Pet: { items: ref("Tag") }, Tag: text }, [BODY]: ref("Pet") },
    },
    "what is no schema passes through beside an included one": {
      given: [getting("A.yaml"), { "A.yaml": { properties: { $ref: "none.yaml" } }, "none.yaml": "7" }],
      want: { [`${S}/A`]: { properties: 7 } },
    },
  });
});

describe("a component that only points at a file", () => {
  bundling({
    "of two, the first by name adopts it": {
      given: [api({ GET: "B" }, { B: { $ref: "x.yaml" }, A: { $ref: "x.yaml" } }), { "x.yaml": text }],
      want: { [S]: { A: text, B: ref("A") } },
    },
    "may lead back to the main file": {
      given: [api({ GET: "A" }, { A: { $ref: `in.yaml${S}/B` }, B: text })],
      want: { [S]: { A: ref("B"), B: text } },
    },
    "may be a response": {
      given: [
        having({ components: { responses: { Gone: { $ref: "gone.yaml" } } } }),
        { "gone.yaml": { description: "Gone" } },
      ],
      want: { "#/components": { responses: { Gone: { description: "Gone" } } } },
    },
  });

  const discriminator = { propertyName: "kind" };
  const cats = { Cat: object({ "kind!": text }) };
  const Kitten = { $ref: "cats.yaml#/Cat" };
  bundling({
    "has its own name for a discriminator in the main file": {
      given: [api({ GET: { oneOf: [ref("Kitten")], discriminator } }, { Kitten }), { "cats.yaml": cats }],
      want: { [`${BODY}/discriminator`]: discriminator },
    },
    "and its file's name for a discriminator in that file": {
      given: [
        getting("cats.yaml#/Any", { Kitten }),
        { "cats.yaml": { ...cats, Any: { oneOf: [{ $ref: "#/Cat" }], discriminator } } },
      ],
      want: { [`${S}/Any/discriminator/mapping`]: { Cat: `${S}/Kitten` } },
    },
  });
});

describe("a schema in another file", () => {
  const slot = { $dynamicAnchor: "slot" };
  bundling({
    "may have a number for its name, beside any other": {
      given: [JSON.stringify(getting("0.yaml", { 1073741824: text })), { "0.yaml": {} }],
      want: { [S]: { 1073741824: text, 0: {} } },
    },
    "may be true": {
      given: [getting("all.yaml#/Any", {}, "3.1.0"), { "all.yaml": { Any: true } }],
      want: { [S]: { Any: true } },
    },
    "is named after its holder if it is a numbered branch": {
      given: [getting("Pet.yaml#/oneOf/1"), { "Pet.yaml": { oneOf: [{}, text] } }],
      want: { [S]: { Pet_1: text } },
    },
    "loses its definitions, which become components if they are used": {
      given: [
        getting("A.yaml", {}, "3.1.0"),
        { "A.yaml": { items: { $ref: "#/$defs/B" }, $defs: { B: text, C: {} } } },
      ],
      want: { [S]: { A: { items: ref("B") }, B: text } },
    },
    "but keeps those that bind a generic's parameter": {
      given: [getting("A.yaml", {}, "3.1.0"), { "A.yaml": { $defs: { slot, C: {} } } }],
      want: { [S]: { A: { $defs: { slot } } } },
    },
    "has a $ref for its $recursiveRef": {
      given: [getting("A.yaml", {}, "3.1.0"), { "A.yaml": { items: { $recursiveRef: "#" } } }],
      want: { [S]: { A: { items: ref("A") } } },
    },
    "may have an anchor as an old draft writes it": {
      given: [getting("a.yaml#word"), { "a.yaml": { definitions: { Word: { id: "#word", ...text } } } }],
      want: { [BODY]: ref("Word") },
    },
    "is the whole file if the pointer is a slash": {
      given: [getting("A.yaml#/"), { "A.yaml": text }],
      want: { [S]: { A: text } },
    },
    "is found by a pointer that passes through a reference": {
      given: [getting("a.yaml#/A/items"), { "a.yaml": { A: { $ref: "#/B" }, B: { items: text } } }],
      want: { [S]: { items: text } },
    },
  });
});

describe("under an $id", () => {
  const box = ($id, more) => api({ GET: "Box" }, { Box: { $id, ...more }, Lid: text }, "3.1.0");
  bundling({
    "a pointer that means nothing there starts from the file": {
      given: [box("urn:box", { items: ref("Lid") })],
      want: { [`${S}/Box/items`]: ref("Lid") },
    },
    "so does a path": {
      given: [box("models/box.yaml", { items: { $ref: "Top.yaml" } }), { "Top.yaml": text }],
      want: { [`${S}/Box/items`]: ref("Top") },
    },
    "also if the $id can be no base": {
      given: [box("urn:box", { items: { $ref: "Top.yaml" } }), { "Top.yaml": text }],
      want: { [`${S}/Box/items`]: ref("Top") },
    },
    "or is no URL at all": {
      given: [box("//[", { items: { $ref: "Top.yaml" } }), { "Top.yaml": text }],
      want: { [`${S}/Box/items`]: ref("Top") },
    },
    "an anchor is found although a text file is open": {
      given: [
        { "x-a": { $ref: "a.md" }, ...api({ GET: { $ref: "#w" } }, { W: { $anchor: "w" } }, "3.1.0") },
        { "a.md": "Hi" },
      ],
      want: { "#/x-a": "Hi" },
    },
  });
});

describe("a $ref in data", () => {
  const data = (value, files) => [
    having({ "x-a": { $ref: "a.yaml" }, components: { schemas: { Word: text } } }),
    { "a.yaml": value, ...files },
  ];
  bundling({
    "is followed within its own file": { given: data({ b: { $ref: "#/c" }, c: 1 }), want: { "#/x-a": { b: 1, c: 1 } } },
    "stays if its file has no such place": { given: data([{ $ref: "#/c" }]), want: { "#/x-a": [{ $ref: "#/c" }] } },
    "stays if it is no pointer": { given: data([{ $ref: "#0" }]), want: { "#/x-a": [{ $ref: "#0" }] } },
    "stays if it leads nowhere and has members beside it": {
      given: data({ $ref: "b.yaml#/gone", c: 1 }, { "b.yaml": {} }),
      want: { "#/x-a": { $ref: "b.yaml#/gone", c: 1 } },
    },
    "becomes local if it leads to the main file": {
      given: data([{ $ref: `in.yaml${S}/Word` }]),
      want: { "#/x-a": [ref("Word")] },
    },
    "makes a component of what includes itself": {
      given: data({ items: { $ref: "a.yaml" } }),
      want: { "#/x-a": { items: ref("a") }, [`${S}/a`]: { items: ref("a") } },
    },
  });
});

describe("what points outward from a bundled file", () => {
  const inResponse = (response, files) => [
    having({ paths: { "/x": { $ref: "paths/x.yaml" } } }),
    {
      "paths/x.yaml": { get: { responses: { 200: { description: "Fine", ...response } } }, put: { responses: OK } },
      ...files,
    },
  ];
  const RESPONSE = "#/paths/~1x/get/responses/200";
  const link = (operationRef, wanted) => ({
    given: inResponse({ links: { a: { operationRef } } }),
    want: { [`${RESPONSE}/links/a/operationRef`]: wanted },
  });
  const example = (a, wanted) => ({
    given: inResponse({ content: { "a/b": { examples: { a } } } }, { "paths/one.json": "1" }),
    want: { [`${RESPONSE}/content/a~1b/examples/a`]: wanted },
  });
  bundling({
    "a link within its file follows the operation": link("#/put", "#/paths/~1x/put"),
    "one that means nothing there is for the main file": link("#/paths/~1x/put", "#/paths/~1x/put"),
    "one from the server's root stays": link("/other.yaml#/a", "/other.yaml#/a"),
    "one above the main file's folder stays relative": link("../../other.yaml#/a", "../other.yaml#/a"),
    "an externalValue does not replace a value": example(
      { value: 2, externalValue: "one.json" },
      { value: 2, externalValue: "paths/one.json" },
    ),
    "a link to a file that could not be read is only rebased": {
      given: inResponse({ links: { a: { $ref: "gone.yaml" }, b: { operationRef: "gone.yaml#/get" } } }),
      want: { [`${RESPONSE}/links/b/operationRef`]: "paths/gone.yaml#/get", warnings: ["loose-ref"] },
    },
    "a link to a part of a file that was not bundled is only rebased": {
      given: inResponse(
        {
          links: { a: { operationRef: "b.yaml#/get" }, b: { operationRef: "b.yaml#/get/summary" } },
          "x-a": { $ref: "b.yaml#/c" },
        },
        { "paths/b.yaml": { get: { summary: "Get" }, c: 1 } },
      ),
      want: {
        [`${RESPONSE}/links`]: {
          a: { operationRef: "paths/b.yaml#/get" },
          b: { operationRef: "paths/b.yaml#/get/summary" },
        },
      },
    },
    "the main file's links stay as they are": {
      given: [
        having({
          components: {
            links: {
              a: { operationRef: "#/paths/~1x/get", "x-a": { $ref: "a.md" } },
              b: { operationRef: "./b.yaml#/get", "x-a": { $ref: "a.md" } },
            },
          },
        }),
        { "a.md": "Hi" },
      ],
      want: {
        "#/components/links/a/operationRef": "#/paths/~1x/get",
        "#/components/links/b/operationRef": "./b.yaml#/get",
      },
    },
  });
});

describe("in the main file", () => {
  const marked = (id) => [api({ POST: "A" }, { A: object({ id }), Id: readOnly })];
  const ID = `${S}/A/properties/id`;
  const mapping = (cat) => api({ GET: { discriminator: { propertyName: "kind", mapping: { cat } } } });
  bundling({
    "a marker beats one in the wrong case": {
      given: marked({ readonly: true, readOnly: false }),
      want: { [ID]: { readonly: true, readOnly: false } },
    },
    "a marker whose text is no truth value stays": {
      given: marked({ readOnly: "maybe" }),
      want: { [ID]: { readOnly: "maybe" }, warnings: ["not-a-schema"] },
    },
    "false in the wrong case stays if it has nothing to undo": {
      given: marked({ readonly: false }),
      want: { [ID]: { readonly: false } },
    },
    "and is fixed if it has": {
      given: marked({ allOf: [ref("Id")], readonly: false }),
      want: { [ID]: { allOf: [ref("Id")], readOnly: false }, warnings: ["mended"] },
    },
    "swagger: 2.0 as a number is fixed": {
      given: [{ ...api({ GET: text }, {}, "2.0"), swagger: 2 }],
      want: { "#/swagger": "2.0", warnings: ["mended"] },
    },
    "a bare name in a mapping need not exist": {
      given: [mapping("Cat")],
      want: { [`${BODY}/discriminator/mapping`]: { cat: "Cat" }, warnings: ["loose-ref"] },
    },
    "and may be a file's": {
      given: [mapping("Cat"), { Cat: text }],
      want: { [`${BODY}/discriminator/mapping`]: { cat: `${S}/Cat` } },
    },
    "a $recursiveRef stays": {
      given: [api({ GET: { $recursiveRef: "#" } }, {}, "3.1.0")],
      want: { [BODY]: { $recursiveRef: "#" } },
    },
    "a $dynamicRef to a plain schema joins the $ref beside it": {
      given: [api({ GET: ref("A", { $dynamicRef: `${S}/B` }) }, { A: text, B: {} }, "3.1.0")],
      want: { [BODY]: ref("A", { allOf: [ref("B")] }) },
    },
    "a faulty security requirement passes through": {
      given: [{ ...withGet({ security: ["./a.yaml"] }, "3.2.0"), security: { "./a.yaml": [] } }],
      want: { "#/security": { "./a.yaml": [] }, "#/paths/~1x/get/security": ["./a.yaml"] },
    },
  });
});

describe("a reference is an error", () => {
  const files = { "a.yaml": { Empty: null, Word: "a", Yes: true }, "dir/b": "" };
  test.each([
    ["to nothing", getting("a.yaml#/Empty"), "What it names is empty."],
    ["to a text", getting("a.yaml#/Word"), "What it names is not an object."],
    ["to true, if it is for a response", withGet({ responses: { 200: { $ref: "a.yaml#/Yes" } } }), "not an object."],
    ["to a folder", getting("dir"), "dir is a folder or a device, not a file."],
    ["that is neither a path nor a URL", getting("//["), "neither a path nor a URL"],
    [
      "that is neither under an $id on the web",
      api({ GET: { $id: "https://example.com/a", items: { $ref: "//[" } } }),
      "neither a path nor a URL",
    ],
    ["to a missing map", api({ GET: { properties: { $ref: "gone.yaml" } } }), "no such file"],
    ["to a missing list", withGet({ parameters: { $ref: "gone.yaml" } }), "no such file"],
    ["with a stray slash, to nothing", getting("a.yaml#/Gone/"), 'There is no "Gone"'],
    [
      "under an $id, to a file that is in neither place",
      api({ GET: { $id: "m/box", items: { $ref: "gone.yaml" } } }),
      "no such file",
    ],
    [
      "through one that leads nowhere",
      { ...getting("#/x-a/items"), "x-a": { $ref: "#/x-gone" } },
      'There is no "x-gone"',
    ],
    ["through a circle", { ...getting("#/x-a/items"), "x-a": { $ref: "#/x-a" } }, 'There is no "items"'],
    [
      "in a schema under an extension",
      { ...getting("#/x-a"), "x-a": { items: ref("Gone") } },
      `"${S}/Gone" leads nowhere`,
    ],
  ])("%s", async (_, main, words) => {
    expect(await failureOf(splitFiles(main, files))).toMatchObject([
      { code: "broken-ref", pointer: expect.stringMatching(/\$ref$/), message: expect.stringContaining(words) },
    ]);
  });

  test("to a broken file under an $id, although the document's own folder has a sound one", async () => {
    const main = api({ GET: { $id: "m/box", items: { $ref: "a.yaml" } } });
    expect(await failureOf(splitFiles(main, { "m/a.yaml": "a: b: c", "a.yaml": text }))).toMatchObject([
      { code: "syntax", file: expect.stringMatching(/m.a\.yaml$/) },
    ]);
  });

  test("in a file that includes itself", async () => {
    expect(
      await failureOf(
        splitFiles(getting("A.yaml"), { "A.yaml": { properties: { $ref: "p.yaml" } }, "p.yaml": { $ref: "p.yaml" } }),
      ),
    ).toMatchObject([
      { code: "circular-ref", file: expect.stringMatching(/p\.yaml$/), line: 1, message: '"p.yaml" includes itself.' },
    ]);
  });
});

describe("files count together towards a limit", () => {
  const chain = (length, link) => ({
    text: JSON.stringify(having({ "x-a": { $ref: "0.json" } })),
    files: Object.fromEntries(
      Array.from({ length: length + 1 }, (_, n) => [
        `${n}.json`,
        JSON.stringify(n < length ? link({ $ref: `${n + 1}.json` }) : 1),
      ]),
    ),
  });
  const past = (words) => ({ code: "limit", message: expect.stringContaining(words) });

  test.each([
    ["repeated inclusion", 30, (next) => [next, next]],
    ["levels of nesting", 300, (next) => [next]],
  ])("%s", async (words, length, link) => {
    await split(chain(10, link));
    expect(await failureOf(split(chain(length, link)))).toMatchObject([past(words)]);
  });

  test("bytes of input", async () => {
    const { path } = folder({
      "in.yaml": having({ "x-a": [{ $ref: "a.txt" }, { $ref: "b.txt" }] }),
      "a.txt": "",
      "b.txt": "",
    });
    for (const name of ["a.txt", "b.txt"]) truncateSync(path(name), 2 ** 27 + 1);
    expect((await failureOf(split(path("in.yaml")))).at(-1)).toMatchObject(past("268,435,456 bytes of input"));
  });

  test("and standard input has the same", async () => {
    expect(await folder().run("-", { stdin: Buffer.alloc(2 ** 28 + 1) })).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^<stdin>: error limit: .*268,435,456 bytes of input/),
    });
  });
});
