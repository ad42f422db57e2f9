// Which differences between two copies are likely to be mistakes, and how to say them.

import { formatPosition, type Report } from "../../diagnostics.js";
import { asList, canonical, type Json } from "../../json/value.js";
import { BOUNDS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { abridged, listOf } from "../../support/words.js";
import { type Difference, placeOf } from "./compare.js";
import { labelOfMember, type Member } from "./copies.js";

/** A difference between two copies, at a property's path. */
export interface Drift extends Difference {
  path: string;
}

/** Null and extra properties are not among these: requests and responses often treat them differently on purpose. */
const CONSTRAINTS = ["enum", "const", "format", "pattern", "multipleOf", "uniqueItems", "default", ...BOUNDS.flat()];
const MAX_SHOWN = 60;

export function driftAmong(differences: readonly Difference[], path: string, members: [Member, Member]): Drift[] {
  const isDrift = ({ keyword, sides }: Difference): boolean => {
    const [one, other] = sides.map(({ value }) => value[keyword]);
    if (!CONSTRAINTS.includes(keyword)) return false;
    if (one !== undefined && other !== undefined) return textOf(one) !== textOf(other);
    // A response often leaves out the limits that a server checks in a request.
    return members[one === undefined ? 0 : 1].views.some((view) => view !== "read");
  };
  return differences.filter(isDrift).map((difference) => ({ ...difference, path }));
}

/** Without null and the order of a list, neither of which is drift. */
function textOf(content: Json): string {
  if (!Array.isArray(content)) return canonical(content);
  return String(
    content
      .filter((item) => item !== null)
      .map(canonical)
      .sort(),
  );
}

export function reportDrift({ path, keyword, sides }: Drift, members: [Member, Member], report: Report): void {
  const describe = (index: 0 | 1): string => {
    const member = members[index];
    const label = labelOfMember(member);
    const subject = path === "" ? label : member.node.name === undefined ? `${path} in ${label}` : `${label}.${path}`;
    return `${subject} ${saying(keyword, sides[index], sides[1 - index] as Node)}`;
  };
  const there = formatPosition(report.locator.locate(placeOf(keyword, sides[0])));
  report.add(
    "drift",
    `${describe(1)}, but ${describe(0)}${there && ` (${there})`}.`.replace(/^the /, "The "),
    placeOf(keyword, sides[1]),
  );
}

function saying(keyword: string, schema: Node, other: Node): string {
  const [content, theirs] = [schema.value[keyword], other.value[keyword]];
  if (content === undefined) return `has no ${keyword}`;
  const isLong = [content, theirs].some((each) => canonical(each).length > MAX_SHOWN);
  if (keyword !== "enum" || theirs === undefined || !isLong) {
    return `has ${keyword}: ${theirs === undefined ? abridged(canonical(content), MAX_SHOWN) : canonical(content)}`;
  }
  const common = new Set(asList(theirs).map(canonical));
  const own = asList(content)
    .map(canonical)
    .filter((text) => !common.has(text));
  return own.length > 0 ? `has ${listOf(own, "and", 5)} in its enum` : "has an enum with only the other values";
}
