import { expect, test } from "vitest";
import { api, object, ref, text } from "../support/documents.js";
import { folder } from "../support/folder.js";

async function explained(name, bodies, schemas, config = {}) {
  const { run } = folder({ "api.yaml": api(bodies, schemas), "oas-split.config.yaml": config });
  return (await run(`explain api.yaml ${name}`)).stdout;
}

test("says what x-split-partial changes in its variant", async () => {
  const config = { operations: { "PATCH /x": { partial: true } } };
  const page = await explained("A", { PATCH: "A", "PATCH /y": "A" }, { A: object({ "n!": text }) }, config);
  expect(page).toContain("Why: n, partial in PATCH");
  expect(page).toMatch(/n +required\n.*A \(patch\)\n +PATCH \/y.*A-Patch \(patch\)\n +But n is optional in patch/s);
});

test("says what a patch rule changes in a whole value", async () => {
  const schemas = {
    A: object({ all: { type: "array", items: ref("B") } }),
    B: object({ n: { ...text, "x-split": { patch: "never" } } }),
  };
  const page = await explained("B", { PATCH: "A", PUT: "A" }, schemas);
  expect(page).toContain("Why: n, x-split");
  expect(page).toMatch(/n +optional\n.*B \(update\)\n +PUT \/x.*B-Patch \(update\)\n +But n is absent/s);
});
