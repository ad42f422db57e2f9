// The reference pages say what the tables in the source do.

import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/diagnostics.js";
import { LIMITS } from "../../src/limits.js";
import { shownChoices } from "../../src/options/choices.js";
import { configSchema } from "../../src/options/schema.js";
import { COMMAND_OPTIONS, CONFIG_OPTIONS, flagOf, OPTION_GROUPS, OUTPUT_OPTIONS } from "../../src/options/table.js";
import { PROJECT } from "../support/files.js";
import { page, rowsIn } from "../support/markdown.js";

const defaultOf = (spec) => (spec.type === "boolean" ? (spec.isOnByDefault ?? false) : spec.default);

test("the config file's schema", async () => {
  await expect(`${JSON.stringify(configSchema(), null, 2)}\n`).toMatchFileSnapshot(join(PROJECT, "config.schema.json"));
});

function valuesOf(spec) {
  const words = spec.type === "boolean" ? [true, false] : spec.type === "choice" ? shownChoices(spec) : undefined;
  if (words)
    return words
      .map((word) => (word === defaultOf(spec) ? `**${word}**` : String(word).replace(/.*<.*/, "`$&`")))
      .join(", ");
  if (spec.type === "text") return spec.placeholder;
  return spec.type === "list" || spec.schema?.type === "array" ? "a list" : "a map";
}

function tableOf(options) {
  const rows = Object.entries(options).map(([key, spec]) => {
    const flags = spec.type === "rules" ? [] : [...(spec.short ? [`-${spec.short}`] : []), flagOf(key)];
    return `| ${flags.map((flag) => `\`${flag}\``).join(", ")} | \`${key}\` | ${valuesOf(spec)} | ${spec.help} |\n`;
  });
  return `| Flag | Config key | Values | Meaning |\n| --- | --- | --- | --- |\n${rows.join("")}`;
}

test("the tables of options, each under its heading", async () => {
  const groups = { "The output": { ...OUTPUT_OPTIONS, ...COMMAND_OPTIONS }, ...OPTION_GROUPS };
  const sections = page("docs/options.md").split(/^(?=## )/m);
  const headingOf = (section) => section.match(/^## (.*)/)?.[1];
  expect(sections.map(headingOf)).toEqual(expect.arrayContaining(Object.keys(groups)));
  expect(Object.values(groups).flatMap(Object.keys).sort()).toEqual(Object.keys(CONFIG_OPTIONS).sort());
  const written = sections.map((section) =>
    section.replace(/^\| Flag .*\n(\|.*\n)*/m, () => tableOf(groups[headingOf(section)])),
  );
  await expect(written.join("")).toMatchFileSnapshot(join(PROJECT, "docs", "options.md"));
});

test("every diagnostic, under its severity", () => {
  const [errors, warnings, notes] = page("docs/diagnostics.md").split(/## Warnings|## Notes/);
  const told = (text, severity) => rowsIn(text).map(([code]) => `${code} ${severity}`);
  expect([...told(errors, "error"), ...told(warnings, "warning"), ...told(notes, "note")].sort()).toEqual(
    Object.entries(CATALOGUE)
      .map(([code, [severity]]) => `\`${code}\` ${severity}`)
      .sort(),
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
    "CHANGELOG.md",
    ...pages.filter((name) => name.endsWith(".md")),
  ]) {
    for (const [link, file, anchor] of page(path).matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(path), file) : path;
      expect(existsSync(join(PROJECT, target)), link).toBe(true);
      if (anchor)
        expect(page(target).toLowerCase().replaceAll(",", "").replaceAll(" ", "-"), link).toContain(`##-${anchor}\n`);
    }
  }
});
