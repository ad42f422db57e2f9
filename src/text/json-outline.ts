// What JSON.parse does not tell: where each value stands, how numbers were written, and the order of numeric keys.
import { LIMITS, pastLimit } from "../limits.js";
import { type Entry, type Span, TextFault } from "./span.js";

const [QUOTE, BACKSLASH, COLON, COMMA, MINUS, ZERO, NINE] = [34, 92, 58, 44, 45, 48, 57];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const LITERAL = /[\w.+-]*/y;

/** A path from the root. Each step is a list index, or `~offset` for the key of an object at that offset. */
export type Trail = number[];

export interface JsonScan {
  text: string;
  /** For each collection, in the order in which they open: where it ends, and the index of the first one after it. */
  ends: number[];
  after: number[];
  keyCount: number;
  /** The numbers that JavaScript would write differently. */
  exactNumbers: { trail: Trail; text: string }[];
  /** The objects whose keys JavaScript would reorder, by their indexes. */
  numericKeys: Map<number, { start: number; trail: Trail }>;
}

function stringEnd(text: string, start: number): number {
  for (let quote = text.indexOf('"', start + 1); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    let escapes = 0;
    while (text.charCodeAt(quote - escapes - 1) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return quote + 1;
  }
  return text.length;
}

function literalEnd(text: string, start: number): number {
  LITERAL.lastIndex = start;
  LITERAL.test(text);
  return LITERAL.lastIndex;
}

export function stringAt(text: string, start: number): string {
  const end = stringEnd(text, start);
  const raw = text.slice(start + 1, end - 1);
  return raw.includes("\\") ? JSON.parse(text.slice(start, end)) : raw;
}

/** Whether JavaScript may put a key in front of the one before it. Status codes mostly ascend, and then it does not. */
function mayMove(text: string, key: number, previous: number): boolean {
  if (previous < 0) return false;
  const before = text.slice(previous + 1, stringEnd(text, previous) - 1);
  return !/^[1-9]\d{0,8}$/.test(before) || !(Number(before) < Number(text.slice(key + 1, stringEnd(text, key) - 1)));
}

/** One pass over the text. It ends on any input, but its findings hold only for valid JSON. */
export function scanJson(text: string): JsonScan {
  const scan: JsonScan = { text, ends: [], after: [], keyCount: 0, exactNumbers: [], numericKeys: new Map() };
  const { ends, after } = scan;
  const open: number[] = [];
  const trail: Trail = [];
  let lastString = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 32) continue;
    if (code === QUOTE) {
      lastString = at;
      at = stringEnd(text, at) - 1;
    } else if (code === COLON && trail.length > 0) {
      scan.keyCount++;
      const first = text.charCodeAt(lastString + 1);
      if (first >= ZERO && first <= NINE && mayMove(text, lastString, ~(trail.at(-1) as number))) {
        const index = open.at(-1) as number;
        scan.numericKeys.set(index, { start: ends[index] as number, trail: trail.slice(0, -1) });
      }
      trail[trail.length - 1] = ~lastString;
    } else if (code === COMMA && trail.length > 0) {
      const step = trail[trail.length - 1] as number;
      if (step >= 0) trail[trail.length - 1] = step + 1;
    } else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (open.push(ends.length) > LIMITS.nesting.max) throw new TextFault("limit", pastLimit("nesting"), at);
      // The slot holds the collection's start until its end is found.
      ends.push(at);
      after.push(0);
      trail.push(0);
    } else if (code === CLOSE_OBJECT || code === CLOSE_LIST) {
      const index = open.pop() ?? 0;
      ends[index] = at + 1;
      after[index] = ends.length;
      trail.pop();
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      const number = text.slice(at, literalEnd(text, at));
      if (String(Number(number)) !== number) scan.exactNumbers.push({ trail: [...trail], text: number });
      at += number.length - 1;
    }
  }
  return scan;
}

export class JsonSpan implements Span {
  readonly style: "flow" | "scalar";
  readonly end: number;

  /** `index` is how many collections open before it. */
  constructor(
    private readonly scan: JsonScan,
    readonly start: number,
    private readonly index: number,
  ) {
    const first = scan.text.charCodeAt(start);
    this.style = first === OPEN_OBJECT || first === OPEN_LIST ? "flow" : "scalar";
    if (this.style === "flow") this.end = scan.ends[index] as number;
    else this.end = first === QUOTE ? stringEnd(scan.text, start) : literalEnd(scan.text, start);
  }

  /** Not cached, so that writing a large document does not keep a span for every value. */
  get entries(): Entry<this>[] {
    const { text } = this.scan;
    const entries: Entry<this>[] = [];
    for (let value = this.valueAfter(); value; value = this.valueAfter(value)) {
      const start = this.nextToken(entries.at(-1)?.value.end ?? this.start + 1);
      const key = start === value.start ? undefined : stringAt(text, start);
      entries.push({ key, start, keyEnd: key === undefined ? start : stringEnd(text, start), value });
    }
    return entries;
  }

  /** The value of a collection's next member, or of its first. */
  valueAfter(previous?: this): this | undefined {
    const { scan } = this;
    const start = this.nextToken(previous ? previous.end : this.start + 1);
    if (this.style === "scalar" || start >= this.end - 1) return undefined;
    const hasKeys = scan.text.charCodeAt(this.start) === OPEN_OBJECT;
    let index = previous ? previous.index : this.index + 1;
    if (previous?.style === "flow") index = scan.after[index] as number;
    return new JsonSpan(scan, hasKeys ? this.nextToken(stringEnd(scan.text, start)) : start, index) as this;
  }

  private nextToken(from: number): number {
    const { text } = this.scan;
    let at = from;
    for (let code = text.charCodeAt(at); code <= 32 || code === COMMA || code === COLON; ) code = text.charCodeAt(++at);
    return at;
  }
}
