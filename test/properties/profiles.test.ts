// What `--for` changes for a tool must not cost a right payload.
import fc from "fast-check";
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { TOOL_CHOICES } from "../../src/targets/choose.js";
import { documents, documentsWithChoices, runs } from "../support/arbitraries.js";
import { assertValidOpenApi, bodyOf, danglingRefs, validatorIn } from "../support/documents.js";
import { sentPayloads } from "../support/sent-payloads.js";

const anyProfile = fc.record(
  { for: fc.constantFrom(...TOOL_CHOICES.choices, "openapi-generator:no-such"), familyUnions: fc.boolean() },
  { noNullPrototype: true },
);

test("under every profile, a payload that the plain split accepts is still accepted", async () => {
  let accepted = 0;
  const given = fc.oneof({ arbitrary: documentsWithChoices(), weight: 4 }, { arbitrary: documents(), weight: 1 });
  const property = fc.asyncProperty(given, anyProfile, fc.nat(), async (sample, options, seed) => {
    const [plain, adapted] = await Promise.all([split(sample.document), split(sample.document, options)]);
    expect(danglingRefs(adapted.document)).toEqual([]);
    // These notes say that a value stays as it was written, or whole, or takes no null.
    const messages = adapted.diagnostics.flatMap((note) =>
      [note, ...(note.others ?? [])].map(({ message }) => message),
    );
    if (messages.some((message) => /stays unsplit|whole, because|sends null only/.test(message))) return;
    const [before, after] = [plain, adapted].map(({ document }) => {
      const compile = validatorIn(document);
      return Object.fromEntries(sample.keys.map((key) => [key, compile(bodyOf(document, key))]));
    });
    for (const { key, payload } of sentPayloads(sample, seed, 12).filter((each) => before[each.key](each.payload))) {
      expect(after[key](payload), `${key} ${JSON.stringify(payload)}`).toBe(true);
      accepted++;
    }
  });
  await fc.assert(property, runs(100));
  expect(accepted).toBeGreaterThan(500);
});

test("under every profile, the output is valid", async () => {
  const given = fc.oneof(
    documents({ wild: true }),
    documents({ wild: true, version: "3.0.3" }),
    documentsWithChoices(),
  );
  const property = fc.asyncProperty(given, anyProfile, async ({ document }, options) => {
    const output = (await split(document, options)).document;
    expect(danglingRefs(output)).toEqual([]);
    await assertValidOpenApi(output);
  });
  await fc.assert(property, runs(40));
});
