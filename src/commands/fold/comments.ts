// Finds the comments of a document that are missing from its folded text.

import type { Source } from "../../text/span.js";
import { YamlSpan } from "../../text/yaml-outline.js";

export interface Comment {
  text: string;
  offset: number;
}

/** In YAML, these also match inside a scalar. In JSON, the first alternative skips the strings. */
const PATTERNS = {
  yaml: /(?<=^|\s)(#[^\r\n]*)/g,
  json: /"(?:[^"\\]|\\.)*"|(\/\/[^\r\n]*|\/\*.*?\*\/)/gs,
};

/** A comment that stood twice and is kept once counts as kept. */
export function lostComments(source: Source, folded: string): Comment[] {
  const kept = new Set(candidatesIn(folded, source.format).map(({ text }) => text));
  const root = source.outline();
  return candidatesIn(source.text, source.format).filter(
    ({ text, offset }) => !kept.has(text) && !(root instanceof YamlSpan && isInScalar(root, offset)),
  );
}

function candidatesIn(text: string, format: Source["format"]): Comment[] {
  return [...text.matchAll(PATTERNS[format])].flatMap(({ 1: comment, index }) =>
    comment === undefined ? [] : { text: comment.trimEnd(), offset: index },
  );
}

function isInScalar(span: YamlSpan, offset: number): boolean {
  if (span.style === "scalar") return span.contentStart <= offset && offset < span.end;
  const entry = span.entries.findLast(({ start }) => start <= offset);
  return entry !== undefined && (offset < entry.keyEnd || isInScalar(entry.value, offset));
}
