// The matrix for further libraries, generators and versions.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PROJECT } from "../../support/files.js";
import { scratchFolder } from "../../support/folder.js";
import { page } from "../../support/markdown.js";
import { FURTHER_DRIVERS } from "../drivers/index.js";
import { testColumns, totalsOf } from "../totals.js";

const columns = testColumns(FURTHER_DRIVERS, scratchFolder(afterAll));

test("the docs have a line for each", async () => {
  const table = totalsOf("Library or version", Object.keys(FURTHER_DRIVERS), columns);
  await expect(page("docs/matrix.md").replace(/^\| Library or version \|.*\n(\|.*\n)*/m, table)).toMatchFileSnapshot(
    join(PROJECT, "docs/matrix.md"),
  );
});
