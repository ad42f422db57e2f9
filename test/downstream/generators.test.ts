// Runs the code that real generators write, before and after the split, and checks docs/generators.md against it.

import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { afterAll, expect, test } from "vitest";
import { split } from "../../src/index.js";
import { folded } from "../../src/openapi/names.js";
import { bodyOf, MERGE_PATCH } from "../support/documents.js";
import { PROJECT, write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { page } from "../support/markdown.js";
import { DRIVERS } from "./drivers/index.js";
import { advisedIn, notesOf } from "./notes.js";
import { SCENARIOS } from "./scenarios.js";

const root = scratchFolder(afterAll);
const VIEWS = { create: "create", change: "patch", read: "read" };
const MARKS = { "true true": "✓", "false true": "**+**", "false false": "·" };

/** The flags of oas-split that a note may name. */
const FLAGS = { "--target 3.1": { target: "3.1" }, "--family-unions": { familyUnions: true } };

async function splitAsAdvised(document, options) {
  const result = await split(document, options);
  const named = Object.keys(FLAGS).filter((flag) => notesOf(result).some((note) => note.includes(flag)));
  const advised = Object.assign({}, options, ...named.map((flag) => FLAGS[flag]));
  return isDeepStrictEqual(advised, options) ? result : splitAsAdvised(document, advised);
}

/** A job is one document in a folder of its own. Both sides get the settings that the split's notes name. */
async function jobsFor(tool, driver) {
  const jobs = [];
  for (const [scenario, { document, checks }] of Object.entries(SCENARIOS)) {
    const result = await splitAsAdvised(document, { for: driver.for });

    const notes = notesOf(result);
    const settings = Object.keys(driver.settings ?? {}).filter((setting) =>
      notes.some((note) => note.includes(setting)),
    );
    for (const [side, written] of Object.entries({ unsplit: document, split: result.document })) {
      const name = folded(`${tool} ${scenario} ${side}`);
      const calls = Object.entries(checks).map(([check, call]) => ({
        check,
        ...call,
        ...typesFor(call, written, side === "split" ? result.variants : []),
      }));
      write(join(root, folded(tool), name, "api.yaml"), written);
      jobs.push({
        name,
        scenario,
        side,
        calls,
        folder: join(root, folded(tool), name),
        settings: [...settings.map((setting) => driver.settings[setting]), ...advisedIn(result).settings],
      });
    }
  }
  return jobs;
}

/** The names of the body's type and of the member's, without case or punctuation. */
function typesFor({ operation, as }, document, variants) {
  const patch = document.paths["/x"].patch.requestBody?.content[MERGE_PATCH] ? `PATCH ${MERGE_PATCH}` : "PATCH";
  const { $ref } = bodyOf(document, { create: "POST", change: patch, read: "GET" }[operation]);
  const member = variants.find(({ schema, views }) => schema === as && views.includes(VIEWS[operation]))?.name ?? as;
  return {
    body: folded($ref.replace(/.*\//, "")),
    member: member && folded(member),
    mediaType: operation === "change" && patch !== "PATCH" ? MERGE_PATCH : "application/json",
  };
}

/** A request must be exact. An object that was read may have further fields, as long as they are empty. */
function isRight({ operation, value, member }, outcome) {
  if (outcome?.value === undefined) return false;
  if (operation !== "read") return isDeepStrictEqual(outcome.value, value);
  const filled = (data) => {
    if (Array.isArray(data)) return data.map(filled);
    if (typeof data !== "object") return data;
    const entries = Object.entries(data ?? {}).filter(([, each]) => each !== null);
    return Object.fromEntries(entries.map(([key, each]) => [key, filled(each)]));
  };

  return (
    isDeepStrictEqual(filled(outcome.value), value) && (!member || !outcome.type || folded(outcome.type) === member)
  );
}

const columns = new Map();

test.concurrent.each(Object.entries(DRIVERS))("%s: nothing is worse after the split", async (tool, driver) => {
  const jobs = await jobsFor(tool, driver);
  const outcomes = await driver.run(jobs, join(root, folded(tool)));
  const cells = jobs
    .filter(({ side }) => side === "split")
    .flatMap((job) => {
      const unsplit = jobs.find(({ scenario, side }) => scenario === job.scenario && side === "unsplit");
      return job.calls.map((call, index) => ({
        row: `${job.scenario}: ${call.check}`,
        before: isRight(unsplit.calls[index], outcomes[unsplit.name][index]),
        after: isRight(call, outcomes[job.name][index]),
        outcome: outcomes[job.name][index],
      }));
    });
  columns.set(tool, cells);
  expect(cells.filter(({ before, after }) => before && !after)).toEqual([]);
  expect(cells.some(({ after }) => after)).toBe(true);
});

const tableOf = (rows) => rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");

test("the docs have a line for each tool", async () => {
  const lines = Object.entries(DRIVERS).map(([tool, driver]) => {
    const right = (side) => columns.get(tool).filter((cell) => cell[side]).length;
    return [tool, `\`${driver.for}\``, right("before"), `**${right("after")}**`];
  });
  const [{ length }] = columns.values();
  const table = tableOf([
    ["Tool", "`--for`", `Right of ${length}, unsplit`, "Split"],
    ["---", "---", "--:", "--:"],
    ...lines,
  ]);
  await expect(page("docs/generators.md").replace(/^\| Tool \| `--for`.*\n(\|.*\n)*/m, table)).toMatchFileSnapshot(
    join(PROJECT, "docs/generators.md"),
  );
});

test("the docs have the whole matrix", async () => {
  const groups = [true, false].map((isGenerator) =>
    Object.keys(DRIVERS).filter((tool) => DRIVERS[tool].for.startsWith("openapi-generator") === isGenerator),
  );
  const tables = groups.map((tools) => {
    const marksAt = (index) =>
      tools.map((tool) => columns.get(tool)[index]).map(({ before, after }) => MARKS[`${before} ${after}`]);
    const rows = columns.get(tools[0]).map(({ row }, index) => [row, ...marksAt(index)]);
    return tableOf([["Call", ...tools], ["---", ...tools.map(() => ":-:")], ...rows]);
  });
  await expect(page("docs/matrix.md").replace(/^\| Call \|.*\n(\|.*\n)*/gm, () => tables.shift())).toMatchFileSnapshot(
    join(PROJECT, "docs/matrix.md"),
  );
});
