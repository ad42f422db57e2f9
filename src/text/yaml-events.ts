// js-yaml rejects two things that other parsers read: a tab on the line of a bracket, and further lines of a bracketed
// or quoted value that are not indented past its key. Such a text is parsed with spaces for those tabs, and with
// padding that is then taken out of the offsets again. Values and copies still come from the text as it was written.
import { type Event, parseEvents, YAMLException } from "js-yaml";
import { LIMITS } from "../limits.js";
import { columnAt, TextFault } from "./span.js";
import { wrappedValues } from "./yaml-wrapped.js";

const OFFSETS = ["start", "valueStart", "valueEnd", "anchorStart", "anchorEnd", "tagStart", "tagEnd"];

export function eventsOf(text: string): Event[] {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) throw error;
    const spaced = withoutInnerTabs(text);
    return spaced === text ? paddedEvents(text, error, error.mark.position) : eventsOf(spaced);
  }
}

/** Tabs that indent a line stay, since they are a mistake or part of a block scalar. */
function withoutInnerTabs(text: string): string {
  return text.replace(/[^ \t\r\n][^\n]*/g, (line) => line.replaceAll("\t", " "));
}

function parse(text: string): Event[] {
  return parseEvents(text, { maxDepth: LIMITS.nesting.max + 2 });
}

function paddedEvents(text: string, fault: YAMLException, faultAt: number): Event[] {
  const values = wrappedValues(text);
  const valueAt = (offset: number): (typeof values)[number] | undefined =>
    values.find(({ start, end }) => start < offset && offset <= end);
  if (!valueAt(faultAt)) throw fault;
  const starts = values.flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(/\n(?=.)/gs)].map(({ index }) => start + index + 1),
  );
  const width =
    values.reduce((widest, { start }) => Math.max(widest, Math.min(columnAt(text, start), LIMITS.nesting.max)), 0) + 1;
  if (starts.length * width > LIMITS.size.max) throw fault;
  const unpadded = offsetMapper(starts, width);
  try {
    const pieces = [0, ...starts].map((start, index) => text.slice(start, starts[index]));
    return withOffsets(parse(pieces.join(" ".repeat(width))), unpadded);
  } catch (error) {
    if (!(error instanceof YAMLException) || !error.mark) throw error;
    error.mark.position = unpadded(error.mark.position);
    // If padding does not fix the error, the value was probably never closed.
    const open = valueAt(error.mark.position);
    if (!open || open !== valueAt(faultAt) || error.mark.position === faultAt) throw error;
    throw new TextFault(
      "syntax",
      "This is not valid YAML: a bracket or a quote that opens here is not closed.",
      open.start,
    );
  }
}

/** From an offset in the padded text to the same place in the original. */
function offsetMapper(starts: readonly number[], width: number): (offset: number) => number {
  const padded = starts.map((start, index) => start + index * width);
  let before = 0;
  return (offset) => {
    // Offsets come nearly in order, so the search goes on from the last one.
    while (before > 0 && (padded[before - 1] as number) >= offset) before--;
    while (before < padded.length && (padded[before] as number) < offset) before++;
    return Math.max(offset - before * width, starts[before - 1] ?? 0);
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
