// What must hold for each column of the matrix, and the table of their totals.
import { join } from "node:path";
import { expect, test } from "vitest";
import { folded } from "../../src/openapi/names.js";
import { PROJECT } from "../support/files.js";
import { page } from "../support/markdown.js";
import { columnOf } from "./matrix.js";

export const tableOf = (rows) => rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");

/** The tables of a page whose first heading matches must be these. `vitest -u` writes them. */
export async function expectTables(path, heading, tables) {
  const text = page(path).replace(new RegExp(`^\\| ${heading} \\|.*\\n(\\|.*\\n)*`, "gm"), () => tables.shift());
  expect(tables).toEqual([]);
  await expect(text).toMatchFileSnapshot(join(PROJECT, path));
}

const isWorse = (cell, side) => cell.unsplit === "right" && cell[side] !== "right";

/** Adds a test for each tool, and gives the map that these fill. */
export function testColumns(drivers, root) {
  const columns = new Map();
  test.concurrent.each(Object.entries(drivers))("%s: nothing is worse under --for", async (tool, driver) => {
    const cells = await columnOf(driver, join(root, folded(tool)));
    columns.set(tool, cells);
    const unexpected = cells.filter((cell) => isWorse(cell, "named") && cell.scenario !== driver.knownToBeWorse);
    expect(unexpected).toEqual([]);
    expect(cells.some(({ named }) => named === "right")).toBe(true);
  });
  return columns;
}

export function totalsOf(heading, tools, columns) {
  const sides = ["unsplit", "bare", "named"].filter((side) => columns.get(tools[0])[0][side]);
  const lineOf = (tool) => {
    const cells = columns.get(tool);
    const counted = (test) => cells.filter(test).length;
    const totalOf = (side) => {
      const faults = {
        silent: counted((cell) => cell[side] === "silent"),
        worse: counted((cell) => isWorse(cell, side)),
      };
      const words = Object.entries(faults).flatMap(([word, count]) => (count > 0 ? `${count} ${word}` : []));
      return [counted((cell) => cell[side] === "right"), words.length > 0 && `(${words.join(", ")})`]
        .filter((each) => each !== false)
        .join(" ");
    };
    return [tool, cells.length, ...sides.map(totalOf)];
  };
  const headings = { unsplit: "Right unsplit", bare: "Plain command", named: "With `--for`" };
  return tableOf([
    [heading, "Calls", ...sides.map((side) => headings[side])],
    ["---", "--:", ...sides.map(() => "---")],
    ...tools.map(lineOf),
  ]);
}
