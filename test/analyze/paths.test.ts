import { describe, expect, test } from "vitest";
import { explain } from "../../src/index.js";
import { api, getAndPost, object, readOnly, ref, text } from "../support/documents.js";

const Toy = object({ id: readOnly });

describe("the path of a field", () => {
  test.each([
    ["names contains", { contains: ref("Toy") }, {}, ["a", "a[contains].id"]],
    ["names an entry of dependentSchemas", { dependentSchemas: { b: Toy } }, {}, ["a", "a(dependentSchemas b).id"]],
    ["passes over an anyOf with null", { anyOf: [ref("Toy"), { type: "null" }] }, {}, ["a", "a.id"]],
    ["ends at a kept schema", ref("Toy"), { keep: ["Toy"] }, ["a"]],
    [
      "does not enter a branch that no view has",
      { oneOf: [text, ref("Toy", { "x-split": { read: "never", request: "never" } })] },
      {},
      ["a"],
    ],
  ])("%s", async (_, a, options, wanted) => {
    const { schemas } = await explain(api(getAndPost("Pet"), { Pet: object({ a }), Toy }, "3.1.0"), ["Pet"], options);
    expect(schemas[0].fields.map(({ path }) => path)).toEqual(wanted);
  });
});
