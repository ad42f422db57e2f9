// Walks a document once, by its grammar, and gives each reference the node that it leads to.
import { keysOf } from "../json/edit.js";
import { parseRef, valueAt } from "../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { addTo, cached } from "../support/collections.js";
import { type Grammar, holdsSchemas, type Kind, type Slot } from "./grammar.js";
import { discriminatingName, isExtension, isPlainKeyword, type Role, SCHEMA_LISTS, SUBSCHEMAS } from "./keywords.js";
import type { Node } from "./node.js";
import { forEachPointer, hasLooseEnds, localRefOf, type Pointer, points, type Region, regionOf } from "./pointers.js";
import { deepestOn, type Tree } from "./tree.js";

/** A node while it is being made. */
type NewNode = { -readonly [Key in keyof Node]: Node[Key] };

export function indexDocument(document: JsonObject, grammar: Grammar): Tree {
  return new Indexer(grammar).index(document);
}

/** Whether a key is not one of OpenAPI's own fields, on an object that is not a schema. */
function isForeignTo(key: string): boolean {
  return key[0] === "$" || key === "ref" || key === "discriminator" || isExtension(key);
}

class Indexer {
  private readonly nodes: NewNode[] = [];
  private readonly components: Node[] = [];
  private readonly byKeyword = new Map<string, Node[]>();
  private readonly schemas = new Map<string, Node>();
  private readonly looseRefs = new Map<string, boolean>();
  private readonly withLooseEnds: Node[] = [];
  private readonly anchors = new Map<string, Node>();
  private readonly booleanSchemas = new Map<Node, Node>();
  private readonly targets = new Map<Kind, Map<string, Node | undefined>>();
  /** The nodes that have a `$ref` or a discriminator. */
  private readonly referrers: NewNode[] = [];

  constructor(private readonly grammar: Grammar) {}

  index(document: JsonObject): Tree {
    const root = this.add("document", document);
    // Resolving may add detached nodes, and this loop then reaches those too.
    for (const node of this.referrers) {
      const { $ref, discriminator } = node.value;
      if (typeof $ref === "string") node.target = this.resolve($ref, node.kind, root);
      if (node.kind !== "schema" || !isObject(discriminator)) continue;
      forEachPointer(discriminator, "discriminator", this.grammar, ({ text }) => {
        if (!this.schemas.has(text)) this.resolve(text, "schema", root);
      });
    }
    const { grammar, nodes, components, byKeyword, schemas, looseRefs, withLooseEnds, anchors, booleanSchemas } = this;
    const schemaRefs = this.targets.get("schema") ?? new Map();
    return {
      grammar,
      root,
      nodes,
      components,
      byKeyword,
      schemas,
      schemaRefs,
      looseRefs,
      withLooseEnds,
      anchors,
      booleanSchemas,
    };
  }

  private add(kind: Kind, value: JsonObject, parent?: Node, keyword = "", key?: Node["key"], role?: Role): NewNode {
    const isComponent = typeof key === "string" && parent?.kind === this.grammar.holderOfComponents;
    const node: NewNode = {
      id: this.nodes.length,
      kind,
      value,
      parent,
      keyword,
      key,
      role,
      children: [],
      name: isComponent ? key : undefined,
      target: undefined,
      isTarget: false,
      isPlain: kind === "schema" ? value.type !== undefined : kind !== "operation",
      detached: undefined,
    };
    this.nodes.push(node);
    if (isComponent) this.components.push(node);
    if (isComponent && kind === "schema") this.schemas.set(key, node);
    for (const member in value) {
      const content = value[member];
      if (kind === "schema" ? !isPlainKeyword(member, content) : isForeignTo(member)) this.addKeyword(node, member);
      if (typeof content === "object") this.addSlot(node, member, content);
      else if (typeof content === "boolean" && member === "schema" && kind !== "schema")
        this.booleanSchemas.set(node, this.add("schema", content ? {} : { not: {} }, undefined, member));
      else if (kind === "operation" && member !== "$ref" && points(kind, member))
        this.addLooseRef({ text: String(content), key: member, region: kind });
      else if (kind === "schema" ? typeof content !== "boolean" && SUBSCHEMAS.has(member) : member === "schema")
        this.withLooseEnds.push(node);
    }
    return node;
  }

