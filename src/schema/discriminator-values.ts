// The discriminator property of a `oneOf` or `anyOf`, and the values that select each branch.

import { discriminatingName, isBareRef } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { addTo, cached, distinct, lazy, sortedBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { isNull, unionBranchesOf } from "./composition.js";
import { type Hierarchies, type Hierarchy, implicitValueOf } from "./hierarchies.js";
import type { Shapes } from "./shapes.js";

export class DiscriminatorValues {
  private readonly names = new Map<Node, string | undefined>();
  private readonly values = new Map<Node, string[]>();
  /** For each member, every discriminator that gives it a value. */
  private readonly given = lazy(() => {
    const given = new Map<Node, { by: Node; value: string; isImplicit: boolean }[]>();
    for (const [by, hierarchy] of this.hierarchies.byDiscriminator) {
      for (const [value, member] of hierarchy.mapping) addTo(given, member, { by, value, isImplicit: false });
      for (const member of unmappedIn(hierarchy))
        addTo(given, member, { by, value: implicitValueOf(member), isImplicit: true });
    }
    return given;
  });

  constructor(
    private readonly shapes: Shapes,
    private readonly hierarchies: Hierarchies,
  ) {}

  /** The property named by the schema's own discriminator, or by one that all its branches inherit. */
  propertyOf(union: Node): string | undefined {
    return cached(this.names, union, () => {
      const branches = unionBranchesOf(union).filter((branch) => !isNull(branch));
      const inherited = branches.map((branch) => this.shapes.of(branch).discriminators);
      const common = inherited[0]?.find((head) => inherited.every((heads) => heads.includes(head)));
      return (
        discriminatingName(union.value) ??
        (common && branches.length > 1 ? discriminatingName(common.value) : undefined)
      );
    });
  }

  /** The values that select a branch, its descendants or its own branches. An inline branch has none. */
  valuesOf(branch: Node): string[] {
    return cached(this.values, branch, () => this.findValues(branch));
  }

  private findValues(branch: Node): string[] {
    const union = branch.parent as Node;
    const name = this.propertyOf(union);
    const aliases = [...closure([branch], ({ value, target }) => (isBareRef(value) ? [target] : []))];
    const below = closure(aliases, (member) => [
      ...(this.hierarchies.children.get(member) ?? []),
      ...unionBranchesOf(member).map(({ target }) => target),
    ]);
    return distinct(
      [...aliases, ...sortedBy(below, ({ name }) => name ?? "")].flatMap((member) => {
        const heads = [union, ...this.shapes.of(member).discriminators];
        const isOwn = aliases.includes(member);
        const given = (this.given().get(member) ?? []).filter(
          ({ by }) => discriminatingName(by.value) === name && (!isOwn || heads.includes(by)),
        );
        // A member's name is its value only if no mapping gives it another.
        const explicit = given.filter(({ isImplicit }) => !isImplicit);
        return (explicit.length > 0 ? explicit : given).map(({ value }) => value);
      }),
    );
  }

  /** The values that one discriminator gives a member. */
  valuesBy(head: Node, member: Node): string[] {
    return (this.given().get(member) ?? [])
      .filter(({ by, isImplicit }) => by === head && !isImplicit)
      .map(({ value }) => value);
  }

  /** Whether a branch takes every value that selects no other branch (`defaultMapping` in 3.2). */
  isDefault(branch: Node): boolean {
    const heads = [branch.parent as Node, ...this.shapes.of(branch).discriminators];
    return heads.some(
      (head) => branch.target && this.hierarchies.byDiscriminator.get(head)?.defaultMapping === branch.target,
    );
  }
}

function unmappedIn({ mapping, parent, named }: Hierarchy): Node[] {
  const mapped = new Set(mapping.values());
  return [...(parent ? [parent] : []), ...named].filter(
    (member) => !mapped.has(member) && !mapping.has(implicitValueOf(member)),
  );
}
