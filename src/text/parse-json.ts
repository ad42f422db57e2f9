import type { Token } from "@humanwhocodes/momoa";
import { setKeyOrder } from "../json/edit.js";
import { type Path, valueAt } from "../json/pointer.js";
import { type Container, ExactNumber, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { lazy } from "../support/collections.js";
import onDemand from "../support/on-demand.cjs";
import { reasonOf } from "../support/words.js";
import { type JsonScan, JsonSpan, scanJson, stringAt, type Trail } from "./json-outline.js";
import { type Parsed, TextFault } from "./span.js";

export function parseJson(text: string): Parsed {
  const scan = scanJson(text);
  try {
    return restore(JSON.parse(text), scan);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  const strict = blankOutExtras(text);
  return { ...restore(JSON.parse(strict), scanJson(strict)), isCopyable: false };
}

/** Turns comments and trailing commas into spaces, which leaves all else at its offset. */
function blankOutExtras(text: string): string {
  const tokens = tokensOf(text);
  const code = tokens.filter(({ type }) => !type.endsWith("Comment"));
  const kept = code.filter(({ type }, index) => type !== "Comma" || !/^RBra/.test(code[index + 1]?.type ?? ""));
  let strict = "";
  for (const { loc } of kept) {
    const written = text.slice(loc.start.offset, loc.end.offset);
    const control = written.search(/[^ -\uffff]/);
    if (control >= 0) throw invalid("a line break or a tab in a string must be escaped", loc.start.offset + control);
    strict += " ".repeat(loc.start.offset - strict.length) + written;
  }
  return strict;
}

function tokensOf(text: string): Token[] {
  try {
    return onDemand.momoa().parse(text, { mode: "jsonc", allowTrailingCommas: true, tokens: true }).tokens ?? [];
  } catch (error) {
    const words = reasonOf(error)
      .replace(/( found)?\.? \(\d+:\d+\)$/, "")
      .replace(/^U/, "u");
    throw invalid(words, (error as { offset?: number }).offset ?? 0);
  }
}

function invalid(reason: string, offset: number): TextFault {
  return new TextFault("syntax", `This is not valid JSON: ${reason}.`, offset);
}

/** Restores the digits of numbers and the order of keys, which `JSON.parse` loses. */
function restore(value: Json, scan: JsonScan): Parsed {
  const { text } = scan;
  const pathOf = (trail: Trail): Path => trail.map((step) => (step < 0 ? stringAt(text, ~step) : step));
  const mayRepeatKeys = countKeys(value) !== scan.keyCount;
  for (const { trail, text: digits } of scan.exactNumbers) {
    const path = pathOf(trail);
    const [parent, key] = [valueAt(value, path.slice(0, -1)), path.at(-1) ?? ""];
    // A repeated key may have put another value there.
    if (own(parent, key) === Number(digits)) {
      Reflect.set(parent as Container, key, new ExactNumber(Number(digits), digits));
    }
  }
  for (const [index, { start, trail }] of scan.numericKeys) {
    const object = valueAt(value, pathOf(trail));
    if (!isObject(object)) continue;
    const written = new JsonSpan(scan, start, index).entries.map(({ key }) => key as string);
    setKeyOrder(object, [...new Set([...written.filter((key) => Object.hasOwn(object, key)), ...Object.keys(object)])]);
  }
  const outline = lazy(() => new JsonSpan(scan, text.search(/\S/), 0));
  return { format: "json", value, isCopyable: !mayRepeatKeys, mayRepeatKeys, outline };
}

/** `JSON.parse` silently drops a repeated key, so a repeat shows only in the count. */
function countKeys(value: unknown): number {
  let count = 0;
  if (Array.isArray(value)) return value.reduce((sum, item) => sum + countKeys(item), 0);
  if (typeof value !== "object") return 0;
  for (const key in value) {
    const member = (value as JsonObject)[key];
    count += typeof member === "object" ? 1 + countKeys(member) : 1;
  }
  return count;
}
