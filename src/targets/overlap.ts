// Whether a repair may loosen a schema. A payload that then matched a second branch of a `oneOf` would no longer be valid, and
// a client would refuse to read it.

import { filterMembers } from "../json/edit.js";
import type { JsonObject } from "../json/value.js";
import { isEqual } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { childrenOf } from "../openapi/node.js";
import { nodesWith } from "../openapi/tree.js";
import type { Domain, Field } from "../schema/index.js";
import { acceptsNothing, domainOfField, intersection, isNull, partsOf } from "../schema/index.js";
import { groupBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import type { Facts } from "./facts.js";

export function mayLoosen(schema: Node, facts: Facts): boolean {
  const referrers = facts.once(referrersIn);
  const around = closure([schema], (node) => [node.role ? node.parent : undefined, ...(referrers.get(node) ?? [])]);
  return [...around].every((node) => {
    if (node.role === "test") return false;
    const others =
      node.keyword === "oneOf" ? childrenOf(node.parent as Node, "oneOf").filter((other) => other !== node) : [];
    return others.every((other) => staysApart(node, other, schema, around, facts));
  });
}

function referrersIn({ tree }: Facts): Map<Node | undefined, Node[]> {
  return groupBy(nodesWith(tree, "$ref"), ({ target }) => target);
}

/** Whether no payload of `other` comes to match `branch`. A payload has only the properties that its own branch declares. */
function staysApart(
  branch: Node,
  other: Node,
  loosened: Node,
  around: ReadonlySet<Node>,
  { shapes, domainOf }: Facts,
): boolean {
  const [own, others] = [shapes.of(branch), shapes.of(other)];
  // A generator reads a branch for null as `nullable`, and tries no other branch on null.
  if (isNull(other)) return true;
  const isItself = partsOf(branch).includes(loosened);
  if (
    !(isItself && loosened.value.type === undefined) &&
    acceptsNothing(intersection({ types: domainOf(branch).types }, { types: domainOf(other).types }))
  )
    return true;
  if (isItself) return partsOf(other).includes(loosened);

  const fields = [...own.fields.values()];
  const isLoosened = ({ declarations }: Field): boolean => declarations.some((each) => around.has(each));
  const isMap = others.contents.length + others.branches.length > 0 || others.fields.size === 0;
  const tellsApart = (field: Field): boolean => {
    if (field.requiredBy.length > 0 && !isMap && !others.fields.has(field.name)) return true;
    const [one, second] = [own, others].map((shape) => domainOfField(shape, field.name, domainOf)) as [Domain, Domain];
    const isThere = field.requiredBy.length > 0 || own.discriminating.includes(field.name);
    return isThere && !isLoosened(field) && acceptsNothing(intersection(one, second));
  };
  const saysTheSame = ({ name, declarations }: Field): boolean => {
    const theirs = others.fields.get(name)?.declarations;
    return theirs ? isEqual(theirs.map(assertionsOf), declarations.map(assertionsOf)) : !isMap;
  };
  if (fields.some(tellsApart)) return true;
  return (
    ![...own.branches, ...own.contents].some((each) => around.has(each)) && fields.filter(isLoosened).every(saysTheSame)
  );
}

function assertionsOf({ value }: Node): JsonObject {
  return filterMembers(value, isAssertion);
}
