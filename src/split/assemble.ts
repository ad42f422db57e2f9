// Puts the variants where their originals stood, and keeps as written whatever no operation reaches.
import type { Analysis } from "../analyze/analyze.js";
import { mappedBy } from "../analyze/families.js";
import { editAt, entriesOf, objectOf } from "../json/edit.js";
import { parseRef } from "../json/pointer.js";
import { isObject, type Json, type JsonObject } from "../json/value.js";
import { lostAmong, withLostTargets } from "../openapi/lost-targets.js";
import { forEachPointer } from "../openapi/pointers.js";
import { componentOf, type Part, type Tree } from "../openapi/tree.js";
import { groupBy, sortedBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { withPin } from "./pin-spelling.js";
import { type Plan, Renderer } from "./render.js";
import { isReferred } from "./states.js";
import type { Variant } from "./variants.js";

export function assemble(analysis: Analysis, plan: Plan): { document: JsonObject; contents: Map<Variant, JsonObject> } {
  const { tree } = analysis;
  const { variants, states, namer, identity, pins } = plan;
  const renderer = new Renderer(plan);
  let document = renderer.content(variants.of(states.root));
  const named = variants.all.filter(({ name }) => name !== undefined);
  const pinned = (variant: Variant): JsonObject =>
    (pins.byBranch.get(variant) ?? []).reduce(
      (content, pin) => withPin(content, pin, variant.part, analysis),
      renderer.content(variant),
    );
  const contents = new Map(
    named.map((variant) => [variant, identity.named(variant, variant.name as string, pinned(variant))]),
  );
  const byPart = groupBy(named, ({ part }) => part);
  const isReplaced = (part: Part): boolean => byPart.get(part)?.some(({ name }) => name === part.name) ?? false;
  // Copies may be all that is made of a component, and those do not replace it.
  const isSplit = (part: Part): boolean => states.of(part).some(isReferred);
  const written = asWritten(
    tree,
    [...tree.components.filter((part) => !isSplit(part)), ...renderer.writtenDefinitions],
    isReplaced,
  );

  const entriesFor = (part: Part): [string, Json][] =>
    namer.inOrder(byPart.get(part) ?? []).map((variant) => [variant.name as string, contents.get(variant) as Json]);
  for (const [kind, section] of tree.grammar.sections) {
    const components = new Map(tree.components.filter((part) => part.kind === kind).map((part) => [part.name, part]));
    const hoisted = [...byPart.keys()]
      .filter((part) => part.kind === kind && part.name === undefined)
      .flatMap(entriesFor);
    document = editAt(document, section, (before) => {
      const originals = entriesOf(before);
      const entries = originals.flatMap(([name, value]): [string, Json][] => {
        const part = components.get(name);
        if (!part) return [[name, value]];
        return written.has(part) ? [[name, value], ...entriesFor(part)] : entriesFor(part);
      });
      entries.push(...sortedBy(hoisted, ([name]) => name));
      const isSame =
        entries.length === originals.length &&
        entries.every(([name, value], index) => name === originals[index]?.[0] && value === originals[index]?.[1]);
      return isSame ? before : objectOf(entries, before);
    });
  }
  return { document: withPointersMended(document, written, tree), contents };
}

/** What stays as written, with the split originals that it refers to, unless a variant holds their name. */
function asWritten(tree: Tree, starts: Part[], isReplaced: (component: Part) => boolean): Set<Part> {
  const needed = (target: Part | undefined): Part[] => {
    const component = target && componentOf(target);
    if (component && !isReplaced(component)) return [component];
    // A part in the middle of a variant may be gone, and is then written out as it was.
    return target && target !== component && target.kind === "schema" ? [target] : [];
  };
  const loose = [...tree.looseRefs].flatMap(([ref, needsComponent]) =>
    needsComponent ? needed(tree.deepestOn(parseRef(ref)).part) : [],
  );
  return closure([...starts, ...loose], (part) => [
    ...part.children,
    ...[part.target, ...mappedBy(part, tree)].flatMap(needed),
  ]);
}

/** The pointers that no view flows through may lead into the middle of something that has changed. */
function withPointersMended(document: JsonObject, written: ReadonlySet<Part>, tree: Tree): JsonObject {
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
  // A schema that is only `true` or `false` is no part, so no view follows a reference to it.
  for (const [ref, target] of tree.schemaRefs) if (!target && ref.startsWith("#/")) refs.add(ref);
  return withLostTargets(document, lostAmong(refs, tree, document), tree.grammar);
}
