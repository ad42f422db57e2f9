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
  PLAIN,
  resolve,
  schemasOf,
  text,
} from "./documents.js";

/** Lines that two copies repeat, so that even a small fold makes the document shorter. */
export const REPEATED = { "x-owners": ["ann", "bob", "cy"], "x-team": { name: "pets", floor: 1, wing: "east" } };

/** A response's `Pet` and a request's `NewPet`, each with a name and these properties. */
export const pair = (response, request, more = {}) => ({
  bodies: { GET: "Pet", POST: "NewPet" },
  schemas: {
    Pet: object({ name: text, ...response }, REPEATED),
    NewPet: object({ name: text, ...request }, REPEATED),
    ...more,
  },
});

export const loosely = (given) => ({ ...given, options: { ...given.options, loose: true } });

/**
 * `names` are the folded document's schemas, `at` has values in it, and `says` is a pattern for its diagnostics. `check`
 * is given the split of the folded document.
 */
export function folding(cases, check) {
  test.each(Object.entries(cases))("%s", async (_, [{ bodies, schemas, version, options }, want]) => {
    const input = deepFreeze(JSON.parse(JSON.stringify(api(bodies, schemas, version))));
    const { document, diagnostics } = await fold(input, options);
    if (want.names !== undefined) expect(namesIn(document).join(" ")).toBe(want.names);
    else expect(document).not.toEqual(input);
    for (const [pointer, value] of Object.entries(want.at ?? {})) {
      expect(
        pointer.startsWith("#") ? resolve(document, pointer) : resolve(schemasOf(document), `#/${pointer}`),
      ).toEqual(value);
    }
    const said = diagnostics.map(({ code, message }) => `${code}: ${message}`).join("\n");
    expect(said).toMatch(want.says ?? /^(fold-change: An inline schema.*\n?)*$/);
    expect(danglingRefs(document)).toEqual([]);
    expect((await fold(document, options)).document).toEqual(document);

    const [before, after] = await Promise.all(
      [input, document].map(async (each) => (await split(each, { ...PLAIN, ...options })).document),
    );
    await check?.(after);
    for (const key of Object.keys(bodies)) {
      const [was, is] = [before, after].map((each) => fieldsOf(each, key).split(" "));
      expect(options?.loose ? is.sort() : is).toEqual(options?.loose ? was.sort() : was);
      if (bodyOf(before, key).$ref) expect(bodyOf(after, key)).toEqual(bodyOf(before, key));
    }
  });
}
