// The split document as the commands that follow the split read it.

import type { Analysis } from "../analyze/index.js";
import { findMessages, findUnused, type Message, type Operation } from "../analyze/messages/index.js";
import type { JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { isBareRef } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { type Hierarchies, nextSchemas, plainHierarchies } from "../schema/index.js";
import { groupBy, lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";

export interface Output {
  tree: Tree;
  operations: Operation[];
  messages: Message[];
  hierarchies: Hierarchies;
  /** The same message in the input. */
  originalOf(message: Message): Message | undefined;
  /** The schemas that a view continues into from this one. */
  leadsTo(schema: Node): (Node | undefined)[];
  /** Every schema, inline or named, that an operation reaches, or that `--unused` counts as used. */
  reached(): Set<Node>;
}

export function indexOutput(document: JsonObject, analysis: Analysis): Output {
  return outputOf(indexDocument(document, analysis.tree.grammar), analysis);
}

export function outputOf(tree: Tree, analysis: Analysis, hierarchies = plainHierarchies(tree), options = {}): Output {
  const { operations, messages } = findMessages(tree, analysis.settings, options);
  const written = lazy(() => groupBy(analysis.messages, ({ operation }) => operation.label));
  const leadsTo = (schema: Node): (Node | undefined)[] => nextSchemas(schema, hierarchies);
  const starts = (): { schema: Node }[] => [...messages, ...findUnused(tree, messages, hierarchies, analysis.settings)];
  return {
    tree,
    operations,
    messages,
    hierarchies,
    leadsTo,
    originalOf: (message) =>
      written()
        .get(message.operation.label)
        ?.findLast((each) => each.kind === message.kind && identityOf(each) === identityOf(message)),
    reached: () =>
      closure(
        starts().map(({ schema }) => schema),
        leadsTo,
      ),
  };
}

function identityOf({ operation, kind, parameterOrHeader, name, status, mediaTypes, schema }: Message): string {
  return [operation.label, kind, parameterOrHeader?.value.in, name, status, mediaTypes, schema.keyword].join("\n");
}

/** The named schema that a schema only refers to. */
export function namedBy(schema: Node): Node | undefined {
  return isBareRef(schema.value) && schema.target?.name !== undefined ? schema.target : undefined;
}

/** Such as `response 200` or `parameter limit`. */
export function describeMessage({ kind, name, status }: Message): string {
  return [
    kind === "header" && status !== undefined ? `response ${status} header` : kind,
    kind === "response" ? status : name,
  ]
    .filter(Boolean)
    .join(" ");
}
