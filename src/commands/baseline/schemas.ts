// Walks the baseline and the output side by side, and pairs the schemas that stand at the same path of a message.

import type { Message } from "../../analyze/messages/index.js";
import type { Node } from "../../openapi/node.js";
import {
  implicitValueOf,
  inlinePartsOf,
  isNull,
  parentsOf,
  SHAPELESS,
  stepsFrom,
  wrappedBy,
} from "../../schema/index.js";
import { cached, distinct, groupBy, lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { type Both, pairByKeys, type Side } from "./messages.js";
import type { Origins } from "./origins.js";

/** How many operations a warning names. */
export const MAX_OPERATIONS = 3;

export interface SchemaPair extends Both<Node> {
  /** The labels of the first operations that reach it, and one more if there are others. */
  operations: string[];
  /** A message of each kind and view that reaches it. */
  uses: Message[];
}

/** Two schemas to walk down from, and the output's message that has the second. */
export interface Start extends Both<Node> {
  message: Message;
}

export function pairSchemas(from: readonly Start[], { before, after }: Both<Side>, origins: Origins): SchemaPair[] {
  const pairs = new Map<string, SchemaPair & { next(): SchemaPair[] }>();
  const pairOf = (both: Both<Node>): SchemaPair => {
    const nodes = { before: unwrapped(both.before, before), after: unwrapped(both.after, after) };
    const next = lazy(() => inside(nodes, { before, after }, origins).map(pairOf));
    return cached(pairs, keyOf(nodes), () => ({ ...nodes, operations: [], uses: [], next }));
  };
  const next = (pair: SchemaPair): SchemaPair[] => pairs.get(keyOf(pair))?.next() ?? [];
  const starts = from.map((start) => ({ message: start.message, pair: pairOf(start) }));
  for (const alike of groupBy(starts, ({ message }) => `${message.kind} ${message.context.view}`).values()) {
    const reached = closure(
      alike.map(({ pair }) => pair),
      next,
    );
    for (const { uses } of reached) uses.push(alike[0]?.message as Message);
  }
  for (const { message, pair: start } of starts) {
    // All that a pair leads to has at least its operations. So the walk may stop at a pair that has enough.
    closure([start], (pair) => {
      const { label } = message.operation;
      if (pair.operations.includes(label) || pair.operations.length > MAX_OPERATIONS) return [];
      pair.operations.push(label);
      return next(pair);
    });
  }
  return [...pairs.values()];
}

function keyOf({ before, after }: Both<Node>): string {
  return `${before.id} ${after.id}`;
}

/** The named schema that a reference leads to, also through a wrapper that only adds a description or null. */
function unwrapped(schema: Node, { shapes }: Side): Node {
  const chain = closure([schema], (node) => {
    if (node.name !== undefined || node.value.properties !== undefined) return [];
    const inner = wrappedBy(node).filter((each) => each.target || each.name || shapes.of(each) !== SHAPELESS);
    return inner.length === 1 ? inner : [];
  });
  return [...chain].at(-1) as Node;
}

/** The pairs one step down: properties, items and map values by their path, then parents, branches and children. */
function inside(nodes: Both<Node>, sides: Both<Side>, origins: Origins): Both<Node>[] {
  const both = <T>(find: (schema: Node, side: Side) => T): Both<T> => ({
    before: find(nodes.before, sides.before),
    after: find(nodes.after, sides.after),
  });
  const values = both(valuesIn);
  const atSamePath = [...values.after].flatMap(([step, after]) => {
    const before = values.before.get(step);
    return before ? { before, after } : [];
  });
  return [
    ...atSamePath,
    ...pairAlike(both(parentsOf), sides, origins),
    ...pairAlike(both(alternativesOf), sides, origins, both(discriminatorValuesIn)),
  ];
}

/** Where several parts declare a property, a generator takes its type from the one that names a schema. */
export function valuesIn(schema: Node, side: Side): Map<string, Node> {
  const steps = stepsFrom(side.shapes.of(schema)).filter(({ schemas }) => schemas[0] && schemas[0].role !== "branch");
  const isNamed = (value: Node): boolean => unwrapped(value, side).name !== undefined;
  return new Map(steps.map(({ text, schemas }) => [text, schemas.find(isNamed) ?? (schemas[0] as Node)]));
}

/** The branches of a schema, and the members of its own discriminator. */
function alternativesOf(schema: Node, side: Side): Node[] {
  const branches = side.shapes.of(schema).branches.filter((branch) => !isNull(branch));
  const members = inlinePartsOf(schema).flatMap((part) => side.hierarchies.byDiscriminator.get(part)?.members ?? []);
  return distinct([...branches, ...members].map((each) => unwrapped(each, side)));
}

/** Each child asks for its parent's. */
const valuesByHierarchy = new WeakMap<object, Map<Node, string>>();

function discriminatorValuesIn(schema: Node, { shapes, hierarchies }: Side): Map<Node, string> {
  const hierarchy = hierarchies.byDiscriminator.get(shapes.of(schema).discriminators[0] as Node);
  if (!hierarchy) return new Map();
  return cached(
    valuesByHierarchy,
    hierarchy,
    () =>
      new Map([
        ...hierarchy.members.map((member) => [member, implicitValueOf(member)] as const),
        ...[...hierarchy.mapping].map(([value, member]) => [member, value] as const),
      ]),
  );
}

/** Branches and parents have no path. Their order may have changed, so their position is the last resort. */
function pairAlike(
  schemas: Both<Node[]>,
  sides: Both<Side>,
  origins: Origins,
  values?: Both<Map<Node, string>>,
): Both<Node>[] {
  const pairs = pairByKeys(schemas, [
    (schema, side) => values?.[side].get(schema),
    ({ name }) => name,
    ({ name }, side) => name && (side === "before" ? origins.guess(name) : origins.of(name)?.schema)?.name,
  ]);
  const restOf = (side: keyof Both<Node>): Node[] => {
    const paired = new Set(pairs.map((pair) => pair[side]));
    return schemas[side].filter((schema) => !paired.has(schema) && !values?.[side].has(schema));
  };
  const [before, after] = [restOf("before"), restOf("after")];
  const byPosition = after.map((schema, index) => ({ before: before[index] as Node, after: schema }));
  const mayBeSame = (pair: Both<Node>): boolean => {
    const [old, current] = [sides.before.shapes.of(pair.before).fields, sides.after.shapes.of(pair.after).fields];
    return old.size === 0 || current.size === 0 || [...old.keys()].some((name) => current.has(name));
  };
  return before.length === after.length ? [...pairs, ...byPosition.filter(mayBeSame)] : pairs;
}
