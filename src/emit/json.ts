import { failure, type Locator, type Place } from "../diagnostics.js";
import { keysOf } from "../json/edit.js";
import {
  type Container,
  ExactNumber,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  Tagged,
} from "../json/value.js";
import type { JsonSpan } from "../text/json-outline.js";
import { lineEndOf, type Source } from "../text/span.js";
import { type Member, membersOf, spliceFlow } from "./members.js";

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Converts a number's digits to JSON's syntax. YAML also allows `+1.50`, `.5`, `007` and `0xFF`. */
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
export function writeJson(value: Json, locator: Locator, source?: Source): string {
  try {
    return textOf(value, source);
  } catch (error) {
    if (!(error instanceof NotJson)) throw error;
    const place = placeOf(error.value, value);
    throw failure("not-json", error.message, place && locator.locate(place));
  }
}

/** The keys of two objects, if they have the same ones in the same order. */
function commonKeys(one: Json, other: Json): string[] | undefined {
  if (!isObject(one) || !isObject(other)) return undefined;
  const keys = keysOf(one);
  const others = keysOf(other);
  return keys.length > 0 && keys.length === others.length && keys.every((key, index) => key === others[index])
    ? keys
    : undefined;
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
  const root = source.outline() as JsonSpan;
  return (
    source.text.slice(0, root.start) + writer.edited(value, source.value, root, undefined) + source.text.slice(root.end)
  );
}

function scalar(value: Json): string {
  const text = value instanceof ExactNumber ? jsonNumber(value) : JSON.stringify(value);
  if (value instanceof Tagged || (text === "null" && value !== null)) throw new NotJson(value);
  return text;
}

/** `margin` is the line break and indentation in front of a value's line, or `undefined` within a single line. */
type Margin = string | undefined;
const MARGIN = /\s*?(\r?\n[ \t]*)(?!\s)/y;

/** New text for a value's span. */
interface Change {
  span: JsonSpan;
  text: string;
}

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

  /** `holder` is the collection that the span stands in. */
  edited(value: Json, before: Json, span: JsonSpan, holder: JsonSpan | undefined): string {
    const changes: Change[] = [];
    if (value !== before) this.findChanges(value, before, span, holder, changes);
    let result = "";
    let copied = span.start;
    for (const change of changes) {
      result += this.text.slice(copied, change.span.start) + change.text;
      copied = change.span.end;
    }
    return result + this.text.slice(copied, span.end);
  }

  /** Descends through objects whose keys are unchanged, so that their own text is not touched. */
  private findChanges(
    value: Json,
    before: Json,
    span: JsonSpan,
    holder: JsonSpan | undefined,
    changes: Change[],
  ): void {
    const keys = commonKeys(value, before);
    if (!keys) {
      changes.push({ span, text: this.rewritten(value, before, span, holder) });
      return;
    }
    let inner: JsonSpan | undefined;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      const now = (value as JsonObject)[key] as Json;
      const old = (before as JsonObject)[key] as Json;
      inner = span.valueAfter(inner) as JsonSpan;
      if (now !== old) this.findChanges(now, old, inner, span, changes);
    }
  }

  private rewritten(value: Json, before: Json, span: JsonSpan, holder: JsonSpan | undefined): string {
    if (!isContainer(value)) return scalar(value);
    const { entries } = span;
    if (entries.length === 0 || Array.isArray(value) !== Array.isArray(before)) {
      return this.fresh(value, holder ? this.marginIn(holder) : this.lineEnd);
    }
    const write = ({ key, value: member, written }: Member<JsonSpan>): string => {
      if (!written) return this.label(key) + this.fresh(member, this.marginIn(span));
      const { entry } = written;
      if (key === entry.key && member === written.value) return this.text.slice(entry.start, entry.value.end);
      const keyText = key === entry.key ? this.text.slice(entry.start, entry.keyEnd) : JSON.stringify(key);
      return (
        keyText +
        this.text.slice(entry.keyEnd, entry.value.start) +
        this.edited(member, written.value, entry.value, span)
      );
    };
    return spliceFlow(this.text, span, entries, membersOf(value, before as Container, entries), write, this.space);
  }

  private marginIn({ start }: JsonSpan): Margin {
    MARGIN.lastIndex = start + 1;
    return MARGIN.exec(this.text)?.[1];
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
