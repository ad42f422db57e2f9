// Each fixture's expected.yaml is what the command line writes for its input.yaml. `npm test -- -u` rewrites them.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import YAML from "yaml";
import { assertValidOpenApi } from "./support/documents.js";
import { FIXTURES, runIn } from "./support/folder.js";

test.each(readdirSync(FIXTURES))("%s", async (name) => {
  const cwd = join(FIXTURES, name);
  const { code, stdout } = await runIn(cwd, "input.yaml --strict");
  expect(code).toBe(0);
  await expect(stdout).toMatchFileSnapshot(join(cwd, "expected.yaml"));
  await assertValidOpenApi(YAML.parse(stdout));
  expect((await runIn(cwd, "-", { stdin: stdout })).stdout).toBe(stdout);
});
