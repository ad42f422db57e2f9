// Whether a fold makes a document shorter, in whichever style it is written.

import { isContainer, isObject, type Json, type JsonObject } from "../../json/value.js";
import type { Group } from "./groups.js";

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
export function isShorter(folded: JsonObject, { members }: Group): boolean {
  return [false, true].every((isCompact) => {
    const before = members.map(({ node }) => linesOf(node.value, isCompact) + (node.name === undefined ? -1 : 1));
    return 1 + linesOf(folded, isCompact) < before.reduce((sum, each) => sum + each, 0);
  });
}
