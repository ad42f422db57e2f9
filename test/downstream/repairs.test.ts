// Shows that each generator that a repair names fails without it, and not with it.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { folded } from "../../src/openapi/names.js";
import { PROFILES } from "../../src/targets/profiles/all.js";
import { repairing } from "../repairs/apply.js";
import { BREAKING } from "../repairs/samples.js";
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

const needing = Object.entries(PROFILES).filter(([, { repairs }]) => repairs?.some((name) => name in BREAKING));

test.concurrent.each(needing)("%s", async (tool, profile) => {
  const generator = tool.split(":")[1];
  const cwd = join(root, folded(generator));
  const jobs = profile.repairs
    .filter((repair) => repair in BREAKING)
    .flatMap((repair) => {
      const { before, after } = repairing(BREAKING[repair], [repair], { tool, profile });
      return Object.entries({ without: before, with: after }).map(([side, document]) => {
        const name = folded(`${repair} ${side}`);
        write(join(cwd, name, "api.yaml"), document);
        return { name, side, folder: join(cwd, name), settings: [] };
      });
    });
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
