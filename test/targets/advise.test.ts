import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { TOOL_CHOICES } from "../../src/targets/choose.js";
import { api, crud, MERGE_PATCH, namesIn, object, PLAIN, readOnly, ref, text } from "../support/documents.js";

const TOOLS = TOOL_CHOICES.choices.filter((tool) => tool !== "openapi-generator");

const jar = (properties, patch = "PATCH", version) =>
  api({ GET: "Jar", [patch]: "Jar" }, { Jar: object({ "name!": text, ...properties }) }, version);
const list = { type: "array", items: text };
const family = (own, version) =>
  api(
    crud("Way"),
    {
      Way: object({ "by!": text, id: readOnly }, { discriminator: version ? "by" : { propertyName: "by" } }),
      Rail: { allOf: [ref("Way"), object(own)] },
    },
    version,
  );
const choice = (more) =>
  api(crud("Trip"), {
    Trip: { oneOf: [ref("Rail"), ref("Road")], ...more },
    Rail: object({ "by!": text, "line!": text }),
    Road: object({ "by!": text, "plate!": text }),
  });

async function notesOf(document, options) {
  const { diagnostics } = await split(document, options);
  return diagnostics.flatMap((note) => [note, ...(note.others ?? [])].map(({ message }) => `${note.code}: ${message}`));
}

test.each([
  ["openapi-generator:java", choice({ discriminator: { propertyName: "by" } }), /useOneOfDiscriminatorLookup=true/],
  ["openapi-generator:java", jar({ memo: text }, `PATCH ${MERGE_PATCH}`), /^tool-limit: JarPatch.\w+ may be null/],
  ["openapi-generator:dart", jar({}), /useOptional=true/],
  ["oapi-codegen", jar({ memo: { ...text, nullable: true } }), /nullable-type/],
  ["oapi-codegen", jar({}, "PATCH", "2.0"), /--target 3.0/],
  ["ogen", jar({}, `PATCH ${MERGE_PATCH}`), /PATCH \/x takes .*content_type_aliases/],
  ["hey-api", family({ line: text }, "2.0"), /--target 3.0/],
  [
    "openapi-python-client",
    api({ GET: "Jar" }, { Box: object({ size: text }), Jar: object({ lid: text }, { allOf: [ref("Box")] }) }),
    /Jar has properties beside .*--flatten/,
  ],
  ["datamodel-codegen", jar({}), /exclude_unset/],
])("--for %s names what this document needs: %#", async (tool, document, note) => {
  expect(await notesOf(document, { for: tool })).toContainEqual(expect.stringMatching(note));
});

test.each(TOOLS)("--for %s says nothing of a document that needs nothing", async (tool) => {
  const document = api({ GET: "Jar", POST: "Jar" }, { Jar: object({ id: readOnly, tags: list }) });
  expect(await notesOf(document, { for: tool })).toEqual([]);
});

test("without --for, one note points to it if a way of writing is known to go wrong", async () => {
  expect(await notesOf(choice({}))).toEqual([expect.stringMatching(/^name-the-tool: Trip has become an anyOf/)]);
  expect(await notesOf(family({ line: text }))).toEqual([
    expect.stringMatching(/^name-the-tool: Way has renamed children.*php and csharp/),
  ]);
  expect(await notesOf(jar({ tags: list }))).toEqual([]);
  const rows = api(
    { GET: "Row", PUT: { type: "array", items: ref("Row") }, POST: "Row" },
    { Row: object({ id: readOnly }) },
  );
  expect(await notesOf(rows)).toEqual([expect.stringMatching(/^name-the-tool: Row keeps its readOnly identifier/)]);
});

test("a profile's names, which a suffix that is given beats", async () => {
  const document = api(crud("Jar"), { Jar: object({ id: readOnly, "name!": text }) });
  const names = async (options) => namesIn((await split(document, options)).document).join(" ");
  expect(await names({ for: "openapi-generator" })).toBe("Jar JarInput JarPatch");
  expect(await names({ for: "openapi-generator", suffix: { input: "New" } })).toBe("Jar JarNew JarPatch");
  for (const tool of TOOLS.filter((each) => !each.startsWith("openapi-generator"))) {
    expect(await names({ for: tool })).toBe("Jar-Input Jar-Patch Jar-Output");
  }
});

test.each([
  ["hey-api", { mapParents: "none" }],
  ["orval", { mapParents: "none" }],
  ...["openapi-typescript", "oapi-codegen", "ogen", "openapi-python-client", "datamodel-codegen"].map((tool) => [
    tool,
    {},
  ]),
])("--for %s strips markers, merges choices and sets %j", async (tool, options) => {
  const document = api(
    { ...crud("Trip"), [`PATCH ${MERGE_PATCH}`]: "Trip" },
    {
      Trip: object({
        "way!": ref("Way"),
        code: { ...text, "x-split": { update: "never" } },
        size: ref("Size"),
        payer: { oneOf: [object({ "mail!": text }), object({ "tax!": text })] },
      }),
      Size: { ...text, enum: ["s"], default: "s" },
      Way: object({ "by!": text, id: readOnly }, { discriminator: { propertyName: "by", mapping: { rail: "Rail" } } }),
      Rail: { allOf: [ref("Way")] },
      Road: object({ "by!": text, id: readOnly }, { discriminator: { propertyName: "by" } }),
    },
  );
  document.paths["/y"] = api({ GET: "Road", POST: "Road" }).paths["/x"];
  expect((await split(document, { for: tool })).document).toEqual(
    (await split(document, { ...PLAIN, stripMarkers: true, mergeChoices: true, ...options })).document,
  );
});

test.each(["openapi-typescript", "ogen", "openapi-python-client", "datamodel-codegen"])(
  "--for %s asks to upgrade 2.0",
  async (tool) => {
    expect(await notesOf(api({ GET: text }, {}, "2.0"), { for: tool })).toEqual([
      expect.stringContaining(`since ${tool} cannot read that`),
    ]);
  },
);

test.each([
  [
    "null as a type",
    "oapi-codegen",
    jar({ memo: { type: ["string", "null"] } }, "PATCH", "3.1.0"),
    /nullable-type/,
    true,
  ],
  ["x-nullable", "oapi-codegen", jar({ memo: { ...text, "x-nullable": true } }, "PATCH", "2.0"), /nullable-type/, true],
  [
    "null in a list's items",
    "oapi-codegen",
    jar({ tags: { type: "array", items: { ...text, nullable: true } } }),
    /nullable-type/,
    false,
  ],
  [
    "branches that list their values",
    "openapi-generator:java",
    api(
      { GET: "Trip" },
      {
        Trip: { oneOf: [ref("Rail"), { type: "null" }], discriminator: { propertyName: "by" } },
        Rail: object({ by: { enum: ["Rail"] } }),
      },
      "3.1.0",
    ),
    /useOneOf/,
    false,
  ],
  [
    "two parents",
    "openapi-python-client",
    api({ GET: object({ a: text }, { allOf: [ref("A"), ref("A")] }) }, { A: object({}) }),
    /allOf/,
    false,
  ],
  [
    "a parent without properties beside it",
    "openapi-python-client",
    api({ GET: { allOf: [ref("A")] } }, { A: object({}) }),
    /allOf/,
    false,
  ],
])("with %s, --for %s has its note: %#", async (_, tool, document, note, isNoted) => {
  expect((await notesOf(document, { for: tool })).some((each) => note.test(each))).toBe(isNoted);
});
