// Every client and server generator that openapi-generator lists. Their code is compared, not built.
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { split } from "../../../src/index.js";
import { api, crud, MERGE_PATCH, object, readOnly, ref, text, writeOnly } from "../../support/documents.js";
import { write } from "../../support/files.js";
import { scratchFolder } from "../../support/folder.js";
import { openapiGenerator } from "../drivers/common.js";
import { generatorJar, NEWEST } from "../install.js";
import { mustRun } from "../support.js";

const root = scratchFolder(afterAll);
const listing = await mustRun("java", ["-jar", await generatorJar(NEWEST), "list"], root);
const GENERATORS = [...listing.split("DOCUMENTATION")[0].matchAll(/^\s+- ([\w-]+)/gm)].map(([, name]) => name);

const listOf = (items) => ({ type: "array", items });
const common = (marked) => ({
  Shop: object({
    "name!": text,
    ...marked,
    plan: ref("Plan"),
    tags: listOf(text),
    labels: { type: "object", additionalProperties: text },
    memo: { ...text, nullable: true },
    opened: { ...text, format: "date-time" },
    door: object({ width: { type: "integer", default: 2 } }),
    cars: listOf(ref("Car")),
  }),
  Plan: { ...text, enum: ["free", "paid"], default: "free" },
  Car: object({ "kind!": text }, { discriminator: { propertyName: "kind" } }),
  Van: { allOf: [ref("Car"), object({ load: { type: "integer" }, ...marked })] },
  Report: object({ id: readOnly, photo: object({ score: text }), video: object({ score: readOnly }) }),
});
const SPLITTING = api(
  { ...crud("Shop"), [`PATCH /y ${MERGE_PATCH}`]: "Shop" },
  common({ "id!": readOnly, key: writeOnly }),
);
const ORDINARY = api({ GET: "Shop", POST: "Shop", PUT: "Shop", "GET /y": "Report" }, common({}));

/** The generated files, without the times and the random numbers that some generators write. */
function filesIn(folder) {
  const names = readdirSync(join(folder, "out"), { recursive: true }).filter((name) =>
    statSync(join(folder, "out", name)).isFile(),
  );
  const read = (name) =>
    readFileSync(join(folder, "out", name), "utf8")
      .replaceAll(folder, "")
      .replace(/\d{4}-\d\d-\d\dT[\d:.]+|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/gi, "");
  return new Map(names.map((name) => [name, read(name)]));
}

const differing = (one, other) =>
  [...new Set([...one.keys(), ...other.keys()])].filter((name) => one.get(name) !== other.get(name));

/** The `allOf` that keeps Java from emptying a list has no spelling that php-nextgen reads. */
const CRASHES = { "php-nextgen": ["bare"] };

test("there are many", () => expect(GENERATORS.length).toBeGreaterThan(120));

test.concurrent.each(GENERATORS)("%s", async (generator) => {
  const named = { for: `openapi-generator:${generator}` };
  const documents = {
    unsplit: SPLITTING,
    bare: (await split(SPLITTING)).document,
    named: (await split(SPLITTING, named)).document,
  };
  // An equal document needs no comparison of its code.
  const ordinary = (await split(ORDINARY, named)).document;
  expect((await split(ORDINARY)).document).toEqual(ORDINARY);
  if (JSON.stringify(ordinary) !== JSON.stringify(ORDINARY))
    Object.assign(documents, { before: ORDINARY, after: ordinary });

  const folderOf = (side) => join(root, generator, side);
  const jobs = Object.entries(documents).map(([side, document]) => {
    write(join(folderOf(side), "api.yaml"), document);
    return { folder: folderOf(side), settings: [] };
  });
  await openapiGenerator(generator, { hideGenerationTimestamp: true }, jobs, root);
  const crashes = (side) => existsSync(join(folderOf(side), "crash.txt"));
  if (!crashes("unsplit")) expect(["bare", "named"].filter(crashes)).toEqual(CRASHES[generator] ?? []);
  if (documents.after) expect(differing(filesIn(folderOf("before")), filesIn(folderOf("after")))).toEqual([]);
  rmSync(join(root, generator), { recursive: true });
});
