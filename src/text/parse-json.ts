import { createRequire } from "node:module";
import type { ParseError } from "jsonc-parser";
import { setKeyOrder } from "../json/edit.js";
import { type Path, valueAt } from "../json/pointer.js";
import { type Container, isContainer, isObject, type Json, Numeral, own } from "../json/value.js";
import { lazy } from "../support/collections.js";
import { type JsonScan, JsonSpan, scanJson, stringAt, type Trail } from "./json-outline.js";
import { type Parsed, TextFault } from "./span.js";

export function parseJson(text: string): Parsed {
  const scan = scanJson(text);
  try {
    return restore(JSON.parse(text), text, scan);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  const strict = blankOutExtras(text);
  return { ...restore(JSON.parse(strict), strict, scanJson(strict)), isCopyable: false };
}

/** Turns comments and trailing commas into spaces, which leaves all else at its offset. */
function blankOutExtras(text: string): string {
  const jsonc: typeof import("jsonc-parser") = createRequire(import.meta.url)("jsonc-parser");
  const blanks: [start: number, length: number][] = [];
  let trailingComma: number | undefined;
  const onValue = (): void => {
    trailingComma = undefined;
  };
  const onEnd = (): void => {
    if (trailingComma !== undefined) blanks.push([trailingComma, 1]);
    trailingComma = undefined;
  };
  const onError = (error: ParseError["error"], offset: number): never => {
    const words = jsonc.printParseErrorCode(error).replace(/\B[A-Z]/g, " $&");
    throw new TextFault("syntax", `This is not valid JSON: ${words.toLowerCase()}.`, offset);
  };
  jsonc.visit(
    text,
    {
      onComment: (offset, length) => void blanks.push([offset, length]),
      onSeparator: (character, offset) => {
        trailingComma = character === "," ? offset : undefined;
      },
      onLiteralValue: onValue,
      onObjectBegin: onValue,
      onArrayBegin: onValue,
      onObjectEnd: onEnd,
      onArrayEnd: onEnd,
      onError,
    },
    { allowTrailingComma: true },
  );
  let strict = "";
  for (const [start, length] of blanks.sort(([left], [right]) => left - right)) {
    strict += text.slice(strict.length, start) + " ".repeat(length);
  }
  return strict + text.slice(strict.length);
}

/** Gives a freshly parsed value back the spelling of its numbers and the order of its keys. */
function restore(value: Json, text: string, scan: JsonScan): Parsed {
  const pathOf = (trail: Trail): Path => trail.map((step) => (step < 0 ? stringAt(text, ~step) : step));
  const mayRepeatKeys = isContainer(value) && countKeys(value) !== scan.keyCount;
  for (const { trail, text: spelling } of scan.numerals) {
    const path = pathOf(trail);
    const [parent, key] = [valueAt(value, path.slice(0, -1)), path.at(-1) ?? ""];
    // A repeated key may have put another value there.
    if (own(parent, key) === Number(spelling)) {
      Reflect.set(parent as Container, key, new Numeral(Number(spelling), spelling));
    }
  }
  for (const [start, trail] of scan.numericKeys) {
    const object = valueAt(value, pathOf(trail));
    if (!isObject(object)) continue;
    const written = new JsonSpan(text, scan.ends, start).entries.map(({ key }) => key as string);
    setKeyOrder(object, [...new Set([...written.filter((key) => Object.hasOwn(object, key)), ...Object.keys(object)])]);
  }
  const outline = lazy(() => new JsonSpan(text, scan.ends, text.search(/\S/)));
  return { format: "json", value, isCopyable: !mayRepeatKeys, mayRepeatKeys, outline };
}

function countKeys(container: Container): number {
  let count = 0;
  if (Array.isArray(container)) {
    for (const item of container) if (isContainer(item)) count += countKeys(item);
    return count;
  }
  for (const key in container) {
    const member = container[key];
    count += isContainer(member) ? 1 + countKeys(member) : 1;
  }
  return count;
}
