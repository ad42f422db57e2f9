import type { Json } from "../json/value.js";

export type Format = "yaml" | "json";

/** Where a value stands in its file's text. */
export interface Span {
  readonly style: "scalar" | "alias" | "block" | "flow";
  readonly start: number;
  readonly end: number;
  /** A collection's members, as written. */
  readonly entries: readonly Entry<this>[];
}

export interface Entry<S = Span> {
  /** A list's items have none. */
  key: string | undefined;
  /** Where the key, the dash or the item starts. */
  start: number;
  /** Where the key or the dash ends. */
  keyEnd: number;
  value: S;
}

/** A file that has been read. */
export interface Source {
  /** What diagnostics call it. */
  name: string;
  text: string;
  format: Format;
  value: Json;
  /** Whether its text is fit to be copied into the output. JSON with comments is not. */
  isCopyable: boolean;
  hasByteOrderMark: boolean;
  outline(): Span;
}

export type Parsed = Pick<Source, "format" | "value" | "isCopyable" | "outline"> & { mayRepeatKeys: boolean };

/** A fault at an offset of the text being parsed. */
export class TextFault extends Error {
  constructor(
    readonly code: "syntax" | "limit",
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function columnAt(text: string, offset: number): number {
  return offset - lineStart(text, offset);
}

export function lineEndOf(text: string): string {
  return text[text.indexOf("\n") - 1] === "\r" ? "\r\n" : "\n";
}

/** Turns offsets into lines and columns. */
export function lineFinder(text: string): (offset: number) => { line: number; column: number } {
  const starts = [0];
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}
