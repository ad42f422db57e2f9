// The types and values that a schema can accept. It is an upper bound, from `type`, `enum` and `const` alone.

import { asNumber, canonical, type Json } from "../json/value.js";
import { commonTypes, typesIn, valuesIn } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { childrenOf, followed } from "../openapi/node.js";
import { bottomUp } from "../support/graph.js";
import { basesOf, partsOf, unionBranchesOf } from "./composition.js";
import type { Shape } from "./shapes.js";

/** A missing member means no restriction. */
export interface Domain {
  types?: string[];
  values?: Json[];
}

const ANYTHING: Domain = {};

export function commonValues(left: Json[], right: Json[]): Json[] {
  const allowed = new Set(right.map(canonical));
  return left.filter((value) => allowed.has(canonical(value)));
}

export function intersection(left: Domain, right: Domain): Domain {
  if (right === ANYTHING) return left;
  return {
    types: left.types && right.types ? commonTypes(left.types, right.types) : (left.types ?? right.types),
    values: left.values && right.values ? commonValues(left.values, right.values) : (left.values ?? right.values),
  };
}

/** A missing list allows anything, and so does a union with one. Repeats stay. */
export function unionOfLists<T>(lists: (T[] | undefined)[]): T[] | undefined {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function anyOfDomains(domains: Domain[]): Domain {
  const types = unionOfLists(domains.map((domain) => domain.types));
  const values = unionOfLists(domains.map((domain) => domain.values));
  return { types: types && [...new Set(types)], values: values && [...new Set(values)] };
}

export function domainFinder(): (schema: Node) => Domain {
  return bottomUp(
    (schema: Node) => [...basesOf(schema), ...unionBranchesOf(schema)],
    (schema, known: (other: Node) => Domain | undefined) => {
      const domainOf = (other: Node): Domain => known(other) ?? ANYTHING;
      const branches = unionBranchesOf(schema).map(domainOf);
      const written: Domain = { types: typesIn(schema.value), values: valuesIn(schema.value) };
      return [...basesOf(schema).map(domainOf), branches.length > 0 ? anyOfDomains(branches) : ANYTHING].reduce(
        intersection,
        written,
      );
    },
  );
}

export function mayBeObject({ types }: Domain): boolean {
  return types?.includes("object") ?? true;
}

export function acceptsNothing({ types, values }: Domain): boolean {
  // Before 3.1 null is not a type, and `nullable` allows it beside any type.
  const fits = (value: Json): boolean =>
    !types || value === null || commonTypes([typeOf(value)], types).includes(typeOf(value));
  return types?.length === 0 || values?.some(fits) === false;
}

function typeOf(value: Json): string {
  const number = asNumber(value);
  if (number !== undefined) return Number.isInteger(number) ? "integer" : "number";
  return Array.isArray(value) ? "array" : typeof value;
}

/** What all the declarations of a property allow. */
export function domainOfField({ fields }: Shape, name: string, domainOf: (schema: Node) => Domain): Domain {
  return (fields.get(name)?.declarations ?? []).map(domainOf).reduce(intersection, {});
}

/** Whether a schema says that it accepts null, in the way of any version. */
export function takesNull(schema: Node, domainOf: (schema: Node) => Domain): boolean {
  const isNullable = ({ value }: Node): boolean => (value.nullable ?? value["x-nullable"]) === true;
  return domainOf(schema).types?.includes("null") || partsOf(schema).some(isNullable);
}

/** The types that it names, or else those of the values that it lists. */
export function possibleTypes({ types, values }: Domain): string[] | undefined {
  return types ?? (values && [...new Set(values.map((value) => (value === null ? "null" : typeOf(value))))]);
}

/** Whether a schema is a list or a map, directly or through a `$ref`, and not null. Java starts such a field as an empty one. */
export function isBareCollection(schema: Node, domainOf: (schema: Node) => Domain): boolean {
  const { value } = followed(schema);
  const isMap = value.properties === undefined && Boolean(value.additionalProperties);
  // Under an `allOf`, generators take a list of files for text.
  const isList =
    value.type === "array" &&
    !childrenOf(followed(schema), "items").some((item) => followed(item).value.format === "binary");
  const isCollection = isList || (isMap && (value.type ?? "object") === "object");
  return (
    isCollection &&
    value.allOf === undefined &&
    value.oneOf === undefined &&
    value.anyOf === undefined &&
    !takesNull(schema, domainOf)
  );
}
