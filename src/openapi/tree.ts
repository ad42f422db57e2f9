// A bundled document as a tree of parts, with its references resolved. A part is a position, not an object: a YAML
// alias gives two parts with one value.
import { keysOf, mapContainer, mapMembers } from "../json/edit.js";
import { type Path, parseRef, pointerTo, valueAt } from "../json/pointer.js";
import { type Container, isContainer, isObject, type Json, type JsonObject } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Grammar, holdsSchemas, type Kind } from "./grammar.js";
import { ACTIVE, type Role, SUBSCHEMAS } from "./keywords.js";
import { forEachPointer, type Pointer, points, regionOf } from "./pointers.js";

export class Part {
  children: Part[] = NO_PARTS;
  /** What its `$ref` leads to. */
  target: Part | undefined = undefined;
  /** For a stray: the nearest part on its path. */
  host: Part | undefined = undefined;
  /** Its name, if it is a component. */
  name: string | undefined = undefined;
  /** Whether a reference leads here. */
  isTarget = false;
  /** Whether no reference, marker or rule stands in it, and no reference leads into it. Most of a document is. */
  isInert = true;

  constructor(
    readonly id: number,
    readonly kind: Kind,
    readonly value: JsonObject,
    readonly parent: Part | undefined,
    /** The parent's key that holds it. */
    readonly keyword: string,
    /** Its key or index there, if that is a map or a list. */
    readonly key: string | number | undefined,
    /** What it describes, if it is a schema within a schema. */
    readonly role: Role | undefined,
  ) {}
}

const NO_PARTS: Part[] = [];

export class Tree {
  readonly parts: Part[] = [];
  readonly root: Part;
  readonly components: Part[] = [];
  /** The named schemas. */
  readonly schemas = new Map<string, Part>();
  /** The parts that references find outside OpenAPI's structure, as under an extension, with their paths. */
  readonly strays = new Map<Part, Path>();
  /**
   * The local pointers that no view flows through, such as an extension's or a link's, and whether each needs the
   * component that it leads into. One that stands for a keyword's value does not, since that can be written in its place.
   */
  readonly looseRefs = new Map<string, boolean>();
  private readonly anchors = new Map<string, Part>();
  private readonly resolved = new Map<Kind, Map<string, Part | undefined>>();
  private readonly childIndexes = new Map<Part, Map<string, Part>>();

  private readonly addLooseRef = ({ text, region }: Pointer): void => {
    if (text.startsWith("#/")) this.looseRefs.set(text, this.looseRefs.get(text) || region !== "keyword");
  };

  constructor(
    document: JsonObject,
    readonly grammar: Grammar,
  ) {
    this.root = this.add("document", document, undefined, "", undefined);
    // Resolving may add strays, and this loop then reaches them too.
    for (const part of this.parts) {
      if (typeof part.value.$ref === "string") part.target = this.resolve(part.value.$ref, part.kind);
      if (part.kind === "schema" && isObject(part.value.discriminator)) {
        forEachPointer(part.value.discriminator, "discriminator", grammar, ({ text }) => this.resolveMapping(text));
      }
    }
  }

  /** The part that a local reference leads to. */
  resolve(ref: string, kind: Kind): Part | undefined {
    const target = cached(
      cached(this.resolved, kind, () => new Map()),
      ref,
      () => {
        if (!ref.startsWith("#/")) return ref.startsWith("#") ? this.anchors.get(ref.slice(1)) : undefined;
        const path = parseRef(ref);
        const part = this.partAt(path);
        return part?.kind === kind ? part : this.addStray(path, kind);
      },
    );
    if (target) target.isTarget = true;
    activate(target?.parent);
    return target;
  }

  /** A discriminator's mapping takes a schema's name as well as a reference. */
  resolveMapping(target: string): Part | undefined {
    return this.schemas.get(target) ?? this.resolve(target, "schema");
  }

  /** The pointers that schemas and mappings have, each with the schema that it leads to. */
  get schemaRefs(): ReadonlyMap<string, Part | undefined> {
    return this.resolved.get("schema") ?? new Map();
  }

  /** The schema that a pointer of any kind leads to, if it leads to one. */
  schemaAt(ref: string): Part | undefined {
    const part = this.schemaRefs.get(ref) ?? this.partAt(parseRef(ref));
    return part?.kind === "schema" ? part : undefined;
  }

  /** A schema that stands for the `true` or `false` under a keyword, which is no part. */
  standInFor(holder: Part, keyword: string): Part {
    return this.add("schema", holder.value[keyword] ? {} : { not: {} }, undefined, keyword, undefined);
  }

  partAt(path: Path): Part | undefined {
    const { part, depth } = this.deepestOn(path);
    return depth === path.length ? part : undefined;
  }

  /** The last part on a path, and how many keys lead to it. */
  deepestOn(path: Path): { part: Part; depth: number } {
    let part = this.root;
    let depth = 0;
    while (depth < path.length) {
      const children = this.childIndex(part);
      const child =
        children.get(pointerTo(path.slice(depth, depth + 1))) ?? children.get(pointerTo(path.slice(depth, depth + 2)));
      if (!child) break;
      depth += stepsTo(child).length;
      part = child;
    }
    return { part, depth };
  }

  pathOf(part: Part): Path {
    return part.parent ? [...this.pathOf(part.parent), ...stepsTo(part)] : (this.strays.get(part) ?? []);
  }

