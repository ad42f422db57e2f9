// The stages in their order: load, normalize, analyze, split, finish, adapt.

import { type Analysis, analyze, warnOfClosedParts } from "./analyze/index.js";
import type { Report } from "./diagnostics.js";
import { finish } from "./finish/finish.js";
import { previewFlattening } from "./finish/flatten.js";
import { prune } from "./finish/prune.js";
import { checkOutput } from "./finish/self-check.js";
import type { Workspace } from "./load/files.js";
import { type Input, type Loaded, load } from "./load/load.js";
import { normalize } from "./normalize/normalize.js";
import { withValuesMapped } from "./normalize/renamed-members.js";
import { Index } from "./openapi/index-document.js";
import type { Tree } from "./openapi/tree.js";
import type { Settings } from "./options/options.js";
import { hasChildren, plainHierarchies } from "./schema/index.js";
import { type Split, splitDocument } from "./split/split.js";
import type { Repaired } from "./targets/adapt.js";
import { adapt } from "./targets/adapt.js";
import { advise } from "./targets/advice/advise.js";
import { profileFor } from "./targets/choose.js";
import type { Source } from "./text/span.js";

/** All that one run worked out. The commands read it, and decide nothing again. */
export interface Run extends Split {
  source: Source | undefined;
  /** The document as it was bundled. */
  loaded: Tree;
  analysis: Analysis;
  repaired: Repaired[];
}

/** What a command asks of a run, besides the settings. */
export interface Needs {
  /** Upgrade a 2.0 or 3.0 document even without a target. */
  jsonSchema?: boolean;
  /** The schemas that no view changes may be missing from `variants`, which spares most of the work. */
  onlyChanges?: boolean;
  /** The document will be written. Other commands follow its references, and need its exact schemas, so `--dereference` and repairs apply only then. */
  isWritten?: boolean;
}

export async function runPipeline(input: Input, workspace: Workspace, report: Report, needs: Needs = {}): Promise<Run> {
  const { tree, loaded, source } = await loadForEditing(input, workspace, report);
  return { source, loaded, ...splitTree(tree, workspace.settings, report, needs) };
}

/**
 * If bundling renamed a discriminator's child from `Cat` to `Cat2`, `tree` gets the mapping `Cat: Cat2`. `loaded` is
 * the bundle without it.
 */
export async function loadForEditing(
  input: Input,
  workspace: Workspace,
  report: Report,
): Promise<Loaded & { loaded: Tree }> {
  const result = await load(input, workspace, report);
  const { tree, originalOf } = result;
  return { ...result, loaded: tree, tree: originalOf ? withValuesMapped(tree, originalOf) : tree };
}

export function splitTree(
  input: Tree,
  given: Settings,
  report: Report,
  needs: Needs = {},
): Omit<Run, "source" | "loaded"> {
  const settings = withFamiliesKept({ ...given, dereference: given.dereference && needs.isWritten === true }, input);
  const tree = normalize(input, settings, needs.jsonSchema ?? false, report);
  const analysis = analyze(tree, settings, report, needs.onlyChanges);
  if (!settings.flatten) warnOfClosedParts(analysis, report);
  const split = splitDocument(analysis, report, settings.flatten ? previewFlattening(tree, report) : () => false);
  const index = new Index(tree.grammar);
  const finished = {
    ...split,
    document: finish({ input, analysis, split, index, isWritten: needs.isWritten === true, report }),
  };
  const profile = profileFor(needs.isWritten ? settings : {});
  const adapted = adapt(finished, analysis, profile, index, report);
  const document =
    settings.prune && adapted.repaired.length > 0
      ? prune(index.of(adapted.document), adapted, analysis)
      : adapted.document;
  checkOutput(document, input, tree.grammar, report);
  if (needs.isWritten) advise({ ...adapted, document }, analysis, profile, index, report);
  return { ...split, variants: adapted.variants, repaired: adapted.repaired, analysis, document };
}

function withFamiliesKept(settings: Settings, tree: Tree): Settings {
  const becomeUnions =
    (settings.familyUnions || settings.unionsForFamilies) &&
    (tree.grammar.version !== "2.0" || settings.target !== undefined);
  if (!settings.keepFamilies || becomeUnions) return settings;
  const families = [...plainHierarchies(tree).byDiscriminator.values()].filter(hasChildren);
  const names = families.flatMap(({ members }) => members.flatMap(({ name }) => name ?? []));
  return { ...settings, keep: [...settings.keep, ...names] };
}
