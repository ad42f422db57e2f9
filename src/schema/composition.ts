// The ways in which several schemas describe one value.

import { isEqual } from "../json/value.js";
import { isAssertion, typesIn, UNION_KEYWORDS, valuesIn } from "../openapi/keywords.js";
import { followed, type Node } from "../openapi/node.js";
import { ONLY_NULL } from "../openapi/null.js";
import { closure } from "../support/graph.js";

const NONE: Node[] = [];

/** The members of its `allOf`. */
function membersOf({ children, value }: Node): Node[] {
  return children.length === 0 || value.allOf === undefined ? NONE : children.filter(({ role }) => role === "part");
}

/** What a schema extends directly, by `$ref` and `allOf`. In a conflict, the later one wins. */
export function basesOf(schema: Node): Node[] {
  const members = membersOf(schema);
  if (!schema.target) return members;
  return members.length === 0 ? [schema.target] : [schema.target, ...members];
}

/** A schema and its inline `allOf` members, at any depth. */
export function inlinePartsOf(schema: Node): Node[] {
  const members = membersOf(schema);
  return members.length === 0 ? [schema] : [schema, ...members.flatMap(inlinePartsOf)];
}

/** The schemas that it, or an inline member, refers to. */
export function parentsOf(schema: Node): Node[] {
  return inlinePartsOf(schema)
    .map(({ target }) => target)
    .filter((target) => target !== undefined);
}

/** A schema and all that it extends, at any depth. */
export function partsOf(schema: Node): Node[] {
  return [...closure([schema], basesOf)];
}

/** The branches of its own `oneOf` and `anyOf`. */
export function unionBranchesOf(schema: Node): Node[] {
  const { children, value } = schema;
  if (children.length === 0 || (value.oneOf === undefined && value.anyOf === undefined)) return NONE;
  return children.filter(isUnionBranch);
}

export function isUnionBranch({ keyword, role }: Node): boolean {
  return role === "branch" && UNION_KEYWORDS.includes(keyword);
}

export function isNull(schema: Node): boolean {
  const { value } = followed(schema);
  const values = valuesIn(value);
  return (
    typesIn(value)?.join() === "null" ||
    (values?.length === 1 && values[0] === null) ||
    (value.not !== undefined && isEqual(value, ONLY_NULL))
  );
}

/** In a `oneOf` or `anyOf` of one schema and null: that schema. */
export function nullableBranchOf(schema: Node): Node | undefined {
  const branches = unionBranchesOf(schema);
  if (branches.length !== 2) return undefined;
  const others = branches.filter((branch) => !isNull(branch));
  return others.length === 1 ? others[0] : undefined;
}

/**
 * Whether a marker on this schema applies to a branch. If the only other branch is null, it applies to the property.
 */
export function isMarkable(schema: Node): boolean {
  return isUnionBranch(schema) && !nullableBranchOf(schema.parent as Node);
}

/** What a schema refers to or wraps, the farthest first. */
export function wrappedBy(schema: Node): Node[] {
  const branch = nullableBranchOf(schema);
  return branch ? [...basesOf(schema), branch] : basesOf(schema);
}

const WRAPPING = ["$ref", "allOf", "anyOf", "oneOf", "type"];

/** The named schemas that a schema is just another name for: through `$ref`, a one-member `allOf`, or "or null". */
export function namedThrough(schema: Node): Node[] {
  const named: Node[] = [];
  const passed = new Set<Node>();
  for (let node: Node | undefined = schema; node && !passed.has(node); node = onlyWrappedBy(node)) {
    passed.add(node);
    if (node.name !== undefined) named.push(node);
  }
  return named;
}

/** The one schema that another wraps, if it adds nothing. */
function onlyWrappedBy(schema: Node): Node | undefined {
  const wrapped = wrappedBy(schema).filter(
    (other) => other === schema.target || Object.keys(other.value).some(isAssertion),
  );
  const addsNothing = (key: string): boolean => WRAPPING.includes(key) || !isAssertion(key);
  return wrapped.length === 1 && Object.keys(schema.value).every(addsNothing) ? wrapped[0] : undefined;
}

/** The schema that an inline `allOf` member is a part of. */
export function wholeOf(node: Node): Node {
  return node.role === "part" && node.parent ? wholeOf(node.parent) : node;
}
