// `--merge-choices` makes one partial object of the branches of a `oneOf` or `anyOf`. That needs each property to have
// one type in all of them.

import type { Report } from "../../diagnostics.js";
import { labelOf, type Node } from "../../openapi/node.js";
import {
  ANY_NAME,
  type DiscriminatorValues,
  domainFinder,
  isObjectBranch,
  isUnionBranch,
  leavesOf,
  type Shape,
  type Shapes,
  typeConflictAmong,
} from "../../schema/index.js";
import { cached, groupBy } from "../../support/collections.js";
import type { Rules } from "../rules/index.js";

export interface TypeConflict {
  /** The schema that has the branches. */
  union: Node;
  /** The property, or `ANY_NAME` for the values of a map. */
  name: string;
}

export function typeConflictFinder(
  shapes: Shapes,
  discriminatorValues: DiscriminatorValues,
): (shape: Shape, rules: Rules, isMergePatch: boolean) => TypeConflict | undefined {
  const known = new Map<Rules, Map<string, TypeConflict | undefined>>();
  const domainOf = domainFinder();

  const conflictAmong = (branches: Node[], rules: Rules): string | undefined => {
    const objects = leavesOf(branches, shapes)
      .filter((branch) => isObjectBranch(branch, domainOf))
      .map((branch) => shapes.of(branch));
    const isSent = (name: string): boolean =>
      objects.some((object) => (rules.of(object, "patch").get(name)?.presence ?? "never") !== "never");
    return typeConflictAmong(objects, domainOf, isSent);
  };

  const find = (shape: Shape, rules: Rules, isMergePatch: boolean): TypeConflict | undefined => {
    const present = shape.branches.filter(
      (branch) => isUnionBranch(branch) && rules.sources.hasBranch(branch, "patch"),
    );
    for (const [union, branches] of groupBy(present, ({ parent }) => parent as Node)) {
      const wouldMerge = discriminatorValues.propertyOf(union) === undefined && (isMergePatch || rules.isShared(union));
      const name = wouldMerge ? conflictAmong(branches, rules) : undefined;
      if (name !== undefined) return { union, name };
    }
    return undefined;
  };

  return (shape, rules, isMergePatch) => {
    if (shape.branches.length < 2) return undefined;
    const ofRules = cached(known, rules, () => new Map());
    return cached(ofRules, `${shape.id} ${isMergePatch}`, () => find(shape, rules, isMergePatch));
  };
}

export function reportTypeConflict({ union, name }: TypeConflict, report: Report): void {
  const message = `A PATCH sends ${labelOf(union)} whole, because its branches give ${name === ANY_NAME ? "their map values" : name} different types.`;
  report.add("whole-choice", message, { container: union.value });
}
