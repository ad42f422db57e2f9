// Which parents flattening must leave as references.

import type { JsonObject } from "../json/value.js";
import { CLOSERS, isAssertion, isBareRef } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { basesOf, namedThrough, parentsOf, partsOf, unionBranchesOf, wholeOf } from "../schema/index.js";
import { bottomUp, cycleNumbers } from "../support/graph.js";

export interface Inheritance {
  /** Whether a parent can never be merged into a child. */
  mustStay(parent: Node): boolean;
  mayMerge(parent: Node, isIntoNamedSchema: boolean): boolean;
  /** For a schema in a discriminator's hierarchy that has a closed `allOf` member: whether it has children. */
  closedMember(schema: Node): "parent" | "leaf" | undefined;
}

export function inheritanceIn(tree: Tree): Inheritance {
  const isInHierarchy = bottomUp(basesOf, (schema, known: (base: Node) => boolean | undefined): boolean => {
    if (schema.value.discriminator === undefined) return basesOf(schema).some((base) => known(base) === true);
    const branches = unionBranchesOf(schema);
    // A `oneOf` with a discriminator is merged like any other, unless its branches inherit from it.
    return (
      branches.length === 0 ||
      branches.some(({ target }) => target && basesOf(target).some((base) => (base.target ?? base) === schema))
    );
  });
  const recursive = recursiveParents(tree);
  const descendants = tree.nodes.filter(
    (node) => node.kind === "schema" && node.role !== "part" && isChild(node) && parentsOf(node).some(isInHierarchy),
  );
  const ancestors = new Set(descendants.flatMap((descendant) => partsOf(descendant).slice(1)).filter(isInHierarchy));
  const leaves = new Set(descendants);
  const mustStay = (parent: Node): boolean =>
    isInHierarchy(parent) || [parent, ...namedThrough(parent)].some(({ value }) => judgesTheRest(value));
  return {
    mustStay,
    mayMerge: (parent, isIntoNamedSchema) => !mustStay(parent) && (isIntoNamedSchema || !recursive.has(parent)),
    closedMember(schema) {
      const kind = ancestors.has(schema) ? "parent" : leaves.has(schema) ? "leaf" : undefined;
      return kind && partsOf(schema).some(({ value }) => CLOSERS.some((key) => value[key] === false))
        ? kind
        : undefined;
    },
  };
}

/** Whether a schema is more than an alias for its target. Generators make a class of every named `allOf`. */
function isChild(schema: Node): boolean {
  if (basesOf(schema).length === 0 || isBareRef(schema.value)) return false;
  return schema.name !== undefined || namedThrough(schema).length === 0;
}

/** Whether a schema has an `unevaluated*` whose meaning would change if more properties or items stood beside it. */
export function judgesTheRest({ unevaluatedProperties = false, unevaluatedItems }: JsonObject): boolean {
  return unevaluatedProperties !== false || unevaluatedItems !== undefined;
}

/** The schemas that are extended by something nested inside them. Merging those would never end. */
function recursiveParents(tree: Tree): Set<Node> {
  const addsSomething = (node: Node): boolean =>
    Object.keys(node.value).some((key) => isAssertion(key) && !["$ref", "allOf", "type"].includes(key)) ||
    basesOf(node).length > 1;
  const isExtending = (node: Node): boolean =>
    addsSomething(node) || (node.role === "part" && isExtending(node.parent as Node));
  const isMerged = (node: Node): boolean =>
    isExtending(node) || (wholeOf(node).name !== undefined && (isBareRef(node.value) || node.role === "part"));
  const refs = tree.nodes.filter((node) => node.kind === "schema" && node.target && isMerged(node));
  const numbers = cycleNumbers(refs, (node) =>
    node.target && isMerged(node) ? [...node.children, node.target] : node.children,
  );
  const isRecursive = (ref: Node): boolean =>
    wholeOf(ref).name === undefined && numbers.get(ref) === numbers.get(ref.target as Node);
  return new Set(refs.filter(isRecursive).map(({ target }) => target as Node));
}
