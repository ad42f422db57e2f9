// Walks a document once, by its grammar, and gives each reference the node that it leads to.
import { keysOf } from "../json/edit.js";
import { parseRef, valueAt } from "../json/pointer.js";
import { isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { addTo, cached } from "../support/collections.js";
import { describedPointers } from "./descriptions.js";
import { type Grammar, holdsSchemas, type Kind, type Slot } from "./grammar.js";
import { discriminatingName, isExtension, isPlainKeyword, type Role, SCHEMA_LISTS, SUBSCHEMAS } from "./keywords.js";
import type { Node } from "./node.js";
import { childOf } from "./node.js";
import {
  forEachPointer,
  hasLooseEnds,
  localRefOf,
  mayPoint,
  type Pointer,
  points,
  type Region,
  regionOf,
} from "./pointers.js";
import type { ChildIndex } from "./tree.js";
import { childIndex, deepestOn, forgetChildren, type Tree } from "./tree.js";

/** A node while it is being made. */
type NewNode = { -readonly [Key in keyof Node]: Node[Key] };

export function indexDocument(document: JsonObject, grammar: Grammar): Tree {
  return new Index(grammar).of(document);
}

/** Whether a key is not one of OpenAPI's own fields, on an object that is not a schema. */
function isForeignTo(key: string): boolean {
  return key[0] === "$" || key === "ref" || key === "discriminator" || isExtension(key);
}

/** What a node's data holds, besides its children. */
interface LooseEnds {
  pointers: Pointer[];
  needsBundler: boolean;
}

/**
 * The tree of a document that is being edited. Only what an edit has changed is read again. Nodes are updated in place, so a tree
 * is good only until the next call of `of`.
 */
export class Index {
  private tree: Tree | undefined;
  private changed: Node[] = [];
  /** False once an edit has added or removed a node, or changed where one leads. */
  private keepsShape = true;
  private hasDescribedPointers = false;
  private nodes: NewNode[] = [];
  private byKeyword = new Map<string, Node[]>();
  private readonly looseEnds = new Map<Node, LooseEnds>();
  private readonly booleanSchemas = new Map<Node, Node>();
  private anchors = new Map<string, Node>();
  private targets = new Map<Kind, Map<string, Node | undefined>>();
  /** The nodes that have a `$ref` or a discriminator. */
  private referrers: NewNode[] = [];

  constructor(private readonly grammar: Grammar) {}

  of(document: JsonObject): Tree {
    const old = this.tree;
    if (old?.root.value === document) return old;
    const root = old ? this.updated(old.root, document) : this.add("document", document);
    if (old) this.collect(root);
    const components =
      (root.kind === this.grammar.holderOfComponents ? root : childOf(root, "components"))?.children.filter(
        ({ name }) => name !== undefined,
      ) ?? [];
    const schemas = new Map(
      components.flatMap((node) => (node.kind === "schema" ? [[node.name as string, node] as const] : [])),
    );

    // Resolving may add detached nodes, and this loop then reaches those too.
    for (const node of this.referrers) {
      const { $ref, discriminator } = node.value;
      if (typeof $ref === "string") node.target = this.resolve($ref, node.kind, root);
      if (node.kind !== "schema" || !isObject(discriminator)) continue;
      forEachPointer(discriminator, "discriminator", this.grammar, ({ text }) => {
        if (!schemas.has(text)) this.resolve(text, "schema", root);
      });
    }

    const [looseRefs, withLooseEnds] = [new Map<string, boolean>(), [] as Node[]];
    for (const [node, { pointers, needsBundler }] of this.looseEnds) {
      if (this.nodes[node.id] !== node) continue;
      if (needsBundler) withLooseEnds.push(node);
      for (const pointer of pointers) {
        const ref = localRefOf(pointer, this.grammar);
        if (ref) looseRefs.set(ref, looseRefs.get(ref) || pointer.region !== "keyword");
      }
    }
    const { grammar, nodes, byKeyword, anchors, booleanSchemas } = this;
    const schemaRefs = this.targets.get("schema") ?? new Map();
    this.tree = {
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
      hasDescribedPointers: this.hasDescribedPointers,
    };
    return this.tree;
  }

  /** The nodes that edits have added or changed since the last call, and whether all nodes and references are as they were. */
  takeChanges(): { changed: Node[]; keepsShape: boolean } {
    const { keepsShape } = this;
    this.keepsShape = true;
    return { changed: this.changed.splice(0), keepsShape };
  }

  private updated(node: NewNode, value: JsonObject): NewNode {
    if (node.value === value) return node;
    const before = childIndex(node);
    forgetChildren(node);
    this.looseEnds.delete(node);
    this.booleanSchemas.delete(node);
    const { value: old, children } = node;
    Object.assign(node, { value, children: [], target: undefined });
    this.read(node, before);
    const hasSameChildren =
      children.length === node.children.length && children.every((child, at) => child === node.children[at]);
    if (!hasSameChildren || old.$ref !== value.$ref || old.discriminator !== value.discriminator)
      this.keepsShape = false;
    return node;
  }

  /** Lists the nodes in the order of the document again, without those that are gone. */
  private collect(root: NewNode): void {
    const { byKeyword } = this;
    const nodes: NewNode[] = [];
    const visit = (node: NewNode): void => {
      node.id = nodes.push(node) - 1;
      node.isTarget = false;
      node.children.forEach(visit);
    };
    visit(root);
    for (const [holder, schema] of this.booleanSchemas) if (nodes[holder.id] === holder) visit(schema);
    [this.nodes, this.byKeyword, this.anchors, this.targets, this.referrers] = [
      nodes,
      new Map(),
      new Map(),
      new Map(),
      [],
    ];
    for (const [keyword, holders] of byKeyword) {
      for (const node of new Set(holders))
        if (nodes[node.id] === node && keyword in node.value) this.addKeyword(node, keyword);
    }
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
      isPlain: false,
      detached: undefined,
    };
    this.nodes.push(node);
    this.read(node, undefined);
    return node;
  }

  /** `before` has the children that the node had until now. */
  private read(node: NewNode, before: ChildIndex | undefined): void {
    const { kind, value } = node;
    if (this.tree) this.changed.push(node);
    node.isPlain = kind === "schema" ? value.type !== undefined : kind !== "operation";
    for (const member in value) {
      const content = value[member];
      if (kind === "schema" ? !isPlainKeyword(member, content) : isForeignTo(member)) this.addKeyword(node, member);
      if (member === "description" && mayPoint(content)) this.hasDescribedPointers = true;
      if (typeof content === "object") this.addSlot(node, member, content, before);
      else if (typeof content === "boolean" && member === "schema" && kind !== "schema")
        this.booleanSchemas.set(node, this.add("schema", content ? {} : { not: {} }, undefined, member));
      else if (kind === "operation" && member !== "$ref" && points(kind, member))
        this.looseEndsOf(node).pointers.push({ text: String(content), key: member, region: kind });
      else if (kind === "schema" ? typeof content !== "boolean" && SUBSCHEMAS.has(member) : member === "schema")
        this.looseEndsOf(node).needsBundler = true;
    }
  }

  private looseEndsOf(node: Node): LooseEnds {
    return cached(this.looseEnds, node, () => ({ pointers: [], needsBundler: false }));
  }

  private addKeyword(node: NewNode, keyword: string): void {
    addTo(this.byKeyword, keyword, node);
    const isReferrer = keyword === "$ref" || keyword === "discriminator";
    if (isReferrer) this.referrers.push(node);
    if (isReferrer || node.kind === "schema") node.isPlain = false;
    if (keyword === "$anchor" || keyword === "$dynamicAnchor") this.addAnchor(node.value[keyword], node);
  }

  private addSlot(parent: NewNode, keyword: string, content: Json, before: ChildIndex | undefined): void {
    const slot = this.grammar.slotOf(parent.kind, keyword);
    if (slot?.kind === "schema" && (content === null || Array.isArray(content) !== SCHEMA_LISTS.includes(keyword))) {
      this.looseEndsOf(parent).needsBundler = true;
    }
    if (!slot || !holdsSchemas(slot.kind) || !isContainer(content)) {
      this.addData(parent, content, regionOf(parent.kind, keyword, this.grammar));
    } else if (Array.isArray(content)) {
      for (let index = 0; index < content.length; index++)
        this.addChild(slot, content[index], parent, keyword, index, before);
    } else if (slot.isMap) {
      if (typeof content.$ref === "string")
        this.looseEndsOf(parent).pointers.push({ text: content.$ref, key: "$ref", region: slot });
      if (content.$ref !== undefined) this.looseEndsOf(parent).needsBundler = true;
      keysOf(content).forEach((key) => void this.addChild(slot, content[key], parent, keyword, key, before));
    } else {
      this.addChild(slot, content, parent, keyword, undefined, before);
    }
  }

  private addData(parent: Node, content: Json | undefined, region: Region | undefined): void {
    if (region !== "discriminator" && !hasLooseEnds(content)) return;
    this.looseEndsOf(parent).needsBundler = true;
    this.hasDescribedPointers ||= describedPointers(content).size > 0;
    if (!region || !isContainer(content)) return;
    // Views follow a discriminator's mapping, so its pointers are not loose.
    const isHierarchy = region === "discriminator" && discriminatingName(parent.value) !== undefined;
    forEachPointer(content, region, this.grammar, (pointer) => {
      if (!isHierarchy || pointer.key === "$ref") this.looseEndsOf(parent).pointers.push(pointer);
    });
  }

  private addChild(
    { kind, role }: Slot,
    value: Json | undefined,
    parent: NewNode,
    keyword: string,
    key: Node["key"],
    before: ChildIndex | undefined,
  ): void {
    if (!isObject(value)) {
      if (kind === "schema") this.looseEndsOf(parent).needsBundler = true;
      this.addData(parent, value, kind);
      return;
    }
    const old = before?.get(keyword)?.get(key?.toString());
    const child = old ? this.updated(old, value) : this.add(kind, value, parent, keyword, key, role);
    (parent.children as Node[]).push(child);
    parent.isPlain &&= child.isPlain;
  }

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
