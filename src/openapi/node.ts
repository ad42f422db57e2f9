// One of OpenAPI's objects at one position in a document. A YAML alias gives two nodes with one value.

import { copyOf, withoutHoles } from "../json/edit.js";
import type { Path } from "../json/pointer.js";
import { type Container, type Json, type JsonObject, own } from "../json/value.js";
import type { Kind } from "./grammar.js";
import type { Role } from "./keywords.js";

export interface Node {
  readonly id: number;
  readonly kind: Kind;
  readonly value: JsonObject;
  readonly parent: Node | undefined;
  /** The parent's key that holds it. */
  readonly keyword: string;
  /** Its key or index there, if that is a map or a list. */
  readonly key: string | number | undefined;
  /** What it describes, if it is a schema within a schema. */
  readonly role: Role | undefined;
  readonly children: readonly Node[];
  /** Its name, if it is a component. */
  readonly name: string | undefined;
  /** What its `$ref` leads to. */
  readonly target: Node | undefined;
  /** Whether a reference leads here. */
  readonly isTarget: boolean;
  /** Whether it describes only scalars, with keywords that no rule reads. The split skips such nodes. */
  readonly isPlain: boolean;
  /**
   * For a node outside OpenAPI's structure, such as a `$ref` target in an extension: its path, and the nearest real
   * node.
   */
  readonly detached: { path: Path; host: Node } | undefined;
}

export function pathOf({ parent, keyword, key, detached }: Node): Path {
  if (!parent) return detached?.path ?? [];
  return key === undefined ? [...pathOf(parent), keyword] : [...pathOf(parent), keyword, key];
}

export function childOf(node: Node, keyword: string): Node | undefined {
  return node.children.find((child) => child.keyword === keyword);
}

export function childrenOf(node: Node, keyword: string): Node[] {
  return node.children.filter((child) => child.keyword === keyword);
}

/** The component that a node is, or stands in. */
export function componentOf(node: Node): Node | undefined {
  const outer = node.parent ?? node.detached?.host;
  return node.name !== undefined ? node : outer && componentOf(outer);
}

export function isDetached({ detached, parent }: Node): boolean {
  return parent ? isDetached(parent) : detached !== undefined;
}

export function isWithin(node: Node, ancestor: Node): boolean {
  return node === ancestor || (node.parent !== undefined && isWithin(node.parent, ancestor));
}

/** Whether a reference leads to a node, or to one inside it. */
export function isPointedInto(node: Node): boolean {
  return node.isTarget || node.children.some(isPointedInto);
}

export function methodOf(operation: Node): string {
  return String(operation.key ?? operation.keyword).toUpperCase();
}

/** Where a chain of references ends. */
export function followed(node: Node): Node {
  let end = node;
  while (end.target) end = end.target;
  return end;
}

/** A short way to name a node to its author: `Pet`, `Pet.owner`, or `POST /pets`. */
export function labelOf(node: Node): string {
  if (node.name !== undefined) return node.name;
  if (!node.parent) return "The document";
  if (node.kind === "operation") {
    return `${methodOf(node)} ${node.parent.key ?? node.parent.keyword}`;
  }
  const outer = labelOf(node.parent);
  if (node.role === "property" || node.role === "definition") return `${outer}.${node.key}`;
  return node.role === "item" ? `${outer}[]` : outer;
}

/** A node's value with each child mapped. `undefined` deletes a child. */
export function mapChildren(node: Node, map: (child: Node) => Json | undefined): JsonObject {
  return node.children.length === 0
    ? node.value
    : withChildren(
        node,
        node.value,
        node.children.map((child) => map(child)),
      );
}

/**
 * `object` is the node's value, perhaps with other keywords edited. `values` has one for each child, in their order.
 */
export function withChildren(
  { children }: Node,
  object: JsonObject,
  values: readonly (Json | undefined)[],
): JsonObject {
  let result = object;
  const holes: string[] = [];
  for (let index = 0; index < children.length; index++) {
    const { keyword, key, value: written } = children[index] as Node;
    const value = values[index] as Json;
    const holder = key === undefined ? object : own(object, keyword);
    if (value === written || own(holder, key ?? keyword) === undefined) continue;
    if (result === object) result = copyOf(object);
    if (key !== undefined && result[keyword] === holder) result[keyword] = copyOf(holder as Container);
    ((key === undefined ? result : result[keyword]) as JsonObject)[key ?? keyword] = value;
    if (value === undefined) holes.push(keyword);
  }
  if (holes.length === 0) return result;
  for (const keyword of new Set(holes))
    if (result[keyword]) result[keyword] = withoutHoles(result[keyword] as Container);
  return holes.some((keyword) => result[keyword] === undefined) ? withoutHoles(result) : result;
}
