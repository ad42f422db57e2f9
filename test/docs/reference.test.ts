// The reference pages say what the tables in the source do.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/diagnostics.js";
import { LIMITS } from "../../src/limits.js";
import { DEFAULTS } from "../../src/options/options.js";
import { configSchema } from "../../src/options/schema.js";
import { CONFIG_OPTIONS, flagOf, SPLIT_OPTIONS } from "../../src/options/table.js";
import { PROJECT } from "../support/folder.js";
import { page, rowsIn } from "../support/markdown.js";

const defaultOf = (spec) => (spec.type === "boolean" ? (spec.isOnByDefault ?? false) : spec.default);

test("the config file's schema", async () => {
  await expect(`${JSON.stringify(configSchema(), null, 2)}\n`).toMatchFileSnapshot(join(PROJECT, "config.schema.json"));
});

test("every option, with its flag, values and default", () => {
  const rows = rowsIn(page("docs/options.md")).filter((row) => row.length === 4);
  expect(rows.map(([, key]) => key).sort()).toEqual(
    Object.keys(CONFIG_OPTIONS)
      .map((key) => `\`${key}\``)
      .sort(),
  );
  for (const [flag, key, values, help] of rows) {
    const spec = CONFIG_OPTIONS[key.slice(1, -1)];
    const words = spec.type === "boolean" ? [true, false] : spec.choices;
    expect(help).toBe(spec.help);
    if (spec.type !== "rules") expect(flag).toContain(flagOf(key.slice(1, -1)));
    if (words && spec.type !== "list")
      expect(values).toBe(words.map((word) => (word === defaultOf(spec) ? `**${word}**` : word)).join(", "));
  }
});

test("the defaults that are told are those that are used", () => {
  const scalars = Object.entries(SPLIT_OPTIONS).filter(([, { type }]) => type === "boolean" || type === "choice");
  expect(scalars.map(([key]) => DEFAULTS[key])).toEqual(scalars.map(([, spec]) => defaultOf(spec)));
});

test("every diagnostic, under its severity", () => {
  const [errors, warnings, notes] = page("docs/diagnostics.md").split(/## Warnings|## Notes/);
  const told = (text, severity) => rowsIn(text).map(([code, , hint]) => [code.slice(1, -1), [severity, hint]]);
  expect(Object.fromEntries([...told(errors, "error"), ...told(warnings, "warning"), ...told(notes, "note")])).toEqual(
    CATALOGUE,
  );
});

test("every limit", () => {
  const limits = Object.values(LIMITS).map(({ max, unit }) => [max.toLocaleString("en-US"), unit]);
  expect(rowsIn(page("docs/files.md").split("## Limits")[1])).toEqual(limits);
});

test("every link leads somewhere, and the README to every page", () => {
  const pages = readdirSync(join(PROJECT, "docs")).map((name) => `docs/${name}`);
  expect(pages.filter((path) => path.endsWith(".md") && !page("README.md").includes(`(${path})`))).toEqual([]);
  for (const path of [
    "README.md",
    "ARCHITECTURE.md",
    "CONTRIBUTING.md",
    ...pages.filter((name) => name.endsWith(".md")),
  ]) {
    for (const [link, file, anchor] of page(path).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(path), file) : path;
      expect(existsSync(join(PROJECT, target)), link).toBe(true);
      if (anchor) expect(page(target).toLowerCase(), link).toContain(`## ${anchor.replaceAll("-", " ")}\n`);
    }
  }
});
