// The passes over the split document, in their order. To add one, write it in this folder and give it a line here.

import type { Analysis } from "../analyze/index.js";
import type { Report } from "../diagnostics.js";
import type { JsonObject } from "../json/value.js";
import { mapSchemas } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import type { Tree } from "../openapi/tree.js";
import { keptIn } from "../openapi/tree.js";
import { withoutMarkers } from "../schema/index.js";
import type { Split } from "../split/split.js";
import { withBodyNamesKept } from "./body-names.js";
import { dereference } from "./dereference.js";
import { withDescriptionsRelinked } from "./descriptions.js";
import { withEmptiedClassesKept } from "./emptied-classes.js";
import { withFamilyUnions } from "./family-unions.js";
import { flatten } from "./flatten.js";
import { withGuardsWritten } from "./guards.js";
import { mergeChoices } from "./merge-choices.js";
import { withNullsSpelledOut } from "./nulls.js";
import { prune } from "./prune.js";
import { repaired, repairsFor } from "./repairs/index.js";
import { selfChecked } from "./self-check.js";
import { withSharedExamplesSplit } from "./shared-examples.js";
import { withOwnTitles } from "./titles.js";
import { withElementNamesKept } from "./xml-names.js";

interface Context {
  /** The document as it was loaded. */
  input: Tree;
  analysis: Analysis;
  split: Split;
  report: Report;
}

interface Pass {
  /** Without an option, the pass always runs. */
  option?: keyof Analysis["settings"];
  run(document: JsonObject, context: Context): JsonObject;
}

const PASSES: readonly Pass[] = [
  {
    run(document, { input, analysis }) {
      const { tree, settings } = analysis;
      const isUpgraded = tree.grammar.version === "3.1" && (input.grammar.version !== "3.1" || settings.target);
      return isUpgraded ? withNullsSpelledOut(indexed(document, analysis)) : document;
    },
  },
  {
    option: "mergeChoices",
    run: (document, { analysis, split }) => mergeChoices(indexed(document, analysis), split.unionsToMerge),
  },
  {
    option: "familyUnions",
    run: (document, { analysis, split, report }) => withFamilyUnions(document, split, analysis, report),
  },
  { run: (document, { analysis, split }) => withElementNamesKept(document, split.variants, analysis) },
  { run: (document, { analysis }) => withSharedExamplesSplit(document, analysis) },
  { run: (document, { analysis, split }) => withDescriptionsRelinked(document, split.variants, analysis.tree) },
  {
    run: (document, { analysis: { tree, settings } }) =>
      settings.stripMarkers === "all" ? mapSchemas(tree.grammar, document, "document", withoutMarkers) : document,
  },
  // After the split, since the rules need to know which part of an object says what.
  { option: "flatten", run: (document, { analysis }) => flatten(indexed(document, analysis)) },
  {
    option: "emptiedClasses",
    run: (document, { analysis, split }) => withEmptiedClassesKept(indexed(document, analysis), split.variants),
  },
  { option: "bodyNames", run: (document, { analysis }) => withBodyNamesKept(document, analysis) },
  {
    option: "repairsFor",
    run: (document, { analysis, report }) => {
      const { repairsFor: generator, keep } = analysis.settings;
      return repaired(indexed(document, analysis), generator ? repairsFor(generator) : [], keep, report);
    },
  },
  {
    option: "validatorForms",
    // Ajv refuses to compile `nullable` without a `type`, and beside an `allOf` it leaves the members to reject null.
    run(document, { analysis }) {
      const tree = indexed(document, analysis);
      return tree.grammar.version === "3.0"
        ? withNullsSpelledOut(tree, keptIn(tree, analysis.settings.keep))
        : document;
    },
  },
  // After the passes that edit schemas, so that they meet each one once.
  { option: "dereference", run: (document, { analysis }) => dereference(document, analysis) },
  // After the passes that merge schemas, or could let one accept null.
  { run: (document, { analysis }) => withGuardsWritten(document, analysis.settings.validatorForms === true) },
  // After the passes that leave schemas which nothing refers to.
  { option: "prune", run: (document, context) => prune(indexed(document, context.analysis), namesToKeep(context)) },
  {
    option: "ownTitles",
    run: (document, { analysis }) => withOwnTitles(indexed(document, analysis), analysis.settings.keep),
  },
  { run: (document, { input, analysis, report }) => selfChecked(document, input, analysis.tree.grammar, report) },
];

export function finish(context: Context): JsonObject {
  const passes = PASSES.filter(({ option }) => option === undefined || context.analysis.settings[option]);
  return passes.reduce((document, { run }) => run(document, context), context.split.document);
}

function indexed(document: JsonObject, { tree }: Analysis): Tree {
  return indexDocument(document, tree.grammar);
}

/** What pruning spares: the schemas in `--keep`, and the variants that `--unused` made. */
function namesToKeep({ analysis, split }: Context): string[] {
  const variants = analysis.unused.flatMap(({ schema }) => split.variants.get(schema) ?? []);
  return [...analysis.settings.keep, ...variants.map(({ name }) => name)];
}
