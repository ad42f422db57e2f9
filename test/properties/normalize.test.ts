import fc from "fast-check";
import { expect, test } from "vitest";
import { schemas, split } from "../../src/index.js";
import { cached } from "../../src/support/collections.js";
import { documents, options, payloadsFor, runs } from "../support/arbitraries.js";
import { api, bodyOf, ref, strictAjv, validatorIn } from "../support/documents.js";
import { COMMON, scalar, schemasWith, small, TYPES, values } from "../support/keyword-arbitraries.js";

test("flattening keeps the accepted payloads of composed objects, with any options", async () => {
  const property = fc.asyncProperty(
    documents({ wild: true }),
    options,
    fc.nat(),
    async ({ document, keys }, chosen, seed) => {
      const [plain, flat] = await Promise.all(
        [false, true].map(async (flatten) => (await split(document, { ...chosen, flatten })).document),
      );
      const [inPlain, inFlat] = [plain, flat].map(validatorIn);
      for (const key of keys) {
        const [before, after] = [inPlain(bodyOf(plain, key)), inFlat(bodyOf(flat, key))];
        for (const payload of payloadsFor(document, bodyOf(document, key), seed)) {
          expect(after(payload), `${key} ${JSON.stringify(payload)}`).toBe(before(payload));
        }
      }
    },
  );
  await fc.assert(property, runs(60));
});

test("flattening keeps the accepted payloads, whichever keywords the parts have", async () => {
  const part = schemasWith(
    { ...COMMON, type: fc.subarray([...TYPES, "null"], { minLength: 2 }), const: scalar, exclusiveMinimum: small },
    1,
  );
  const property = fc.asyncProperty(part, part, part, async (Base, member, own) => {
    const document = api({ POST: "Child" }, { Base, Child: { ...own, allOf: [ref("Base"), member] } }, "3.1.0");
    const flat = (await split(document, { flatten: true })).document;
    const [before, after] = [document, flat].map((each) => validatorIn(each)(ref("Child")));
    expect(values.filter((value) => after(value))).toEqual(values.filter((value) => before(value)));
  });
  await fc.assert(property, runs(400));
});

/** What a 3.0 schema accepts, by the specification's words. Ajv is asked only about the keywords that did not change. */
function acceptedIn30(schema, value) {
  const {
    nullable,
    exclusiveMinimum,
    items,
    properties = {},
    additionalProperties,
    allOf,
    anyOf,
    oneOf,
    not,
    ...rest
  } = schema;
  if (value === null && nullable) return rest.enum?.includes(null) ?? true;
  const matches = (members) => members.filter((member) => acceptedIn30(member, value)).length;
  const members = value !== null && typeof value === "object" ? Object.entries(value) : [];
  const schemaFor = (key) => (Array.isArray(value) ? items : (properties[key] ?? additionalProperties)) ?? {};
  return (
    unchanged(rest)(value) &&
    !(exclusiveMinimum && value === rest.minimum) &&
    members.every(([key, member]) => acceptedIn30(schemaFor(key), member)) &&
    (!allOf || matches(allOf) === allOf.length) &&
    (!anyOf || matches(anyOf) > 0) &&
    (!oneOf || matches(oneOf) === 1) &&
    (!not || !acceptedIn30(not, value))
  );
}

const compile = validatorIn({});
const compiled = new Map();
const unchanged = (schema) => cached(compiled, JSON.stringify(schema), () => compile(schema));

test("upgrading keeps the accepted payloads, in the document and in the files of `schemas`", async () => {
  const flags = fc.record(
    { nullable: fc.boolean(), type: fc.constantFrom(...TYPES), exclusiveMinimum: fc.boolean(), minimum: small },
    { requiredKeys: [] },
  );
  const schema = fc.tuple(
    schemasWith({ ...COMMON, type: fc.constantFrom(...TYPES), nullable: fc.constant(true) }, 2),
    flags,
  );
  const property = fc.asyncProperty(schema, fc.constantFrom("2.0", "3.0.3"), async ([inner, outer], version) => {
    const Thing = { ...inner, ...outer };
    const written =
      version === "2.0" ? JSON.parse(JSON.stringify(Thing).replaceAll('"nullable"', '"x-nullable"')) : Thing;
    const document = api({ POST: "Thing" }, { Thing: written }, version);
    const upgraded = (await split(document, { target: "3.1" })).document;
    const file = (await schemas(document)).files["Thing.json"];
    const in30 = (await split(document, { target: "3.0" })).document.components.schemas.Thing;
    expect(JSON.stringify(in30)).not.toContain("x-nullable");
    expect(JSON.stringify(upgraded)).not.toMatch(/nullable|"exclusiveMinimum":(true|false)/);
    for (const isValid of [
      validatorIn(upgraded)(ref("Thing")),
      strictAjv().compile(file),
      (value) => acceptedIn30(in30, value),
    ]) {
      expect(values.filter((value) => isValid(value))).toEqual(values.filter((value) => acceptedIn30(Thing, value)));
    }
  });
  await fc.assert(property, runs(120));
});
