// The text that is written means exactly what the library's document does, whatever style the input had.
import fc from "fast-check";
import { CORE_SCHEMA, load, mergeTag } from "js-yaml";
import { expect, test } from "vitest";
import YAML from "yaml";
import { fold, split } from "../../src/index.js";
import { cached } from "../../src/support/collections.js";
import { documents, runs } from "../support/arbitraries.js";
import { api } from "../support/documents.js";
import { folder } from "../support/folder.js";

const TRICKY = [
  "no",
  "On",
  "y",
  "~",
  "",
  "0123",
  "1e3",
  "1_000",
  "0x1F",
  "12:30",
  "2024-01-02",
  "=",
  "<<",
  "a: b",
  "# c",
  "- d",
  " e",
  "f\n",
  "g\n\n",
  "h\n  i",
  "\n",
  " j\nk",
  "it's",
  '"',
  "\t",
  "\u0085",
  "n\u2028o",
  "p\u2029  q\nr",
  "\u00a0s",
  "t\n\u2028\n",
  "u\n\tv",
  "w\rx",
  "\ufeffy",
  "é😀",
  "[l]",
  "*m",
  "|",
];
const words = fc.oneof(fc.constantFrom(...TRICKY), fc.string({ unit: fc.constantFrom(..."a 1:#-\n'\"{,.") }));
const parse = (text, version = "1.2") => YAML.parse(text, { version, merge: true, maxAliasCount: -1 });

const style = fc.record({
  indent: fc.constantFrom(2, 3, 4),
  indentSeq: fc.boolean(),
  lineWidth: fc.constantFrom(0, 40),
  defaultStringType: fc.constantFrom("PLAIN", "PLAIN", "QUOTE_DOUBLE", "QUOTE_SINGLE"),
  dice: fc.array(fc.nat(19), { minLength: 30, maxLength: 30 }),
  descriptions: fc.array(words, { minLength: 3, maxLength: 3 }),
  lineEnds: fc.constantFrom(["\n"], ["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r"]),
  hasTabs: fc.boolean(),
  hasAliases: fc.boolean(),
});

/** The document with comments, blank lines, flow collections, block scalars, aliases, merge keys and tabs in it. */
function styled(document, { dice, descriptions, lineEnds, hasAliases, hasTabs, ...format }) {
  let next = 0;
  const roll = () => dice[next++ % dice.length];
  const seen = new Map();
  const described = JSON.parse(JSON.stringify(document), (_, value) => {
    if (typeof value?.type !== "string") return value;
    const schema = roll() < 4 ? { description: descriptions[roll() % 3], ...value } : value;
    return hasAliases ? cached(seen, JSON.stringify(schema), () => schema) : schema;
  });
  const yaml = new YAML.Document(described, { merge: true });
  YAML.visit(yaml, {
    Collection(_, node, path) {
      node.flow = path.length > 2 && roll() < 3;
    },
    Pair(_, pair, path) {
      if (YAML.isAlias(pair.value) && pair.key.value !== "<<" && roll() < 6)
        pair.value = yaml.createNode(
          new Map([
            ["<<", pair.value],
            ["title", "Merged"],
          ]),
        );
      if (path.some((node) => node.flow)) return;
      if (roll() < 2) pair.key.commentBefore = " above";
      if (roll() < 2) pair.key.spaceBefore = true;
      if (YAML.isScalar(pair.value) && roll() < 3) pair.value.comment = " beside";
    },
  });
  const spaced = yaml.toString({ ...format, defaultKeyType: "PLAIN" });
  const tabbed = spaced.replace(/(?<=\w[:,]) (?=\S)|(?<=\S) (?=#)/g, () => (hasTabs && roll() < 5 ? "\t" : " "));
  fc.pre(isUndisputed(spaced) && isReadable(tabbed));
  // A carriage return in front of a line feed would make one line end of two.
  const written = tabbed.replace(/\n+/g, (ends) => lineEnds[roll() % lineEnds.length].repeat(ends.length));
  return { written, meant: parse(tabbed) };
}

test("preserved YAML parses to the library's result", async () => {
  const { write } = folder();
  const chosen = fc.constantFrom(
    {},
    {},
    { flatten: true },
    { readOnly: "forbid", outputRequired: "all" },
    { target: "3.1", prune: true },
  );
  const input = fc
    .constantFrom("3.0.3", "3.1.0", "2.0")
    .chain((version) => documents({ version, wild: true, rules: true }));
  const property = fc.asyncProperty(input, style, chosen, async ({ document }, how, options) => {
    const { written, meant } = styled(document, how);
    const result = await split(write("in.yaml", written), options);
    const text = result.toText();
    expect(JSON.stringify(parse(text), sorted), text).toBe(JSON.stringify(result.document, sorted));
    expect(result.document).toEqual((await split(meant, options)).document);
    const anchors = text.match(/&a\d+/g) ?? [];
    expect(anchors).toEqual([...new Set(anchors)]);
    if (how.lineEnds.join() === "\r\n") expect(text).not.toMatch(/(?<!\r)\n/);
  });
  await fc.assert(property, runs(150));
});

test("folded YAML parses to the library's result", async () => {
  const property = fc.asyncProperty(documents({}), style, async ({ document }, how) => {
    const copies = (await split(document, { stripMarkers: true })).document;
    const result = await fold({ text: styled(copies, how).written });
    const text = result.toText();
    expect(parse(text), text).toEqual(result.document);
  });
  await fc.assert(property, runs(50));
});

/** The library that styles the input can write what the two parsers read differently, such as a lone colon in brackets. */
function isUndisputed(text) {
  try {
    return (
      JSON.stringify(load(text, { schema: CORE_SCHEMA.withTags(mergeTag) }), sorted) ===
      JSON.stringify(parse(text), sorted)
    );
  } catch {
    return false;
  }
}

function isReadable(text) {
  return YAML.parseDocument(text, { merge: true }).errors.length === 0;
}

/** A merge key has no place in the order of keys. */
function sorted(_, value) {
  return value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
    : value;
}

test("preserved JSON is the library's result in the input's layout", async () => {
  const { write } = folder();
  const layout = fc.tuple(fc.constantFrom("", "  ", "    ", "\t"), fc.constantFrom("", "\n"));
  const property = fc.asyncProperty(
    documents({ wild: true, rules: true }),
    layout,
    async ({ document }, [indent, end]) => {
      const result = await split(write("in.json", JSON.stringify(document, null, indent) + end));
      expect(result.toText()).toBe(JSON.stringify(result.document, null, indent) + end);
    },
  );
  await fc.assert(property, runs(100));
});

test("what we write ourselves means the same in YAML 1.1 and 1.2", async () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      words,
      fc.constantFrom(1e21, 1e-7, 0.5, -3, true, null),
      fc.array(tie("data")),
      fc.dictionary(words, tie("data"), { noNullPrototype: true }),
    ),
  }));
  const property = fc.asyncProperty(data, async (value) => {
    const document = { ...api({}), "x-data": value };
    const text = (await split(document)).toText("yaml");
    for (const version of ["1.1", "1.2"]) expect(YAML.parse(text, { version, merge: false }), text).toEqual(document);
  });
  await fc.assert(property, runs(300));
});
