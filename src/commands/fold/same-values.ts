// Compares two schemas keyword by keyword. Any keyword counts, except the few that are listed here.

import { keysOf, mapContainer } from "../../json/edit.js";
import { asObject, canonical, isContainer, isObject, type Json, stringsIn } from "../../json/value.js";
import { SUBSCHEMAS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { closure } from "../../support/graph.js";
import type { Difference, IsSame } from "./difference.js";

/** The keywords that only describe. */
export const TEXTS = ["description", "$comment", "example", "examples", "x-example", "x-examples"];

/** The keywords in which a fold may change a schema. */
const FREE = new Set([...TEXTS, "readOnly", "writeOnly", "x-split", "x-split-names"]);

/** Stand in a difference for the order of the properties, and for an inline schema that has a name on the other side. */
export const [ORDER, NAME] = ["(order)", "(name)"];

/** Whether a generator's code can depend on a difference. That an inline schema gets a name is allowed, with a note. */
export function isBinding({ keyword }: Difference): boolean {
  return !FREE.has(keyword) && keyword !== NAME;
}

/** `isSame` is asked about the schemas inside the two, and about those that they refer to. */
export function valueDifferences(left: Node, right: Node, isSame: IsSame): Difference[] {
  const changes: Difference[] = [];
  const pairs = new Map([[`${left.id} ${right.id}`, [left, right] as const]]);
  for (const [one, other] of pairs.values()) {
    if (one.value === other.value) continue;
    const [chain, otherChain] = [chainFrom(one), chainFrom(other)];
    const [end, otherEnd] = [chain.at(-1), otherChain.at(-1)] as [Node, Node];
    const isRoot = one === left && end === left && otherEnd === right;
    const isKnown = !isRoot && isSame(end, otherEnd);
    changes.push(...lostTexts(isKnown ? chain.slice(0, -1) : chain, otherChain));
    if (isKnown) continue;
    if (end !== one && end.name !== undefined) {
      changes.push({ keyword: "$ref", sides: [one, other] });
      continue;
    }
    if (end.name === undefined && otherEnd.name !== undefined) changes.push({ keyword: NAME, sides: [end, otherEnd] });
    changes.push(...ownDifferences(end, otherEnd, isSame));
    for (const pair of innerPairs(end, otherEnd)) pairs.set(`${pair[0].id} ${pair[1].id}`, pair);
  }
  return changes;
}

/** The differences in two schemas' own keywords. Of their subschemas, only the number and the keys count here. */
export function ownDifferences(one: Node, other: Node, isSame: IsSame): Difference[] {
  const keywords = Object.keys({ ...one.value, ...other.value }).filter((keyword) => !FREE.has(keyword));
  return keywords.flatMap((keyword): Difference | never[] => {
    const sides: Difference["sides"] = [one, other];
    if (keyword === "$ref" && one.target && other.target && isSame(one.target, other.target)) return [];
    if (summaryOf(keyword, one) !== summaryOf(keyword, other)) return { keyword, sides };
    const orderIn = ({ value }: Node): string => JSON.stringify(keysOf(asObject(value.properties)));
    return keyword === "properties" && orderIn(one) !== orderIn(other) ? { keyword: ORDER, sides } : [];
  });
}

function summaryOf(keyword: string, { value }: Node): string {
  const content = value[keyword];
  // Generators take the order of the required properties from `properties`.
  if (keyword === "required" && typeof content !== "boolean") return canonical([...new Set(stringsIn(content))].sort());
  const slot = SUBSCHEMAS.get(keyword);
  if (!slot || !isContainer(content)) return canonical(content);
  const outline = (schema: Json): Json => (isObject(schema) ? {} : schema);
  return canonical(slot.isMap || Array.isArray(content) ? mapContainer(content, outline) : outline(content));
}

function innerPairs(one: Node, other: Node): [Node, Node][] {
  const stepOf = ({ keyword, key }: Node): string => `${keyword} ${key}`;
  const partners = new Map(other.children.map((child) => [stepOf(child), child]));
  return one.children.flatMap((child): [Node, Node][] => {
    const partner = partners.get(stepOf(child));
    return partner ? [[child, partner]] : [];
  });
}

/**
 * An inline schema, up to the named one that it only refers to. Before 3.1 a marker needs an `allOf`
 * around the `$ref`, so that counts as only referring too.
 */
function chainFrom(schema: Node): Node[] {
  const chain = closure([schema], ({ name, value, target, children }) => {
    const [only, ...others] = Object.keys(value).filter((keyword) => !FREE.has(keyword));
    if (name !== undefined || others.length > 0) return [];
    const isWrapper = only === "allOf" && children.length === 1 && children[0]?.target !== undefined;
    return isWrapper ? children : [target?.name === undefined ? undefined : target];
  });
  return [...chain];
}

function lostTexts(chain: readonly Node[], otherChain: readonly Node[]): Difference[] {
  return chain.flatMap((schema) =>
    TEXTS.filter((keyword) => keyword in schema.value).flatMap((keyword): Difference | never[] => {
      const isKept = otherChain.some(({ value }) => canonical(value[keyword]) === canonical(schema.value[keyword]));
      return isKept ? [] : { keyword, sides: [schema, otherChain[0] as Node] };
    }),
  );
}
