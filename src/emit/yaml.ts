// Writes an edited document by copying its source's text, and taking that apart only where something changed.

import { originOf } from "../json/edit.js";
import { valueAt } from "../json/pointer.js";
import { type Container, isContainer, isObject, type Json } from "../json/value.js";
import { columnAt, type Entry, type Source } from "../text/span.js";
import { YamlSpan } from "../text/yaml-outline.js";
import { type Member, membersOf, spliceFlow } from "./members.js";
import { Anchors, MERGED } from "./yaml-anchors.js";
import { DEFAULT_LAYOUT, FreshYaml, isEmpty } from "./yaml-fresh.js";
import { isRegular, layoutOf, leadStart, lineAfter, sharesLine } from "./yaml-lines.js";
import { entriesAt, type Moved, type Moves } from "./yaml-moved.js";

export function writeYaml(value: Container, source?: Source, moves?: Moves): string {
  const root = source?.format === "yaml" ? source.outline() : undefined;
  if (!source || !(root instanceof YamlSpan)) return new FreshYaml(DEFAULT_LAYOUT).block(value, 0);
  const mark = source.hasByteOrderMark ? "\ufeff" : "";
  return (
    mark +
    (value === source.value
      ? source.text
      : new YamlEditor(
          source.text,
          root,
          entriesAt(moves?.moved ?? [], source.value, root),
          moves && valueAt(source.value, moves.keepsCommentsIn),
        ).document(value, source.value as Container))
  );
}

type Written = NonNullable<Member<YamlSpan>["written"]>;

class YamlEditor {
  /** The source, with a final line break. */
  private readonly text: string;
  private readonly fresh: FreshYaml;
  private readonly anchors = new Anchors();
  private readonly keepsBlankLines: boolean;

  constructor(
    private readonly source: string,
    private readonly root: YamlSpan,
    private readonly moved: ReadonlyMap<Json, Moved>,
    private readonly keepsCommentsIn: Json | undefined,
  ) {
    this.fresh = new FreshYaml(layoutOf(source, root));
    this.text = source.endsWith("\n") ? source : source + this.fresh.layout.lineEnd;
    this.keepsBlankLines = source.includes("|+") || source.includes(">+") || /[|>]\d\+/.test(source);
  }

  document(value: Container, before: Container): string {
    const { text, root, source } = this;
    const [first] = root.entries;
    if (root.style === "flow") {
      return source.slice(0, root.start) + this.flow(value, before, root) + source.slice(root.end);
    }
    if (!first || !isRegular(root)) return this.fresh.block(value, 0);
    const [start, end] = [first.start - columnAt(text, first.start), lineAfter(text, root.end)];
    const result = text.slice(0, start) + this.block(value, before, root, start, end) + this.asLead(text.slice(end));
    const lastLine = text.slice(source.lastIndexOf("\n"));
    return text !== source && result.endsWith(lastLine) ? result.slice(0, source.length - text.length) : result;
  }

