import { describe, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, fieldsOf, getAndPost, namesIn, object, PLAIN, readOnly, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf } from "../support/table.js";

const Pet = object({ "id!": readOnly, name: text });
const using = ($ref, schemas) => api(getAndPost({ $ref }), schemas);
const splitFiles = (files) => split(folder(files).path("in.yaml"), PLAIN);

describe("bundling", () => {
  test.each([
    ["a file names its schema", "Pet.yaml", { "Pet.yaml": Pet }],
    ["so does a pointer's last part", "all.json#/Pet", { "all.json": JSON.stringify({ Pet, Unused: text }) }],
    ["spaces and accents", "mes modèles/Pet.yaml", { "mes modèles/Pet.yaml": Pet }],
    ["percent-encoding", "a%20b/Pet.yaml", { "a b/Pet.yaml": Pet }],
    ["a literal percent sign", "100%/Pet.yaml", { "100%/Pet.yaml": Pet }],
    ["an encoded slash in a key", "all.json#/a%2Fb/Pet", { "all.json": JSON.stringify({ "a/b": { Pet } }) }],
    [
      "an encoded slash between keys comes first",
      "all.json#/a%2Fb/Pet",
      { "all.json": JSON.stringify({ "a/b": { Pet: text }, a: { b: { Pet } } }) },
    ],
    ["backslashes", ".\\models\\Pet.yaml", { "models/Pet.yaml": Pet }],
    ["no extension", "Pet", { Pet }],
    ["UTF-16", "Pet.yaml", { "Pet.yaml": Buffer.from(`\ufeff${JSON.stringify(Pet)}`, "utf16le") }],
  ])("%s", async (_, $ref, files) => {
    const { document, diagnostics } = await splitFiles({ "in.yaml": using($ref), ...files });
    expect([namesIn(document), fieldsOf(document, "POST"), diagnostics]).toEqual([
      ["Pet-Input", "Pet-Output"],
      "name",
      [],
    ]);
  });

  test("a component that only points at a file adopts it", async () => {
    const { document } = await splitFiles({
      "in.yaml": using("pet.yaml", { Animal: { $ref: "pet.yaml" } }),
      "pet.yaml": Pet,
    });
    expect(namesIn(document)).toEqual(["Animal-Input", "Animal-Output"]);
  });

  test("namesakes are told apart by their folders", async () => {
    const body = object({ a: { $ref: "cats/Tag.yaml" }, b: { $ref: "dogs/Tag.yaml" } });
    const { document } = await splitFiles({
      "in.yaml": api({ GET: body }),
      "cats/Tag.yaml": text,
      "dogs/Tag.yaml": object({}),
    });
    expect(namesIn(document)).toEqual(["Tag", "dogs_Tag"]);
  });

  test("any object that is only a reference to a file is included, text as text", async () => {
    const Thing = { description: { $ref: "about.md" }, properties: { $ref: "fields.yaml" } };
    const { document } = await splitFiles({
      "in.yaml": api({ POST: "Thing" }, { Thing }),
      "about.md": "# Hi: there\n",
      "fields.yaml": Pet.properties,
    });
    expect(document.components.schemas.Thing).toEqual({ description: "# Hi: there\n", properties: { name: text } });
  });

  test("an $id finds a schema", async () => {
    const { document } = await split(
      api(getAndPost({ $ref: "urn:pet" }), { Pet: { $id: "urn:pet", ...Pet } }, "3.1.0"),
    );
    expect(fieldsOf(document, "POST")).toBe("name");
  });
});

describe("mistakes whose meaning is plain", () => {
  test.each([
    ["a pointer without its slash", using("#components/schemas/Pet", { Pet })],
    ["a bare name", using("Pet", { Pet })],
    ["a marker in lower case", api(getAndPost("Pet"), { Pet: object({ id: { readonly: true }, name: text }) })],
    [
      "a marker in capitals, as text",
      api(getAndPost("Pet"), { Pet: object({ id: { ReadOnly: "true" }, name: text }) }),
    ],
    ["a marker as text", api(getAndPost("Pet"), { Pet: object({ id: { readOnly: "yes" }, name: text }) })],
    ["a version as a number", { ...api(getAndPost("Pet"), { Pet }), openapi: 3.1 }],
  ])("%s", async (_, input) => {
    const { document, diagnostics } = await splitFiles({ "in.yaml": input });
    expect([fieldsOf(document, "POST"), diagnostics[0].code]).toEqual(["name", "mended"]);
  });
});

