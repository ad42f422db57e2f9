import { isObject, type Json, type JsonObject } from "../json/value.js";
import type { Entry } from "../text/span.js";
import type { YamlSpan } from "../text/yaml-outline.js";
import type { Member } from "./members.js";

/** The anchors that the output has defined so far. Its methods must be called in the order of the output. */
export class Anchors {
  private readonly written = new Set<number>();
  private readonly current = new Map<string | undefined, { index: number; value: Json }>();

  /** An anchor is kept only on an unchanged node, and only once, since some parsers reject a repeated anchor. */
  keeps(span: YamlSpan, value: Json, before: Json): boolean {
    if (value !== before || this.written.has(span.index)) return false;
    this.written.add(span.index);
    this.current.set(span.anchor, { index: span.index, value });
    return true;
  }

  /** The value of an alias, if its anchor has been written and still marks the same node. */
  valueOf(alias: YamlSpan): Json | undefined {
    const anchor = alias.style === "alias" ? this.current.get(alias.anchor) : undefined;
    return anchor?.index === alias.outline.anchorOf.get(alias.index) ? anchor?.value : undefined;
  }

  /** Keeps a mapping's `<<` key in place of the members that it supplies, unless it would now supply a deleted one. */
  withMergeKey(
    members: Member<YamlSpan>[],
    value: JsonObject,
    before: JsonObject,
    entries: readonly Entry<YamlSpan>[],
  ): Member<YamlSpan>[] {
    const index = Object.hasOwn(before, "<<") ? -1 : entries.findIndex(({ key }) => key === "<<");
    const entry = entries[index];
    if (!entry) return members;
    const aliases = entry.value.style === "alias" ? [entry.value] : entry.value.entries.map((item) => item.value);
    const sources = entry.value.isMapping ? [undefined] : aliases.map((alias) => this.valueOf(alias));
    if (!sources.every(isObject) || (entry.value.style !== "alias" && entry.value.anchor !== undefined)) return members;
    const given = new Map(sources.toReversed().flatMap((source) => Object.entries(source)));
    if (![...given.keys()].every((key) => Object.hasOwn(value, key))) return members;
    const kept = members.filter(
      ({ key = "", value: member, written }) => written?.entry.key === key || given.get(key) !== member,
    );
    const position = kept.findIndex(({ written }) => !written || written.index > index);
    const mergeKey = { key: "<<", value: MERGED, written: { entry, index, value: MERGED } };
    return kept.toSpliced(position < 0 ? kept.length : position, 0, mergeKey);
  }
}

/** Stands for the value of a merge key that is copied as it is. */
export const MERGED: Json = Object.freeze({});
