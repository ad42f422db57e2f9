// What a fold tells its author: the drift, the copies that stay apart, and all that changes or goes.

import type { Report } from "../../diagnostics.js";
import { originOf } from "../../json/edit.js";
import { type Container, canonical, isEqual } from "../../json/value.js";
import { labelOf } from "../../openapi/node.js";
import type { Output } from "../../split/output.js";
import { cached } from "../../support/collections.js";
import { abridged, listOf } from "../../support/words.js";
import { lineFinder, type Source } from "../../text/span.js";
import { affectedComments, type Comment, type FoldedText } from "./comments.js";
import { labelOfMember, type Member } from "./copies.js";
import { type Difference, placeOf } from "./difference.js";
import { reportDrift } from "./drift.js";
import type { Round } from "./fold.js";
import { holdsAny } from "./groups.js";
import { changesIn } from "./proof.js";
import { isBinding, NAME, ORDER, TEXTS } from "./same-values.js";

/** `folded` has the labels of each final group's copies, since a later round may fold what the first left apart. */
export function reportPairs(
  { pairs, grouping }: Round,
  folded: string[][],
  only: readonly string[] | undefined,
  report: Report,
): void {
  for (const { members } of pairs.filter((pair) => holdsAny(pair.members, only))) {
    for (const drift of grouping.agreements.between(...members).drift) reportDrift(drift, members, report);
  }
  for (const [{ members }, reason] of grouping.apart.filter(([pair]) => holdsAny(pair.members, only))) {
    const labels = members.map(labelOfMember);
    if (folded.some((copies) => labels.every((label) => copies.includes(label)))) continue;
    const message = `${listOf(labels)} stay apart: ${reason}.`.replace(/^the /, "The ");
    report.add("not-folded", message, { container: members[1].node.value });
  }
}

export function reportChanges(before: Output, after: Output, report: Report): void {
  // What is written once may be in several variants.
  const said = new Map<Container, Set<string>>();
  for (const change of changesIn(before, after)) {
    const { keyword, sides } = change;
    const { value } = sides[0];
    const keywords = cached(said, originOf(value), () => new Set());
    if (keywords.has(keyword)) continue;
    keywords.add(keyword);
    const place = placeOf(keyword, sides[0]);
    if (TEXTS.includes(keyword))
      report.add("dropped-text", `The ${keyword} of ${labelOf(sides[0])} goes: ${shown(keyword, sides[0])}`, place);
    else if (isBinding(change) || keyword === NAME) report.add("fold-change", `${wordsFor(change)}.`, place);
  }
}

function wordsFor({ keyword, sides: [one, other] }: Difference): string {
  const label = labelOf(one);
  if (keyword === NAME) return `An inline schema of ${label} becomes ${other.name}`;
  if (keyword === ORDER) return `The properties of ${label} change their order`;
  if (!(keyword in other.value)) return `${label} loses ${keyword}: ${shown(keyword, one)}`;
  if (!(keyword in one.value)) return `${label} gains ${keyword}: ${shown(keyword, other)}`;
  return `The ${keyword} of ${label} changes from ${shown(keyword, one)} to ${shown(keyword, other)}`;
}

function shown(keyword: string, { value }: Difference["sides"][0]): string {
  return abridged(canonical(value[keyword]), 60);
}

/** The split takes these out of their copy, so its proof does not miss them. But the author does. */
export function reportUnusedProperties({ grouping, copies }: Round, report: Report): void {
  for (const [first, ...others] of grouping.groups.map(({ members }) => members as [Member, ...Member[]])) {
    for (const member of others) {
      for (const { name, declarations } of copies.fieldsOf(member.node).values()) {
        const [own] = declarations;
        if (own?.parent !== member.node || copies.declarationsIn(member, name).length > 0) continue;
        if (isEqual(own.value, copies.fieldsOf(first.node).get(name)?.declarations[0]?.value)) continue;
        const message = `${labelOf(own)} goes: no operation that uses ${labelOf(member.node)} has it.`;
        report.add("dropped-text", message, { container: own.value });
      }
    }
  }
}

export function reportComments(source: Source, folded: FoldedText, report: Report): void {
  const lineAt = lineFinder(source.text);
  const say = (words: string, { text, offset }: Comment): void =>
    report.add("dropped-text", `${words}: ${abridged(text, 60)}`, { file: source.name, ...lineAt(offset) });
  const { lost, stranded } = affectedComments(source, folded);
  for (const comment of lost) say("A comment goes", comment);
  for (const comment of stranded) say("A comment stays, but the schema below it goes", comment);
}
