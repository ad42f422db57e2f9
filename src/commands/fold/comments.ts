// Finds the comments of a document that a fold removes, or parts from their schema.

import { type Path, valueAt } from "../../json/pointer.js";
import type { Json } from "../../json/value.js";
import { groupBy } from "../../support/collections.js";
import type { Source, Span } from "../../text/span.js";
import { YamlSpan } from "../../text/yaml-outline.js";

export interface Comment {
  text: string;
  offset: number;
}

/** In YAML, this matches at each `#`, even in a scalar or a comment. In JSON, the first alternative skips strings. */
const PATTERNS = {
  yaml: /(?<=^|\s)(?=(#[^\r\n]*))/g,
  json: /"(?:[^"\\]|\\.)*"|(\/\/[^\r\n]*|\/\*.*?\*\/)/gs,
};

export interface FoldedText {
  text: string;
  document: Json;
  /** The path of the named schemas. */
  section: Path;
}

/** The comments that are `lost`, and those that are `stranded`: they stay, but the named schema below them goes. */
export function affectedComments(source: Source, folded: FoldedText): { lost: Comment[]; stranded: Comment[] } {
  const root = source.outline();
  const comments = commentsIn(source, root);
  const kept = groupBy(candidatesIn(folded.text, source.format), ({ text }) => text);
  const remains = (offset: number): boolean => valueAt(folded.document, pathTo(offset, root)) !== undefined;
  const lost = new Set(
    [...groupBy(comments, ({ text }) => text)].flatMap(([text, alike]) =>
      // If only some with one text are kept, they are those whose surroundings remain.
      alike.sort((a, b) => Number(remains(b.offset)) - Number(remains(a.offset))).slice(kept.get(text)?.length ?? 0),
    ),
  );
  const isStranded = ({ text, offset }: Comment): boolean => {
    const end = offset + text.length;
    const next = end + source.text.slice(end).search(/\S|$/);
    return pathTo(next, root).length === folded.section.length + 1 && !remains(next);
  };
  return {
    lost: comments.filter((comment) => lost.has(comment)),
    stranded: comments.filter((comment) => !lost.has(comment) && isStranded(comment)),
  };
}

function commentsIn({ text, format }: Source, root: Span): Comment[] {
  const comments: Comment[] = [];
  let end = 0;
  for (const candidate of candidatesIn(text, format)) {
    const { offset } = candidate;
    if (offset < end || (root instanceof YamlSpan && isInScalar(root, offset))) continue;
    comments.push(candidate);
    end = offset + candidate.text.length;
  }
  return comments;
}

function candidatesIn(text: string, format: Source["format"]): Comment[] {
  const found: Comment[] = [];
  // In JSON each string is a match, and a list of those would be large.
  for (const { 1: comment, index } of text.matchAll(PATTERNS[format]))
    if (comment !== undefined) found.push({ text: comment.trimEnd(), offset: index });
  return found;
}

/** The path of the last value that starts before an offset. */
function pathTo(offset: number, { entries }: Span): (string | number)[] {
  const index = entries.findLastIndex(({ start }) => start <= offset);
  const entry = entries[index];
  return entry ? [entry.key ?? index, ...pathTo(offset, entry.value)] : [];
}

function isInScalar(span: YamlSpan, offset: number): boolean {
  if (span.style === "scalar") return span.contentStart <= offset && offset < span.end;
  const entry = span.entries.findLast(({ start }) => start <= offset);
  return entry !== undefined && (offset < entry.keyEnd || isInScalar(entry.value, offset));
}
