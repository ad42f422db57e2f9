// Generated documents go through openapi-generator, unsplit and split. What compiled, and each payload that came back
// whole from the models, must do so after the split too, unless a note announces that it may not.
// FUZZ_RUNS and FUZZ_SEED search further.
import { createRequire } from "node:module";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { build } from "esbuild";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { folded, pascalCased } from "../../src/openapi/names.js";
import { documents, documentsWithChoices, runs } from "../support/arbitraries.js";
import { bodyOf } from "../support/documents.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { sentPayloads } from "../support/sent-payloads.js";
import { compileErrors } from "./compile.js";
import { gson } from "./drivers/java.js";
import { advisedIn, notesOf } from "./notes.js";

const root = scratchFolder(afterAll);
const { numRuns, seed } = runs(8);
const anyDocument = fc.oneof(
  documents({ version: "3.0.3" }),
  documents(),
  documentsWithChoices(),
  documentsWithChoices(),
);
const samples = fc.sample(fc.noBias(anyDocument), { numRuns, seed }).map(({ keys, document }) => ({
  keys,
  document: JSON.parse(JSON.stringify(document, withOnlyDeclaredRequired)),
}));

/** A model has no field for a property that is only required, so no client could send one. */
function withOnlyDeclaredRequired(_, schema) {
  if (!Array.isArray(schema?.required)) return schema;
  const required = schema.required.filter((name) => schema.properties?.[name]);
  return { ...schema, required: required.length > 0 ? required : undefined };
}

/** Each gives, for each job, whether it compiled, and what became of each call's value. */
const ROUND_TRIPS = {
  async "typescript-fetch"(jobs, cwd) {
    const errors = await compileErrors("typescript-fetch", jobs, cwd);
    const results = [];
    for (const [index, { folder, calls }] of jobs.entries()) {
      if (errors[index].length > 0) results.push({ error: errors[index][0] });
      else results.push({ values: await throughTypescript(folder, calls) });
    }
    return results;
  },
  async java(jobs, cwd) {
    const compiles = { operation: "compile" };
    const asCall = ({ key, value, body, member }) => ({
      operation: key.startsWith("GET") ? "read" : "create",
      value,
      body: folded(body),
      member: member && folded(member),
    });
    const reading = jobs.map((job) => ({ ...job, calls: [compiles, ...job.calls.map(asCall)] }));

    const outcomes = await gson.run(reading, cwd);
    return jobs.map(({ name }) => {
      const [{ error }, ...others] = outcomes[name];
      return error ? { error } : { values: others.map((outcome) => outcome.value ?? outcome.error) };
    });
  },
};

async function throughTypescript(folder, calls) {
  const outfile = join(folder, "models.cjs");
  await build({
    entryPoints: [join(folder, "out/index.ts")],
    outfile,
    bundle: true,
    platform: "node",
    logLevel: "silent",
  });
  const models = createRequire(import.meta.url)(outfile);
  return calls.map(({ key, body, value }) => {
    // A schema without properties has no model, and is passed on as it is.
    const convert = models[`${pascalCased(body)}${key.startsWith("GET") ? "FromJSON" : "ToJSON"}`] ?? ((each) => each);
    try {
      return JSON.parse(JSON.stringify(convert(value)));
    } catch (error) {
      return String(error);
    }
  });
}

async function jobsFor(generator, sample, index) {
  const result = await split(sample.document, { for: `openapi-generator:${generator}` });
  const isAnnounced = notesOf(result).some((note) => /^tool-limit .*(anyOf|oneOf)/.test(note));
  const payloads = sentPayloads(sample, seed + index, 3);
  return Object.entries({ unsplit: sample.document, split: result.document }).map(([side, document]) => {
    const folder = join(root, generator, `${index}${side}`);
    write(join(folder, "api.yaml"), document);
    const calls = payloads.map(({ key, payload }) => {
      const body = bodyOf(document, key).$ref?.replace(/.*\//, "") ?? "";
      const { discriminator, oneOf, anyOf } = document.components.schemas[body] ?? {};
      const member =
        discriminator && !oneOf && !anyOf ? (discriminator.mapping?.[payload.kind] ?? payload.kind) : undefined;
      return { key, value: payload, body, member: member?.replace(/.*\//, "") };
    });

    return { name: `${index}${side}`, folder, calls, isAnnounced, ...advisedIn(result) };
  });
}

test.concurrent.each(Object.entries(ROUND_TRIPS))("%s", async (generator, roundTrips) => {
  const jobs = (await Promise.all(samples.map((sample, index) => jobsFor(generator, sample, index)))).flat();
  const results = await roundTrips(jobs, join(root, generator));
  const counts = { compiled: [0, 0], whole: [0, 0], payloads: 0 };
  const worse = samples.flatMap((_, index) => {
    const [before, after] = results.slice(2 * index, 2 * index + 2);
    const { calls, name, isAnnounced } = jobs[2 * index + 1];
    const isWhole = ({ values }, at) => isDeepStrictEqual(values?.[at], calls[at].value);
    counts.payloads += calls.length;
    for (const [side, result] of [before, after].entries()) {
      counts.compiled[side] += result.error ? 0 : 1;
      counts.whole[side] += calls.filter((_, at) => isWhole(result, at)).length;
    }
    if (after.error) return before.error ? [] : { name, isAnnounced, error: after.error };
    return calls.flatMap((call, at) =>
      isWhole(before, at) && !isWhole(after, at) ? { name, isAnnounced, ...call, got: after.values[at] } : [],
    );
  });
  console.info(`${generator}: ${samples.length} documents, unsplit and split: ${JSON.stringify(counts)}`);
  expect(worse.filter(({ isAnnounced }) => !isAnnounced)).toEqual([]);
  expect(counts.whole[0]).toBeGreaterThan(0);
});
