import fc from "fast-check";
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import {
  chanceFrom,
  documents,
  documentsWithChoices,
  options,
  payloadsFor,
  placeRules,
  runs,
} from "../support/arbitraries.js";
import { assertValidOpenApi, bodyOf, danglingRefs, deepFreeze, resolve, validatorIn } from "../support/documents.js";
import { referenceChecker, referenceSender } from "../support/reference-checker.js";

import { labelOf } from "../support/reference-rules.js";

const wild = fc.constantFrom("2.0", "3.0.3", "3.1.0").chain((version) => documents({ version, wild: true }));

test.each([
  ["by default", fc.constant({})],
  ["with any options", options],
  ["with rules for one place", fc.tuple(options, placeRules).map(([chosen, rules]) => ({ ...chosen, ...rules }))],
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

test.each([
  ["by default", fc.constant({})],
  // These two are meant to reject some of what the input accepts.
  ["with any options", options.map((chosen) => ({ ...chosen, pinDiscriminators: false, outputRequired: undefined }))],
])(
  "with choices and hierarchies, what a view sends of a right resource is accepted, and no wrong payload is, %s",
  async (_, someOptions) => {
    const counts = { sent: 0, rejected: 0 };
    const property = fc.asyncProperty(
      documentsWithChoices(),
      someOptions,
      fc.nat(),
      async ({ document, keys }, chosen, seed) => {
        const output = (await split(document, chosen)).document;
        const [isRight, send] = [referenceChecker, referenceSender].map((make) => make(document, keys, chosen));
        const [compile, chance] = [validatorIn(output), chanceFrom(seed)];
        for (const key of keys) {
          const isValid = compile(bodyOf(output, key));
          for (const resource of payloadsFor(document, bodyOf(document, key), seed, 36)) {
            if (!isRight(key, resource)) {
              expect(isValid(resource), `${key} accepts ${JSON.stringify(resource)}`).toBe(false);
              counts.rejected++;
            }
            const payload = send(key, resource, chance);
            if (payload === undefined) continue;
            expect(isValid(payload), `${key} rejects ${JSON.stringify(payload)} of ${JSON.stringify(resource)}`).toBe(
              true,
            );
            counts.sent++;
          }
        }
      },
    );
    await fc.assert(property, runs(50));
    expect(Math.min(counts.sent, counts.rejected)).toBeGreaterThan(500);
  },
);

test("the output is valid and has no dangling reference, and the input is not touched", async () => {
  const given = fc.tuple(fc.oneof(wild, documentsWithChoices()), options, fc.subarray(["A", "C"]), fc.boolean());
  const property = fc.asyncProperty(given, async ([{ document }, chosen, keep, isForTool]) => {
    const tool = isForTool ? "openapi-generator" : undefined;
    const output = (await split(deepFreeze(document), { ...chosen, keep, for: tool })).document;
    expect(danglingRefs(output)).toEqual([]);
    expect(JSON.stringify(output)).not.toContain("x-split-");
    await assertValidOpenApi(output);
  });
  await fc.assert(property, runs(60));
});

test("splitting the output again changes nothing", async () => {
  const chosen = fc.record(
    { flatten: fc.boolean(), pinDiscriminators: fc.boolean(), mergeChoices: fc.boolean(), familyClasses: fc.boolean() },
    { requiredKeys: [], noNullPrototype: true },
  );
  const given = fc.oneof(
    fc.tuple(wild, fc.constant({})),
    fc.tuple(fc.oneof(documents(), documentsWithChoices()), chosen),
  );
  const property = fc.asyncProperty(given, async ([{ document }, both]) => {
    const { document: once, diagnostics } = await split(document, both);
    // The property that kept a value whole may be gone.
    if (diagnostics.some(({ code }) => code === "whole-choice")) return;
    expect((await split(once, both)).document).toEqual(once);
  });
  await fc.assert(property, runs(400));
});

test("the order of paths and schemas does not matter", async () => {
  const reversed = (map) => Object.fromEntries(Object.entries(map).reverse());
  const property = fc.asyncProperty(
    fc.oneof(documents({ wild: true, rules: true }), documentsWithChoices()),
    options,
    async ({ document }, chosen) => {
      const paths = reversed(
        Object.fromEntries(Object.entries(document.paths).map(([path, item]) => [path, reversed(item)])),
      );
      const shuffled = { ...document, paths, components: { schemas: reversed(document.components.schemas) } };
      expect((await split(shuffled, chosen)).document).toEqual((await split(document, chosen)).document);
    },
  );
  await fc.assert(property, runs(150));
});

function refsFrom(document, key) {
  const refs = new Set([bodyOf(document, key).$ref]);
  for (const ref of refs)
    for (const [, inner] of JSON.stringify(resolve(document, ref)).matchAll(/"(#\/[^"]*)"/g)) refs.add(inner);
  return [...refs];
}

test("a rule for one operation renames nothing that another uses", async () => {
  const property = fc.asyncProperty(
    documents({ rules: true }),
    placeRules,
    async ({ document, keys }, { operations }) => {
      const [before, after] = await Promise.all([split(document), split(document, { operations })]);
      for (const key of keys.filter((each) => !operations[labelOf(each)])) {
        expect(bodyOf(after.document, key)).toEqual(bodyOf(before.document, key));
        expect(refsFrom(after.document, key)).toEqual(expect.arrayContaining(refsFrom(before.document, key)));
      }
      expect(danglingRefs(after.document)).toEqual([]);
    },
  );
  await fc.assert(property, runs(100));
});