  private childIndex(part: Part): Map<string, Part> {
    return cached(
      this.childIndexes,
      part,
      () => new Map(part.children.map((child) => [pointerTo(stepsTo(child)), child])),
    );
  }

  private addStray(path: Path, kind: Kind): Part | undefined {
    const value = valueAt(this.root.value, path);
    if (!isObject(value)) return undefined;
    const stray = this.add(kind, value, undefined, "", undefined);
    this.strays.set(stray, path);
    stray.host = this.deepestOn(path).part;
    return stray;
  }

  private add(kind: Kind, value: JsonObject, parent: Part | undefined, keyword: string, key: Part["key"]): Part {
    const role = parent?.kind === "schema" ? SUBSCHEMAS.get(keyword)?.role : undefined;
    const part = new Part(this.parts.length, kind, value, parent, keyword, key, role);
    this.parts.push(part);
    if (parent?.children === NO_PARTS) parent.children = [part];
    else parent?.children.push(part);
    if (typeof key === "string" && parent?.kind === (this.grammar.version === "2.0" ? "document" : "components")) {
      part.name = key;
      this.components.push(part);
      if (kind === "schema") this.schemas.set(key, part);
    }
    for (const member in value) {
      const content = value[member];
      if (ACTIVE.has(member)) activate(part);
      if (isContainer(content)) this.addSlot(part, member, content);
      else if (member === "$anchor" || member === "$dynamicAnchor") this.addAnchor(String(content), part);
      else if (kind === "operation" && member !== "$ref" && points(kind, member))
        this.addLooseRef({ text: String(content), key: member, region: kind });
    }
    return part;
  }

  private addSlot(parent: Part, keyword: string, content: Container): void {
    const slot = this.grammar.slotOf(parent.kind, keyword);
    if (!slot || !holdsSchemas(slot.kind)) {
      const region = regionOf(parent.kind, keyword, this.grammar);
      if (region && region !== "discriminator") forEachPointer(content, region, this.grammar, this.addLooseRef);
    } else if (Array.isArray(content)) {
      for (const [index, item] of content.entries()) {
        if (isObject(item)) this.add(slot.kind, item, parent, keyword, index);
      }
    } else if (slot.isMap) {
      if (typeof content.$ref === "string")
        this.addLooseRef({ text: content.$ref, key: "$ref", region: { mapOf: slot.kind } });
      for (const key of keysOf(content)) {
        const entry = content[key];
        if (isObject(entry)) this.add(slot.kind, entry, parent, keyword, key);
      }
    } else {
      this.add(slot.kind, content, parent, keyword, undefined);
    }
  }

  /** An anchor under an `$id` belongs to that resource, and must not hide one of the document's own. */
  private addAnchor(name: string, part: Part): void {
    const isInResource = (each: Part | undefined): boolean =>
      each !== undefined && (each.value.$id !== undefined || isInResource(each.parent));
    if (!this.anchors.has(name) || !isInResource(part)) this.anchors.set(name, part);
  }
}

function activate(part: Part | undefined): void {
  for (let each = part; each?.isInert; each = each.parent) each.isInert = false;
}

/** The keys that lead from a part's parent to it. */
function stepsTo(part: Part): Path {
  return part.key === undefined ? [part.keyword] : [part.keyword, part.key];
}

export function childOf(part: Part, keyword: string): Part | undefined {
  return part.children.find((child) => child.keyword === keyword);
}

export function childrenOf(part: Part, keyword: string): Part[] {
  return part.children.filter((child) => child.keyword === keyword);
}

/** The component that a part is, or stands in. */
export function componentOf(part: Part): Part | undefined {
  const outer = part.parent ?? part.host;
  return part.name !== undefined ? part : outer && componentOf(outer);
}

/** Whether a reference leads to a part, or to one inside it. */
export function isPointedInto(part: Part): boolean {
  return part.isTarget || part.children.some(isPointedInto);
}

export function methodOf(operation: Part): string {
  return String(operation.key ?? operation.keyword).toUpperCase();
}

/** Where a chain of references ends. */
export function followed(part: Part): Part {
  let end = part;
  while (end.target) end = end.target;
  return end;
}

/** A short way to name a part to its author: `Pet`, `Pet.owner`, or `POST /pets`. */
export function labelOf(part: Part): string {
  if (part.name !== undefined) return part.name;
  if (!part.parent) return "The document";
  if (part.kind === "operation") {
    return `${methodOf(part)} ${part.parent.key ?? part.parent.keyword}`;
  }
  const outer = labelOf(part.parent);
  if (part.role === "property" || part.role === "definition") return `${outer}.${part.key}`;
  return part.role === "item" ? `${outer}[]` : outer;
}

/** A part's value with each child mapped. `undefined` deletes a child. */
export function mapChildren(part: Part, map: (child: Part) => Json | undefined): JsonObject {
  let changes: Map<string, Map<Part["key"], Json | undefined>> | undefined;
  for (const child of part.children) {
    const mapped = map(child);
    if (mapped === child.value) continue;
    changes ??= new Map();
    cached(changes, child.keyword, () => new Map()).set(child.key, mapped);
  }
  if (!changes) return part.value;
  return mapMembers(part.value, (content, keyword) => {
    const changed = changes.get(keyword);
    if (!changed) return content;
    if (changed.has(undefined)) return changed.get(undefined);
    return mapContainer(content as Container, (member, key) => (changed.has(key) ? changed.get(key) : member));
  });
}
