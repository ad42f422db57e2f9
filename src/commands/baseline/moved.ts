// A release may move a schema and rename it at once: a response goes from 200 to 201, or a property becomes a list.
// No path pairs the two names then, but the operation still uses a variant of the same schema.

import type { Message } from "../../analyze/messages/index.js";
import type { Node } from "../../openapi/node.js";
import { nextSchemas } from "../../schema/index.js";
import { cached, groupBy } from "../../support/collections.js";
import { startsReaching } from "../../support/graph.js";
import { type Both, directionOf, type Side } from "./messages.js";
import type { Origins } from "./origins.js";
import type { SchemaPair, Start } from "./schemas.js";

export function movedSchemas(
  operations: readonly Both<Message[]>[],
  paired: readonly SchemaPair[],
  sides: Both<Side>,
  origins: Origins,
): Start[] {
  const nextIn = (side: Side) => (schema: Node) =>
    nextSchemas(schema, side.hierarchies).filter((next) => next !== undefined);
  const { schemas } = sides.after.tree;
  const byOrigin = groupBy(schemas.values(), ({ name }) => origins.of(name)?.schema);
  return (["requests", "responses"] as const).flatMap((direction) => {
    const goesThatWay = (message: Message): boolean => directionOf(message) === direction;
    const hasPartner = new Set(paired.filter(({ uses }) => uses.some(goesThatWay)).map(({ before }) => before));
    const candidates = [...sides.before.tree.schemas].flatMap(([name, before]) => {
      const origin = hasPartner.has(before) ? undefined : origins.guess(name);
      const variants = (origin && byOrigin.get(origin)) || [];
      return variants.flatMap((after) => (after.name === name ? [] : { before, after, namesake: schemas.get(name) }));
    });
    if (candidates.length === 0) return [];
    const uses = operations.flatMap(({ before, after }) =>
      after
        .filter(goesThatWay)
        .map((message) => ({ message, old: before.filter(goesThatWay).map(({ schema }) => schema) })),
    );
    const reachedBefore = startsReaching(uses, ({ old }) => old, nextIn(sides.before));
    const reachedAfter = startsReaching(uses, ({ message }) => [message.schema], nextIn(sides.after));
    const sets = new Map<readonly unknown[], Set<unknown>>();
    const asSet = (list: readonly unknown[]): Set<unknown> => cached(sets, list, () => new Set(list));
    const found = candidates.flatMap(({ before, after, namesake }) => {
      const [used, stillUses] = [asSet(reachedBefore(before)), namesake && asSet(reachedAfter(namesake))];
      return reachedAfter(after).flatMap((use) =>
        used.has(use) && !stillUses?.has(use) ? { message: use.message, before, after } : [],
      );
    });
    const byMessage = groupBy(found, ({ message }) => message);
    return uses.flatMap(({ message }) => byMessage.get(message) ?? []);
  });
}
