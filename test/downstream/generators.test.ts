import { afterAll, test } from "vitest";
import { scratchFolder } from "../support/folder.js";
import { DRIVERS } from "./drivers/index.js";
import { isOpenapiGenerator } from "./matrix.js";
import { expectTables, tableOf, testColumns, totalsOf } from "./totals.js";

const columns = testColumns(DRIVERS, scratchFolder(afterAll));
const [generators, others] = [true, false].map((is) =>
  Object.keys(DRIVERS).filter((tool) => isOpenapiGenerator(DRIVERS[tool]) === is),
);
const MARKS = { right: "✓", fails: "·", silent: "!" };

test("the docs have a line for each tool", async () => {
  const tables = [totalsOf("Generator", generators, columns), totalsOf("Tool", others, columns)];
  await expectTables("docs/generators.md", "(?:Generator|Tool) \\| Calls", tables);
});

test("each call has the result that is on record", async () => {
  const tables = [generators, others].map((tools) => {
    const marksOf = (row, tool) => {
      const { unsplit, bare, named } = columns.get(tool).find((cell) => cell.row === row);
      return [unsplit, bare, named].map((verdict) => MARKS[verdict] ?? "").join("");
    };
    const rows = columns.get(tools[0]).map(({ row }) => [row, ...tools.map((tool) => marksOf(row, tool))]);
    return tableOf([["Call", ...tools], ["---", ...tools.map(() => ":-:")], ...rows]);
  });
  await expectTables("test/downstream/results/generators.md", "Call", tables);
});
