// The order of the folders in ARCHITECTURE.md is the only direction in which the source may import.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "./support/files.js";
import { page, rowsIn } from "./support/markdown.js";

const files = readdirSync(join(PROJECT, "src"), { recursive: true })
  .map((path) => path.replaceAll("\\", "/"))
  .filter((path) => /\.c?ts$/.test(path));

const imports = files.flatMap((from) =>
  [...readFileSync(join(PROJECT, "src", from), "utf8").matchAll(/(?:from |import\()"(\.[^"]*)\.(c?)js"/g)].map(
    ([, path, c]) => ({ from, to: posix.join(posix.dirname(from), `${path}.${c}ts`) }),
  ),
);

const rows = rowsIn(page("ARCHITECTURE.md").split("## The folders")[1].split("\n## ")[0]);
const parts = rows.flatMap(([names], row) => [...names.matchAll(/`([^`]+)`/g)].map(([, path]) => ({ path, row })));

/** The longest path in the table that a file is under. */
const partOf = (file) =>
  parts.filter(({ path }) => file.startsWith(path)).sort((a, b) => b.path.length - a.path.length)[0];

test("the table names every part of the source, and nothing else", () => {
  expect(files.filter((file) => !partOf(file))).toEqual([]);
  expect(parts.filter((part) => !files.some((file) => partOf(file) === part))).toEqual([]);
});

test("a part imports only from the rows below it", () => {
  const isAllowed = ({ from, to }) => partOf(from) === partOf(to) || partOf(from).row < partOf(to).row;
  expect(imports.length).toBeGreaterThan(files.length);
  expect(imports.filter((each) => !isAllowed(each))).toEqual([]);
});

test("a folder that has an index.ts is imported only through it", () => {
  const bypasses = ({ from, to }) => {
    const index = posix.join(posix.dirname(to), "index.ts");
    return index !== "index.ts" && files.includes(index) && to !== index && posix.dirname(from) !== posix.dirname(to);
  };
  expect(imports.filter(bypasses)).toEqual([]);
});
