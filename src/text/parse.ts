import type { Report } from "../diagnostics.js";
import { lazy } from "../support/collections.js";
import { decode } from "./decode.js";
import { parseJson } from "./parse-json.js";
import { parseYaml } from "./parse-yaml.js";
import { lineFinder, type Parsed, type Source, type Span, TextFault } from "./span.js";

/** JSON is known by its content, not its extension: a bracket, perhaps after comments. */
const JSON_START = /^(?:\s|\/\/[^\n]*\n|\/\*[^*]*\*+(?:[^/*][^*]*\*+)*\/)*[[{]/;
const HTML_START = /^\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype|!--|html|head|body|title|h1|center)/i;
const CONFLICT_MARK = /^<{7}(?: |\r?$)/m;

/** Reads YAML or JSON. `isMain` says that its text is likely to be copied into the output. */
export function parseSource(bytes: Buffer, name: string, report: Report, isMain = false): Source {
  const { text, hasByteOrderMark } = decode(bytes, name, report);
  const lines = lazy(() => lineFinder(text));
  const fail = (fault: TextFault): never =>
    report.fail(fault.code, fault.message, { file: name, ...lines()(fault.offset) });
  if (HTML_START.test(text))
    report.fail("not-openapi", "The file is an HTML page, perhaps from a failed download.", { file: name });
  let parsed: Parsed;
  try {
    parsed = parseText(text, isMain);
  } catch (error) {
    if (!(error instanceof TextFault)) throw error;
    const conflict = text.search(CONFLICT_MARK);
    return fail(conflict < 0 ? error : new TextFault("syntax", "The file has merge-conflict marks.", conflict));
  }
  for (const { key, first, second } of parsed.mayRepeatKeys ? repeatedKeys(parsed.outline()) : []) {
    const position = { file: name, ...lines()(second) };
    report.add(
      "duplicate-key",
      `The key "${key}" is given twice, on line ${lines()(first).line} and line ${position.line}. The last wins.`,
      position,
    );
  }
  return { ...parsed, name, text, hasByteOrderMark };
}

function parseText(text: string, isMain: boolean): Parsed {
  if (!JSON_START.test(text.slice(0, 10_000))) return parseYaml(text, isMain);
  try {
    return parseJson(text);
  } catch (jsonFault) {
    // It may be YAML in flow style. Broken JSON often passes for that too, and is known by its quoted first key.
    if (/^\s*\{\s*"/.test(text) || (jsonFault instanceof TextFault && jsonFault.code === "limit")) throw jsonFault;
    try {
      return parseYaml(text, isMain);
    } catch (yamlFault) {
      throw /^\s*\//.test(text) ? jsonFault : yamlFault;
    }
  }
}

function* repeatedKeys(span: Span): Generator<{ key: string; first: number; second: number }> {
  const starts = new Map<string, number>();
  for (const { key, start, value } of span.entries) {
    if (key !== undefined && key !== "<<") {
      const first = starts.get(key);
      if (first !== undefined) yield { key, first, second: start };
      starts.set(key, start);
    }
    if (value.entries.length > 0) yield* repeatedKeys(value);
  }
}
