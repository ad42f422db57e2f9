import type { Report } from "../diagnostics.js";
import { lazy } from "../support/collections.js";
import { decode } from "./decode.js";
import { parseJson } from "./parse-json.js";
import { parseYaml } from "./parse-yaml.js";
import { type Entry, lineFinder, type Parsed, type Source, type Span, TextFault } from "./span.js";

/** JSON is known by its content, not its extension: a bracket, perhaps after comments. */
const JSON_START = /^(?:\s|\/\/[^\n]*\n|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/)*[[{]/;
const HTML_START = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype|!--|html|head|body|title|h1|center)/i;

/** Common accidents that a parser's message would not explain. They are looked for only if the file does not parse. */
const ACCIDENTS: [RegExp, string][] = [
  [/^<{7}(?: |\r?$)/m, "The file has merge-conflict marks."],
  [/^```/m, "The file has a Markdown code fence in it."],
  [/^ *(?:-|[\w"$]+:)?\u00a0/m, "This line has a no-break space, as in text copied from a web page."],
];

/** Reads YAML or JSON. `isMain` says that its text is likely to be copied into the output. */
export function parseSource(bytes: Uint8Array, name: string, report: Report, isMain = false): Source {
  const { text, hasByteOrderMark } = decode(bytes, name, report);
  const lines = lazy(() => lineFinder(text));
  const fail = (fault: TextFault): never =>
    report.fail(fault.code, fault.message, { file: name, ...lines()(fault.offset) });
  if (HTML_START.test(text)) {
    report.fail("not-openapi", "The file is an HTML page, perhaps from a failed download.", { file: name });
  }
  let parsed: Parsed;
  try {
    parsed = parseText(text, name, isMain);
  } catch (error) {
    if (!(error instanceof TextFault)) throw error;
    const accident = ACCIDENTS.find(([pattern]) => pattern.test(text));
    return fail(accident ? new TextFault("syntax", accident[1], text.search(accident[0])) : error);
  }
  for (const { key, first, second } of parsed.mayRepeatKeys ? repeatedKeys(parsed.outline()) : []) {
    const position = { file: name, ...lines()(second) };
    report.add(
      "duplicate-key",
      `The key "${key}" is given twice, on line ${lines()(first).line} and line ${position.line}. The last wins.`,
      position,
    );
  }
  const { format, value, isCopyable, outline } = parsed;
  return { name, text, format, value, isCopyable, hasByteOrderMark, outline };
}

function parseText(text: string, name: string, isMain: boolean): Parsed {
  if (!JSON_START.test(text.slice(0, 10_000))) return parseYaml(text, isMain);
  try {
    return parseJson(text);
  } catch (jsonFault) {
    if (jsonFault instanceof TextFault && jsonFault.code === "limit") throw jsonFault;
    const startsAsJson = /^\s*(\/|\{\s*")/.test(text);
    try {
      const flow = parseYaml(text, isMain);
      if (!startsAsJson || isMeantAsYaml(flow.outline(), text, name)) return flow;
    } catch (yamlFault) {
      if (!startsAsJson) throw yamlFault;
    }
    throw jsonFault;
  }
}

/** Broken JSON often passes for YAML in flow style, with another meaning: `{"a": }` would hold a null. */
function isMeantAsYaml(root: Span, text: string, name: string): boolean {
  const entriesIn = (span: Span): Entry[] => span.entries.flatMap((entry) => [entry, ...entriesIn(entry.value)]);
  const entries = entriesIn(root);
  const hasBareKey = entries.some(({ key, start }) => key !== undefined && text[start] !== '"');
  const swallowsJson = ({ start, value }: Entry): boolean =>
    value.start < 0 ||
    [start, value.start].some((offset) =>
      /^(\/[/*]|[^"'[{,:\]}\s][^,:\]}\n]*\s")/.test(text.slice(offset, offset + 200)),
    );
  return (hasBareKey || /\.ya?ml$/i.test(name)) && !entries.some(swallowsJson);
}

function* repeatedKeys(span: Span): Generator<{ key: string; first: number; second: number }> {
  const starts = new Map<string, number>();
  for (const { key, start, value } of span.entries) {
    if (key !== undefined && key !== "<<") {
      const first = starts.get(key);
      if (first !== undefined) yield { key, first, second: start };
      starts.set(key, start);
    }
    if (value.style !== "scalar") yield* repeatedKeys(value);
  }
}
