// The ways in which several schemas describe one value.
import { CHOICES, isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { followed, type Part } from "../openapi/tree.js";
import { closure } from "../support/graph.js";

const NONE: Part[] = [];

/** Most properties are a string or a number without a marker. Only a PATCH can change such a one. */
export function isInertLeaf({ isInert, isTarget, children, value }: Part): boolean {
  return isInert && !isTarget && children.length === 0 && value.type !== undefined && value.type !== "object";
}

/** What a schema extends directly, by `$ref` and `allOf`. A later one wins a disagreement. */
export function basesOf(schema: Part): Part[] {
  const members = schema.value.allOf === undefined ? NONE : schema.children.filter(({ role }) => role === "part");
  return schema.target ? [schema.target, ...members] : members;
}

/** A schema and its inline `allOf` members, at any depth. */
export function inlinePartsOf(schema: Part): Part[] {
  return [schema, ...schema.children.filter(({ role }) => role === "part").flatMap(inlinePartsOf)];
}

/** The schemas that it, or an inline member, refers to. */
export function parentsOf(schema: Part): Part[] {
  return inlinePartsOf(schema).flatMap(({ target }) => target ?? []);
}

/** A schema and all that it extends, at any depth. */
export function partsOf(schema: Part): Part[] {
  return [...closure([schema], basesOf)];
}

/** The branches of its own `oneOf` and `anyOf`. */
export function alternativesOf(schema: Part): Part[] {
  if (schema.value.oneOf === undefined && schema.value.anyOf === undefined) return NONE;
  return schema.children.filter(isAlternative);
}

export function isAlternative({ keyword, role }: Part): boolean {
  return role === "branch" && CHOICES.includes(keyword);
}

export function isNull(schema: Part): boolean {
  const { value } = followed(schema);
  const values = valuesIn(value);
  return typesIn(value)?.join() === "null" || (values?.length === 1 && values[0] === null);
}

/** The other branch of a choice between one schema and null. */
export function nullableBranchOf(schema: Part): Part | undefined {
  const branches = alternativesOf(schema);
  if (branches.length !== 2) return undefined;
  const others = branches.filter((branch) => !isNull(branch));
  return others.length === 1 ? others[0] : undefined;
}

/** Whether a marker on a schema would speak of a branch. In a choice with null, it speaks of the property. */
export function isMarkable(schema: Part): boolean {
  return isAlternative(schema) && !nullableBranchOf(schema.parent as Part);
}

/** What a schema refers to or wraps, the farthest first. */
export function wrappedBy(schema: Part): Part[] {
  const branch = nullableBranchOf(schema);
  return branch ? [...basesOf(schema), branch] : basesOf(schema);
}

const WRAPPING = ["$ref", "allOf", "anyOf", "oneOf", "type"];

/** The named schemas that a schema only stands for: by a `$ref`, an `allOf` of one, or a choice with null. */
export function namedThrough(schema: Part): Part[] {
  const asserts = ({ value }: Part): boolean => Object.keys(value).some(isAssertion);
  const inner = (part: Part): Part[] => {
    const wrapped = wrappedBy(part).filter((other) => other === part.target || asserts(other));
    const addsNothing = Object.keys(part.value).every((key) => WRAPPING.includes(key) || !isAssertion(key));
    return wrapped.length === 1 && addsNothing ? wrapped : NONE;
  };
  return [...closure([schema], inner)].filter(({ name }) => name !== undefined);
}

/** The schema that an inline `allOf` member is a part of. */
export function wholeOf(part: Part): Part {
  return part.role === "part" && part.parent ? wholeOf(part.parent) : part;
}
