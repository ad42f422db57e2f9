// What `--dereference` does in a document and in the files of `schemas` alike.

import { edit, withItems } from "../json/edit.js";
import { asList, type JsonObject } from "../json/value.js";
import { LIMITS, LimitError } from "../limits.js";
import { isBareRef } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { withNullValue } from "../openapi/null.js";
import type { Tree } from "../openapi/tree.js";
import { groupBy } from "../support/collections.js";
import { bottomUp, cycleNumbers } from "../support/graph.js";

/** The target to write in place of a node's `$ref`. `undefined` if it has none, or the reference stays. */
export type InlinedAt = (node: Node) => Node | undefined;

/** Throws if the result would be past a limit. */
export function planInlining(tree: Tree, mustStay: (reference: Node) => boolean = () => false): InlinedAt {
  const onCycles = nodesOnCycles(tree);
  const inlinedAt: InlinedAt = (node) =>
    node.target && !onCycles.has(node.target) && !mustStay(node) ? node.target : undefined;
  checkGrowth(tree, inlinedAt);
  return inlinedAt;
}

/** What a copy of a node holds. */
export function contentsOf({ children }: Node, target: Node | undefined): Node[] {
  return [...children.filter(({ role }) => role !== "definition"), ...(target ? [target] : [])];
}

/** The nodes that would hold a copy of themselves. */
function nodesOnCycles({ nodes }: Tree): Set<Node> {
  const numbers = cycleNumbers(nodes, (node) => contentsOf(node, node.target));
  const groups = groupBy(nodes, (node) => numbers.get(node));
  return new Set([...groups.values()].filter(({ length }) => length > 1).flat());
}

/** Measures the result before it is made, since it can be exponentially larger. */
function checkGrowth(tree: Tree, inlinedAt: InlinedAt): void {
  const extentOf = bottomUp<Node, { size: number; depth: number }>(
    (node) => [...node.children, ...[inlinedAt(node)].filter((target) => target !== undefined)],
    (node, known, inner) => {
      const extent = { size: inlinedAt(node) ? 0 : 1, depth: 0 };
      for (const each of inner) {
        const { size = 0, depth = 0 } = known(each) ?? {};
        extent.size += size;
        // A member of a map or a list is two levels down.
        extent.depth = Math.max(extent.depth, depth + (each.key === undefined || each === node.target ? 1 : 2));
      }
      return extent;
    },
  );
  const { size, depth } = extentOf(tree.root);
  const place = { container: tree.root.value };
  if (size - tree.nodes.length > LIMITS.growth.max) throw new LimitError("growth", place);
  if (depth > LIMITS.nesting.max) throw new LimitError("nesting", place);
}

/** Annotations beside a `$ref` win over the target's. Assertions hold as well as the target's, so they stay apart. */
export function withSchemaInPlace(holder: JsonObject, target: JsonObject): JsonObject {
  const siblings = edit(holder, { $ref: undefined });
  if (!isBareRef(holder)) return edit(siblings, { allOf: withItems(asList(holder.allOf), [target]) });
  // A reference may add null to its target, but cannot take it away.
  const { nullable, "x-nullable": swaggerNullable } = siblings;
  const merged = edit(
    target,
    edit(siblings, { nullable: nullable || undefined, "x-nullable": swaggerNullable || undefined }),
  );
  return nullable === true || swaggerNullable === true ? withNullValue(merged) : merged;
}
