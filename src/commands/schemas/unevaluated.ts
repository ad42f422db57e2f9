// Draft 7 has no `unevaluatedProperties` or `unevaluatedItems`. This works out what they would find evaluated.

import { edit, entriesOf, keysOf, objectOf, withItems } from "../../json/edit.js";
import { asList, asObject, asString, isObject, type Json, type JsonObject } from "../../json/value.js";
import { LIMITS } from "../../limits.js";
import { patternTest } from "../../openapi/pattern.js";
import { distinct, groupBy } from "../../support/collections.js";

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

/**
 * `additionalProperties` sees only the `properties` beside it, so it goes into a member that lists them all. A property
 * that only some branches have is also checked as an additional one, unless one of those branches matches.
 */
export function withoutUnevaluatedProperties(written: JsonObject, surroundings: Surroundings): JsonObject {
  const rest = written.unevaluatedProperties;
  if (rest === undefined) return written;
  const schema = edit(written, { unevaluatedProperties: undefined });
  const applied = appliedWith(schema, surroundings);
  const takingAll = applied?.filter(
    ({ schema: each }) => (each.additionalProperties ?? each.unevaluatedProperties) !== undefined,
  );
  if (rest === true || takingAll?.some(isCertain)) return schema;
  const hasUncertainPatterns = applied?.some((each) => each.schema.patternProperties && !isCertain(each));
  if (!applied || takingAll?.length || hasUncertainPatterns) surroundings.warn(written, "unevaluatedProperties");
  if (!applied || takingAll?.length) return schema;
  if (applied.length === 1) return edit(schema, { additionalProperties: rest });

  const patterns = distinct(applied.flatMap((each) => keysOf(asObject(each.schema.patternProperties))));
  const tests = patterns.map(patternTest);
  const declarations = applied.flatMap((each) =>
    keysOf(asObject(each.schema.properties)).map((name) => ({ name, each })),
  );
  const byName = [...groupBy(declarations, ({ name }) => name)]
    .filter(([name]) => tests.every((matches) => matches(name) === false))
    .map(([name, all]) => ({ name, holders: all.map(({ each }) => each) }));
  const mapOf = (names: string[], value: Json): JsonObject => objectOf(names.map((name) => [name, value]));
  const closing = objectOf([
    [
      "properties",
      mapOf(
        byName.map(({ name }) => name),
        true,
      ),
    ],
    ["patternProperties", patterns.length > 0 ? mapOf(patterns, true) : undefined],
    ["additionalProperties", rest],
  ]);
  const uncertain = byName.filter(({ holders }) => !holders.some(isCertain));
  const checks = [
    ...groupBy(uncertain, ({ holders }) => holders.map((each) => applied.indexOf(each)).join()).values(),
  ].map((alike) => ({
    if: { anyOf: alike[0]?.holders.map(({ conditions }) => ({ allOf: conditions })) ?? [] },
    else: {
      properties: mapOf(
        alike.map(({ name }) => name),
        rest,
      ),
    },
  }));
  return edit(schema, { allOf: withItems(asList(schema.allOf), [closing, ...checks]) });
}

/** Exact unless a branch or `contains` evaluates items. */
export function withoutUnevaluatedItems(written: JsonObject, surroundings: Surroundings): JsonObject {
  const rest = written.unevaluatedItems;
  if (rest === undefined) return written;
  const schema = edit(written, { unevaluatedItems: undefined });
  const applied = appliedWith(schema, surroundings);
  const takesAll = ({ schema: each }: Applied): boolean => (each.items ?? each.unevaluatedItems) !== undefined;
  if (rest === true || applied?.some((each) => isCertain(each) && takesAll(each))) return schema;
  const dependsOnValue = (each: Applied): boolean =>
    each.schema.contains !== undefined ||
    (!isCertain(each) && (takesAll(each) || each.schema.prefixItems !== undefined));
  if (!applied || applied.some(dependsOnValue)) {
    surroundings.warn(written, "unevaluatedItems");
    return schema;
  }
  const length = Math.max(...applied.map((each) => asList(each.schema.prefixItems).length));
  if (length === asList(schema.prefixItems).length) return edit(schema, { items: rest });
  const closing = { prefixItems: Array<Json>(length).fill(true), items: rest };
  return edit(schema, { allOf: withItems(asList(schema.allOf), [closing]) });
}
