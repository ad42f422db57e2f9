// Puts the variants where their originals stood, and keeps the components that no operation reaches as they were
// written.

import type { Analysis } from "../../analyze/index.js";
import { editAt, entriesOf, objectOf } from "../../json/edit.js";
import { parseRef } from "../../json/pointer.js";
import { isObject, type Json, type JsonObject } from "../../json/value.js";
import { lostAmong, withInnerTargets, withLostTargets } from "../../openapi/lost-targets.js";
import { componentOf, type Node } from "../../openapi/node.js";
import { forEachPointer } from "../../openapi/pointers.js";
import { deepestOn, type Tree } from "../../openapi/tree.js";
import { mappedBy } from "../../schema/index.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { isReferred, type Variant } from "../model/index.js";

export interface Component {
  variant: Variant;
  name: string;
  content: JsonObject;
}

/** `root` is the document with its operations linked, and its components still as they were written. */
export function assemble(
  root: JsonObject,
  components: Component[],
  writtenDefinitions: Node[],
  analysis: Analysis,
): JsonObject {
  const { tree } = analysis;
  const byNode = groupBy(components, ({ variant }) => variant.node);
  const isReplaced = (node: Node): boolean => byNode.get(node)?.some(({ name }) => name === node.name) ?? false;
  // A component that was only copied into other schemas still stays under its own name.
  const isSplit = (node: Node): boolean =>
    byNode.get(node)?.some(({ variant }) => variant.projections.some(isReferred)) ?? false;
  const written = asWritten(
    analysis,
    [...tree.components.filter((node) => !isSplit(node)), ...writtenDefinitions],
    isReplaced,
  );
  const byKind = groupBy(tree.components, ({ kind }) => kind);
  const hoisted = sortedBy(
    components.filter(({ variant }) => variant.node.name === undefined),
    ({ name }) => name,
  );
  let document = root;
  for (const [kind, section] of tree.grammar.sections) {
    const nodes = new Map(byKind.get(kind)?.map((node) => [node.name, node]));
    document = editAt(document, section, (before) => {
      const originals = entriesOf(before);
      const entries: [string, Json][] = [];
      for (const entry of originals) {
        const node = nodes.get(entry[0]);
        if (!node || written.has(node)) entries.push(entry);
        for (const { name, content } of (node && byNode.get(node)) ?? []) entries.push([name, content]);
      }
      for (const { variant, name, content } of hoisted) if (variant.node.kind === kind) entries.push([name, content]);
      const isSame =
        entries.length === originals.length &&
        entries.every(([name, value], index) => name === originals[index]?.[0] && value === originals[index]?.[1]);
      return isSame ? before : objectOf(entries, before);
    });
  }
  return withPointersFixed(document, written, tree);
}

/**
 * The nodes that stay as written. That includes split originals that they refer to, unless a variant has taken the
 * name.
 */
function asWritten(
  { tree, isAffected }: Analysis,
  starts: Node[],
  isReplaced: (component: Node) => boolean,
): Set<Node> {
  const needed = (target: Node | undefined): Node[] => {
    const component = target && componentOf(target);
    if (component && !isReplaced(component)) return [component];
    // A target in the middle of a schema may be missing from the variant. It is then written out as it was.
    return target && target !== component && target.kind === "schema" ? [target] : [];
  };
  const loose = [...tree.looseRefs].flatMap(([ref, needsComponent]) =>
    needsComponent ? needed(deepestOn(tree.root, parseRef(ref)).node) : [],
  );
  return closure([...starts, ...loose], (node) =>
    isAffected(node) ? [...node.children, ...[node.target, ...mappedBy(node, tree)].flatMap(needed)] : [],
  );
}

/**
 * Pointers that views do not follow, such as those in extensions, may lead into the middle of a schema that has
 * changed.
 */
function withPointersFixed(document: JsonObject, written: ReadonlySet<Node>, tree: Tree): JsonObject {
  const refs = new Set(tree.looseRefs.keys());
  for (const { value, target, kind } of written) {
    if (target && target.name === undefined) refs.add(String(value.$ref));
    if (kind === "schema" && isObject(value.discriminator)) {
      forEachPointer(
        value.discriminator,
        "discriminator",
        tree.grammar,
        ({ text }) => text.startsWith("#/") && refs.add(text),
      );
    }
  }
  // A boolean schema has no node, so views do not follow references to it.
  for (const [ref, target] of tree.schemaRefs) if (!target && ref.startsWith("#/")) refs.add(ref);
  return withLostTargets(document, withInnerTargets(lostAmong(refs, tree, document), tree, document), tree.grammar);
}
