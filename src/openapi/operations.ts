// An operation as a generator of clients reads it.
import { stringsIn } from "../json/value.js";
import { distinct } from "../support/collections.js";
import { folded } from "./names.js";
import { childOf, childrenOf, followed, type Node } from "./node.js";
import { inheritedParameters } from "./parameters.js";
import type { Tree } from "./tree.js";

export function operationsIn({ nodes }: Tree): Node[] {
  return nodes.filter(({ kind }) => kind === "operation");
}

/** An operation is written into one class for each of its tags. */
export function tagsOf({ value }: Node): string[] {
  const tags = distinct(stringsIn(value.tags).map(folded));
  return tags.length > 0 ? tags : ["default"];
}

export function parametersOf(operation: Node): Node[] {
  return [...inheritedParameters(operation), ...childrenOf(operation, "parameters")].map(followed);
}

/** A client sends only the first media type of a request body. */
export function sentMediaTypeOf(operation: Node): Node | undefined {
  const body = childOf(operation, "requestBody");
  return body && childOf(followed(body), "content");
}
