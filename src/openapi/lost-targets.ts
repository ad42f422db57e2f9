// Keeps pointers valid when a stage has removed their targets.

import { edit, editAt, originOf } from "../json/edit.js";
import { type Path, parseRef, refTo, valueAt } from "../json/pointer.js";
import { asObject, type Container, isContainer, isEqual, type Json, type JsonObject, own } from "../json/value.js";
import { cached } from "../support/collections.js";
import { type Grammar, schemaPath, schemaSection } from "./grammar.js";
import { NameRegistry, nameFromPath } from "./names.js";
import { type Node, pathOf } from "./node.js";
import { forEachPointer, localRefOf, mapPointers, type Region, type Relink } from "./pointers.js";
import { schemaAt, type Tree } from "./tree.js";

/**
 * For each pointer, the content that it must still lead to. `schema` is the node that it led to, if that was a schema.
 */
export type LostTargets = Map<string, { content: Json; schema?: Node }>;

/**
 * Whether a path still leads to the same value, edited or not. If a list has lost an item, the indexes may have
 * shifted.
 */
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

/** The pointers in `refs` that resolve in a tree, but no longer lead to the same value in its edited document. */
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

/** A restored target may contain pointers whose targets are lost too. This adds those. */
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
      // A value that contains a pointer to itself is cut off where it would repeat.
      if (above.includes(text)) return { content: {} };
      return target && { content: mapPointers(target.content, region, grammar, relink([...above, text])) };
    };
  const extended = editAt(document, section, (schemas) => edit(schemas, Object.fromEntries(added)));
  return mapPointers(extended, "document", grammar, relink([])) as JsonObject;
}

export function danglingPointers(document: JsonObject, grammar: Grammar): string[] {
  return localPointers(document, "document", grammar).filter((ref) => valueAt(document, parseRef(ref)) === undefined);
}

export function localPointers(container: Container, region: Region, grammar: Grammar): string[] {
  const local = new Set<string | undefined>();
  forEachPointer(container, region, grammar, (pointer) => local.add(localRefOf(pointer, grammar)));
  return [...local].filter((ref) => ref !== undefined);
}
