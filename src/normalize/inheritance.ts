// Which parents flattening must leave as references.
import { alternativesOf, basesOf } from "../analyze/composition.js";
import { isAssertion, isBareRef } from "../openapi/keywords.js";
import type { Part, Tree } from "../openapi/tree.js";
import { bottomUp, cycleNumbers } from "../support/graph.js";

export interface Inheritance {
  mayMerge(parent: Part, isIntoNamedSchema: boolean): boolean;
}

/** The schema that an inline `allOf` member is a part of. */
export function wholeOf(part: Part): Part {
  return part.role === "part" && part.parent ? wholeOf(part.parent) : part;
}

export function inheritanceIn(tree: Tree): Inheritance {
  const isInFamily = bottomUp(basesOf, (schema, known: (base: Part) => boolean | undefined): boolean => {
    if (schema.value.discriminator === undefined) return basesOf(schema).some((base) => known(base) === true);
    const branches = alternativesOf(schema);
    // A union is merged like any `oneOf`, unless its branches inherit from it.
    return (
      branches.length === 0 ||
      branches.some(({ target }) => target && basesOf(target).some((base) => (base.target ?? base) === schema))
    );
  });
  const recursive = recursiveParents(tree);
  return {
    mayMerge: (parent, isIntoNamedSchema) => !isInFamily(parent) && (isIntoNamedSchema || !recursive.has(parent)),
  };
}

/** The schemas that something nested in them extends. Merging one in there would never end. */
function recursiveParents(tree: Tree): Set<Part> {
  const addsSomething = (part: Part): boolean =>
    Object.keys(part.value).some((key) => isAssertion(key) && !["$ref", "allOf", "type"].includes(key)) ||
    basesOf(part).length > 1;
  const isExtending = (part: Part): boolean =>
    addsSomething(part) || (part.role === "part" && isExtending(part.parent as Part));
  const isMerged = (part: Part): boolean =>
    isExtending(part) || (wholeOf(part).name !== undefined && (isBareRef(part.value) || part.role === "part"));
  const refs = tree.parts.filter((part) => part.kind === "schema" && part.target && isMerged(part));
  const numbers = cycleNumbers(refs, (part) =>
    part.target && isMerged(part) ? [...part.children, part.target] : part.children,
  );
  const isRecursive = (ref: Part): boolean =>
    wholeOf(ref).name === undefined && numbers.get(ref) === numbers.get(ref.target as Part);
  return new Set(refs.filter(isRecursive).map(({ target }) => target as Part));
}
