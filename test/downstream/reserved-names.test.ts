// A profile's reserved names are the generator's own.
import { expect, test } from "vitest";
import { PROFILES } from "../../src/targets/profiles/all.js";
import { PROJECT } from "../support/files.js";
import { runJava } from "./drivers/common.js";
import { generatorJar, NEWEST } from "./install.js";

test("each profile that keeps an argument's name has them", async () => {
  const profiles = Object.entries(PROFILES).filter(([, { repairs }]) => repairs?.includes("argumentName"));
  const listed = profiles.map(([tool, { reservedNames }]) => [tool.split(":")[1], ...reservedNames]);
  const printed = await runJava(
    "Reserved.java",
    await generatorJar(NEWEST),
    listed.map(([name]) => name),
    PROJECT,
  );
  expect(listed.map((words) => words.join(" "))).toEqual(printed.trim().split(/\r?\n/));
});
