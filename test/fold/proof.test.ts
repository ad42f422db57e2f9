// The proof by itself: most differences keep two copies apart before it runs.
import { expect, test } from "vitest";
import { failuresIn } from "../../src/commands/fold/proof.js";
import { Report } from "../../src/diagnostics.js";
import { inMemory } from "../../src/load/in-memory.js";
import { ParsedFiles } from "../../src/load/parsed-files.js";
import { runPipeline } from "../../src/pipeline.js";
import { indexOutput } from "../../src/split/output.js";
import { settingsFor } from "../../src/targets/choose.js";
import { Sources } from "../../src/text/sources.js";
import { api, object, ref, text } from "../support/documents.js";

async function splitOf(schemas) {
  const sources = new Sources();
  const report = new Report(sources);
  const { input, host } = inMemory({ text: JSON.stringify(api({ GET: "Pet" }, schemas)) }, undefined, report);
  const workspace = { host, settings: settingsFor({}), sources, parsed: new ParsedFiles() };
  const { document, analysis } = await runPipeline(input, workspace, report, {});
  return indexOutput(document, analysis);
}

const ORIGINAL = { Pet: object({ a: text, b: ref("Word") }), Word: text, Unused: text };

test.each([
  [{ Pet: object({ a: { ...text, description: "New" }, b: ref("Word") }) }, undefined, false],
  [{ Pet: object({ b: ref("Word"), a: text }) }, "the properties of Pet would change their order", false],
  [
    { Pet: object({ a: { ...text, "x-go-name": "A" }, b: ref("Word") }) },
    'the split would give Pet.a x-go-name: "A"',
    false,
  ],
  [{ Pet: object({ "a!": text, b: ref("Word") }) }, 'the split would give Pet required: ["a"]', true],
  [{ Pet: object({ a: text, b: ref("Unused") }) }, "Pet.b would come to refer to another schema", true],
  [{ Pet: object({ a: text, b: ref("Word"), c: text }) }, "the split would give Pet the property c", true],
  [{ Unused: {} }, "the split would not give Unused its type back", true],
  [{ Unused: undefined }, "the split would not give the name Unused back", true],
])("%j fails with: %s", async (changed, reason, failsLoosely) => {
  const [before, after] = [await splitOf(ORIGINAL), await splitOf({ ...ORIGINAL, ...changed })];
  const reasons = (isLoose) => failuresIn(before, after, isLoose).map((failure) => failure.reason);
  expect([reasons(false), reasons(true)]).toEqual([reason ? [reason] : [], failsLoosely ? [reason] : []]);
});
