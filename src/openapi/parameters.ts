import { childrenOf, followed, type Node } from "./node.js";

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
