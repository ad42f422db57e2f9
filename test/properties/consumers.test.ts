// The outputs for validators and older tools accept just what the plain split does.
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { schemas, split } from "../../src/index.js";
import { documents, documentsWithChoices, options, payloadsFor, runs } from "../support/arbitraries.js";
import {
  api,
  bodyOf,
  danglingRefs,
  draft7Ajv,
  MERGE_PATCH,
  ref,
  strictAjv,
  validatorIn,
} from "../support/documents.js";
import { COMMON, schemasWith, small, TYPES, values } from "../support/keyword-arbitraries.js";

const inAnyVersion = fc.oneof(
  ...["2.0", "3.0.3", "3.1.0"].map((version) => documents({ version, rules: true, wild: true })),
  documentsWithChoices(),
);
const splitWith = async (document, chosen) => (await split(document, chosen)).document;

/** Both sides are upgraded to 3.1, so that one validator reads them. */
async function inOutput(output) {
  const upgraded = await splitWith(output, {
    target: "3.1",
    keep: Object.keys(output.definitions ?? output.components.schemas),
    patch: "none",
  });
  const compile = validatorIn(upgraded);
  return (key) => compile(bodyOf(upgraded, key));
}

function expectSameVerdicts({ document, keys }, seed, one, other) {
  for (const key of keys) {
    const [before, after] = [one(key), other(key)];
    for (const payload of payloadsFor(document, bodyOf(document, key), seed)) {
      expect(after(payload), `${key} ${JSON.stringify(payload)}`).toBe(before(payload));
    }
  }
}

const inDocument = (output) => {
  const compile = validatorIn(output);
  return (key) => compile(bodyOf(output, key));
};

async function inFiles(document, chosen, ajv) {
  const { files, index } = await schemas(document, chosen);
  return (key) => {
    const [method] = key.split(" ");
    const { request, responses } = index.operations[`${method} ${key.includes("/y") ? "/y" : "/x"}`];
    const file = (method === "GET" ? responses[200] : request)[
      key.includes(MERGE_PATCH) ? MERGE_PATCH : "application/json"
    ];
    return ajv.compile(files[file]);
  };
}

test("--dereference, in the document", async () => {
  const property = fc.asyncProperty(inAnyVersion, options, fc.nat(), async (sample, chosen, seed) => {
    const plain = await splitWith(sample.document, { ...chosen, for: "validator" });
    const inlined = await splitWith(sample.document, { ...chosen, for: "validator", dereference: true, prune: true });
    expect(danglingRefs(inlined)).toEqual([]);
    expectSameVerdicts(sample, seed, inDocument(plain), inDocument(inlined));
  });
  await fc.assert(property, runs(60));
});

test("--for validator accepts what forbid does", async () => {
  // In 3.0 it also accepts the null that Ajv would not see.
  const in31 = fc.oneof(documents({ rules: true, wild: true }), documentsWithChoices());
  const property = fc.asyncProperty(in31, fc.boolean(), fc.nat(), async (sample, flatten, seed) => {
    const forbid = {
      readOnly: "forbid",
      writeOnly: "forbid",
      pinDiscriminators: true,
      familyClasses: false,
      flatten,
      for: "openapi-typescript",
      mergeChoices: false,
    };
    const [plain, output] = await Promise.all(
      [forbid, { for: "validator", flatten }].map((chosen) => splitWith(sample.document, chosen)),
    );
    expectSameVerdicts(sample, seed, inDocument(plain), inDocument(output));
  });
  await fc.assert(property, runs(60));
});

test("--target 3.0", async () => {
  const swagger = documents({ version: "2.0", rules: true, wild: true });
  const property = fc.asyncProperty(swagger, options, fc.nat(), async (sample, any, seed) => {
    // 2.0 cannot forbid.
    const chosen = { ...any, readOnly: "omit", writeOnly: "omit" };
    const [to30, to31] = await Promise.all(
      ["3.0", "3.1"].map((target) => splitWith(sample.document, { ...chosen, target })),
    );
    expect(to30.openapi).toBe("3.0.3");
    expectSameVerdicts(sample, seed, inDocument(to31), await inOutput(to30));
  });
  await fc.assert(property, runs(60));
});

/** A 2.0 or 3.0 output as its author means it: `nullable` lets null pass, whatever else the schema says. */
const asMeant = (output) =>
  inDocument(
    JSON.parse(JSON.stringify(output), (_, value) => {
      if (!(value?.nullable === true || value?.["x-nullable"] === true)) return value;
      const { nullable, "x-nullable": flag, ...rest } = value;
      // The members stay where a pointer finds them.
      return { properties: rest.properties, if: { type: "null" }, else: rest };
    }),
  );
const withNulls = (version) => fc.boolean().chain((wild) => documents({ version, wild, nulls: true }));

