// Finds each message of the output in the baseline, which may be of another OpenAPI version.

import { findMessages, type Message, type Operation } from "../../analyze/messages/index.js";
import { asString } from "../../json/value.js";
import type { Tree } from "../../openapi/tree.js";
import type { Settings } from "../../options/options.js";
import { findHierarchies, type Hierarchies, plainShapes, type Shapes } from "../../schema/index.js";
import { groupBy } from "../../support/collections.js";

/** The baseline or the output. */
export interface Side {
  tree: Tree;
  operations: Operation[];
  messages: Message[];
  shapes: Shapes;
  hierarchies: Hierarchies;
}

export interface Both<T> {
  before: T;
  after: T;
}

export function sideOf(tree: Tree, settings: Settings): Side {
  const shapes = plainShapes();
  const found = findMessages(tree, settings, { skipsPlain: true });
  return { tree, ...found, shapes, hierarchies: findHierarchies(tree, shapes) };
}

/** Pairs the items that have the same key, trying each kind of key on those that are left. The order is `after`'s. */
export function pairByKeys<T>(
  { before, after }: Both<readonly T[]>,
  keys: readonly ((item: T, side: keyof Both<T>) => string | undefined)[],
): Both<T>[] {
  const partners = new Map<T, T>();
  for (const keyOf of keys) {
    const taken = new Set(partners.values());
    const free = groupBy(
      before.filter((item) => !taken.has(item)),
      (item) => keyOf(item, "before"),
    );
    free.delete(undefined);
    for (const item of after) {
      const partner = partners.get(item) ?? free.get(keyOf(item, "after"))?.shift();
      if (partner !== undefined) partners.set(item, partner);
    }
  }
  return after.flatMap((item) => (partners.has(item) ? { before: partners.get(item) as T, after: item } : []));
}

/** The messages of each operation that both documents have. */
export function pairOperations(before: Side, after: Side): Both<Message[]>[] {
  const operations = pairByKeys({ before: before.operations, after: after.operations }, [
    ({ label }) => label,
    // `/pets/{id}` and `/pets/{petId}` are one path.
    ({ label }) => label.replace(/\{[^}]*\}/g, "{}"),
    ({ node }) => asString(node.value.operationId),
  ]);
  const [old, current] = [before, after].map(({ messages }) => groupBy(messages, ({ operation }) => operation));
  return operations.map((each) => ({ before: old?.get(each.before) ?? [], after: current?.get(each.after) ?? [] }));
}

/** Pairs the messages of one operation. */
export function pairMessages({ before, after }: Both<Message[]>): Both<Message>[] {
  const byRole = groupBy(before, roleOf);
  return after.flatMap((message) => {
    const alike = byRole.get(roleOf(message)) ?? [];
    const sameType = alike.find(({ mediaTypes }) => mediaTypes.some((type) => message.mediaTypes.includes(type)));
    const partner = sameType ?? (hasLostAll(alike, after) ? alike[0] : undefined);
    return partner ? { before: partner, after: message } : [];
  });
}

export function directionOf({ kind }: Message): "requests" | "responses" {
  return kind === "response" || kind === "header" ? "responses" : "requests";
}

/** A body whose media type has changed is the same body. A media type that was added beside it is a new one. */
function hasLostAll(old: readonly Message[], current: readonly Message[]): boolean {
  const keysOf = (message: Message): string[] => message.mediaTypes.map((type) => `${roleOf(message)} ${type}`);
  const kept = new Set(current.flatMap(keysOf));
  return !old.flatMap(keysOf).some((key) => kept.has(key));
}

function roleOf({ kind, parameterOrHeader, name, status, schema }: Message): string {
  return [kind, parameterOrHeader?.value.in, name, status, schema.keyword].join("\n");
}