  /** The lines of a block collection that stood between two offsets. The first is indented like the others. */
  private block(value: Container, before: Container, span: YamlSpan, start: number, end: number): string {
    const { text } = this;
    const { entries } = span;
    const column = columnAt(text, (entries[0] as Entry).start);
    /** Where an entry's lines start, with the comments above it. */
    const boundary = (index: number): number => {
      const previous = entries[index - 1];
      const entry = entries[index];
      if (!previous || !entry) return entry ? start : end;
      return leadStart(text, entry, Math.max(previous.keyEnd, previous.value.end));
    };
    const leadOf = (index: number): string => {
      const entry = entries[index];
      return entry ? text.slice(boundary(index), Math.max(0, entry.start - column)) : "";
    };
    const members = this.members(value, before, span);
    // Joining an array frees the pieces at once. With `+=`, V8 would keep each piece until the file is written.
    const lines: string[] = [];
    let copiedIndex: number | undefined = -1;
    const orphans =
      before === this.keepsCommentsIn ? removedAmong(entries, members).filter((at) => leadOf(at).includes("#")) : [];
    const pushOrphansBefore = (index: number): void => {
      while ((orphans[0] ?? index) < index) lines.push(this.asLead(leadOf(orphans.shift() as number)));
    };
    for (let at = 0; at < members.length; at++) {
      const { key, value: member, written } = members[at] as Member<YamlSpan>;
      if (!written) {
        lines.push(this.movedEntry(key, member, column) ?? this.fresh.entry(key, member, column));
        copiedIndex = undefined;
        continue;
      }
      pushOrphansBefore(written.index);
      let lead = leadOf(written.index);
      // The first entry has no blank lines above it, so a variant after it uses those above the second entry.
      if (written.index === 0 && at > 0) lead = blankLinesIn(leadOf(1)) + lead;
      if (written.index > 0 && at === 0) lead = lead.slice(blankLinesIn(lead).length);
      if (copiedIndex !== written.index - 1) lead = this.asLead(lead);
      // Untouched entries that follow each other are copied as one.
      let last = written.index;
      if (isUntouched(members[at], last)) for (; isUntouched(members[at + 1], last + 1); at++) last++;
      const label = lead + " ".repeat(column) + this.keyText(key, written.entry, false);
      lines.push(label, this.afterKey(member, written, boundary(last + 1), column));
      copiedIndex = member === written.value ? last : undefined;
    }
    pushOrphansBefore(entries.length);
    return lines.join("");
  }

  /** The lines of an entry that stood in another map, with the comments above it, indented for this one. */
  private movedEntry(key: string | undefined, value: Json, column: number): string | undefined {
    const moved = isContainer(value) ? this.moved.get(originOf(value)) : undefined;
    if (!moved || key !== moved.entry.key) return undefined;
    const { text } = this;
    const { entry, floor } = moved;
    const from = columnAt(text, entry.start);
    const lead = this.asLead(text.slice(leadStart(text, entry, floor), entry.start - from));
    const lines =
      lead +
      " ".repeat(from) +
      this.keyText(key, entry, false) +
      this.afterKey(value, moved, lineAfter(text, entry.value.end), from);
    // Not the flag "m", which also takes U+2028 and U+2029 for line ends.
    return lines.replace(new RegExp(`(?<=^|\\n) {0,${from}}(?=[^\\r\\n])`, "g"), " ".repeat(column));
  }

  /** Cleans blank lines that now follow different text. A block scalar above them could otherwise absorb them. */
  private asLead(lines: string): string {
    const blanks = blankLinesIn(lines);
    if (blanks === "") return lines;
    return (this.keepsBlankLines ? "" : blanks.replace(/[ \t]+/g, "")) + lines.slice(blanks.length);
  }

  private members(value: Container, before: Container, span: YamlSpan): Member<YamlSpan>[] {
    const members = membersOf(value, before, span.entries);
    return isObject(value) && isObject(before)
      ? this.anchors.withMergeKey(members, value, before, span.entries)
      : members;
  }

  private keyText(key: string | undefined, entry: Entry, isInFlow: boolean): string {
    const written = this.text.slice(entry.start, entry.keyEnd);
    if (key === undefined || key === entry.key) return written;
    return requoted(key, written[0]) ?? (isInFlow ? this.fresh.flow(key) : this.fresh.key(key));
  }

  /** The rest of a block entry's lines, from its key or dash up to `end`. */
  private afterKey(value: Json, { entry, value: before }: Written, end: number, column: number): string {
    const { text } = this;
    if (value === MERGED || (value === before && !entry.value.hasMarks)) return text.slice(entry.keyEnd, end);
    // A span caches its entries. A new one is used here, so that they can be freed as soon as they are written.
    const span = new YamlSpan(entry.value.outline, entry.value.index);
    if (value === before && span.style === "scalar") return this.withAnchor(entry.keyEnd, end, span, value, before);
    const first = span.entries[0];
    if (span.style === "block" && first && isAlike(value, before) && isRegular(span)) {
      const isCompact = sharesLine(text, first);
      const start = isCompact ? first.start : leadStart(text, first, entry.keyEnd);
      const head = this.withAnchor(entry.keyEnd, start, span, value, before);
      const body = this.block(value, before as Container, span, start, end);
      return head + (isCompact ? body.replace(/^[ \t\r\n]+/, "") : body);
    }
    const fitsInPlace =
      span.style !== "block" && !span.isBlockScalar && span.contentStart >= 0 && this.staysInline(value, before, span);
    if (fitsInPlace) {
      return text.slice(entry.keyEnd, span.start) + this.flow(value, before, span) + text.slice(span.end, end);
    }
    return this.fresh.after(entry.key === undefined ? "" : ":", value, column);
  }