describe("references that lead nowhere", () => {
  test("all are reported in one run, each at its line", async () => {
    const input = api({ GET: "Pte", POST: { $ref: "gone.yaml" }, PUT: { $ref: "bad.yaml" } }, { Pet });
    const faults = await failureOf(splitFiles({ "in.yaml": input, "bad.yaml": "a: 1\n b: 2\n" }));
    expect(faults).toMatchObject([
      { code: "syntax", line: 2, file: expect.stringMatching(/bad\.yaml$/) },
      { code: "broken-ref", line: 14, message: expect.stringContaining('Did you mean "Pet"?') },
      { code: "broken-ref", message: expect.stringContaining("there is no such file") },
    ]);
  });

  test("a circle is an error", async () => {
    expect(await failureOf(split(api({ GET: "A" }, { A: ref("B"), B: ref("A") })))).toMatchObject([
      { code: "circular-ref" },
    ]);
  });

  test("one to an example is only a warning", async () => {
    const input = api({ POST: text });
    input.paths["/x"].post.requestBody.content["application/json"].examples = {
      a: { $ref: "#/components/examples/Gone" },
    };
    expect((await split(input)).diagnostics).toMatchObject([{ code: "loose-ref" }]);
  });
});

test.each([
  api({ GET: { $ref: "pet.yaml/#/Pet" } }),
  api({ GET: { $ref: "pet.yaml#/Pet/" } }),
  api({ GET: "Pet" }, { Pet: { $ref: "pet.yaml/#/Pet" } }),
])("a stray slash is dropped, with a warning there: %#", async (input) => {
  const { path } = folder({
    "api.yaml": input,
    "pet.yaml": { Pet: object({ tag: { $ref: "tag.yaml" } }) },
    "tag.yaml": text,
  });
  const { document, diagnostics } = await split(path("api.yaml"));
  expect(namesIn(document)).toEqual(["Pet", "tag"]);
  expect(diagnostics).toMatchObject([
    { code: "mended", file: expect.stringMatching(/api\.yaml$/), message: expect.stringContaining('"pet.yaml#/Pet"') },
  ]);
});

test("in 3.2, a security scheme that is named by its URI is bundled", async () => {
  const [basic, bearer] = ["basic", "bearer"].map((scheme) => ({ type: "http", scheme }));
  const { path } = folder({
    "api.yaml": {
      ...api({}, {}, "3.2.0"),
      security: [{ "./basic.yaml": [], "v1.key": [] }, { "https://example.com/a.yaml": [] }, { "./gone.yaml": [] }],
      paths: { "/a": { $ref: "paths/a.yaml" } },
      components: { securitySchemes: { "v1.key": bearer } },
    },
    "paths/a.yaml": { get: { security: [{ "../basic.yaml": ["read"] }, { "#/x-token": [] }] }, "x-token": bearer },
    "basic.yaml": basic,
  });
  const { document, diagnostics } = await split(path("api.yaml"));
  expect([document.security, document.paths["/a"].get.security, document.components.securitySchemes]).toEqual([
    [{ basic: [], "v1.key": [] }, { "https://example.com/a.yaml": [] }, { "./gone.yaml": [] }],
    [{ basic: ["read"] }, { "x-token": [] }],
    { "v1.key": bearer, basic, "x-token": bearer },
  ]);
  expect(diagnostics).toMatchObject([{ code: "loose-ref", message: expect.stringContaining("./gone.yaml") }]);
});

test("a text takes the place of a reference in brackets", async () => {
  const { toText } = await split({ text: "openapi: 3.0.3\nx-a: { $ref: a.md } # stays\n", files: { "a.md": "Hi" } });
  expect(toText()).toBe("openapi: 3.0.3\nx-a: Hi # stays\n");
});
