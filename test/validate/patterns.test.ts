import { describe, expect, test } from "vitest";
import { createValidator, split, validate } from "../../src/index.js";
import { api, object, readOnly, text } from "../support/documents.js";

const SLOW = { pattern: "^([a-z]+\\s?)*$", text: `${"word ".repeat(30)}.` };

describe("a pattern that backtracks without end", () => {
  const name = { ...text, pattern: SLOW.pattern };

  test("is named once, and the rest of each example is still checked", async () => {
    const Pet = object(
      { name: { ...name, example: SLOW.text }, legs: text },
      { example: { name: SLOW.text, legs: 4 } },
    );
    expect((await validate(api({ GET: "Pet" }, { Pet }))).diagnostics).toMatchObject([
      {
        code: "bad-keyword",
        message: expect.stringContaining(SLOW.pattern),
        pointer: "/components/schemas/Pet/properties/name/pattern",
      },
      { code: "invalid-example", message: expect.stringContaining("legs must be a string") },
    ]);
  });

  test("makes a payload invalid, and still judges the next", async () => {
    const validator = await createValidator(api({ POST: name }));
    expect([SLOW.text, "a b", "A"].map((payload) => validator.request("POST /x", payload))).toMatchObject([
      { valid: false, diagnostics: [{ message: expect.stringContaining("could not be tested against the pattern") }] },
      { valid: true },
      { valid: false, diagnostics: [{ message: expect.stringContaining("must match") }] },
    ]);
  });

  test("does not hold up the split of an example", async () => {
    const example = { [SLOW.text]: { id: "1" } };
    const Pets = { patternProperties: { [SLOW.pattern]: object({ id: readOnly }) }, example };
    const { document } = await split(api({ POST: "Pets" }, { Pets }, "3.1.0"));
    expect(document.components.schemas.Pets.example).toEqual(example);
  });
});
