import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { api, getAndPost, object, readOnly, writeOnly } from "../support/documents.js";
import { FIXTURES, scratchFolder, write } from "../support/folder.js";
import { installed, mustRun, oasSplit, run } from "./support.js";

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

test("Redocly builds the docs of a document whose description shows a split schema", async () => {
  const document = api(getAndPost("Pet"), { Pet: object({ serial: readOnly, secret: writeOnly }) });
  document.tags = [{ name: "pets", description: '<SchemaDefinition schemaRef="#/components/schemas/Pet" />' }];
  await oasSplit([write(join(root, "described.yaml"), document), "-o", "described.out.yaml"], root);
  const command = [installed("@redocly/cli/bin/cli.js"), "build-docs", "described.out.yaml", "-o", "docs.html"];
  await mustRun(process.execPath, command, root);
  expect(readFileSync(join(root, "docs.html"), "utf8")).toMatch(/schemaRef=\S*schemas\/Pet-Output/);
});
