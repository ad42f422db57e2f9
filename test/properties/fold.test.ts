import fc from "fast-check";
import { expect, test } from "vitest";
import { fold, split } from "../../src/index.js";
import { documents, documentsWithChoices, payloadsFor, runs } from "../support/arbitraries.js";
import { bodyOf, danglingRefs, PLAIN, validatorIn } from "../support/documents.js";

/** The named schemas as text, so that the order of properties counts. That of keywords and of `required` does not. */
function withoutMarkers({ components }) {
  const sorted = (value) => Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify(components.schemas, (key, value) => {
    if (key === "readOnly" || key === "writeOnly") return undefined;
    if (key === "required") return value.toSorted();
    return typeof value === "object" && value && !Array.isArray(value) && key !== "properties" ? sorted(value) : value;
  });
}

test.each([
  ["objects", documents({ rules: true }), 100],
  ["objects with pointers and hierarchies", documents({ rules: true, wild: true }), 200],
  // Few of these have copies that can fold.
  ["choices", documentsWithChoices(), 500],
])(
  "the split of a folded document accepts what that of its copies did, under the same names: %s",
  async (_, arbitrary, count) => {
    let groups = 0;
    const property = fc.asyncProperty(arbitrary, fc.nat(), async ({ document, keys }, seed) => {
      const copies = (await split(document, { ...PLAIN, stripMarkers: true, prune: true })).document;
      const options = { loose: seed % 2 === 0 };
      const folded = await fold(copies, options);
      groups += folded.groups.length;
      expect(danglingRefs(folded.document)).toEqual([]);
      const [before, after] = await Promise.all(
        [copies, folded.document].map(async (each) => (await split(each, PLAIN)).document),
      );
      if (!options.loose) expect(withoutMarkers(after)).toEqual(withoutMarkers(before));
      const [compileBefore, compileAfter] = [validatorIn(before), validatorIn(after)];
      for (const key of folded.groups.length > 0 ? keys : []) {
        expect(bodyOf(after, key)).toEqual(bodyOf(before, key));
        const [was, is] = [compileBefore(bodyOf(before, key)), compileAfter(bodyOf(after, key))];
        for (const payload of payloadsFor(document, bodyOf(document, key), seed, 24)) {
          expect(is(payload), `${key} ${JSON.stringify(payload)}`).toBe(was(payload));
        }
      }
      expect((await fold(folded.document, options)).document).toEqual(folded.document);
    });
    await fc.assert(property, runs(count));
    expect(groups).toBeGreaterThan(3);
  },
);
