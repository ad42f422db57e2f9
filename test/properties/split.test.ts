import fc from "fast-check";
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { documents, options, payloadsFor, runs } from "../support/arbitraries.js";
import { assertValidOpenApi, bodyOf, danglingRefs, deepFreeze, validatorIn } from "../support/documents.js";
import { referenceChecker } from "../support/reference-checker.js";

const wild = fc.constantFrom("2.0", "3.0.3", "3.1.0").chain((version) => documents({ version, wild: true }));

test.each([
  ["by default", fc.constant({})],
  ["with any options", options],
])("a stock Ajv on the output agrees with a direction-aware checker on the input, %s", async (_, someOptions) => {
  const verdicts = { true: 0, false: 0 };
  const property = fc.asyncProperty(
    documents({ rules: true }),
    someOptions,
    fc.nat(),
    async ({ document, keys }, chosen, seed) => {
      const output = (await split(document, chosen)).document;
      const [compile, isRight] = [validatorIn(output), referenceChecker(document, keys, chosen)];
      for (const key of keys) {
        const isValid = compile(bodyOf(output, key));
        for (const payload of payloadsFor(document, bodyOf(document, key), seed)) {
          const verdict = isRight(key, payload);
          expect(isValid(payload), `${key} ${JSON.stringify(payload)}`).toBe(verdict);
          verdicts[verdict]++;
        }
      }
    },
  );
  await fc.assert(property, runs(100));
  expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(500);
});

test("the output is valid and has no dangling reference, and the input is not touched", async () => {
  const property = fc.asyncProperty(wild, options, fc.subarray(["A", "C"]), async ({ document }, chosen, keep) => {
    const output = (await split(deepFreeze(document), { ...chosen, keep })).document;
    expect(danglingRefs(output)).toEqual([]);
    await assertValidOpenApi(output);
  });
  await fc.assert(property, runs(40));
});

test("splitting the output again changes nothing", async () => {
  const property = fc.asyncProperty(wild, async ({ document }) => {
    const once = (await split(document)).document;
    expect((await split(once)).document).toEqual(once);
  });
  await fc.assert(property, runs(300));
});

test("the order of paths and schemas does not matter", async () => {
  const reversed = (map) => Object.fromEntries(Object.entries(map).reverse());
  const property = fc.asyncProperty(documents({ wild: true, rules: true }), options, async ({ document }, chosen) => {
    const paths = reversed(
      Object.fromEntries(Object.entries(document.paths).map(([path, item]) => [path, reversed(item)])),
    );
    const shuffled = { ...document, paths, components: { schemas: reversed(document.components.schemas) } };
    expect((await split(shuffled, chosen)).document).toEqual((await split(document, chosen)).document);
  });
  await fc.assert(property, runs(150));
});
