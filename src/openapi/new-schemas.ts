// Named schemas that a pass adds to a document.

import { edit, editAt, filterMembers } from "../json/edit.js";
import { refTo, valueAt } from "../json/pointer.js";
import { asObject, type JsonObject } from "../json/value.js";
import { cached, lazy } from "../support/collections.js";
import type { Grammar } from "./grammar.js";
import { schemaPath, schemaSection } from "./grammar.js";
import { componentName, NameRegistry } from "./names.js";
import { type Node, pathOf } from "./node.js";
import { transformSchemas } from "./transform.js";
import type { Tree } from "./tree.js";

export class NewSchemas {
  private readonly registry = lazy(
    () => new NameRegistry(Object.keys(asObject(valueAt(this.tree.root.value, schemaSection(this.tree.grammar))))),
  );
  private readonly byNode = new Map<Node, { $ref: string }>();
  private readonly added: [string, JsonObject][] = [];

  constructor(private readonly tree: { root: Pick<Node, "value">; grammar: Grammar }) {}

  claim(wantedName: string): string {
    return this.registry().claim(componentName(wantedName));
  }

  /** Gives a reference to the new schema. Its name gets a number if it is taken. */
  add(wantedName: string, content: JsonObject): { $ref: string } {
    const name = this.claim(wantedName);
    this.added.push([name, content]);
    return { $ref: refTo(schemaPath(this.tree.grammar, name)) };
  }

  /** Adds a schema only once for each node. */
  once(node: Node, add: () => { $ref: string }): { $ref: string } {
    return { ...cached(this.byNode, node, add) };
  }

  /** Another name for a named object. With only one member in its `allOf`, generators would see through it. */
  addChild(wantedName: string, parent: Node, more: JsonObject = {}): { $ref: string } {
    const type = filterMembers(parent.value, (key) => key === "type" || key === "nullable");
    return this.add(wantedName, { allOf: [{ $ref: refTo(pathOf(parent)) }, { type: "object", ...type, ...more }] });
  }

  addedTo(document: JsonObject): JsonObject {
    if (this.added.length === 0) return document;
    return editAt(document, schemaSection(this.tree.grammar), (all) => edit(all, Object.fromEntries(this.added)));
  }
}

/** A name for an inline schema, such as `Pet_owner`, in the manner in which generators name its class. */
export function nameAfterPlace({ name, parent, role, key, keyword, value, kind }: Node): string {
  if (name !== undefined) return name;
  if (kind === "operation" && typeof value.operationId === "string") return value.operationId;
  const outer = parent ? nameAfterPlace(parent) : "";
  if (kind === "parameter") return `${outer}_${value.name}`;
  if (role === "property" || role === "definition") return `${outer}_${key}`;
  if (role === "branch") return `${outer}_${keyword}${key || ""}`;
  const word = role === "item" ? "inner" : role === "mapValue" ? "value" : undefined;
  return word ? `${outer}_${word}` : outer;
}

/** Makes a named schema of each of these inline ones, and leaves a reference in its place. */
export function withSchemasNamed(tree: Tree, inline: ReadonlySet<Node>): JsonObject {
  const added = new NewSchemas(tree);
  return transformSchemas(
    tree,
    (schema, node) => (inline.has(node) ? added.add(nameAfterPlace(node), schema) : schema),
    (document) => added.addedTo(document),
  );
}
