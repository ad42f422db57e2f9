// Draft 7 has no `unevaluatedProperties` or `unevaluatedItems`. This works out what they would find evaluated.

import { edit, entriesOf, keysOf, objectOf, withItems } from "../../json/edit.js";
import {
  asList,
  asObject,
  asString,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  own,
} from "../../json/value.js";
import { LIMITS } from "../../limits.js";
import { patternTest } from "../../openapi/pattern.js";
import { addTo, distinct, groupBy } from "../../support/collections.js";

export interface Surroundings {
  resolve(ref: string): Json | undefined;
  /** Says that a keyword is enforced in part, or not at all. */
  warn(schema: JsonObject, keyword: string): void;
}

/** A schema that applies to the same value as another, if that value matches all the conditions. */
interface Applied {
  schema: JsonObject;
  conditions: Json[];
}

/** The schema itself comes first. `undefined` if there are too many, as in a cycle. */
function appliedWith(start: JsonObject, { resolve }: Surroundings): Applied[] | undefined {
  const found: Applied[] = [{ schema: start, conditions: [] }];
  for (const { schema, conditions } of found) {
    if (found.length > LIMITS.unevaluated.max) return undefined;
    const add = (inner: Json | undefined, ...more: Json[]): void => {
      if (isObject(inner)) found.push({ schema: inner, conditions: [...conditions, ...more] });
    };
    const ref = asString(schema.$ref);
    if (ref !== undefined) add(resolve(ref));
    for (const member of asList(schema.allOf)) add(member);
    for (const branch of [...asList(schema.anyOf), ...asList(schema.oneOf)]) add(branch, branch);
    for (const [name, inner] of entriesOf(asObject(schema.dependentSchemas))) add(inner, { required: [name] });
    if (schema.if === undefined) continue;
    add(schema.if, schema.if);
    add(schema.then, schema.if);
    add(schema.else, { not: schema.if });
  }
  return found;
}

const isCertain = ({ conditions }: Applied): boolean => conditions.length === 0;

export function withoutUnevaluatedProperties(written: JsonObject, surroundings: Surroundings): JsonObject {
  const forUnevaluated = written.unevaluatedProperties;
  if (forUnevaluated === undefined) return written;
  const schema = edit(written, { unevaluatedProperties: undefined });
  const applied = appliedWith(schema, surroundings);
  const evaluatesAll = (each: Applied): boolean =>
    (each.schema.additionalProperties ?? each.schema.unevaluatedProperties) !== undefined;
  if (forUnevaluated === true || applied?.filter(isCertain).some(evaluatesAll)) return schema;
  if (!applied || applied.some(evaluatesAll)) {
    surroundings.warn(written, "unevaluatedProperties");
    return schema;
  }
  if (applied.length === 1) return edit(schema, { additionalProperties: forUnevaluated });
  // A check repeats its branch. If that had such checks of its own, each level would double the file.
  const canCheck = !applied.some(({ conditions }) => conditions.some(hasUnevaluated));
  if (
    applied.some((each) => !isCertain(each) && (each.schema.patternProperties || (each.schema.properties && !canCheck)))
  ) {
    surroundings.warn(written, "unevaluatedProperties");
  }
  const patterns = distinct(applied.flatMap((each) => keysOf(asObject(each.schema.patternProperties))));
  const holders = holdersByProperty(applied, patterns);
  // `additionalProperties` sees only the `properties` beside it, so it goes into a member that lists them all.
  const closing = objectOf([
    ["properties", mapOf([...holders.keys()], true)],
    ["patternProperties", patterns.length > 0 ? mapOf(patterns, true) : undefined],
    ["additionalProperties", forUnevaluated],
  ]);
  const checks = canCheck ? checksForBranches(holders, applied, forUnevaluated) : [];
  return edit(schema, { allOf: withItems(asList(schema.allOf), [closing, ...checks]) });
}

function hasUnevaluated(value: Json): boolean {
  return (
    isContainer(value) &&
    (own(value, "unevaluatedProperties") !== undefined || Object.values(value).some(hasUnevaluated))
  );
}

function mapOf(names: readonly string[], value: Json): JsonObject {
  return objectOf(names.map((name) => [name, value]));
}

/** The schemas that declare each property which no pattern matches. */
function holdersByProperty(applied: readonly Applied[], patterns: readonly string[]): Map<string, Applied[]> {
  const tests = patterns.map(patternTest);
  const holders = new Map<string, Applied[]>();
  for (const holder of applied) {
    for (const name of keysOf(asObject(holder.schema.properties))) {
      if (tests.every((matches) => matches(name) === false)) addTo(holders, name, holder);
    }
  }
  return holders;
}

/** If only the branch B declares `b`, `unevaluatedProperties: false` gives `if: B, else: { properties: { b: false } }`. */
function checksForBranches(
  holders: Map<string, Applied[]>,
  applied: readonly Applied[],
  forUnevaluated: Json,
): JsonObject[] {
  const onlyInBranches = [...holders].filter(([, branches]) => !branches.some(isCertain));
  const byBranches = groupBy(onlyInBranches, ([, branches]) => branches.map((each) => applied.indexOf(each)).join());
  return [...byBranches.values()].map((properties) => {
    const [, branches = []] = properties[0] ?? [];
    const names = properties.map(([name]) => name);
    return {
      if: { anyOf: branches.map(({ conditions }) => ({ allOf: conditions })) },
      else: { properties: mapOf(names, forUnevaluated) },
    };
  });
}

/** Exact unless a branch or `contains` evaluates items. */
export function withoutUnevaluatedItems(written: JsonObject, surroundings: Surroundings): JsonObject {
  const forUnevaluated = written.unevaluatedItems;
  if (forUnevaluated === undefined) return written;
  const schema = edit(written, { unevaluatedItems: undefined });
  const applied = appliedWith(schema, surroundings);
  const evaluatesAll = ({ schema: each }: Applied): boolean => (each.items ?? each.unevaluatedItems) !== undefined;
  if (forUnevaluated === true || applied?.some((each) => isCertain(each) && evaluatesAll(each))) return schema;
  const dependsOnValue = (each: Applied): boolean =>
    each.schema.contains !== undefined ||
    (!isCertain(each) && (evaluatesAll(each) || each.schema.prefixItems !== undefined));
  if (!applied || applied.some(dependsOnValue)) {
    surroundings.warn(written, "unevaluatedItems");
    return schema;
  }
  const length = Math.max(...applied.map((each) => asList(each.schema.prefixItems).length));
  if (length === asList(schema.prefixItems).length) return edit(schema, { items: forUnevaluated });
  const closing = { prefixItems: Array<Json>(length).fill(true), items: forUnevaluated };
  return edit(schema, { allOf: withItems(asList(schema.allOf), [closing]) });
}
