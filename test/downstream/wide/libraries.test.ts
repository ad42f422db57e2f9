import { afterAll, test } from "vitest";
import { scratchFolder } from "../../support/folder.js";
import { FURTHER_DRIVERS } from "../drivers/index.js";
import { expectTables, testColumns, totalsOf } from "../totals.js";

const columns = testColumns(FURTHER_DRIVERS, scratchFolder(afterAll));

test("each has the totals that are on record", async () => {
  const table = totalsOf("Library or version", Object.keys(FURTHER_DRIVERS), columns);
  await expectTables("test/downstream/results/libraries.md", "Library or version", [table]);
});
