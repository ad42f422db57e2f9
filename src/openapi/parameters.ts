import { childrenOf, followed, type Node } from "./node.js";

/** OpenAPI 3 ignores a header parameter with one of these names (Parameter Object). Each with what takes its place in 2.0. */
export const IGNORED_HEADERS = new Map([
  ["accept", "produces"],
  ["content-type", "consumes"],
  ["authorization", "securityDefinitions and security"],
]);

/** The parameters of a path that an operation does not override. */
export function inheritedParameters(operation: Node): Node[] {
  const shared = operation.parent ? childrenOf(operation.parent, "parameters") : [];
  if (shared.length === 0) return shared;
  const identity = (parameter: Node): string => {
    const { value } = followed(parameter);
    return value.in === "body" ? "body" : `${value.in} ${value.name}`;
  };
  const overridden = new Set(childrenOf(followed(operation), "parameters").map(identity));
  return shared.filter((parameter) => !overridden.has(identity(parameter)));
}

export function isBodyParameter(node: Node): boolean {
  return node.kind === "parameter" && followed(node).value.in === "body";
}
