// The ways in which several schemas describe one value.

import { CHOICES, isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { followed, type Node } from "../openapi/node.js";
import { closure } from "../support/graph.js";

const NONE: Node[] = [];

/** What a schema extends directly, by `$ref` and `allOf`. A later one wins a disagreement. */
export function basesOf(schema: Node): Node[] {
  const members = schema.value.allOf === undefined ? NONE : schema.children.filter(({ role }) => role === "part");
  return schema.target ? [schema.target, ...members] : members;
}

/** A schema and its inline `allOf` members, at any depth. */
export function inlinePartsOf(schema: Node): Node[] {
  return [schema, ...schema.children.filter(({ role }) => role === "part").flatMap(inlinePartsOf)];
}

/** The schemas that it, or an inline member, refers to. */
export function parentsOf(schema: Node): Node[] {
  return inlinePartsOf(schema).flatMap(({ target }) => target ?? []);
}

/** A schema and all that it extends, at any depth. */
export function partsOf(schema: Node): Node[] {
  return [...closure([schema], basesOf)];
}

/** The branches of its own `oneOf` and `anyOf`. */
export function alternativesOf(schema: Node): Node[] {
  if (schema.value.oneOf === undefined && schema.value.anyOf === undefined) return NONE;
  return schema.children.filter(isAlternative);
}

export function isAlternative({ keyword, role }: Node): boolean {
  return role === "branch" && CHOICES.includes(keyword);
}

export function isNull(schema: Node): boolean {
  const { value } = followed(schema);
  const values = valuesIn(value);
  return typesIn(value)?.join() === "null" || (values?.length === 1 && values[0] === null);
}

/** The other branch of a choice between one schema and null. */
export function nullableBranchOf(schema: Node): Node | undefined {
  const branches = alternativesOf(schema);
  if (branches.length !== 2) return undefined;
  const others = branches.filter((branch) => !isNull(branch));
  return others.length === 1 ? others[0] : undefined;
}

/** Whether a marker on a schema would speak of a branch. In a choice with null, it speaks of the property. */
export function isMarkable(schema: Node): boolean {
  return isAlternative(schema) && !nullableBranchOf(schema.parent as Node);
}

/** What a schema refers to or wraps, the farthest first. */
export function wrappedBy(schema: Node): Node[] {
  const branch = nullableBranchOf(schema);
  return branch ? [...basesOf(schema), branch] : basesOf(schema);
}

const WRAPPING = ["$ref", "allOf", "anyOf", "oneOf", "type"];

/** The named schemas that a schema only stands for: by a `$ref`, an `allOf` of one, or a choice with null. */
export function namedThrough(schema: Node): Node[] {
  const asserts = ({ value }: Node): boolean => Object.keys(value).some(isAssertion);
  const inner = (node: Node): Node[] => {
    const wrapped = wrappedBy(node).filter((other) => other === node.target || asserts(other));
    const addsNothing = Object.keys(node.value).every((key) => WRAPPING.includes(key) || !isAssertion(key));
    return wrapped.length === 1 && addsNothing ? wrapped : NONE;
  };
  return [...closure([schema], inner)].filter(({ name }) => name !== undefined);
}

/** The schema that an inline `allOf` member is a part of. */
export function wholeOf(node: Node): Node {
  return node.role === "part" && node.parent ? wholeOf(node.parent) : node;
}
