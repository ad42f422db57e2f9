// A release may move a schema and rename it at once: a response goes from 200 to 201, or a property becomes a list.
// No path pairs the two names then, but the operation still uses a variant of the same schema.

import type { Message } from "../../analyze/messages/index.js";
import type { Node } from "../../openapi/node.js";
import { nextSchemas } from "../../schema/index.js";
import { closure, leadsTo } from "../../support/graph.js";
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
  return (["requests", "responses"] as const).flatMap((direction) => {
    const goesThatWay = (message: Message): boolean => directionOf(message) === direction;
    const hasPartner = new Set(paired.filter(({ uses }) => uses.some(goesThatWay)).map(({ before }) => before));
    const isUnpaired = (schema: Node): boolean => schema.name !== undefined && !hasPartner.has(schema);
    const leadsToUnpaired = leadsTo(nextIn(sides.before), isUnpaired);
    return operations.flatMap(({ before, after }) => {
      const bodies = before.filter(goesThatWay).map(({ schema }) => schema);
      if (!bodies.some(leadsToUnpaired)) return [];
      const unpaired = [...closure(bodies, nextIn(sides.before))].filter(isUnpaired);
      const byOrigin = new Map(unpaired.map((old) => [origins.guess(old.name as string), old]));
      byOrigin.delete(undefined);
      return after.filter(goesThatWay).flatMap((message) => {
        const reached = [...closure([message.schema], nextIn(sides.after))];
        const names = new Set(reached.map(({ name }) => name));
        return reached.flatMap((schema) => {
          const old = byOrigin.get(origins.of(schema.name)?.schema);
          return old && !names.has(old.name) ? { message, before: old, after: schema } : [];
        });
      });
    });
  });
}
