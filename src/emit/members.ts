// Pairs the members of an edited collection with the entries of the text that it was read from.
import { keysOf, originOf } from "../json/edit.js";
import { type Container, isContainer, type Json, own } from "../json/value.js";
import { groupBy, lazy } from "../support/collections.js";
import type { Entry, Span } from "../text/span.js";

export interface Member<S> {
  key: string | undefined;
  value: Json;
  /** The source entry that this member was made from, with its index and its original value. */
  written?: { entry: Entry<S>; index: number; value: Json };
}

type Written<S> = NonNullable<Member<S>["written"]>;

function identityOf(value: Json): Json {
  return isContainer(value) ? originOf(value) : value;
}

export function membersOf<S extends Span>(
  value: Container,
  before: Container,
  entries: readonly Entry<S>[],
): Member<S>[] {
  const all = entries
    .map((entry, index) => ({ entry, index, value: own(before, entry.key ?? index) }))
    .filter((written): written is Written<S> => written.value !== undefined);
  const byIdentity = lazy(() => groupBy(all.toReversed(), (written) => written.value));
  if (Array.isArray(value)) {
    return value.map((item) => ({ key: undefined, value: item, written: byIdentity().get(identityOf(item))?.pop() }));
  }
  const keys = keysOf(value);
  // The common case: the object has the same keys as before.
  if (keys.length === entries.length && keys.every((key, index) => key === all[index]?.entry.key)) {
    return keys.map((key, index) => ({ key, value: value[key] as Json, written: all[index] }));
  }
  const byKey = new Map<string | undefined, Written<S>>();
  for (const written of all) byKey.set(written.entry.key, written);
  return keys.map((key) => {
    const member = value[key] as Json;
    if (byKey.has(key) || !isContainer(member)) return { key, value: member, written: byKey.get(key) };
    // With aliases, several entries have the same value. Prefer the one whose key the variant's name starts with.
    const relatives = byIdentity().get(originOf(member));
    return {
      key,
      value: member,
      written: relatives?.find(({ entry }) => key.startsWith(entry.key ?? "")) ?? relatives?.at(-1),
    };
  });
}

/** Rewrites a bracketed collection with new members, and keeps its brackets, commas and spacing. */
export function spliceFlow<S extends Span>(
  text: string,
  brackets: { start: number; end: number },
  entries: readonly Entry<S>[],
  members: readonly Member<S>[],
  write: (member: Member<S>) => string,
  space: string,
): string {
  const first = entries[0];
  const last = entries.at(-1);
  if (!first || !last || members.length === 0) return `${text[brackets.start]}${text[brackets.end - 1]}`;
  const gapBefore = (index: number): string => text.slice(entries[index - 1]?.value.end, entries[index]?.start);
  const usualGap = (): string => {
    const sample = entries.length > 1 ? gapBefore(1) : text.slice(brackets.start + 1, first.start);
    return `,${/\r?\n[ \t]*$/.exec(sample)?.[0] ?? (entries.length > 1 ? sample.slice(sample.indexOf(",") + 1) : space)}`;
  };
  const pieces = members.map((member, position) => {
    if (position === 0) return write(member);
    return (member.written?.index ? gapBefore(member.written.index) : usualGap()) + write(member);
  });
  return text.slice(brackets.start, first.start) + pieces.join("") + text.slice(last.value.end, brackets.end);
}
