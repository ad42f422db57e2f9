import type { Place, Report } from "../diagnostics.js";
import { keysOf } from "../json/edit.js";
import { type Container, ExactNumber, isContainer, type Json, type JsonObject, Tagged } from "../json/value.js";
import { type Entry, lineEndOf, type Source, type Span } from "../text/span.js";
import { hasKeysOf, type Member, membersOf, spliceFlow } from "./members.js";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** A number's digits as JSON can spell them: YAML also allows `+1.50`, `.5`, `007` and `0xFF`. */
export function jsonNumber({ text, value }: ExactNumber): string {
  if (/^0[xo]/.test(text)) return BigInt(text).toString();
  const tidied = text
    .replace(/^\+/, "")
    .replace(/^(-?)0*(?=\d)/, "$1")
    .replace(/^(-?)\./, "$10.")
    .replace(/\.(?!\d)/, ".0");
  return JSON_NUMBER.test(tidied) ? tidied : JSON.stringify(value);
}

/** JSON text. What a JSON source already has is copied from it, and the rest follows its layout. */
export function writeJson(value: Json, report: Report, source?: Source): string {
  try {
    return textOf(value, source);
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    return report.fail("not-json", error.message, placeOf(error.value, value));
  }
}

class NotJson extends Error {
  constructor(readonly value: Json) {
    super(
      `JSON cannot hold ${value instanceof Tagged ? `the YAML tag ${value.tag}` : `the number ${value instanceof ExactNumber ? value.text : value}`}.`,
    );
  }
}

function placeOf(wanted: Json, container: Json): Place | undefined {
  if (!isContainer(container)) return undefined;
  for (const [key, member] of Array.isArray(container) ? container.entries() : Object.entries(container)) {
    const place = Object.is(member, wanted) ? { container, key } : placeOf(wanted, member);
    if (place) return place;
  }
  return undefined;
}

function textOf(value: Json, source: Source | undefined): string {
  if (source?.format !== "json") return `${new JsonWriter("").fresh(value, "\n")}\n`;
  const writer = new JsonWriter(source.text);
  if (!source.isCopyable) return writer.fresh(value, writer.lineEnd) + writer.lineEnd;
  const root = source.outline();
  return (
    source.text.slice(0, root.start) +
    writer.edited(value, source.value, root, writer.lineEnd) +
    source.text.slice(root.end)
  );
}

function scalar(value: Json): string {
  const text = value instanceof ExactNumber ? jsonNumber(value) : JSON.stringify(value);
  if (value instanceof Tagged || (text === "null" && value !== null)) throw new NotJson(value);
  return text;
}

/** `margin` is the line break and indentation in front of a value's line, or `undefined` within a single line. */
type Margin = string | undefined;

class JsonWriter {
  readonly lineEnd: string;
  private readonly step: string;
  private readonly space: string;

  constructor(private readonly text: string) {
    const head = text.slice(0, 10_000);
    this.lineEnd = lineEndOf(head);
    this.step = /\n([ \t]*)"/.exec(head)?.[1] ?? "  ";
    this.space = /^\s*\{\s*"[^"]*"\s*:\S/.test(head) ? "" : " ";
  }

  edited(value: Json, before: Json, span: Span, margin: Margin): string {
    if (value === before) return this.text.slice(span.start, span.end);
    const { entries } = span;
    const first = entries[0];
    if (!first || !isContainer(value) || Array.isArray(value) !== Array.isArray(before)) {
      return this.fresh(value, margin);
    }
    const inner = /\r?\n[ \t]*$/.exec(this.text.slice(span.start, first.start))?.[0];
    if (hasKeysOf(value, entries))
      return this.withValuesEdited(value as JsonObject, before as JsonObject, span, entries, inner);
    const write = ({ key, value: member, written }: Member<Span>): string => {
      if (!written) return this.label(key) + this.fresh(member, inner);
      const { entry } = written;
      const keyText = key === entry.key ? this.text.slice(entry.start, entry.keyEnd) : JSON.stringify(key);
      return (
        keyText +
        this.text.slice(entry.keyEnd, entry.value.start) +
        this.edited(member, written.value, entry.value, inner)
      );
    };
    return spliceFlow(this.text, span, entries, membersOf(value, before as Container, entries), write, this.space);
  }

  private withValuesEdited(
    value: JsonObject,
    before: JsonObject,
    span: Span,
    entries: readonly Entry[],
    margin: Margin,
  ): string {
    let result = "";
    let copied = span.start;
    for (const entry of entries) {
      const key = entry.key as string;
      if (value[key] === before[key]) continue;
      result +=
        this.text.slice(copied, entry.value.start) +
        this.edited(value[key] as Json, before[key] as Json, entry.value, margin);
      copied = entry.value.end;
    }
    return result + this.text.slice(copied, span.end);
  }

  fresh(value: Json, margin: Margin): string {
    if (!isContainer(value)) return scalar(value);
    const inner = margin === undefined ? undefined : margin + this.step;
    const members = Array.isArray(value)
      ? value.map((item) => this.fresh(item, inner))
      : keysOf(value).map((key) => this.label(key) + this.fresh(value[key] as Json, inner));
    const body = members.length === 0 ? "" : `${inner ?? ""}${members.join(`,${inner ?? this.space}`)}${margin ?? ""}`;
    return Array.isArray(value) ? `[${body}]` : `{${body}}`;
  }

  private label(key: string | undefined): string {
    return key === undefined ? "" : `${JSON.stringify(key)}:${this.space}`;
  }
}
