// js-yaml insists that the further lines of a bracketed or quoted value are indented past its key. Other parsers do
// not, and real documents put the closing bracket under the key. Such lines are parsed with padding that is then taken
// out of the offsets again, so that values and copies come from the text as it was written.
import { type Event, parseEvents, YAMLException } from "js-yaml";
import { LIMITS } from "../limits.js";
import { lineStart } from "./span.js";

const PADDING = " ".repeat(80);
const OFFSETS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];
/** Each line that is no closing bracket costs another parse, up to this many characters in all. */
const MOST_REPARSED = 8_000_000;
const MOST_ATTEMPTS = 200;

export function eventsOf(text: string): Event[] {
  try {
    return parse(text);
  } catch (error) {
    if (!isUnderIndented(error)) throw error;
  }
  const starts = [...text.matchAll(/^(?= *[\]}])/gm)].map(({ index }) => index);
  let firstFault: YAMLException | undefined;
  for (let attempt = 1; ; attempt++) {
    const unpadded = offsetMapper(starts);
    try {
      return withOffsets(
        parse([0, ...starts].map((start, index) => text.slice(start, starts[index])).join(PADDING)),
        unpadded,
      );
    } catch (error) {
      if (!(error instanceof YAMLException) || !error.mark) throw error;
      error.mark.position = unpadded(error.mark.position);
      // If padding does not help in the end, a bracket or a quote was left open, and the first fault is nearest to it.
      firstFault ??= error;
      const start = lineStart(text, error.mark.position);
      const isWorthRetrying =
        attempt < MOST_ATTEMPTS && attempt * text.length < MOST_REPARSED && !starts.includes(start);
      if (!isUnderIndented(error) || !isWorthRetrying) throw firstFault;
      starts.push(start);
      starts.sort((left, right) => left - right);
    }
  }
}

function parse(text: string): Event[] {
  return parseEvents(text, { maxDepth: LIMITS.nesting.most + 2 });
}

export function isUnderIndented(error: unknown): boolean {
  return error instanceof YAMLException && error.reason === "deficient indentation";
}

/** From an offset in the padded text to the same place in the original. */
function offsetMapper(starts: readonly number[]): (offset: number) => number {
  const padded = starts.map((start, index) => start + index * PADDING.length);
  let before = 0;
  return (offset) => {
    // Offsets come nearly in order, so the search goes on from the last one.
    while (before > 0 && (padded[before - 1] as number) >= offset) before--;
    while (before < padded.length && (padded[before] as number) < offset) before++;
    return Math.max(offset - before * PADDING.length, starts[before - 1] ?? 0);
  };
}

function withOffsets(events: Event[], map: (offset: number) => number): Event[] {
  for (const event of events) {
    for (const key of OFFSETS) {
      const offset: unknown = Reflect.get(event, key);
      if (typeof offset === "number" && offset >= 0) Reflect.set(event, key, map(offset));
    }
  }
  return events;
}
