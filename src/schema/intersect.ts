// The intersection of two schemas, keyword by keyword.

import { edit, entriesOf, objectOf, withItems } from "../json/edit.js";
import {
  asList,
  asNumber,
  asObject,
  isEqual,
  isObject,
  type Json,
  type JsonObject,
  own,
  withoutRepeats,
} from "../json/value.js";
import { BOUNDS, commonTypes, isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { FORBIDDEN } from "../openapi/pending.js";
import { commonValues } from "./domains.js";

/** The parts accept nothing in common. */
export class Contradiction {
  constructor(readonly reason: string) {}
}

/** Gives one schema for a value that must match two. */
export type Both = (earlier: Json, later: Json) => Json;

/**
 * Keywords that have meaning only together. If both schemas use a group differently, the later one's stays in an
 * `allOf`.
 */
const GROUPS = [
  ["if", "then", "else"],
  ["contains", "minContains", "maxContains"],
  ["oneOf", "anyOf", "discriminator"],
];
const TUPLE = ["prefixItems", "items", "additionalItems"];
const OBJECT = ["properties", "patternProperties", "additionalProperties"];

function groupOf(keyword: string, left: JsonObject, right: JsonObject): string[] {
  const isTuple = (schema: JsonObject): boolean => schema.prefixItems !== undefined || Array.isArray(schema.items);
  if (TUPLE.includes(keyword) && (isTuple(left) || isTuple(right))) return TUPLE;
  const isDiscriminated = left.discriminator !== undefined || right.discriminator !== undefined;
  return (
    GROUPS.find((group) => group.includes(keyword) && (isDiscriminated || !group.includes("discriminator"))) ?? [
      keyword,
    ]
  );
}

/** What cannot be merged without changing the meaning stays under `allOf`. The later schema's annotations win. */
export function intersect(earlier: JsonObject, later: JsonObject, both: Both): JsonObject {
  const merged = new Map<string, Json | undefined>(entriesOf(earlier));
  const apart: [string, Json][] = [];
  const properties = OBJECT.some((keyword) => keyword in later) ? mergeProperties(earlier, later, both) : undefined;
  for (const [keyword, value] of entriesOf(later)) {
    const group = groupOf(keyword, earlier, later);
    const before = own(earlier, keyword);
    if (OBJECT.includes(keyword)) {
      if (properties) merged.set(keyword, properties[keyword]);
      else apart.push([keyword, value]);
    } else if (keyword === FORBIDDEN) {
      merged.set(keyword, withoutRepeats([...asList(before), ...asList(value)]));
    } else if (group.length > 1) {
      if (group.every((member) => earlier[member] === undefined)) merged.set(keyword, value);
      else if (!group.every((member) => isEqual(earlier[member], later[member]))) apart.push([keyword, value]);
    } else {
      const result =
        before === undefined || !isAssertion(keyword) || isEqual(before, value)
          ? value
          : mergeKeyword(keyword, before, value, both);
      if (result === undefined) apart.push([keyword, value]);
      else merged.set(keyword, result);
    }
  }
  if (properties?.properties !== undefined) merged.set("properties", properties.properties);
  const schema = withFlaggedBounds(objectOf(merged, later), earlier, later);
  checkSatisfiable(schema);
  return apart.length > 0 ? edit(schema, { allOf: withItems(asList(schema.allOf), [objectOf(apart)]) }) : schema;
}

function mergeKeyword(keyword: string, left: Json, right: Json, both: Both): Json | undefined {
  const [low, high] = [asNumber(left), asNumber(right)];
  const bounds = BOUNDS.find((pair) => pair.some((bound) => bound === keyword));
  if (bounds && low !== undefined && high !== undefined) return low > high === (keyword === bounds[0]) ? left : right;
  switch (keyword) {
    case "type": {
      const types = commonTypes(typesIn({ type: left }) ?? [], typesIn({ type: right }) ?? []);
      if (types.length === 0) throw new Contradiction(`one has the type ${left}, another ${right}`);
      return types.length === 1 ? types[0] : types;
    }
    case "const":
      throw new Contradiction("they have different const values");
    case "enum":
      return commonValues(asList(left), asList(right));
    case "required":
    case "allOf":
      return Array.isArray(left) && Array.isArray(right) ? withoutRepeats([...left, ...right]) : undefined;
    case "uniqueItems":
    case "exclusiveMinimum":
    case "exclusiveMaximum":
      return left === true || right === true;
    case "multipleOf":
      if (!low || !high) return undefined;
      return Number.isInteger(low / high) ? left : Number.isInteger(high / low) ? right : undefined;
    case "items":
    case "propertyNames":
    case "unevaluatedProperties":
    case "unevaluatedItems":
      return both(left, right);
    case "dependentRequired":
      return mergeMaps(left, right, (first, second) => withoutRepeats([...asList(first), ...asList(second)]));
    case "dependentSchemas":
      return mergeMaps(left, right, both);
    default:
      return undefined;
  }
}

function mergeMaps(left: Json | undefined, right: Json | undefined, both: Both): JsonObject {
  const merged = new Map(entriesOf(asObject(left)));
  for (const [key, value] of entriesOf(asObject(right))) {
    merged.set(key, merged.has(key) ? both(merged.get(key) as Json, value) : value);
  }
  return objectOf(merged, isObject(right) ? right : undefined);
}

/**
 * A schema under `additionalProperties` also binds the properties that only the other part declares. `false` does not:
 * it closes the merged whole, which is what its author meant.
 */
function mergeProperties(
  left: JsonObject,
  right: JsonObject,
  both: Both,
): Record<string, Json | undefined> | undefined {
  const restOf = ({ additionalProperties: rest }: JsonObject): JsonObject | undefined =>
    isObject(rest) && Object.keys(rest).length > 0 ? rest : undefined;
  if ((restOf(left) || restOf(right)) && (left.patternProperties || right.patternProperties)) return undefined;
  const declared = (schema: JsonObject, other: JsonObject): JsonObject => {
    const rest = restOf(other);
    const bound = (name: string, value: Json): Json =>
      rest && own(other.properties, name) === undefined ? both(rest, value) : value;
    return rest
      ? objectOf(entriesOf(asObject(schema.properties)).map(([name, value]) => [name, bound(name, value)]))
      : asObject(schema.properties);
  };
  const either = (keyword: string, merge: () => Json): Json | undefined =>
    left[keyword] === undefined && right[keyword] === undefined ? undefined : merge();
  return {
    properties: either("properties", () => mergeMaps(declared(left, right), declared(right, left), both)),
    patternProperties: either("patternProperties", () =>
      mergeMaps(left.patternProperties, right.patternProperties, both),
    ),
    additionalProperties: either("additionalProperties", () =>
      both(left.additionalProperties ?? true, right.additionalProperties ?? true),
    ),
  };
}

/** Before 3.1, `exclusiveMinimum` is a flag that belongs to the `minimum` beside it. */
function withFlaggedBounds(schema: JsonObject, ...parts: JsonObject[]): JsonObject {
  let result = schema;
  for (const [flag, bound] of [
    ["exclusiveMinimum", "minimum"],
    ["exclusiveMaximum", "maximum"],
  ] as const) {
    if (schema[flag] !== true || parts.some((part) => part[flag] === true && isEqual(part[bound], schema[bound]))) {
      continue;
    }
    result = edit(result, { [flag]: undefined });
  }
  return result;
}

function checkSatisfiable(schema: JsonObject): void {
  const values = valuesIn(schema);
  if (values && commonValues(values, schema.enum === undefined ? values : asList(schema.enum)).length === 0) {
    throw new Contradiction("they allow no value in common");
  }
  for (const [low, high] of BOUNDS) {
    const [least, max] = [asNumber(schema[low]), asNumber(schema[high])];
    if (least !== undefined && max !== undefined && least > max) {
      throw new Contradiction(`${low} is ${least} and ${high} is ${max}`);
    }
  }
}
