// Runs tables of cases through fold.

import { expect, test } from "vitest";
import { fold, split } from "../../src/index.js";
import {
  api,
  bodyOf,
  danglingRefs,
  deepFreeze,
  fieldsOf,
  namesIn,
  object,
  resolve,
  schemasOf,
  text,
} from "./documents.js";

/** A response's `Pet` and a request's `NewPet`, each with a name and these properties. */
export const pair = (response, request, more = {}) => ({
  bodies: { GET: "Pet", POST: "NewPet" },
  schemas: { Pet: object({ name: text, ...response }), NewPet: object({ name: text, ...request }), ...more },
});

/**
 * `names` are the folded document's schemas, `at` has values in it, and `says` is a pattern for its diagnostics. `check`
 * is given the split of the folded document.
 */
export function folding(cases, check) {
  test.each(Object.entries(cases))("%s", async (_, [{ bodies, schemas, version, options }, want]) => {
    const input = deepFreeze(api(bodies, schemas, version));
    const { document, diagnostics } = await fold(input, options);
    if (want.names) expect(namesIn(document).join(" ")).toBe(want.names);
    for (const [pointer, value] of Object.entries(want.at ?? {})) {
      expect(
        pointer.startsWith("#") ? resolve(document, pointer) : resolve(schemasOf(document), `#/${pointer}`),
      ).toEqual(value);
    }
    expect(diagnostics.map(({ code, message }) => `${code}: ${message}`).join("\n")).toMatch(want.says ?? /^$/);
    expect(danglingRefs(document)).toEqual([]);
    expect((await fold(document, options)).document).toEqual(document);

    const [before, after] = await Promise.all(
      [input, document].map(async (each) => (await split(each, options)).document),
    );
    await check?.(after);
    for (const key of Object.keys(bodies)) {
      expect(fieldsOf(after, key).split(" ").sort()).toEqual(fieldsOf(before, key).split(" ").sort());
      if (bodyOf(before, key).$ref) expect(bodyOf(after, key)).toEqual(bodyOf(before, key));
    }
  });
}
