// The operations' part of an explanation: their bodies, their own rules, and which of them use each variant.

import { findMessages, type Message, type Operation } from "../../analyze/messages/index.js";
import { CAUSES } from "../../analyze/rules/index.js";
import type { Locator } from "../../diagnostics.js";
import { asString } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Run } from "../../pipeline.js";
import { describeMessage, indexOutput, type Output } from "../../split/output.js";
import { cached, distinct, distinctBy, groupBy } from "../../support/collections.js";
import { closure, startsReaching } from "../../support/graph.js";
import { collectionsOf, FieldTables, nameIn } from "./fields.js";
import type { BodyExplanation, OperationExplanation } from "./model.js";

/** `usersOf` gives the labels of the operations that use a named schema of the output, at any depth. */
export function explainOperations(
  { document, analysis }: Run,
  locator: Locator,
): { output: Output; operations: OperationExplanation[]; usersOf(name: string): string[] } {
  // The analysis leaves out the messages that have nothing to split, but their fields are shown too.
  const output = indexOutput(document, { ...analysis, ...findMessages(analysis.tree, analysis.settings) });
  const tables = new FieldTables(analysis, locator, false);
  const references = new Map<Node, Node[]>();
  /** The named schemas that a schema refers to directly. */
  const referredToBy = (root: Node): Node[] =>
    cached(references, root, () => {
      const reached = closure([root], (schema) =>
        schema !== root && schema.name !== undefined ? [] : output.leadsTo(schema),
      );
      return [...reached].filter((schema) => schema !== root && schema.name !== undefined);
    });
  const namedSchemasOf = (messages: Message[]): Node[] =>
    distinct(messages.flatMap(({ schema }) => referredToBy(schema)));
  const byOperation = groupBy(output.messages, ({ operation }) => operation);
  const ruled = new Map(
    analysis.operations.filter(({ rules }) => rules.length > 0).map((each) => [each.label, rulesOf(each, locator)]),
  );
  const operations = output.operations.map((operation): OperationExplanation => {
    const { label, node } = operation;
    const messages = byOperation.get(operation) ?? [];
    const bodies = groupBy(
      messages.filter(({ kind }) => kind === "request" || kind === "response"),
      (message) => `${describeMessage(message)} ${message.context.view}`,
    );
    const operationId = asString(node.value.operationId);
    return {
      label,
      ...(operationId !== undefined && { operationId }),
      bodies: [...bodies.values()].map((alike) => {
        const [first] = alike as [Message];
        const inline = inlineSchemasOf(alike, output, tables);
        return {
          message: describeMessage(first),
          view: first.context.view,
          mediaTypes: alike.flatMap(({ mediaTypes }) => mediaTypes),
          variants: namedSchemasOf(alike).map(({ name }) => name as string),
          ...collectionsOf(first.schema),
          ...(inline.length > 0 && { inline }),
        };
      }),
      ...(ruled.has(label) && { rules: ruled.get(label) }),
    };
  });
  const reaching = startsReaching(
    output.operations,
    (each) => namedSchemasOf(byOperation.get(each) ?? []),
    referredToBy,
  );
  const labels = new Map<readonly Operation[], string[]>();
  const usersOf = (name: string): string[] => {
    const users = reaching(output.tree.schemas.get(name) as Node);
    return cached(labels, users, () => users.map(({ label }) => label));
  };
  return { output, operations, usersOf };
}

/** `messages` are those of one body: one for each of its media types. */
function inlineSchemasOf(
  messages: Message[],
  output: Output,
  tables: FieldTables,
): NonNullable<BodyExplanation["inline"]> {
  const found = messages.flatMap((message) => {
    const original = nameIn(message.schema) === undefined ? output.originalOf(message) : undefined;
    const fields = original ? tables.ofBody(original) : [];
    return fields.length > 0 ? [{ mediaTypes: message.mediaTypes, fields }] : [];
  });
  const byFields = groupBy(found, ({ fields }) =>
    JSON.stringify(fields.map(({ path, schema, cells }) => [path, schema, Object.values(cells)[0]?.presence])),
  );
  return [...byFields.values()].map((alike) => ({
    mediaTypes: alike.flatMap(({ mediaTypes }) => mediaTypes),
    fields: alike[0]?.fields ?? [],
  }));
}

/** The first rule for a path wins. */
function rulesOf({ rules }: Operation, locator: Locator): OperationExplanation["rules"] {
  return distinctBy(rules, ({ side, path }) => `${side} ${path}`).map((rule) => {
    const { side, path, presence, cause, place } = rule;
    return {
      side,
      path,
      presence: presence === "never" ? "absent" : presence,
      reason: { text: CAUSES[cause].label, ...locator.locate(place) },
    };
  });
}
