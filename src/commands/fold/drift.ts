// Which differences between two copies are likely to be mistakes, and how to say them.

import { formatPosition, type Report } from "../../diagnostics.js";
import { asList, canonical, isEqual, type Json } from "../../json/value.js";
import { BOUNDS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { abridged, listOf } from "../../support/words.js";
import { labelOfMember, type Member } from "./copies.js";
import { type Difference, placeOf } from "./difference.js";

/** A difference between two copies, at a property's path. */
export interface Drift extends Difference {
  path: string;
}

/** Null and extra properties are not among these: requests and responses often treat them differently on purpose. */
const CONSTRAINTS = ["enum", "const", "format", "pattern", "multipleOf", "uniqueItems", "default", ...BOUNDS.flat()];
const MAX_SHOWN = 60;

/** `areReturned` says for each side whether only responses have it. */
export function driftAmong(differences: readonly Difference[], path: string, areReturned: boolean[]): Drift[] {
  return differences
    .filter((each) => isDrift(each, areReturned))
    .map((each) => ({ ...each, path: path + stepsInto(each.sides[0]) }));
}

/** Such as `[]`, if a schema describes a property's items and not the property. */
function stepsInto({ role, parent }: Node): string {
  const step = { item: "[]", mapValue: "{}" }[role as string];
  return step && parent && parent.name === undefined ? stepsInto(parent) + step : "";
}

function isDrift({ keyword, sides }: Difference, areReturned: boolean[]): boolean {
  const [one, other] = sides.map(({ value }) => value[keyword]);
  const isResponse = (index: number): boolean => areReturned[index] === true;
  if (!CONSTRAINTS.includes(keyword) || isEqual(one, other)) return false;
  // Beside an enum, other constraints change nothing.
  if (keyword !== "enum" && keyword !== "default" && sides.every(({ value }) => value.enum)) return false;
  const [allowed, otherAllowed] = sides.map(({ value }) => ("const" in value ? [value.const as Json] : value.enum));
  if (keyword !== "default" && allowed !== undefined && isEqual(allowed, otherAllowed)) return false;
  // A file is uploaded, and its address is returned.
  if (keyword === "format" && [one, other].includes("binary")) return false;
  if (one === undefined || other === undefined) {
    // A response often leaves out the limits that a server checks, and an update may have to change something.
    return !isResponse(one === undefined ? 0 : 1) && keyword !== "minProperties";
  }
  const hasAll = (all: Json, some: Json): boolean => valuesIn(some).every((each) => valuesIn(all).includes(each));
  if (keyword !== "enum") return true;
  // A server may return states that no client can set.
  const [coversOther, coversOne] = [hasAll(one, other), hasAll(other, one)];
  return !(coversOther && (coversOne || isResponse(0))) && !(coversOne && isResponse(1));
}

function valuesIn(list: Json): string[] {
  return asList(list)
    .filter((item) => item !== null)
    .map(canonical);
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
  return own.length > 0 ? `has ${listOf(own, "and", 5)} in its enum` : "has a shorter enum";
}
