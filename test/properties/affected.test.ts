import fc from "fast-check";
import { expect, test } from "vitest";
import { Report } from "../../src/diagnostics.js";
import { GRAMMARS } from "../../src/openapi/grammar.js";
import { indexDocument } from "../../src/openapi/index-document.js";
import { splitTree } from "../../src/pipeline.js";
import { changedVariants } from "../../src/split/summary.js";
import { settingsFor } from "../../src/targets/choose.js";
import { Sources } from "../../src/text/sources.js";
import { chanceFrom, documents, documentsWithChoices, options, placeRules, runs } from "../support/arbitraries.js";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";

const CAUSES = ["readOnly", "writeOnly", "x-ms-mutability", "x-split", "discriminator", "patch"];
const example = { p: { q: "x", r: "x" }, q: "x", r: "x" };

/** Most markers, discriminators and PATCHes go, so that there is something to pass over. Some objects gain an example. */
function thinned(document, seed) {
  const chance = chanceFrom(seed);
  return JSON.parse(JSON.stringify(document), (key, value) => {
    if (CAUSES.includes(key) && chance(key === "patch" ? 60 : 80)) return undefined;
    return value.type === "object" && chance(15) ? { ...value, example: structuredClone(example) } : value;
  });
}

/** The config's rules for operations, as annotations on them. */
function annotated(document, { operations }) {
  for (const [label, { request, response }] of Object.entries(operations)) {
    const [method, path] = label.split(" ");
    const operation = document.paths[path]?.[method.toLowerCase()] ?? {};
    Object.assign(operation, { "x-split-request": request, "x-split-response": response });
  }
  return document;
}

async function outcome(document, chosen, onlyChanges) {
  const report = new Report(new Sources());
  const tree = indexDocument(document, GRAMMARS[(document.swagger ?? document.openapi).slice(0, 3)]);
  const run = splitTree(tree, settingsFor(chosen), report, { onlyChanges });
  const result = { text: JSON.stringify(run.document), variants: changedVariants(run), said: report.diagnostics };
  return { result, projected: run.variants.size };
}

const anyDocument = fc.oneof(
  ...["2.0", "3.0.3", "3.1.0"].map((version) => documents({ version, rules: true, wild: true })),
  documentsWithChoices(),
);

test("passing over what no view affects changes neither the output nor what is said", async () => {
  let spared = 0;
  const someOptions = fc.oneof(fc.constant({}), fc.constant({ for: "openapi-generator" }), options);
  const inputs = fc.tuple(anyDocument, someOptions, fc.oneof(fc.constant({ operations: {} }), placeRules), fc.nat());
  const property = fc.asyncProperty(inputs, async ([{ document }, chosen, rules, seed]) => {
    const thin = annotated(thinned(document, seed), rules);
    const [some, all] = [await outcome(thin, chosen, true), await outcome(thin, chosen, false)];
    expect(some.result).toEqual(all.result);
    if (some.projected < all.projected && some.result.variants.length > 0) spared++;
  });
  await fc.assert(property, runs(400));
  expect(spared).toBeGreaterThan(5);
});

const Memo = object({ "id!": text, note: text });

test.each([
  [
    "a parent whose child marks its property",
    api({ GET: "Memo", POST: "Child" }, { Memo, Child: { allOf: [ref("Memo"), object({ id: readOnly })] } }),
  ],
  [
    "a branch that requires what the object around it loses",
    api({ POST: object({ id: readOnly }, { anyOf: [{ required: ["id"] }, ref("Memo")] }) }, { Memo }),
  ],
  [
    "a value that another part declares with a marker",
    api({ POST: { allOf: [object({ data: ref("Memo") }), object({ data: object({ id: readOnly }) })] } }, { Memo }),
  ],
  [
    "a mapping's target inside a schema that is renamed",
    api(
      { ...getAndPost("Pet"), PUT: "Note" },
      {
        Pet: object({ id: readOnly, memo: Memo }),
        Note: { discriminator: { propertyName: "id", mapping: { memo: ref("Pet/properties/memo").$ref } } },
      },
    ),
  ],
  [
    "a pointer into a schema that is renamed",
    api({ ...getAndPost("Pet"), PUT: ref("Pet/properties/memo") }, { Pet: object({ id: readOnly, memo: Memo }) }),
  ],
  [
    "a schema that is pointed into through an extension",
    api({ GET: "Memo", PUT: ref("Memo/x-parts/Note") }, { Memo: { ...Memo, "x-parts": { Note: object({ text }) } } }),
  ],
  [
    "what stands beside a body's $ref",
    changed(api({ GET: "Memo", PATCH: "Memo" }, { Memo }), (document) => {
      document.components.requestBodies = { Empty: { content: {} } };
      document.paths["/x"].patch.requestBody.$ref = "#/components/requestBodies/Empty";
    }),
  ],
])("%s is not passed over", async (_, document) => {
  const [some, all] = [await outcome(document, {}, true), await outcome(document, {}, false)];
  expect(some.result).toEqual(all.result);
  expect(some.result.text).not.toBe(JSON.stringify(document));
});

function changed(document, change) {
  change(document);
  return document;
}
