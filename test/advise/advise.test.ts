import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, crud, MERGE_PATCH, namesIn, object, readOnly, ref, text, writeOnly } from "../support/documents.js";

const TOOLS = JSON.parse(readFileSync(new URL("../../config.schema.json", import.meta.url), "utf8")).properties.for
  .enum;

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
  ["openapi-generator", jar({ tags: list }), /^tool-setting: JarPatch.tags .*containerDefaultToNull=true/],
  ["openapi-generator", choice({ discriminator: { propertyName: "by" } }), /useOneOfDiscriminatorLookup=true/],
  ["openapi-generator", family({ key: writeOnly }), /Rail has nothing .*disallowAdditionalPropertiesIfNotPresent/],
  ["openapi-generator", jar({ memo: text }, `PATCH ${MERGE_PATCH}`), /^tool-limit: JarPatch.memo may be null/],
  ["oapi-codegen", jar({ memo: { ...text, nullable: true } }), /nullable-type/],
  ["oapi-codegen", jar({}, "PATCH", "2.0"), /--target 3.1/],
  ["ogen", jar({}, `PATCH ${MERGE_PATCH}`), /PATCH \/x takes .*content_type_aliases/],
  ["hey-api", family({ line: text }, "2.0"), /--target 3.1/],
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

test("a list that a PATCH must send needs no setting", async () => {
  const document = api({ PATCH: "Jar" }, { Jar: object({ "tags!": list }) });
  expect(await notesOf(document, { for: "openapi-generator" })).toEqual([]);
});

test("without --for, one note points to it if a way of writing is known to go wrong", async () => {
  expect(await notesOf(choice({}))).toEqual([expect.stringMatching(/^name-the-tool: Trip has become an anyOf/)]);
  expect(await notesOf(family({ line: text }))).toEqual([expect.stringMatching(/^name-the-tool: Way has a disc/)]);
  expect(await notesOf(jar({ tags: list }))).toEqual([]);
});

test("a row's names, which a suffix that is given beats", async () => {
  const document = api(crud("Jar"), { Jar: object({ id: readOnly, "name!": text }) });
  const names = async (options) => namesIn((await split(document, options)).document).join(" ");
  expect(await names({ for: "openapi-generator" })).toBe("Jar JarInput JarPatch");
  expect(await names({ for: "openapi-generator", suffix: { input: "New" } })).toBe("Jar JarNew JarPatch");
  for (const tool of TOOLS.slice(1)) {
    expect(await names({ for: tool })).toBe("Jar-Input Jar-Patch Jar-Output");
  }
});