  private addKeyword(node: NewNode, keyword: string): void {
    addTo(this.byKeyword, keyword, node);
    const isReferrer = keyword === "$ref" || keyword === "discriminator";
    if (isReferrer) this.referrers.push(node);
    if (isReferrer || node.kind === "schema") node.isPlain = false;
    if (keyword === "$anchor" || keyword === "$dynamicAnchor") this.addAnchor(node.value[keyword], node);
  }

  private addSlot(parent: NewNode, keyword: string, content: Json): void {
    const slot = this.grammar.slotOf(parent.kind, keyword);
    if (slot?.kind === "schema" && (content === null || Array.isArray(content) !== SCHEMA_LISTS.includes(keyword))) {
      this.withLooseEnds.push(parent);
    }
    if (!slot || !holdsSchemas(slot.kind) || !isContainer(content)) {
      this.addData(parent, content, regionOf(parent.kind, keyword, this.grammar));
    } else if (Array.isArray(content)) {
      for (let index = 0; index < content.length; index++) this.addChild(slot, content[index], parent, keyword, index);
    } else if (slot.isMap) {
      if (typeof content.$ref === "string") this.addLooseRef({ text: content.$ref, key: "$ref", region: slot });
      if (content.$ref !== undefined) this.withLooseEnds.push(parent);
      keysOf(content).forEach((key) => void this.addChild(slot, content[key], parent, keyword, key));
    } else {
      this.addChild(slot, content, parent, keyword, undefined);
    }
  }

  private addData(parent: Node, content: Json | undefined, region: Region | undefined): void {
    if (region !== "discriminator" && !hasLooseEnds(content)) return;
    this.withLooseEnds.push(parent);
    if (!region || !isContainer(content)) return;
    // Views follow a discriminator's mapping, so its pointers are not loose.
    const isHierarchy = region === "discriminator" && discriminatingName(parent.value) !== undefined;
    forEachPointer(content, region, this.grammar, (pointer) => {
      if (!isHierarchy || pointer.key === "$ref") this.addLooseRef(pointer);
    });
  }

  private addChild(
    { kind, role }: Slot,
    value: Json | undefined,
    parent: NewNode,
    keyword: string,
    key: Node["key"],
  ): void {
    if (!isObject(value)) {
      if (kind === "schema") this.withLooseEnds.push(parent);
      this.addData(parent, value, kind);
      return;
    }
    const child = this.add(kind, value, parent, keyword, key, role);
    (parent.children as Node[]).push(child);
    parent.isPlain &&= child.isPlain;
  }

  private readonly addLooseRef = (pointer: Pointer): void => {
    const ref = localRefOf(pointer, this.grammar);
    if (ref) this.looseRefs.set(ref, this.looseRefs.get(ref) || pointer.region !== "keyword");
  };

  /** An anchor under an `$id` belongs to that resource, and must not hide one of the document's own. */
  private addAnchor(written: Json | undefined, node: Node): void {
    if (isContainer(written)) return;
    const name = String(written);
    const isInResource = (each: Node | undefined): boolean =>
      each !== undefined && (each.value.$id !== undefined || isInResource(each.parent));
    if (!this.anchors.has(name) || !isInResource(node)) this.anchors.set(name, node);
  }

  private resolve(ref: string, kind: Kind, root: Node): Node | undefined {
    const known = cached(this.targets, kind, () => new Map<string, Node | undefined>());
    return cached(known, ref, () => {
      const target: NewNode | undefined = this.find(ref, kind, root);
      if (target) target.isTarget = true;
      for (let each = target; each?.isPlain; each = each.parent) each.isPlain = false;
      return target;
    });
  }

  private find(ref: string, kind: Kind, root: Node): Node | undefined {
    if (!ref.startsWith("#/")) return ref.startsWith("#") ? this.anchors.get(ref.slice(1)) : undefined;
    const path = parseRef(ref);
    const { node, isAtEnd } = deepestOn(root, path);
    if (isAtEnd && node.kind === kind) return node;
    const value = valueAt(root.value, path);
    return isObject(value) ? Object.assign(this.add(kind, value), { detached: { path, host: node } }) : undefined;
  }
}
