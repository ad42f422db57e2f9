// The passes over the split document, in their order. None knows a tool.

import type { Analysis } from "../analyze/index.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import type { Index } from "../openapi/index-document.js";
import { isDetached } from "../openapi/node.js";
import { transformNodes } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { keptIn, nodesWith } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { isStandardMarker, withoutMarkers } from "../schema/index.js";
import type { Split } from "../split/split.js";
import { dereference } from "./dereference.js";
import { withDescriptionsRelinked } from "./descriptions.js";
import { withFamilyUnions } from "./family-unions.js";
import { flatten } from "./flatten.js";
import { mergeChoices } from "./merge-choices.js";
import { withNullsSpelledOut } from "./nulls.js";
import { withPendingWritten } from "./pending.js";
import { prune } from "./prune.js";
import { withSharedExamplesSplit } from "./shared-examples.js";
import { exceptUnsetLists } from "./unset-lists.js";
import { withElementNamesKept } from "./xml-names.js";

interface Context {
  /** The document as it was loaded. */
  input: Tree;
  analysis: Analysis;
  split: Split;
  /** All passes share it. */
  index: Index;
  isWritten: boolean;
  report: Report;
}

interface Pass {
  /** Without it, the pass always runs. */
  when?(settings: Settings, context: Context): boolean;
  run(document: JsonObject, context: Context): JsonObject;
}

const PASSES: readonly Pass[] = [
  {
    when: ({ target }, { input, analysis }) =>
      analysis.tree.grammar.version === "3.1" && (input.grammar.version !== "3.1" || target !== undefined),
    run: (document, { index }) => withNullsSpelledOut(index.of(document)),
  },
  {
    when: (_, { split }) => split.unionsToMerge.isAny,
    run: (document, { index, split }) => mergeChoices(index.of(document), split.unionsToMerge),
  },
  {
    when: ({ familyUnions, unionsForFamilies }, { isWritten }) =>
      familyUnions || (isWritten && unionsForFamilies !== undefined),
    run: (document, { analysis, split, report }) => withFamilyUnions(document, split, analysis, report),
  },
  {
    run: (document, { analysis, split, index }) =>
      withElementNamesKept(document, originalNames(split), analysis, index),
  },
  { run: (document, { analysis, index }) => withSharedExamplesSplit(document, analysis, index) },
  { run: (document, { analysis, split }) => withDescriptionsRelinked(document, split.variants, analysis.tree) },
  {
    when: ({ stripMarkers }) => stripMarkers === "all",
    run: (document, { index }) => withoutAnyMarkers(index.of(document)),
  },
  // After the split, since the rules need to know which part of an object says what.
  {
    when: (settings) => settings.flatten,
    run: (document, { analysis, index }) =>
      flatten(index.of(document), analysis.settings.unsetLists ? exceptUnsetLists() : undefined),
  },
  {
    when: ({ nullAsBranch }, { analysis }) => nullAsBranch === true && analysis.tree.grammar.version === "3.0",
    run: (document, { analysis, index }) =>
      withNullsSpelledOut(index.of(document), keptIn(index.of(document), analysis.settings.keep)),
  },
  // After the passes that edit schemas, so that they meet each one once.
  { when: (settings) => settings.dereference, run: (document, { analysis }) => dereference(document, analysis) },
  // After the passes that merge schemas, or could let one accept null.
  { run: (document, { analysis, isWritten }) => withPendingWritten(document, analysis, isWritten) },
  // After the passes that leave schemas which nothing refers to.
  {
    when: (settings) => settings.prune,
    run: (document, { analysis, split, index }) => prune(index.of(document), split, analysis),
  },
];

export function finish(context: Context): JsonObject {
  const passes = PASSES.filter(({ when }) => when?.(context.analysis.settings, context) ?? true);
  return passes.reduce((document, { run }) => run(document, context), context.split.document);
}

function originalNames({ variants }: Split): Map<string, string> {
  return new Map([...variants].flatMap(([original, made]) => made.map(({ name }) => [name, original.name ?? name])));
}

function withoutAnyMarkers(tree: Tree): JsonObject {
  const marked = nodesWith(tree, isStandardMarker).filter((node) => !isDetached(node));
  return transformNodes(
    tree,
    (value, { kind }) => (kind === "schema" ? withoutMarkers(value) : value),
    undefined,
    marked,
  );
}
