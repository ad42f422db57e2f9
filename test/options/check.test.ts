import { expect, test } from "vitest";
import { split } from "../../src/index.js";
import { api, text } from "../support/documents.js";
import { folder } from "../support/folder.js";
import { failureOf } from "../support/table.js";

const document = api({ GET: text });

test.each([
  [{ match: [{ name: "a" }] }, "bad-rule", "match.0 has no rule."],
  [{ names: { Pet: { input: "" } } }, "bad-rule", "names.Pet.input must not be empty."],
  [{ readOnly: true }, "bad-option", "readOnly must be omit, allow or forbid, not true."],
  [{ keep: ["Pet", 1] }, "bad-option", "keep.1 must be text, not 1."],
  [{ prune: () => true }, "bad-option", "prune must be true or false, not function."],
])("the options %j are an error", async (options, code, message) => {
  expect(await failureOf(split(document, options))).toMatchObject([{ code, message }]);
});

test("a bad item of a list is shown at its own line", async () => {
  const { run } = folder({ "in.yaml": document, "oas-split.config.yaml": "keep:\n  - Pet\n  - 1\n" });
  expect(await run("in.yaml")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("config.yaml:3:3: error bad-option"),
  });
});
