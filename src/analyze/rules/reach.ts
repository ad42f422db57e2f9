// Which schemas the messages of a view lead to. Whether a borrowed marker counts depends on that, so this comes before
// the rules, and assumes that no borrowed marker deletes anything.

import type { Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";
import { basesOf, type Field, membersIn, type Shape, type Structure } from "../../schema/index.js";
import { cached, lazy } from "../../support/collections.js";
import type { Start } from "../messages/index.js";
import type { RuleSources } from "./sources.js";

export class Reach {
  private readonly byView = new Map<View, Set<Node>>();
  private readonly outsideBodies = lazy(() =>
    this.from(
      this.starts.filter(({ isRequestBody, view }) => !isRequestBody && view !== "read"),
      "create",
    ),
  );

  constructor(
    private readonly structure: Structure,
    private readonly starts: readonly Start[],
    private readonly isAffected: (node: Node) => boolean,
    private readonly sources: RuleSources,
  ) {}

  /** Whether a message of a view leads to a schema. */
  includes(view: View, schema: Node): boolean {
    return cached(this.byView, view, () => this.ofView(view)).has(schema);
  }

  /** Whether something that clients send, other than a request body, leads to a schema: a parameter, for example. */
  isSentOutsideBodies(schema: Node): boolean {
    return this.outsideBodies().has(schema);
  }

  /** The schemas that a view leads to, through the fields that pass a test. */
  ofView(view: View, has?: HasField): Set<Node> {
    return this.from(
      this.starts.filter((start) => start.view === view),
      view,
      has,
    );
  }

  /** Only the schemas that some view may change are collected. */
  private from(
    starts: readonly Start[],
    view: View,
    has: HasField = (field) => !this.sources.surelyExcludes(field, view),
  ): Set<Node> {
    const { shapes, hierarchies, kept } = this.structure;
    const hasBranch = (branch: Node): boolean => this.sources.hasBranch(branch, view);
    const values = new Set<Node>();
    const visited = new Set<Shape | Node>();
    const add = (nodes: readonly Node[]): void => {
      for (const node of nodes) if (this.isAffected(node)) values.add(node);
    };
    add(starts.map(({ schema }) => schema));
    for (const value of values) {
      const shape = shapes.of(value);
      if (visited.has(shape) || kept.has(value) || (value.target && kept.has(value.target))) continue;
      visited.add(shape);
      for (const field of shape.fields.values()) if (has(field, shape)) add(field.declarations);
      add(shape.contents);
      add(shape.branches.filter(hasBranch));
      for (const discriminator of shape.discriminators) {
        if (visited.has(discriminator)) continue;
        add(membersIn(hierarchies.byDiscriminator.get(discriminator), discriminator, hasBranch));
        visited.add(discriminator);
      }
    }
    // Parents are added last: a property of theirs is reached only if the child has it.
    for (const value of values) add(basesOf(value));
    return values;
  }
}

type HasField = (field: Field, shape: Shape) => boolean;
