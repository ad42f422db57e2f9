// `--merge-choices` makes one partial object of the branches of a `oneOf` or `anyOf`. That needs each property to have
// one type in all of them.

import type { Report } from "../../diagnostics.js";
import { labelOf, type Node } from "../../openapi/node.js";
import {
  ANY_NAME,
  clashAmong,
  domainFinder,
  isAlternative,
  isObjectBranch,
  leavesOf,
  type Shape,
  type Shapes,
  type Tags,
} from "../../schema/index.js";
import { cached, groupBy } from "../../support/collections.js";
import type { Rules } from "../rules/index.js";

export interface TypeConflict {
  /** The schema that has the branches. */
  choice: Node;
  /** The property, or `ANY_NAME` for the values of a map. */
  name: string;
}

export function typeConflictFinder(
  shapes: Shapes,
  rules: Rules,
  tags: Tags,
): (shape: Shape) => TypeConflict | undefined {
  const known = new Map<Shape, TypeConflict | undefined>();
  const domainOf = domainFinder();

  const conflictAmong = (branches: Node[]): string | undefined => {
    const objects = leavesOf(branches, shapes)
      .filter((branch) => isObjectBranch(branch, domainOf))
      .map((branch) => shapes.of(branch));
    const isSent = (name: string): boolean =>
      objects.some((object) => (rules.of(object, "patch").get(name)?.presence ?? "never") !== "never");
    return clashAmong(objects, domainOf, isSent);
  };

  const find = (shape: Shape): TypeConflict | undefined => {
    const present = shape.branches.filter(
      (branch) => isAlternative(branch) && rules.sources.hasBranch(branch, "patch"),
    );
    for (const [choice, branches] of groupBy(present, ({ parent }) => parent as Node)) {
      const wouldMerge = tags.nameOf(choice) === undefined && rules.isShared(choice);
      const name = wouldMerge ? conflictAmong(branches) : undefined;
      if (name !== undefined) return { choice, name };
    }
    return undefined;
  };

  return (shape) => (shape.branches.length < 2 ? undefined : cached(known, shape, () => find(shape)));
}

export function reportTypeConflict({ choice, name }: TypeConflict, report: Report): void {
  const message = `A PATCH sends ${labelOf(choice)} whole, because its branches give ${name === ANY_NAME ? "their map values" : name} different types.`;
  report.add("whole-choice", message, { container: choice.value });
}
