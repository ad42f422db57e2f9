// Runs the code that real generators write, and checks docs/generators.md and docs/matrix.md against it.
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { PROJECT } from "../support/files.js";
import { scratchFolder } from "../support/folder.js";
import { page } from "../support/markdown.js";
import { DRIVERS } from "./drivers/index.js";
import { isOpenapiGenerator } from "./matrix.js";
import { tableOf, testColumns, totalsOf } from "./totals.js";

const columns = testColumns(DRIVERS, scratchFolder(afterAll));
const [generators, others] = [true, false].map((is) =>
  Object.keys(DRIVERS).filter((tool) => isOpenapiGenerator(DRIVERS[tool]) === is),
);
const MARKS = { right: "✓", fails: "·", silent: "!" };

test("the docs have a line for each tool", async () => {
  const text = page("docs/generators.md")
    .replace(/^\| Generator \| Calls \|.*\n(\|.*\n)*/m, totalsOf("Generator", generators, columns))
    .replace(/^\| Tool \| Calls \|.*\n(\|.*\n)*/m, totalsOf("Tool", others, columns));
  await expect(text).toMatchFileSnapshot(join(PROJECT, "docs/generators.md"));
});

test("the docs have the whole matrix", async () => {
  const tables = [generators, others].map((tools) => {
    const marksOf = (row, tool) => {
      const { unsplit, bare, named } = columns.get(tool).find((cell) => cell.row === row);
      return [unsplit, bare, named].map((verdict) => MARKS[verdict] ?? "").join("");
    };
    const rows = columns.get(tools[0]).map(({ row }) => [row, ...tools.map((tool) => marksOf(row, tool))]);
    return tableOf([["Call", ...tools], ["---", ...tools.map(() => ":-:")], ...rows]);
  });
  await expect(page("docs/matrix.md").replace(/^\| Call \|.*\n(\|.*\n)*/gm, () => tables.shift())).toMatchFileSnapshot(
    join(PROJECT, "docs/matrix.md"),
  );
});
