import { expect, test } from "vitest";
import { PROJECT } from "../support/files.js";
import { runIn } from "../support/folder.js";

test.each(["split", "explain", "validate", "schemas", "fold"])("the help of %s", async (command) => {
  const { code, stdout, stderr } = await runIn(PROJECT, command === "split" ? "--help" : `${command} --help`);
  expect([code, stderr]).toEqual([0, ""]);
  await expect(stdout).toMatchFileSnapshot(`expected/${command}-help.txt`);
});
