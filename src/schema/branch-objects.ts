// The branches of a `oneOf` or `anyOf` that are objects, and whether one object could replace them all.

import { filterMembers } from "../json/edit.js";
import { canonical, isContainer, type Json } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import { childOf, mapChildren, type Node } from "../openapi/node.js";
import { distinct } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { isNull, namedThrough, partsOf, unionBranchesOf } from "./composition.js";
import { type Domain, mayBeObject } from "./domains.js";
import type { Shape, Shapes } from "./shapes.js";

type DomainOf = (schema: Node) => Domain;

/** Stands for the values of a map among the names of properties. */
export const ANY_NAME = "*";

/** Expands nested `oneOf` and `anyOf`. A branch that has only branches, and no properties, is replaced by them. */
export function leavesOf(branches: readonly Node[], shapes: Shapes): Node[] {
  const inner = (branch: Node): Node[] => partsOf(branch).flatMap(unionBranchesOf);
  return [...closure(branches, inner)].filter(
    (branch) => inner(branch).length === 0 || shapes.of(branch).fields.size > 0,
  );
}

export function isObjectBranch(branch: Node, domainOf: DomainOf): boolean {
  const domain = domainOf(branch);
  return mayBeObject(domain) && (domain.values?.some(isContainer) ?? true);
}

/** By name, the schemas that each object gives a property. */
export function declarationsIn(objects: readonly Shape[]): Map<string, (readonly Node[])[]> {
  const names = distinct(
    objects.flatMap(({ fields }) =>
      [...fields.values()].flatMap(({ name, declaredBy }) => (declaredBy.length > 0 ? name : [])),
    ),
  );
  return new Map(
    names.map((name) => [
      name,
      objects.flatMap(({ fields }) => {
        const field = fields.get(name);
        return field?.declaredBy.length ? [field.declarations] : [];
      }),
    ]),
  );
}

/** The first property to which some objects give different types. */
export function typeConflictAmong(
  objects: readonly Shape[],
  domainOf: DomainOf,
  counts: (name: string) => boolean = () => true,
): string | undefined {
  const differ = (all: (readonly Node[])[]): boolean =>
    distinct(all.map((schemas) => typeOf(schemas, domainOf))).length > 1;
  const clash = [...declarationsIn(objects)].find(([name, all]) => counts(name) && differ(all));
  return clash?.[0] ?? (differ(objects.map(mapValuesOf)) ? ANY_NAME : undefined);
}

export function mapValuesOf({ contents }: Shape): Node[] {
  return contents.filter(({ role }) => role === "mapValue");
}

/**
 * A text that two values share if generators would give them one type. Bounds and the values of an enum do not count.
 */
function typeOf(schemas: readonly Node[], domainOf: DomainOf, above: readonly Node[] = []): string {
  const schema = tellingAmong(schemas, domainOf);
  if (!schema || above.includes(schema)) return "";
  const { types, values } = domainOf(schema);
  const kinds = distinct(
    types ?? values?.map((value) => (value === null ? "null" : typeof value)) ?? ["object"],
  ).filter((type) => type !== "null");
  if (kinds.join() === "array")
    return `[${typeOf(
      partsOf(schema).flatMap((node) => childOf(node, "items") ?? []),
      domainOf,
      [...above, schema],
    )}]`;
  if (!kinds.includes("object") && !kinds.includes("array")) return kinds.sort().join();
  return String(namedThrough(schema).at(-1)?.id ?? canonical(assertionsOf(schema)));
}

/**
 * Of a property's declarations, the first with a type. A child may redeclare a property only to change its description.
 */
export function tellingAmong(schemas: readonly Node[], domainOf: DomainOf): Node | undefined {
  return schemas.find((schema) => domainOf(schema).types !== undefined) ?? schemas[0];
}

function assertionsOf(schema: Node): Json {
  return filterMembers(mapChildren(schema, assertionsOf), (keyword) => keyword !== "required" && isAssertion(keyword));
}

export function isScalar(branch: Node, domainOf: DomainOf): boolean {
  const domain = domainOf(branch);
  return isNull(branch) || (!mayBeObject(domain) && !domain.types?.includes("array"));
}
