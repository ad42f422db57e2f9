import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { FIXTURES, scratchFolder } from "../support/folder.js";
import { installed, oasSplit, run } from "./support.js";

const root = scratchFolder(afterAll);

async function errorsIn(path) {
  const { stdout } = await run(
    process.execPath,
    [installed("@redocly/cli/bin/cli.js"), "lint", path, "--format", "json", "--max-problems", "1000"],
    root,
  );
  return JSON.parse(stdout).problems.flatMap(({ severity, ruleId, message }) =>
    severity === "error" ? `${ruleId}: ${message}` : [],
  );
}

test.concurrent.each(readdirSync(FIXTURES))("Redocly finds no new error in %s", async (fixture) => {
  const before = await errorsIn(join(FIXTURES, fixture, "input.yaml"));
  for (const flags of [[], ["--target", "3.1", "--flatten", "--read-only", "forbid"]]) {
    const output = join(root, `${fixture}.yaml`);
    await oasSplit(["input.yaml", "-o", output, ...flags], join(FIXTURES, fixture));
    expect((await errorsIn(output)).filter((error) => !before.includes(error))).toEqual([]);
  }
});
