// Frameworks write a schema of their own for PATCH, such as `PatchedOrder`. This compares the top of such a body with its
// resource.

import { folded } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import type { Shape, Structure } from "../../schema/index.js";
import { namedThrough, nextSchemas, partsOf, wholeOf } from "../../schema/index.js";
import { addTo, cached, distinct, lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Message, Operation } from "../messages/index.js";
import { resourceFinder } from "../messages/index.js";
import type { Rules } from "../rules/index.js";

export class PatchSchemas {
  private readonly resourceOf: (operation: Operation) => Node[];
  private readonly resources = new Map<Operation, Shape[]>();
  private readonly bodies = lazy(() =>
    this.messages.filter(
      ({ schema, context }) => context.view === "patch" && !namedThrough(schema).some(this.rules.isShared),
    ),
  );

  /** The operations that take each schema at the top of a PATCH body. All of them count, so that it stays one schema. */
  private readonly users = lazy(() => {
    const users = new Map<Node, Operation[]>();
    for (const { schema, operation } of this.bodies()) {
      for (const part of distinct(this.withAlternatives([schema]).flatMap(partsOf))) addTo(users, part, operation);
    }
    return users;
  });

  /** The schemas that some PATCH body has below its top. */
  private readonly nested = lazy(() => {
    const valuesOf = ({ children }: Node): Node[] =>
      children.filter(({ role, isPlain }) => !isPlain && role !== "part" && role !== "branch");
    return closure([...this.users().keys()].flatMap(valuesOf), (node) => nextSchemas(node, this.structure.hierarchies));
  });

  constructor(
    private readonly messages: readonly Message[],
    private readonly structure: Structure,
    private readonly rules: Rules,
  ) {
    this.resourceOf = resourceFinder(messages);
  }

  /**
   * Whether a property, such as `dryRun`, steers the call and is not stored: it is at the top of the body, and the resource
   * does not have it. A response that shares no property with the body, such as a status, does not describe the resource.
   */
  isSwitch(property: Node): boolean {
    const holder = property.parent as Node;
    const users = this.users().get(holder);
    if (!users || this.nested().has(holder)) return false;
    const written = [...this.structure.shapes.of(wholeOf(holder)).fields.keys()];
    return users.every((operation) => {
      const stored = new Set(this.resourcesOf(operation).flatMap(({ fields }) => [...fields.keys()].map(folded)));
      return !stored.has(folded(String(property.key))) && written.some((name) => stored.has(folded(name)));
    });
  }

  /** Whether the names that a PATCH's schema requires are just those that creating the resource does. */
  isRequiredAtCreation(schema: Node, names: readonly string[]): boolean {
    return (this.users().get(schema) ?? [])
      .flatMap((operation) => this.resourcesOf(operation))
      .some((shape) => {
        const required = this.rules.of(shape, "create").namesThatAre("required");
        return required.length === names.length && required.every((name) => names.includes(name));
      });
  }

  /** The objects at the top of what describes the resource, and those one level down, since a response may wrap it. */
  private resourcesOf(operation: Operation): Shape[] {
    const { shapes } = this.structure;
    const valuesOf = (schema: Node): Node[] => {
      const { fields, contents } = shapes.of(schema);
      return [...[...fields.values()].flatMap(({ declarations }) => declarations), ...contents].filter(
        ({ isPlain }) => !isPlain,
      );
    };
    const withItems = (schemas: readonly Node[]): Node[] =>
      this.withAlternatives([
        ...schemas,
        ...this.withAlternatives(schemas).flatMap((each) => shapes.of(each).contents),
      ]);
    return cached(this.resources, operation, () => {
      const top = withItems(this.resourceOf(operation));
      return distinct([...top, ...withItems(top.flatMap(valuesOf))].map((object) => shapes.of(object)));
    });
  }

  /** Adds the schemas' branches and their discriminators' children. */
  private withAlternatives(schemas: readonly Node[]): Node[] {
    const { shapes, hierarchies } = this.structure;
    const next = (schema: Node): Node[] => [
      ...shapes.of(schema).branches,
      ...namedThrough(schema).flatMap((named) => hierarchies.byDiscriminator.get(named)?.members ?? []),
    ];
    return [...closure(schemas, next)];
  }
}
