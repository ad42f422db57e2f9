// Keeps pointers leading somewhere when a stage has taken their targets away.

import { edit, editAt, originOf } from "../json/edit.js";
import { type Path, parseRef, refTo, valueAt } from "../json/pointer.js";
import { asObject, type Container, isContainer, isEqual, type Json, type JsonObject, own } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Grammar, schemaPath, schemaSection } from "./grammar.js";
import { NameRegistry, nameFromPath } from "./names.js";
import { type Node, pathOf } from "./node.js";
import { forEachPointer, localRefOf, mapPointers, type Region, type Relink } from "./pointers.js";
import { schemaAt, type Tree } from "./tree.js";

/** By pointer, the content that it is to keep. `schema` is the node that it led to, if that was one. */
export type LostTargets = Map<string, { content: Json; schema?: Node }>;

/** Whether what stood at a path still does, edited or not. In a list that has lost an item, another may stand there. */
export function staysAt(path: Path, before: Json | undefined, after: Json | undefined): boolean {
  if (after === undefined || before === undefined) return false;
  const isEdited = (old: Json | undefined, now: Json | undefined): boolean =>
    isContainer(old) && isContainer(now) && originOf(old) === originOf(now);
  const [key, ...rest] = path;
  if (key === undefined) return isContainer(before) ? isContainer(after) : isEqual(before, after);
  const [old, now] = [own(before, key), own(after, key)];
  const hasShifted = Array.isArray(before) && Array.isArray(after) && before.length !== after.length;
  return (!hasShifted || isEdited(old, now)) && staysAt(rest, old, now);
}

/** Those of some pointers that led somewhere in a tree, and do not lead there in its edited document. */
export function lostAmong(refs: Iterable<string>, tree: Tree, document: JsonObject): LostTargets {
  const lost: LostTargets = new Map();
  for (const ref of refs) {
    const schema = schemaAt(tree, ref);
    const path = schema ? pathOf(schema) : parseRef(ref);
    const content = valueAt(tree.root.value, path);
    if (content !== undefined && !staysAt(path, tree.root.value, document)) lost.set(ref, { content, schema });
  }
  return lost;
}

/** Adds the lost targets of the pointers within those that are lost, since these come back with them. */
export function withInnerTargets(outer: LostTargets, tree: Tree, document: JsonObject): LostTargets {
  const lost = new Map(outer);
  const depth = schemaSection(tree.grammar).length + 1;
  const isInLostSchema = (ref: string): boolean => lost.get(refTo(parseRef(ref).slice(0, depth)))?.schema !== undefined;
  for (const { content, schema } of lost.values()) {
    const refs = isContainer(content) ? localPointers(content, schema ? "schema" : "extension", tree.grammar) : [];
    for (const [ref, target] of lostAmong(refs, tree, document)) if (!isInLostSchema(ref)) lost.set(ref, target);
  }
  return lost;
}

/** A lost schema becomes a component. Anything else is written in the place of each `$ref` to it. */
export function withLostTargets(document: JsonObject, lost: LostTargets, grammar: Grammar): JsonObject {
  if (lost.size === 0) return document;
  const section = schemaSection(grammar);
  const registry = new NameRegistry(Object.keys(asObject(valueAt(document, section))));
  const names = new Map<Node, string>();
  const added: [string, Json][] = [];
  for (const ref of [...lost.keys()].sort()) {
    const { content, schema } = lost.get(ref) as { content: Json; schema?: Node };
    if (!schema || names.has(schema)) continue;
    const wanted = nameFromPath(ref.startsWith("#/") ? parseRef(ref) : [ref.slice(1)]);
    added.push([cached(names, schema, () => registry.claim(wanted)), content]);
  }
  const relink =
    (above: readonly string[]): Relink =>
    ({ text, region }) => {
      const target = lost.get(text);
      if (target?.schema) return refTo(schemaPath(grammar, names.get(target.schema) as string));
      // What holds a pointer to itself is cut off where it would repeat.
      if (above.includes(text)) return { content: {} };
      return target && { content: mapPointers(target.content, region, grammar, relink([...above, text])) };
    };
  const extended = editAt(document, section, (schemas) => edit(schemas, Object.fromEntries(added)));
  return mapPointers(extended, "document", grammar, relink([])) as JsonObject;
}

export function danglingPointers(document: JsonObject, grammar: Grammar): string[] {
  return localPointers(document, "document", grammar).filter((ref) => valueAt(document, parseRef(ref)) === undefined);
}

function localPointers(container: Container, region: Region, grammar: Grammar): string[] {
  const local = new Set<string | undefined>();
  forEachPointer(container, region, grammar, (pointer) => local.add(localRefOf(pointer, grammar)));
  return [...local].filter((ref) => ref !== undefined);
}
