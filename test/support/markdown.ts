import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "./files.js";

export const page = (path) => readFileSync(join(PROJECT, path), "utf8");

/** The code blocks of one language. */
export const blocksIn = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, "gms"))].map(([, code]) => code);

/** The cells of all tables' rows, without their headers. */
export function rowsIn(text) {
  const lines = text.replace(/^\|.*\n\| --- .*\n/gm, "").split("\n");
  return lines.filter((line) => line.startsWith("| ")).map((line) => line.slice(2, -2).split(" | "));
}
