import fc from "fast-check";
import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { chanceFrom, documents, documentsWithChoices, options, runs } from "../support/arbitraries.js";
import { following, renamesIn } from "../support/renames.js";

const anyDocument = fc.oneof(
  ...["2.0", "3.0.3", "3.1.0"].map((version) => documents({ version })),
  documentsWithChoices(),
);

function withFewerMarkers(document, seed) {
  const chance = chanceFrom(seed);
  return JSON.parse(JSON.stringify(document), (key, value) =>
    /^(read|write)Only$/.test(key) && chance(60) ? undefined : value,
  );
}

test("an output has no renames against itself", async () => {
  const property = fc.asyncProperty(anyDocument, options, async ({ document }, chosen) => {
    const baseline = (await split(document, chosen)).document;
    const result = await split(document, { ...chosen, baseline });
    expect([renamesIn(result), result.document]).toEqual([[], baseline]);
  });
  await fc.assert(property, runs(100));
});

test("each hint keeps its name, whether markers come or go", async () => {
  let followed = 0;
  const property = fc.asyncProperty(anyDocument, fc.nat(), fc.boolean(), async ({ document }, seed, doTheyCome) => {
    const versions = [withFewerMarkers(document, seed), document];
    const [before, after] = doTheyCome ? versions : versions.reverse();
    const baseline = (await split(before)).document;
    for (const { pair, remedies } of renamesIn(await split(after, { baseline }))) {
      for (const remedy of remedies) {
        const left = renamesIn(await split(after, { ...following({}, remedy), baseline }));
        expect(
          left.map((rename) => rename.pair),
          JSON.stringify(remedy),
        ).not.toContain(pair);
        followed++;
      }
    }
  });
  await fc.assert(property, runs(100));
  expect(followed).toBeGreaterThan(20);
});