test("--target 3.1, with null on parents and children", async () => {
  const property = fc.asyncProperty(
    fc.constantFrom("2.0", "3.0.3").chain(withNulls),
    fc.nat(),
    async (sample, seed) => {
      const omit = { readOnly: "omit", writeOnly: "omit" };
      const [plain, upgraded] = await Promise.all(
        [omit, { ...omit, target: "3.1" }].map((chosen) => splitWith(sample.document, chosen)),
      );
      expect(JSON.stringify(upgraded)).not.toContain("nullable");
      expectSameVerdicts(sample, seed, asMeant(plain), inDocument(upgraded));
    },
  );
  await fc.assert(property, runs(150));
});

test("--for validator gives Ajv the nulls of 3.0", async () => {
  const property = fc.asyncProperty(withNulls("3.0.3"), fc.nat(), async (sample, seed) => {
    const forbid = { readOnly: "forbid", writeOnly: "forbid", pinDiscriminators: true, familyClasses: false };
    const [plain, output] = await Promise.all(
      [forbid, { for: "validator" }].map((chosen) => splitWith(sample.document, chosen)),
    );
    expectSameVerdicts(sample, seed, asMeant(plain), inDocument(output));
  });
  await fc.assert(property, runs(150));
});

test.each([
  { for: "validator" },
  { target: "3.1" },
  { dereference: true },
  { flatten: true },
  { for: "orval" },
  { prune: true },
])("a second run with %j changes nothing", async (chosen) => {
  const property = fc.asyncProperty(documents({ version: "3.0.3", nulls: true }), async ({ document }) => {
    const once = await splitWith(document, chosen);
    // A shared row that is written inline is no longer shared, and so loses its defaults.
    const compared = (output) =>
      chosen.dereference ? JSON.stringify(output).replaceAll(',"default":"x"', "") : output;
    expect(compared(await splitWith(once, chosen))).toEqual(compared(once));
  });
  await fc.assert(property, runs(100));
});

test("--draft 7 and --dereference, in the files of `schemas`", async () => {
  const property = fc.asyncProperty(
    inAnyVersion,
    options,
    fc.boolean(),
    fc.nat(),
    async (sample, chosen, dereference, seed) => {
      const draft7 = { ...chosen, dereference, draft: 7 };
      const fastify = await inFiles(sample.document, draft7, draft7Ajv());
      for (const key of sample.keys) expect(() => fastify(key)).not.toThrow();
      const plain = await inFiles(sample.document, chosen, strictAjv());
      expectSameVerdicts(sample, seed, plain, await inFiles(sample.document, draft7, new Ajv({ logger: false })));
    },
  );
  await fc.assert(property, runs(40));
});

test("--draft 7 is exact for the keywords of 2020-12, unless it warns", async () => {
  const leaf = fc.constantFrom(true, false, { type: "number" }, { type: "string" }, { minimum: 2 });
  const closing = { unevaluatedProperties: leaf, unevaluatedItems: leaf };
  const keywords = {
    ...COMMON,
    ...closing,
    type: fc.constantFrom(...TYPES),
    prefixItems: fc.array(leaf, { minLength: 1, maxLength: 2 }),
    patternProperties: fc.record({ "^b": leaf }),
    if: fc.oneof(fc.record({ prefixItems: fc.tuple(leaf) }), fc.record({ properties: fc.record({ a: leaf }) })),
    dependentRequired: fc.constant({ a: ["b"] }),
    dependentSchemas: fc.record({ a: fc.record({ properties: fc.record({ b: leaf }) }) }),
  };
  const counted = fc.record({ contains: leaf, minContains: small, maxContains: small }, { requiredKeys: ["contains"] });
  const outer = fc.oneof(
    counted,
    fc.record(closing, { requiredKeys: [] }),
    fc.record({ unevaluatedProperties: leaf, $ref: fc.constant(ref("Base").$ref) }),
  );
  let exact = 0;
  const property = fc.asyncProperty(
    schemasWith(keywords, 1),
    schemasWith(keywords, 1),
    outer,
    async (Base, inner, more) => {
      const document = api({ POST: "Thing" }, { Base, Thing: { ...inner, ...more } }, "3.1.0");
      const { files, diagnostics } = await schemas(document, { draft: "7" });
      const inDraft2020 = strictAjv().compile((await schemas(document)).files["Thing.json"]);
      // Ajv's code for 2020-12 throws if patternProperties follows a member with dependentSchemas.
      fc.pre(!(inner.patternProperties && JSON.stringify([Base, inner]).includes("dependentSchemas")));
      const accepted = values.filter((value) => inDraft2020(value));
      const isValid = new Ajv({ logger: false }).compile(files["Thing.json"]);
      const got = values.filter((value) => isValid(value));
      if (diagnostics.some(({ code }) => code === "lost-in-draft")) return;
      expect(got).toEqual(accepted);
      exact++;
    },
  );
  await fc.assert(property, runs(300));
  expect(exact).toBeGreaterThan(150);
});
