// Which members to blame for a failed proof.

import type { Analysis } from "../../analyze/index.js";
import { componentOf, type Node, pathOf } from "../../openapi/node.js";
import { deepestOn } from "../../openapi/tree.js";
import { nextSchemas } from "../../schema/index.js";
import type { Split } from "../../split/split.js";
import { addTo, distinct, lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Grouping } from "./groups.js";
import type { Failure } from "./proof.js";

/** Every failure gets at least one suspect. So each trial removes a pair, and the trials end. */
export function suspectFinder(
  run: Split,
  { tree, hierarchies }: Analysis,
): (failure: Failure, grouping: Grouping, isCareful: boolean) => Node[] {
  const originals = new Map(
    [...run.variants].flatMap(([{ name = "" }, variants]) =>
      variants.map((variant) => [variant.name, tree.schemas.get(name)]),
    ),
  );
  const writtenAs = (node: Node): Node => {
    const component = componentOf(node);
    const original = component?.kind === "schema" ? originals.get(component.name as string) : undefined;
    const path =
      original && component ? [...pathOf(original), ...pathOf(node).slice(pathOf(component).length)] : pathOf(node);
    return deepestOn(tree.root, path).node;
  };
  const users = lazy(() => {
    const byUsed = new Map<Node, Node[]>();
    for (const node of tree.nodes)
      for (const used of nextSchemas(node, hierarchies)) if (used) addTo(byUsed, used, node);
    return byUsed;
  });
  return ({ near }, { groupOf }, isCareful) => {
    const starts = near.map(writtenAs);
    const holderOf = (node: Node | undefined): Node | undefined =>
      !node || groupOf.has(node) ? node : holderOf(node.parent);
    /** In a careful trial, the search stops at the first member on each path. */
    const around = (next: (node: Node) => (Node | undefined)[]): Node[] =>
      distinct(
        [...closure(starts, (node) => (isCareful && holderOf(node) ? [] : next(node)))].flatMap(
          (node) => holderOf(node) ?? [],
        ),
      );
    const nearest = starts.map(holderOf).find(Boolean);
    if (nearest && isCareful) return [nearest];
    const [below, above] = [
      around((node) => nextSchemas(node, hierarchies)),
      around((node) => users().get(node) ?? []),
    ];
    const suspects = isCareful && below.length > 0 ? below : [...below, ...above];
    return suspects.length > 0 ? suspects : [...groupOf.keys()];
  };
}
