import fc from "fast-check";
import { expect, test } from "vitest";
import { createValidator, explain, split } from "../../src/index.js";
import { documents, options, payloadsFor, runs } from "../support/arbitraries.js";
import { bodyOf, MERGE_PATCH, partsIn, ref, validatorIn } from "../support/documents.js";

/** Whether the output has the field at a path such as `p[].q`, and requires it. */
function presenceIn(document, variant, path) {
  const orNull = (part) => (part.anyOf?.[1]?.type === "null" ? partsOf(part.anyOf[0]) : []);
  const partsOf = (schema) => partsIn(document, [schema]).flatMap((part) => [part, ...orNull(part)]);
  const steps = path.match(/\w+|\[\]|\{\}/g);
  const name = steps.pop();
  const parts = steps.reduce(
    (outer, step) => {
      return outer
        .flatMap(
          (part) => ({ "[]": part.items, "{}": part.additionalProperties })[step] ?? part.properties?.[step] ?? [],
        )
        .flatMap(partsOf);
    },
    partsOf(ref(variant)),
  );
  if (parts.some((part) => part.required?.includes(name))) return "required";
  return parts.some((part) => part.properties?.[name]) ? "optional" : "absent";
}

test("every cell of explain agrees with the split output", async () => {
  let cellCount = 0;
  const property = fc.asyncProperty(
    fc.boolean().chain((wild) => documents({ rules: true, wild, discriminators: false })),
    options,
    async ({ document }, any) => {
      // Flattening repeats a map's values on the properties of other parts, and explain lists them once, under `{}`.
      const chosen = { ...any, flatten: false };
      const output = (await split(document, chosen)).document;
      const { schemas } = await explain(document, Object.keys(document.components.schemas), chosen);
      for (const { variants, views, fields: all } of schemas) {
        // A branch's fields are checked in the table of the schema that it names.
        const fields = all.filter(({ path }) => !path.includes("("));
        for (const view of views) {
          const isTabled = ({ differences = [] }) => !differences.some(({ cells }) => cells[view]);
          const { name } = variants.find((variant) => variant.views.includes(view) && isTabled(variant));
          const told = fields.map(({ path, cells }) => `${name} ${view} ${path} ${cells[view].presence}`);
          expect(told).toEqual(fields.map(({ path }) => `${name} ${view} ${path} ${presenceIn(output, name, path)}`));
          cellCount += told.length;
        }
      }
    },
  );
  await fc.assert(property, runs(100));
  expect(cellCount).toBeGreaterThan(2000);
});

test("the validator agrees with a stock Ajv on the split output", async () => {
  const property = fc.asyncProperty(
    documents({ wild: true }),
    options,
    fc.nat(),
    async ({ document, keys }, chosen, seed) => {
      // Under `forbid` it may reject more: a field that each branch that declares it forbids, but another does not mind.
      const settings = { ...chosen, readOnly: "omit", writeOnly: "allow" };
      const output = (await split(document, settings)).document;
      const validator = await createValidator(document, settings);
      const compile = validatorIn(output);
      for (const key of keys) {
        const isValid = compile(bodyOf(output, key));
        const operation = `${key.split(" ")[0]} ${key.includes("/y") ? "/y" : "/x"}`;
        const mediaType = key.includes(MERGE_PATCH) ? MERGE_PATCH : undefined;
        for (const payload of payloadsFor(document, bodyOf(document, key), seed)) {
          const { valid } = validator[key.startsWith("GET") ? "response" : "request"](operation, payload, {
            mediaType,
          });
          expect(valid, `${key} ${JSON.stringify(payload)}`).toBe(isValid(payload));
        }
      }
    },
  );
  await fc.assert(property, runs(40));
});
