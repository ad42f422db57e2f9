// Pairs the members of an edited collection with the entries of the text that it was read from.
import { entriesOf, keysOf, originOf } from "../json/edit.js";
import { type Container, isContainer, type Json, own } from "../json/value.js";
import { addTo, lazy } from "../support/collections.js";
import type { Entry, Span } from "../text/span.js";

export interface Member<S> {
  key: string | undefined;
  value: Json;
  /** The entry that it is, or is a variant of, with that entry's index and the value that was read from it. */
  written?: { entry: Entry<S>; index: number; value: Json };
}

type Written<S> = NonNullable<Member<S>["written"]>;

function identityOf(value: Json): Json {
  return isContainer(value) ? originOf(value) : value;
}

/** Whether an object has just the keys of some entries, in their order, as all do on the way down to a change. */
export function hasKeysOf(value: Container, entries: readonly Entry[]): boolean {
  const keys = Array.isArray(value) ? undefined : keysOf(value);
  return keys?.length === entries.length && keys.every((key, index) => key === entries[index]?.key);
}

export function membersOf<S extends Span>(
  value: Container,
  before: Container,
  entries: readonly Entry<S>[],
): Member<S>[] {
  const all: Written<S>[] = [];
  for (let index = 0; index < entries.length; index++) {
    const entry = entries[index] as Entry<S>;
    const read = own(before, entry.key ?? index);
    if (read !== undefined) all.push({ entry, index, value: read });
  }
  if (hasKeysOf(value, entries) && all.length === entries.length) {
    return all.map((written) => ({
      key: written.entry.key,
      value: own(value, written.entry.key as string) as Json,
      written,
    }));
  }
  const byIdentity = lazy(() => {
    const groups = new Map<Json, Written<S>[]>();
    for (const written of all.toReversed()) addTo(groups, written.value, written);
    return groups;
  });
  if (Array.isArray(value)) {
    return value.map((item) => ({ key: undefined, value: item, written: byIdentity().get(identityOf(item))?.pop() }));
  }
  const byKey = new Map(all.map((written) => [written.entry.key, written]));
  return entriesOf(value).map(([key, member]) => {
    if (byKey.has(key) || !isContainer(member)) return { key, value: member, written: byKey.get(key) };
    // Aliases give several entries one value. A variant's name starts with its original's.
    const relatives = byIdentity().get(originOf(member));
    return {
      key,
      value: member,
      written: relatives?.find(({ entry }) => key.startsWith(entry.key ?? "")) ?? relatives?.at(-1),
    };
  });
}

/** Writes a bracketed collection again with other members, between the brackets, commas and spaces that it had. */
export function spliceFlow<S extends Span>(
  text: string,
  brackets: { start: number; end: number },
  entries: readonly Entry<S>[],
  members: readonly Member<S>[],
  write: (member: Member<S>) => string,
  space: string,
): string {
  const [first, last] = [entries[0], entries.at(-1)];
  if (!first || !last || members.length === 0) return `${text[brackets.start]}${text[brackets.end - 1]}`;
  const gapBefore = (index: number): string => text.slice(entries[index - 1]?.value.end, entries[index]?.start);
  const sample = entries.length > 1 ? gapBefore(1) : text.slice(brackets.start + 1, first.start);
  const usualGap = `,${/\r?\n[ \t]*$/.exec(sample)?.[0] ?? (entries.length > 1 ? sample.slice(sample.indexOf(",") + 1) : space)}`;
  let result = text.slice(brackets.start, first.start);
  for (const [position, member] of members.entries()) {
    if (position > 0) result += member.written?.index ? gapBefore(member.written.index) : usualGap;
    result += write(member);
  }
  return result + text.slice(last.value.end, brackets.end);
}
