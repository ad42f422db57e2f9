// The stages in their order: load, normalize, analyze, split, flatten, prune, check.

import { type Analysis, analyze, warnOfClosedParts } from "./analyze/index.js";
import type { Report } from "./diagnostics.js";
import { isLongerThan } from "./json/size.js";
import type { JsonObject } from "./json/value.js";
import { LIMITS, pastLimit } from "./limits.js";
import type { Workspace } from "./load/files.js";
import { type Input, type Loaded, load } from "./load/load.js";
import { withValuesMapped } from "./normalize/renamed-members.js";
import { indexDocument } from "./openapi/index-document.js";
import type { Tree } from "./openapi/tree.js";
import type { Settings } from "./options/options.js";
import { checkPointers } from "./self-check.js";
import { prune } from "./split/prune.js";
import { type Split, splitDocument } from "./split/split.js";
import type { Source } from "./text/span.js";

/** All that one run worked out. The commands read it, and decide nothing again. */
export interface Run extends Split {
  source: Source | undefined;
  /** The document as it was bundled. */
  loaded: Tree;
  analysis: Analysis;
}

/** What a command asks of a run, besides the settings. */
export interface Needs {
  /** Upgrade a 2.0 or 3.0 document even without a target. */
  jsonSchema?: boolean;
  /** The schemas that no view changes may be missing from `variants`, which spares most of the work. */
  onlyChanges?: boolean;
}

export async function runPipeline(input: Input, workspace: Workspace, report: Report, needs: Needs = {}): Promise<Run> {
  const { tree, loaded, source } = await loadForEditing(input, workspace, report);
  return { source, loaded, ...(await splitTree(tree, workspace.settings, report, needs)) };
}

/** `tree` is the bundle with the values written down that its discriminators had before it. `loaded` is without. */
export async function loadForEditing(
  input: Input,
  workspace: Workspace,
  report: Report,
): Promise<Loaded & { loaded: Tree }> {
  const result = await load(input, workspace, report);
  const { tree, originalOf } = result;
  return { ...result, loaded: tree, tree: originalOf ? withValuesMapped(tree, originalOf) : tree };
}

export async function splitTree(
  tree: Tree,
  settings: Settings,
  report: Report,
  needs: Needs = {},
): Promise<Split & { analysis: Analysis }> {
  if (settings.target !== undefined && tree.grammar.version === "3.2") {
    const message = "The document is OpenAPI 3.2, which is newer than the target 3.1.";
    report.fail("cannot-upgrade", message, { container: tree.root.value, key: "openapi" });
  }
  const normalized = await normalize(tree, settings, needs, report);
  const analysis = analyze(normalized, settings, report, needs.onlyChanges);
  const result = await split(analysis, report);
  if (isLongerThan(result.document, LIMITS.output.max))
    report.fail("limit", pastLimit("output"), { container: tree.root.value });
  checkPointers(tree, result.document, analysis.tree.grammar, report);
  return { analysis, ...result };
}

async function normalize(loaded: Tree, settings: Settings, needs: Needs, report: Report): Promise<Tree> {
  let tree = loaded;
  const upgrades = settings.target !== undefined || needs.jsonSchema;
  if (settings.target) (await import("./normalize/swagger/parameters.js")).warnOfIgnoredHeaders(tree, report);
  if (upgrades || settings.flatten) {
    tree = (await import("./normalize/ref-siblings.js")).withoutContradictingSiblings(tree, settings.flatten, report);
  }
  if (upgrades) tree = (await import("./normalize/upgrade.js")).upgrade(tree, report);
  if (tree.byKeyword.has("$dynamicRef")) {
    tree = (await import("./normalize/generics.js")).instantiateGenerics(tree, report);
  }
  return settings.liftDefaults
    ? (await import("./normalize/lift-defaults.js")).liftDefaults(tree, settings.keep)
    : tree;
}

/** Flattening comes last, since the rules ask which part of an object says what. */
async function split(analysis: Analysis, report: Report): Promise<Split> {
  const { tree, settings } = analysis;
  const treeOf = (document: JsonObject): Tree => indexDocument(document, tree.grammar);
  let result: Split;
  if (settings.flatten) {
    const { Flattener, flatten } = await import("./normalize/flatten.js");
    // A trial on the input reports each contradiction once, under its author's name for it.
    const trial = new Flattener(tree);
    trial.document();
    for (const { message, place } of trial.contradictions) report.add("contradiction", message, place);
    result = splitDocument(analysis, report, (ref) => trial.absorbs(ref));
    result.document = flatten(treeOf(result.document));
  } else {
    warnOfClosedParts(analysis, report);
    result = splitDocument(analysis, report, () => false);
  }
  if (!settings.prune) return result;
  const used = analysis.unused.flatMap(({ schema }) => result.variants.get(schema) ?? []).map(({ name }) => name);
  return { ...result, document: prune(treeOf(result.document), [...settings.keep, ...used]) };
}
