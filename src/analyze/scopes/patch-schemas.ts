// Frameworks write a schema of their own for PATCH, such as `PatchedOrder`, and copy the resource's defaults into it.
// This compares such a schema with its resource.

import type { Node } from "../../openapi/node.js";
import { namedThrough, partsOf, type Shape, type Structure } from "../../schema/index.js";
import { addTo, cached, distinct, lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { type Message, type Operation, resourceFinder } from "../messages/index.js";
import type { Rules } from "../rules/index.js";

export class PatchSchemas {
  private readonly objects = new Map<Node, Node[]>();
  private readonly resourceOf: (operation: Operation) => Node[];
  private readonly resources = new Map<Node, Shape[]>();

  /** The operations that take each schema in a PATCH body. All of them count, so that it stays one schema. */
  private readonly users = lazy(() => {
    const users = new Map<Node, Operation[]>();
    for (const { schema, context, operation } of this.messages) {
      if (context.view !== "patch" || namedThrough(schema).some(this.rules.isShared)) continue;
      for (const part of distinct(this.objectsIn(schema).flatMap(partsOf))) addTo(users, part, operation);
    }
    return users;
  });

  constructor(
    private readonly messages: readonly Message[],
    private readonly structure: Structure,
    private readonly rules: Rules,
  ) {
    this.resourceOf = resourceFinder(messages);
  }

  /** Whether the resource declares a property of a PATCH's schema too. */
  isInResource(property: Node): boolean {
    const declares = ({ fields }: Shape): boolean => Boolean(fields.get(String(property.key))?.declaredBy.length);
    return this.resourcesOf(property.parent as Node).some(declares);
  }

  /** Whether the names that a PATCH's schema requires are just those that creating the resource does. */
  isRequiredAtCreation(schema: Node, names: readonly string[]): boolean {
    return this.resourcesOf(schema).some((shape) => {
      const required = this.rules.of(shape, "create").namesThatAre("required");
      return required.length === names.length && required.every((name) => names.includes(name));
    });
  }

  private resourcesOf(schema: Node): Shape[] {
    return cached(this.resources, schema, () => {
      const bodies = distinct(this.users().get(schema) ?? []).flatMap(this.resourceOf);
      return distinct(bodies.flatMap((body) => this.objectsIn(body)).map((object) => this.structure.shapes.of(object)));
    });
  }

  /** The objects at the top of a body, and those one level down, since either side may wrap the resource in another. */
  private objectsIn(body: Node): Node[] {
    const { shapes } = this.structure;
    const named = namedThrough(body).at(-1) ?? body;
    return cached(this.objects, named, () => {
      const top = this.withAlternatives([named]);
      const values = top.flatMap((object) =>
        [...shapes.of(object).fields.values()].flatMap(({ declarations }) => declarations),
      );
      return [...top, ...this.withAlternatives(values.filter(({ isPlain }) => !isPlain))];
    });
  }

  /** Adds the schemas' branches, their discriminators' children and their items, none of which is a level down. */
  private withAlternatives(schemas: readonly Node[]): Node[] {
    const { shapes, hierarchies } = this.structure;
    const next = (schema: Node): Node[] => [
      ...shapes.of(schema).branches,
      ...shapes.of(schema).contents.filter(({ role }) => role === "item"),
      ...namedThrough(schema).flatMap((named) => hierarchies.byDiscriminator.get(named)?.members ?? []),
    ];
    return [...closure(schemas, next)];
  }
}
