// A bundled document as a tree of nodes, and the ways to find one. `index-document.ts` makes it.

import { type Path, parseRef } from "../json/pointer.js";
import { cached } from "../support/collections.js";
import { closure } from "../support/graph.js";
import type { Grammar } from "./grammar.js";
import type { Node } from "./node.js";

export interface Tree {
  readonly grammar: Grammar;
  readonly root: Node;
  /** By `id`. */
  readonly nodes: readonly Node[];
  readonly components: readonly Node[];
  /**
   * The nodes by keyword, for `$ref`, extensions, and the schema keywords that are not plain. Read it with `nodesWith`.
   */
  readonly byKeyword: ReadonlyMap<string, readonly Node[]>;
  /** The named schemas. */
  readonly schemas: ReadonlyMap<string, Node>;
  /** The pointers that schemas and mappings have, each with the schema that it leads to. */
  readonly schemaRefs: ReadonlyMap<string, Node | undefined>;
  /**
   * The local pointers that views do not follow, such as those in extensions and links. The value says whether the
   * pointer needs its target's component to stay. A pointer to a keyword's value does not, since the value can be
   * inlined.
   */
  readonly looseRefs: ReadonlyMap<string, boolean>;
  /** The nodes that have a pointer or a YAML tag in their data, or something other than an object where a schema belongs. */
  readonly withLooseEnds: readonly Node[];
  /** Whether a description may point to a component. */
  readonly hasDescribedPointers: boolean;
  readonly anchors: ReadonlyMap<string, Node>;
  /** `schema: true` and `schema: false` as the objects that mean the same, by the node that has them. */
  readonly booleanSchemas: ReadonlyMap<Node, Node>;
}

/** The nodes that have a keyword, or any that passes a test, in the order of the document. */
export function nodesWith({ byKeyword }: Tree, wanted: string | ((keyword: string) => boolean)): Node[] {
  const nodes: Node[] = [];
  for (const keyword of typeof wanted === "string" ? [wanted] : [...byKeyword.keys()].filter(wanted)) {
    for (const node of byKeyword.get(keyword) ?? []) nodes.push(node);
  }
  return nodes.sort((one, other) => one.id - other.id).filter((node, index) => node !== nodes[index - 1]);
}

export type ChildIndex = Map<string, Map<string | undefined, Node>>;

const childIndexes = new WeakMap<Node, ChildIndex>();

/** For a node whose children are about to change. */
export function forgetChildren(node: Node): void {
  childIndexes.delete(node);
}

/** A node's children by keyword and key. */
export function childIndex(node: Node): ChildIndex {
  let index = childIndexes.get(node);
  if (index) return index;
  index = new Map();
  for (const child of node.children) cached(index, child.keyword, () => new Map()).set(child.key?.toString(), child);
  childIndexes.set(node, index);
  return index;
}

/** The last node on a path, and whether the path ends there. */
export function deepestOn(root: Node, path: Path): { node: Node; isAtEnd: boolean } {
  let node = root;
  let depth = 0;
  while (depth < path.length) {
    const byKey = childIndex(node).get(String(path[depth]));
    const child = byKey?.get(undefined) ?? byKey?.get(path[depth + 1]?.toString());
    if (!child) break;
    depth += child.key === undefined ? 1 : 2;
    node = child;
  }
  return { node, isAtEnd: depth === path.length };
}

function nodeAt(root: Node, path: Path): Node | undefined {
  const { node, isAtEnd } = deepestOn(root, path);
  return isAtEnd ? node : undefined;
}

/** The schema that a pointer of any kind leads to, if it leads to one. */
export function schemaAt(tree: Tree, ref: string): Node | undefined {
  const node = tree.schemaRefs.get(ref) ?? nodeAt(tree.root, parseRef(ref));
  return node?.kind === "schema" ? node : undefined;
}

/** A discriminator's mapping takes a schema's name as well as a reference. */
export function mappedSchema(tree: Tree, target: string): Node | undefined {
  return tree.schemas.get(target) ?? tree.schemaRefs.get(target);
}

/** The schemas in `--keep`, and all that they contain and refer to. */
export function keptIn(tree: Tree, keep: readonly string[]): Set<Node> {
  return closure(
    keep.flatMap((name) => tree.schemas.get(name) ?? []),
    ({ children, target }) => [...children, target],
  );
}
