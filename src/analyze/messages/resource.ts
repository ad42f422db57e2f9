// The schemas that describe the resource which a PATCH changes.

import { childrenOf, followed, type Node } from "../../openapi/node.js";
import { collectionOf, trimmedPath } from "../../openapi/paths.js";
import { groupBy, lazy } from "../../support/collections.js";
import { isSuccess } from "./context.js";
import type { Message, Operation } from "./messages.js";

/**
 * The schemas that an operation, and the GET on its path, return on success. Only these can make a nested value partial:
 * one that is merely sent elsewhere may be a command's argument.
 */
export function returnedAround(operation: Node): Node[] {
  const below = (nodes: Node[], keyword: string): Node[] =>
    nodes.flatMap((node) => childrenOf(followed(node), keyword));
  const operations = [operation, ...(operation.parent ? childrenOf(operation.parent, "get") : [])];
  const responses = below(operations, "responses").flatMap((all) => followed(all).children);
  const successes = responses.filter(({ keyword }) => isSuccess(keyword));
  return below([...successes, ...below(successes, "content")], "schema");
}

/** Finds what `returnedAround` does, and the bodies of the PUT on an operation's path and of its collection's POST. */
export function resourceFinder(messages: readonly Message[]): (operation: Operation) => Node[] {
  const bodies = lazy(() =>
    groupBy(
      messages.filter(({ kind }) => kind === "request"),
      ({ operation }) => `${operation.method} ${trimmedPath(operation.path)}`,
    ),
  );
  return ({ written, path }) => {
    const sent = [`PUT ${trimmedPath(path)}`, `POST ${collectionOf(path)}`].flatMap((key) => bodies().get(key) ?? []);
    // A PUT or a POST may be the patch itself, through `x-split-as`.
    const whole = sent.filter(({ context }) => context.view !== "patch");
    return [...returnedAround(written), ...whole.map(({ schema }) => schema)];
  };
}
