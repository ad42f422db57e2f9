// Whether two schemas accept the same payloads, judged by their keywords. In doubt, it reports a difference.

import { mapContainer } from "../../json/edit.js";
import { asList, asObject, canonical, isContainer, isEqual, isObject, type Json, stringsIn } from "../../json/value.js";
import { isAssertion, SUBSCHEMAS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { basesOf, inlinePartsOf, namedThrough, parentsOf, partsOf } from "../../schema/index.js";
import { addTo, distinct } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Difference, IsSame } from "./difference.js";

type Sides = [left: readonly Node[], right: readonly Node[]];

/** These change what is sent, though JSON Schema does not count them as assertions. */
const ALSO_COUNTED = ["nullable", "x-nullable", "xml", "contentMediaType", "contentEncoding"];
/** These are compared for the whole object, whichever `allOf` member has them. */
const OF_THE_OBJECT = ["$ref", "allOf", "properties", "required"];
const SETS = ["type", "enum"];

/**
 * The differences between two values, each described by one or more schemas. `isSameAtRoot` applies to those schemas
 * themselves, and `isSame` to the ones nested in them.
 */
export function payloadDifferences(
  left: readonly Node[],
  right: readonly Node[],
  isSame: IsSame,
  isSameAtRoot = isSame,
): Difference[] {
  const differences: Difference[] = [];
  const seen = new Set<string>();
  const pairs: Sides[] = [[left, right]];
  for (const [lefts, rights] of pairs) {
    const [one, other] = [lefts[0], rights[0]];
    const key = `${lefts.map(({ id }) => id)} ${rights.map(({ id }) => id)}`;
    if (!one || !other || areTheSameScalar(lefts, rights) || seen.size === seen.add(key).size) continue;
    const [parts, otherParts] = unmatchedParts(lefts, rights, lefts === left ? isSameAtRoot : isSame);
    const differ = (keyword: string): void => {
      const has = ({ value }: Node): boolean => value[keyword] !== undefined;
      differences.push({ keyword, sides: [parts.find(has) ?? one, otherParts.find(has) ?? other] });
    };
    const referrer = lefts.find((schema) =>
      parts.includes(namedThrough(schema).find((named) => named !== schema) as Node),
    );
    if (referrer) differences.push({ keyword: "$ref", sides: [referrer, other] });
    const differing = differingKeywords(parts, otherParts, true);
    differing.forEach(differ);
    if (differing.some((keyword) => SUBSCHEMAS.has(keyword))) continue;
    const inner = subschemasOf(otherParts);
    for (const [step, schemas] of subschemasOf(parts)) pairs.push([schemas, inner.get(step) ?? []]);
  }
  return differences;
}

/** A shortcut for the most common case. */
function areTheSameScalar([one, ...more]: readonly Node[], [other, ...others]: readonly Node[]): boolean {
  return (
    more.length + others.length === 0 &&
    one?.isPlain === true &&
    other?.isPlain === true &&
    isEqual(one.value, other.value)
  );
}

/** The differences between two objects, apart from their `properties` and `required`. */
export function ownPayloadDifferences(left: Node, right: Node): Difference[] {
  return differingKeywords(partsOf(left), partsOf(right), false).map((keyword) => ({ keyword, sides: [left, right] }));
}

function differingKeywords(parts: readonly Node[], otherParts: readonly Node[], withProperties: boolean): string[] {
  const [facts, otherFacts] = [factsOf(parts, withProperties), factsOf(otherParts, withProperties)];
  const keywords = distinct([...facts.keys(), ...otherFacts.keys()]);
  return keywords.filter((keyword) => facts.get(keyword) !== otherFacts.get(keyword));
}

/** The parts of each side, without those that the other side has too. */
function unmatchedParts(lefts: readonly Node[], rights: readonly Node[], isSame: IsSame): [Node[], Node[]] {
  const nearby = (schemas: readonly Node[]): Node[] =>
    schemas.flatMap((schema) => [...inlinePartsOf(schema), ...parentsOf(schema)]);
  const [near, otherNear] = [nearby(lefts), nearby(rights)];
  const without = (schemas: readonly Node[], matched: Node[]): Node[] =>
    [...closure(schemas, (schema) => (matched.includes(schema) ? [] : basesOf(schema)))].filter(
      (part) => !matched.includes(part),
    );
  return [
    without(
      lefts,
      near.filter((one) => otherNear.some((other) => isSame(one, other))),
    ),
    without(
      rights,
      otherNear.filter((other) => near.some((one) => isSame(one, other))),
    ),
  ];
}

/** What some schemas say, as one text for each keyword. Subschemas are only counted here, and compared later. */
function factsOf(parts: readonly Node[], withProperties: boolean): Map<string, string> {
  const facts = new Map<string, string[]>();
  for (const part of parts) {
    const { value } = part;
    for (const keyword in value) {
      const fact = factOf(keyword, part, withProperties);
      if (fact !== undefined) addTo(facts, keyword, fact);
    }
    if (!withProperties) continue;
    for (const name of stringsIn(value.required)) addTo(facts, "required", JSON.stringify(name));
    for (const [name, schema] of Object.entries(asObject(value.properties)))
      addTo(facts, "properties", JSON.stringify([name, isObject(schema) || schema]));
  }
  const textOf = (keyword: string, said: string[]): string =>
    (SUBSCHEMAS.has(keyword) && keyword !== "properties" ? said : distinct(said).sort()).join();
  return new Map([...facts].map(([keyword, said]) => [keyword, textOf(keyword, said)]));
}

function factOf(keyword: string, { value, target }: Node, withProperties: boolean): string | undefined {
  const content = value[keyword] as Json;
  // A `$ref` to `true` or `false` has no node.
  if (keyword === "$ref" && !target) return canonical(content);
  if (keyword === "allOf" && asList(content).includes(false)) return "false";
  if (OF_THE_OBJECT.includes(keyword) || !(isAssertion(keyword) || ALSO_COUNTED.includes(keyword))) return undefined;
  if (content === false && /nullable|uniqueItems|exclusive/.test(keyword)) return undefined;
  if (content === true && keyword.startsWith("exclusive")) return canonical(value[keyword.replace("exclusiveM", "m")]);
  if (SETS.includes(keyword)) return [content].flat().map(canonical).sort().join();
  const slot = SUBSCHEMAS.get(keyword);
  if (!slot) return canonical(content);
  const outline = (schema: Json): Json => (isObject(schema) ? "schema" : schema);
  const shape =
    isContainer(content) && (slot.isMap || Array.isArray(content)) ? mapContainer(content, outline) : outline(content);
  // The meaning of these keywords depends on the properties and other keywords beside them.
  const limitsTheRest = keyword === "additionalProperties" && withProperties && content !== true;
  const beside = limitsTheRest ? Object.keys(asObject(value.properties)).sort() : [];
  const together = Object.keys(value)
    .filter((other) => SUBSCHEMAS.has(other) && !OF_THE_OBJECT.includes(other))
    .sort();
  return canonical([shape, beside, together]);
}

/** The subschemas of some parts, by the step that leads to them. All the declarations of a property go together. */
function subschemasOf(parts: readonly Node[]): Map<string, Node[]> {
  const byStep = new Map<string, Node[]>();
  for (const child of parts.flatMap(({ children }) => children)) {
    if (child.role === "part" || child.role === "definition") continue;
    let step = `${child.keyword} ${child.key}`;
    while (child.role !== "property" && byStep.has(step)) step += "+";
    addTo(byStep, step, child);
  }
  return byStep;
}
