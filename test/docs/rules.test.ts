// Every YAML block of docs/rules.md is an input and its outputs, in the notation that the page's first section explains.
import { expect, test } from "vitest";
import YAML from "yaml";
import { split } from "../../src/index.js";
import { api, bodyOf, PLAIN, ref, schemasOf } from "../support/documents.js";
import { blocksIn, page } from "../support/markdown.js";

const RULES = page("docs/rules.md");

/** Parses schemas, and expands the bare names in `$ref`s and mappings. */
function schemasIn(text) {
  return YAML.parse(text, (key, value) => {
    if (key === "$ref") return ref(value).$ref;
    if (key !== "mapping") return value;
    return Object.fromEntries(Object.entries(value).map(([each, name]) => [each, ref(name).$ref]));
  });
}

/** The `# Label: value` lines. An unknown label fails, or the page could claim what nothing checks. */
function labelsIn(text, known) {
  const labels = Object.fromEntries([...text.matchAll(/^# ([^:\n]*):? ?(.*)$/gm)].map((match) => match.slice(1)));
  expect(known).toEqual(expect.arrayContaining(Object.keys(labels)));
  return labels;
}

/** "GET Pet, PATCH /all Pets" as `api` takes it. */
const bodiesIn = (line) => Object.fromEntries(line.split(", ").map((body) => body.match(/^(.+) (\S+)$/).slice(1)));

const examples = RULES.split(/^#{2,} /m).flatMap((section) =>
  blocksIn(section, "yaml").map((block, index) => [`${section.split("\n")[0]}, example ${index + 1}`, block]),
);

test("the page has examples, and every code block is one", () => {
  expect(examples).not.toEqual([]);
  expect(RULES.match(/^ *```/gm)).toHaveLength(2 * examples.length);
});

test.each(examples)("%s", async (_, block) => {
  const [input, ...outputs] = block.split("\n\n");
  const { Input, Version } = labelsIn(input, ["Input", "Version"]);
  const given = schemasIn(input);
  expect(outputs).not.toEqual([]);

  for (const output of outputs) {
    const { Options = "{}", Output, Warning } = labelsIn(output, ["Options", "Output", "Warning"]);
    const { document, variants, diagnostics } = await split(
      api(bodiesIn(Input), given, Version),
      Options.startsWith("none") ? {} : { ...PLAIN, ...YAML.parse(Options) },
    );
    const originalOf = (name) => given[variants.find((variant) => variant.name === name)?.schema ?? name];
    const shown = Object.entries(schemasIn(output)).map(([name, schema]) => [
      name,
      schema === "unchanged" ? originalOf(name) : schema,
    ]);

    expect(Object.entries(schemasOf(document))).toEqual(shown);
    expect(Object.keys(bodiesIn(Input)).map((key) => [key, bodyOf(document, key)])).toEqual(
      Object.entries(bodiesIn(Output)).map(([key, name]) => [key, ref(name)]),
    );
    expect(diagnostics.filter(({ severity }) => severity === "warning").map(({ code }) => code)).toEqual(
      Warning?.split(", ") ?? [],
    );
  }
});
