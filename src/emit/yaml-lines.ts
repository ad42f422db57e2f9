// Which lines of a YAML file belong to which entry, and how the file is laid out.
import { columnAt, type Entry, lineEndOf, lineStart } from "../text/span.js";
import type { YamlSpan } from "../text/yaml-outline.js";
import { DEFAULT_LAYOUT, type Layout } from "./yaml-fresh.js";

export function layoutOf(text: string, root: YamlSpan): Layout {
  const nested = root.entries.find(({ value }) => value.style === "block" && value.entries[0]?.key !== undefined);
  const step = nested && columnAt(text, nested.value.contentStart) - columnAt(text, nested.start);
  const [, keyMargin, dashMargin] = /^( *)[^\s#-][^\n]*:\r?\n(\1 *)- /m.exec(text) ?? [];
  const usualStep = step !== undefined && step > 0 && step < 10 ? step : DEFAULT_LAYOUT.step;
  return {
    step: usualStep,
    listStep: dashMargin === undefined ? usualStep : dashMargin.length - (keyMargin?.length ?? 0),
    lineEnd: lineEndOf(text),
    quote: /\$ref: *(.)/.exec(text)?.[1] === '"' ? "double" : "single",
  };
}

/** Whether something stands before an entry on its line, as a list's dash does before its item's first key. */
export function sharesLine(text: string, entry: Entry): boolean {
  return text.slice(lineStart(text, entry.start), entry.start).trim() !== "";
}

/**
 * The start of the comments and blank lines above an entry. A comment with more indentation belongs to the previous
 * entry.
 */
export function leadStart(text: string, entry: Entry, floor: number): number {
  const column = columnAt(text, entry.start);
  let start = entry.start - column;
  while (start > floor) {
    const previous = lineStart(text, start - 1);
    const line = text.slice(previous, start);
    const margin = line.search(/[^ \t\r\n]/);
    if (previous < floor || (margin >= 0 && (line[margin] !== "#" || margin > column))) break;
    start = previous;
  }
  return start;
}

/** The start of the line after the one in which a value ends. */
export function lineAfter(text: string, end: number): number {
  return text[end - 1] === "\n" ? end : text.indexOf("\n", end) + 1 || text.length;
}

/** Whether every entry has the usual form, `key: value` or an item, so that its text can be taken apart. */
export function isRegular(span: YamlSpan): boolean {
  const { text } = span.outline;
  if (span.style === "flow" && !span.hasBrackets) return false;
  return span.entries.every(({ key, start, keyEnd, value }) => {
    if (span.style === "flow" && value.contentStart < 0) return false;
    if (!span.isMapping) return true;
    // A block's `? key` has its colon on another line.
    const isExplicit = span.style === "flow" && /\?\s*$/.test(text.slice(Math.max(0, start - 8), start));
    const hasColon = text[keyEnd] === ":" || /^[ \t]*:/.test(text.slice(keyEnd, keyEnd + 80));
    return key !== undefined && start >= 0 && text[start] !== "&" && text[start] !== "!" && !isExplicit && hasColon;
  });
}