  /** A bracketed collection stays bracketed. Other collections, and multi-line text, are written as blocks. */
  private staysInline(value: Json, before: Json, span: YamlSpan): boolean {
    if (span.style === "alias" && this.anchors.valueOf(span) === value) return true;
    if (!isContainer(value)) return typeof value !== "string" || !value.includes("\n");
    return span.style === "flow" && (value === before || (span.entries.length > 0 && originOf(value) === before));
  }

  /** A value in the place of a scalar, an alias or a bracketed collection. */
  private flow(value: Json, before: Json, span: YamlSpan): string {
    const { text } = this;
    const isAlias = span.style === "alias";
    if (value === MERGED || (isAlias && this.anchors.valueOf(span) === value)) return text.slice(span.start, span.end);
    if (value === before && !isAlias && (!span.hasMarks || span.entries.length === 0)) {
      return this.withAnchor(span.start, span.end, span, value, before);
    }
    if (span.style === "flow" && span.entries.length > 0 && isAlike(value, before) && isRegular(span)) {
      const write = ({ key, value: member, written }: Member<YamlSpan>): string => {
        if (!written) return this.fresh.flowEntry(key, member);
        const gap = text.slice(written.entry.keyEnd, written.entry.value.start);
        return this.keyText(key, written.entry, true) + gap + this.flow(member, written.value, written.entry.value);
      };
      const properties = this.withAnchor(span.start, span.contentStart, span, value, before);
      const members = this.members(value, before as Container, span);
      return (
        properties + spliceFlow(text, { start: span.contentStart, end: span.end }, span.entries, members, write, " ")
      );
    }
    return (typeof value === "string" ? requoted(value, span.quote) : undefined) ?? this.fresh.flow(value);
  }

  /** A stretch of the text, without the node's anchor unless that may stay. */
  private withAnchor(from: number, to: number, span: YamlSpan, value: Json, before: Json): string {
    const { text } = this;
    if (span.anchor === undefined || this.anchors.keeps(span, value, before)) return text.slice(from, to);
    const [head, tail] = [text.slice(from, span.event.anchorStart - 1), text.slice(span.event.anchorEnd, to)];
    return /^ /.test(tail) ? head + tail.replace(/^ +/, "") : head.replace(/ +$/, "") + tail;
  }
}

/** The indexes of the entries that no member was made from. */
function removedAmong(entries: readonly Entry[], members: readonly Member<YamlSpan>[]): number[] {
  const kept = new Set(members.map(({ written }) => written?.index));
  return [...entries.keys()].filter((index) => !kept.has(index));
}

/** The leading blank lines of some text. */
function blankLinesIn(lines: string): string {
  return lines && (/^(?:[ \t]*\r?\n)*/.exec(lines)?.[0] as string);
}

/** Whether a member is the unchanged entry at an index, so that its text can be copied. */
function isUntouched(member: Member<YamlSpan> | undefined, index: number): boolean {
  if (member?.written?.index !== index) return false;
  const { entry, value } = member.written;
  return member.value === value && member.key === entry.key && !entry.value.hasMarks;
}

function isAlike(value: Json, before: Json): value is Container {
  return isContainer(value) && isContainer(before) && Array.isArray(value) === Array.isArray(before) && !isEmpty(value);
}

/** Puts text in the quotes that the old value had, if that needs no escapes. */
function requoted(text: string, quote: string | undefined): string | undefined {
  return (quote === '"' || quote === "'") && /^[ !#-&(-[\]-~]*$/.test(text) ? quote + text + quote : undefined;
}
