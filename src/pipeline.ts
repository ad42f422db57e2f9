// The stages in their order: load, normalize, analyze, split, flatten, prune.
import { type Analysis, analyze } from "./analyze/analyze.js";
import { OasSplitError, type Report } from "./diagnostics.js";
import type { JsonObject } from "./json/value.js";
import { pastLimit } from "./limits.js";
import type { Workspace } from "./load/files.js";
import { type Input, load } from "./load/load.js";
import { Tree } from "./openapi/tree.js";
import { warnOfClosedParts } from "./split/closed-parts.js";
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

/** `needsJsonSchema` upgrades a 2.0 or 3.0 document even without a target. */
export async function runPipeline(
  input: Input,
  workspace: Workspace,
  report: Report,
  { needsJsonSchema = false } = {},
): Promise<Run> {
  try {
    const { tree: loaded, source } = await load(input, workspace, report);
    const { settings } = workspace;
    if (settings.target !== undefined && loaded.grammar.version === "3.2") {
      const message = "The document is OpenAPI 3.2, which is newer than the target 3.1.";
      report.fail("cannot-upgrade", message, { node: loaded.root.value, key: "openapi" });
    }
    const analysis = analyze(
      await normalize(loaded, needsJsonSchema || settings.target !== undefined, report),
      settings,
      report,
    );
    return { source, loaded, analysis, ...(await split(analysis, report)) };
  } catch (error) {
    // Each kind of depth has a limit of its own, but a document can combine them.
    if (error instanceof RangeError && /call stack/.test(error.message)) report.fail("limit", pastLimit("nesting"));
    if (!(error instanceof OasSplitError)) throw error;
    report.include(error.diagnostics);
    throw new OasSplitError(report.diagnostics);
  }
}

async function normalize(loaded: Tree, upgrades: boolean, report: Report): Promise<Tree> {
  let tree = upgrades ? await (await import("./normalize/upgrade.js")).upgrade(loaded, report) : loaded;
  if (tree.parts.some(({ value }) => value.$dynamicRef !== undefined)) {
    tree = (await import("./normalize/generics.js")).instantiateGenerics(tree, report);
  }
  return tree;
}

/** Flattening comes last, since the rules ask which part of an object says what. */
async function split(analysis: Analysis, report: Report): Promise<Split> {
  const { tree, settings } = analysis;
  const treeOf = (document: JsonObject): Tree => new Tree(document, tree.grammar);
  let result: Split;
  if (settings.flatten) {
    const { Flattener, flatten } = await import("./normalize/flatten.js");
    // A trial on the input reports each contradiction once, under its author's name for it.
    const trial = new Flattener(tree, report);
    trial.document();
    result = splitDocument(analysis, report, (ref) => trial.absorbs(ref));
    result.document = flatten(treeOf(result.document));
  } else {
    warnOfClosedParts(analysis, report);
    result = splitDocument(analysis, report, () => false);
  }
  return settings.prune ? { ...result, document: prune(treeOf(result.document), settings.keep, report) } : result;
}
