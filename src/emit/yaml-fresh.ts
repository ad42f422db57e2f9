// Writes YAML for values that have no source text. The result has no aliases, and means the same in YAML 1.1.
import { dump } from "js-yaml";
import { keysOf } from "../json/edit.js";
import { type Container, ExactNumber, isContainer, type Json, Tagged } from "../json/value.js";
import { cached } from "../support/collections.js";
import { jsonNumber } from "./json.js";

export interface Layout {
  /** How much further a mapping's members are indented than its key. */
  step: number;
  /** The same for a list's dashes. */
  listStep: number;
  lineEnd: string;
  quote: "single" | "double";
}

export const DEFAULT_LAYOUT: Layout = { step: 2, listStep: 2, lineEnd: "\n", quote: "single" };

/** Text that certainly needs no quotes, and so need not go through js-yaml. */
const PLAIN = /^(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z$/](?:[\w$./ ()'-]*[\w$./)'-])?$/i;
const PROSE = /^[!-~][ -~\n]*$/;
/** YAML limits a key without `?` to 1,024 characters. */
const LONGEST_KEY = 1000;

/** YAML 1.1 reads `1e3` as text: it wants a point, and a sign in the exponent. */
function yamlNumber(value: number | ExactNumber): string {
  const number = value instanceof ExactNumber ? value.value : value;
  const text = value instanceof ExactNumber ? jsonNumber(value) : JSON.stringify(value);
  if (text === "null") return Number.isNaN(number) ? ".nan" : `${number < 0 ? "-" : ""}.inf`;
  return text.replace(/^(-?\d+)(?=e)/i, "$1.0").replace(/(e)(?=\d)/i, "$1+");
}

export function isEmpty(container: Container): boolean {
  for (const _ in container) return false;
  return true;
}

function mapEntries(container: Container, write: (key: string | undefined, value: Json) => string): string[] {
  return Array.isArray(container)
    ? container.map((item) => write(undefined, item))
    : keysOf(container).map((key) => write(key, container[key] as Json));
}

export class FreshYaml {
  private readonly inBlock = new Map<string, string>();
  private readonly inFlow = new Map<string, string>();

  constructor(readonly layout: Layout) {}

  /** The lines of a collection whose keys or dashes stand at a column. */
  block(container: Container, column: number): string {
    return mapEntries(container, (key, value) => this.entry(key, value, column)).join("");
  }

  /** The lines of one mapping entry or, without a key, one list item. */
  entry(key: string | undefined, value: Json, column: number): string {
    const margin = " ".repeat(column);
    const label = key === undefined ? "-" : this.key(key);
    const colon = label.length > LONGEST_KEY ? `${this.layout.lineEnd}${margin}:` : ":";
    return (
      margin +
      (label.length > LONGEST_KEY ? "? " : "") +
      label +
      this.after(key === undefined ? "" : colon, value, column)
    );
  }

  /** What follows a key, given its colon, or a dash. */
  after(colon: string, value: Json, column: number): string {
    const { step, listStep, lineEnd } = this.layout;
    if (typeof value === "string") return `${colon} ${this.blockString(value, column)}${lineEnd}`;
    if (!isContainer(value) || isEmpty(value)) return `${colon} ${this.flow(value)}${lineEnd}`;
    if (colon === "") return ` ${this.block(value, column + 2).slice(column + 2)}`;
    return colon + lineEnd + this.block(value, column + (Array.isArray(value) ? listStep : step));
  }

  /** A value on one line, fit to stand between brackets. */
  flow(value: Json): string {
    if (typeof value === "string") {
      return PLAIN.test(value)
        ? value
        : cached(this.inFlow, value, () => this.quoted(value) ?? this.dump([value], 0).slice(1, -1));
    }
    if (typeof value === "number" || value instanceof ExactNumber) return yamlNumber(value);
    if (value instanceof Tagged) return `${value.tag} ${this.flow(value.value)}`;
    if (!isContainer(value)) return String(value);
    const members = mapEntries(value, (key, member) => this.flowEntry(key, member));
    if (Array.isArray(value)) return `[${members.join(", ")}]`;
    return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
  }

  flowEntry(key: string | undefined, value: Json): string {
    return key === undefined ? this.flow(value) : `${this.flow(key)}: ${this.flow(value)}`;
  }

  /** Outside brackets, the braces in a path need no quotes. */
  key(key: string): string {
    return /^\/[\w/{}.-]*$/.test(key) ? key : this.flow(key);
  }

  private blockString(text: string, column: number): string {
    if (PLAIN.test(text)) return text;
    // A `|+` block would absorb the blank lines after it, and parsers disagree on lines of only spaces. Quotes are
    // safe.
    if (/(^|\n)(\s*\n$|[ \t]+(\n|$))/.test(text)) return this.flow(text);
    const written = cached(
      this.inBlock,
      text,
      () => this.prose(text) ?? this.quoted(text) ?? this.dump({ k: text }, -1).slice("k: ".length),
    );
    const margin = " ".repeat(column);
    return written.includes("\n")
      ? written.replace(/\n(\n*)/g, (breaks) => this.layout.lineEnd.repeat(breaks.length) + margin)
      : written;
  }

  /** A fast path for descriptions, which are most of a document's text. js-yaml is slow to set up for each one. */
  private prose(text: string): string | undefined {
    if (!PROSE.test(text)) return undefined;
    if (!text.includes("\n")) return /^[a-z].*[ :@]/i.test(text) && !/: |:$| #| $/.test(text) ? text : undefined;
    const lines = text.replace(/\n$/, "").replace(/^(?=.)/gm, " ".repeat(this.layout.step));
    return `|${text.endsWith("\n") ? "" : "-"}\n${lines}`;
  }

  /** Quotes a `#/...` reference, and text that some YAML 1.1 parsers wrongly read as a keyword or a number. */
  private quoted(text: string): string | undefined {
    const quote = this.layout.quote === "double" ? '"' : "'";
    return /^(=|<<|[-+.\d][\d_.:eE+-]*|#[\w/.~%-]*)$/.test(text) ? quote + text + quote : undefined;
  }

  private dump(value: Json, flowLevel: number): string {
    const { step: indent, quote: quoteStyle } = this.layout;
    return dump(value, { flowLevel, lineWidth: -1, indent, quoteStyle }).replace(/\n$/, "");
  }
}
