// The hierarchies in the split document that `family-unions.ts` can rewrite.

import { refTo } from "../json/pointer.js";
import { discriminatingName, isBareRef, wireValueOf } from "../openapi/keywords.js";
import { type Node, pathOf } from "../openapi/node.js";
import { keptIn } from "../openapi/tree.js";
import {
  type Domain,
  domainFinder,
  domainOfField,
  partsOf,
  plainShapes,
  unionBranchesOf,
  wholeOf,
} from "../schema/index.js";
import type { Output } from "../split/output.js";
import type { Split } from "../split/split.js";
import { addTo, distinct } from "../support/collections.js";
import { closure } from "../support/graph.js";

export interface Member {
  name: string;
  $ref: string;
  /** The name of the discriminator property. */
  property: string;
  /** The discriminator values that select it. An abstract parent has none. */
  values: string[];
  children: Member[];
}

/** A parent with a discriminator, and all its descendants. */
export type Family = Member[];

/** A variant of an alias may be an `allOf`, so as to be nullable. It is still no child. */
export function aliasFinder(variants: Split["variants"]): (schema: Node) => boolean {
  const names = new Set(
    [...variants].flatMap(([{ value }, made]) => (isBareRef(value) ? made.map(({ name }) => name) : [])),
  );
  return ({ name = "", value }) => isBareRef(value) || names.has(name);
}

export function findFamilies(output: Output, variants: Split["variants"], keep: readonly string[]): Family[] {
  const isAlias = aliasFinder(variants);
  const { tree, hierarchies } = output;
  const [shapes, domainOf, reached, kept] = [plainShapes(), domainFinder(), output.reached(), keptIn(tree, keep)];
  const originalNames = new Map([...variants].flatMap(([{ name }, made]) => made.map((each) => [each.name, name])));
  const mappedValues = new Map<Node, { value: string; by: Node }[]>();
  for (const [by, { mapping }] of hierarchies.byDiscriminator) {
    for (const [value, member] of mapping) addTo(mappedValues, member, { value, by });
  }

  function familyOf(head: Node, schemas: Node[]): Family | undefined {
    const property = discriminatingName(head.value) as string;
    const domainIn = (schema: Node): Domain => domainOfField(shapes.of(schema), property, domainOf);

    const canBeMember = (schema: Node): boolean =>
      schema.name !== undefined &&
      !kept.has(schema) &&
      // Null would match every branch.
      !domainOf(schema).types?.includes("null") &&
      (domainIn(schema).types?.includes("string") ?? true) &&
      partsOf(schema).includes(head) &&
      partsOf(schema).every((part) => unionBranchesOf(part).length === 0) &&
      shapes
        .of(schema)
        .discriminators.every(
          (other) => discriminatingName(other.value) === property && partsOf(wholeOf(other)).includes(head),
        );
    if (schemas.length < 2 || !schemas.every(canBeMember)) return undefined;

    const mappedTo = (schema: Node): string[] =>
      (mappedValues.get(schema) ?? []).flatMap(({ value, by }) =>
        discriminatingName(by.value) === property ? value : [],
      );
    const taken = new Set(schemas.flatMap(mappedTo));
    const valuesOf = (schema: Node): string[] => {
      const name = wireValueOf(schema.value) ?? originalNames.get(schema.name ?? "") ?? schema.name ?? "";
      const values = mappedTo(schema).length > 0 ? mappedTo(schema) : taken.has(name) ? [] : [name];
      return distinct(values).filter((value) => domainIn(schema).values?.includes(value) ?? true);
    };
    const members = new Map<Node, Member>(
      schemas.map((schema) => [
        schema,
        { name: schema.name as string, $ref: refTo(pathOf(schema)), property, values: valuesOf(schema), children: [] },
      ]),
    );

    for (const [schema, member] of members) {
      const below = closure(
        hierarchies.children.get(schema) ?? [],
        (child) => (isAlias(child) && hierarchies.children.get(child)) || [],
      );
      member.children = [...below].flatMap((child) => members.get(child) ?? []);
    }
    const values = [...members.values()].flatMap((member) => member.values);
    // A leaf without a value of its own would be left out of the unions.
    const isComplete = [...members.values()].every((member) => member.values.length + member.children.length > 0);
    return isComplete && distinct(values).length === values.length ? [...members.values()] : undefined;
  }

  return [...hierarchies.byDiscriminator].flatMap(([head, { parent, members, defaultMapping }]) => {
    const family =
      parent && reached.has(parent) && !defaultMapping
        ? familyOf(
            head,
            members.filter((member) => !isAlias(member)),
          )
        : undefined;
    return family ? [family] : [];
  });
}
