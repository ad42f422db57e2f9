// Which groups would not make the document shorter.

import type { Path } from "../../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../../json/value.js";
import type { Group, Grouping } from "./groups.js";
import type { Rewritten } from "./rewrite.js";

/** A document's text. `moved` is that of `Rewritten`. */
export type Writer = (document: JsonObject, moved: Path[]) => string;

export function linesIn(text: string): number {
  let lines = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** Characters decide where lines cannot, as in JSON that is all on one line. */
export function isShorterText(text: string, other: string): boolean {
  return (linesIn(text) - linesIn(other) || text.length - other.length) < 0;
}

/**
 * Writing the text for each group would take too long, so groups are first judged by an estimate. The text decides only
 * if all together are no shorter, as when a change makes the writer expand aliases.
 */
export function groupsTooLong(
  grouping: Grouping,
  rewritten: Rewritten,
  rewrite: (grouping: Grouping) => Rewritten,
  isShorterInText: (rewritten: Rewritten) => boolean,
): Group[] {
  const byEstimate = grouping.groups.filter((group) => !isShorter(rewritten.schemas.get(group) as JsonObject, group));
  if (byEstimate.length > 0 || isShorterInText(rewritten)) return byEstimate;
  const byText = grouping.groups.filter((group) => {
    const groupOf = new Map(group.members.map(({ node }) => [node, group]));
    return !isShorterInText(rewrite({ ...grouping, groups: [group], groupOf }));
  });
  return byText.length > 0 ? byText : grouping.groups;
}

/** The lines below a value's key in YAML. With `isCompact`, a property's schema and a list of words are on that line. */
function linesOf(value: Json, isCompact: boolean, key?: string): number {
  if (!isContainer(value)) return 0;
  if (Array.isArray(value)) {
    const lines = value.map((item) => Math.max(isCompact && !isContainer(item) ? 0 : 1, linesOf(item, isCompact)));
    return lines.reduce((sum, each) => sum + each, 0);
  }
  const isOnOneLine = (member: Json): boolean =>
    isCompact && key === "properties" && isObject(member) && member.properties === undefined;
  return Object.entries(value).reduce(
    (sum, [name, member]) => sum + 1 + (isOnOneLine(member) ? 0 : linesOf(member, isCompact, name)),
    0,
  );
}

/** A named schema has a line for its name, and an inline one leaves a line for its `$ref`. */
function isShorter(folded: JsonObject, { members }: Group): boolean {
  return [false, true].every((isCompact) => {
    const before = members.map(({ node }) => linesOf(node.value, isCompact) + (node.name === undefined ? -1 : 1));
    return 1 + linesOf(folded, isCompact) < before.reduce((sum, each) => sum + each, 0);
  });
}
