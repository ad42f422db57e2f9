// Shows that each generator that a repair names fails without it, and not with it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { repaired, repairsFor } from "../../src/finish/repairs/run.js";
import { REPAIRS } from "../../src/finish/repairs/table.js";
import { GRAMMARS } from "../../src/openapi/grammar.js";
import { indexDocument } from "../../src/openapi/index-document.js";
import { folded } from "../../src/openapi/names.js";
import { GENERATORS } from "../../src/options/generators.js";
import { SAMPLES } from "../repairs/samples.js";
import { write } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { buildErrors } from "./compile.js";

const root = scratchFolder(afterAll);

function hasOperations(folder) {
  const sources = readdirSync(join(folder, "out"), { recursive: true }).filter((name) =>
    /\.(ts|java|kt|py|go|cs|rs|php)$/.test(name),
  );
  return sources.some((name) => /\/x["'`]/.test(readFileSync(join(folder, "out", name), "utf8")));
}

test.concurrent.each(Object.keys(GENERATORS).filter((name) => repairsFor(name).length > 0))("%s", async (generator) => {
  const cwd = join(root, folded(generator));
  const all = repairsFor(generator);
  const jobs = Object.entries(REPAIRS)
    .filter(([, repair]) => all.includes(repair))
    .flatMap(([repairName, repair]) =>
      Object.entries({ without: [], with: [repair] }).map(([side, repairs]) => {
        const sample = SAMPLES[repairName];
        const name = folded(`${repairName} ${side}`);
        const tree = indexDocument(sample, GRAMMARS[sample.openapi.slice(0, 3)]);
        write(join(cwd, name, "api.yaml"), repaired(tree, repairs, []));
        return { name, side, folder: join(cwd, name), settings: [] };
      }),
    );
  const errors = await buildErrors(generator, jobs, cwd);
  const unexpected = jobs
    .map(({ name, side, folder }, index) => ({
      name,
      side,
      errors: errors[index].length > 0 || hasOperations(folder) ? errors[index] : ["the operations are missing"],
    }))
    .filter((job) => (job.side === "without") !== job.errors.length > 0);
  expect(unexpected).toEqual([]);
});
