// Compares the split of the folded document with the split of the original. No group is folded unless they match.

import type { Message } from "../../analyze/messages/index.js";
import { asObject, canonical } from "../../json/value.js";
import { labelOf, type Node, pathOf } from "../../openapi/node.js";
import { deepestOn, schemaAt } from "../../openapi/tree.js";
import { namedThrough } from "../../schema/index.js";
import type { Output } from "../../split/output.js";
import { abridged } from "../../support/words.js";
import type { Difference, IsSame } from "./difference.js";
import { payloadDifferences } from "./same-payloads.js";
import { isBinding, ORDER, valueDifferences } from "./same-values.js";

/** Something that the original's split has, and the folded document's does not give back. */
export interface Failure {
  /** The schemas in the original's split that are closest to the failure, the closest first. */
  near: Node[];
  reason: string;
  /** Whether it may help to give each variant its name outright. */
  mayNeedExplicitNames: boolean;
}

const haveOneName: IsSame = (left, right) => left.name !== undefined && left.name === right.name;

/** Each named schema, reached or not, and each other schema that stands in no schema, with what is in its place now. */
function counterparts(before: Output, after: Output): Map<Node, Node | undefined> {
  const tops = before.tree.nodes.filter(({ kind, parent }) => kind === "schema" && parent && parent.kind !== "schema");
  const inPlaceOf = (schema: Node): Node | undefined => {
    const { node, isAtEnd } = deepestOn(after.tree.root, pathOf(schema));
    return isAtEnd ? node : undefined;
  };
  return new Map([
    ...tops.map((schema) => [schema, inPlaceOf(schema)] as const),
    ...before.messages.map(({ schema }, index) => [schema, (after.messages[index] as Message).schema] as const),
  ]);
}

/** All that differs between the two splits, texts included. */
export function changesIn(before: Output, after: Output): Difference[] {
  return [...counterparts(before, after)].flatMap(([one, other]) =>
    other ? valueDifferences(one, other, haveOneName) : [],
  );
}

/** With `isLoose`, the two need only have the same names and accept the same payloads. */
export function failuresIn(before: Output, after: Output, isLoose: boolean): Failure[] {
  // Each named schema is compared once. Where both sides refer to the same name, the targets are assumed equal.
  const firstDifference = (one: Node, other: Node): Difference | undefined =>
    isLoose
      ? payloadDifferences([one], [other], haveOneName, (left, right) => left !== one && haveOneName(left, right))[0]
      : valueDifferences(one, other, haveOneName).find(isBinding);
  const ofSchemas = [...counterparts(before, after)].flatMap(([one, other]): Failure | never[] => {
    if (!other)
      return {
        near: [one],
        mayNeedExplicitNames: true,
        reason: `the split would not give the name ${labelOf(one)} back`,
      };
    const difference = one.value === other.value ? undefined : firstDifference(one, other);
    if (!difference) return [];
    const { keyword, sides } = difference;
    // A missing name is reported by itself, so the references to it are not reported again.
    if (keyword === "$ref" && namedThrough(sides[0]).some(({ name = "" }) => !after.tree.schemas.has(name))) return [];
    return {
      near: [sides[0], one],
      mayNeedExplicitNames: keyword === "title" && sides[0] === one,
      reason: reasonFor(difference),
    };
  });
  const ofExtensions = [...before.tree.looseRefs.keys()].flatMap((ref): Failure | never[] => {
    const schema = isLoose || after.tree.looseRefs.has(ref) ? undefined : schemaAt(before.tree, ref);
    if (!schema) return [];
    return {
      near: [schema],
      mayNeedExplicitNames: false,
      reason: `an extension that refers to ${labelOf(schema)} would change`,
    };
  });
  return [...ofSchemas, ...ofExtensions];
}

function reasonFor({ keyword, sides: [one, other] }: Difference): string {
  const label = labelOf(one);
  if (keyword === "$ref") return `${label} would come to refer to another schema`;
  if (keyword === ORDER) return `the properties of ${label} would change their order`;
  const [names, newNames] = [one, other].map(({ value }) => Object.keys(asObject(value.properties)));
  const added = keyword === "properties" && newNames?.find((name) => !names?.includes(name));
  if (added) return `the split would give ${label} the property ${added}`;
  if (!(keyword in other.value)) return `the split would not give ${label} its ${keyword} back`;
  const shown = abridged(canonical(other.value[keyword]), 40);
  return `the split would give ${label} ${keyword}: ${shown}`;
}
