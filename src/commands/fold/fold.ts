// Folds hand-made copies of a schema back into one: find, group, rewrite, and prove by running the real split.

import { type Analysis, analyze } from "../../analyze/index.js";
import { type Locator, OasSplitError, Report } from "../../diagnostics.js";
import type { JsonObject } from "../../json/value.js";
import { LimitError } from "../../limits.js";
import { indexDocument } from "../../openapi/index-document.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { FoldOptions, Settings } from "../../options/options.js";
import { splitTree } from "../../pipeline.js";
import { NameConflictError } from "../../split/name/registrar.js";
import { indexOutput, type Output } from "../../split/output.js";
import type { Split } from "../../split/split.js";
import { lazy } from "../../support/collections.js";
import type { Verdict } from "./agreement.js";
import { Copies } from "./copies.js";
import { type Group, type Grouping, groupCopies, keeperOf } from "./groups.js";
import { findPairs, type Pair } from "./pairs.js";
import { type Failure, failuresIn } from "./proof.js";
import { Refusals } from "./refusals.js";
import { type Rewritten, rewrite } from "./rewrite.js";
import { groupsTooLong, isShorterText, type Writer } from "./size.js";
import { suspectFinder } from "./suspects.js";

/** One round of folding. */
export interface Round extends Pick<Rewritten, "document" | "moved"> {
  grouping: Grouping;
  copies: Copies;
  pairs: Pair[];
  /** The split of the document that it started from. */
  before: Output;
  /** The split of its document, unless it found nothing to fold. */
  proved?: SplitDocument;
}

type RoundOptions = FoldOptions & { textOf: Writer };

/** A document with its split. */
interface SplitDocument {
  tree: Tree;
  run: Split & { analysis: Analysis };
  report: Report;
  output: Output;
}

/**
 * Each trial costs a split. After this many, a failure excludes every copy that could have caused it, not just the
 * likeliest.
 */
const CAREFUL_TRIALS = 4;

/** One fold can reveal more copies, so rounds repeat until one finds nothing. Usually the second does. */
export function foldDocument(
  tree: Tree,
  settings: Settings,
  options: RoundOptions,
  locator: Locator,
): [Round, ...Round[]] {
  const refusals = new Refusals();
  // Pruning would hide the unused schemas from the proof, and they stay in the author's document.
  let round = foldOnce(withSplit(tree, comparable(settings), locator), refusals, options);
  const rounds: [Round, ...Round[]] = [round];
  while (round.proved) {
    // The copies that `--only` names now have the name of their group.
    const only = options.only && round.grouping.groups.map(({ name }) => name);
    round = foldOnce(round.proved, refusals, { ...options, only });
    rounds.push(round);
  }
  return rounds;
}

/** A marker brings a guard that no copy had, which counts as a change only if the user has asked for guards. */
function comparable(settings: Settings): Settings {
  const { readOnly = "omit", writeOnly = "omit" } = settings.chosen;
  return {
    ...settings,
    readOnly,
    writeOnly,
    stripMarkers: settings.stripMarkers === "all" ? "all" : "none",
    prune: false,
  };
}

/** The split's warnings are not the fold's, so each split has a report of its own. */
function withSplit(tree: Tree, settings: Settings, locator: Locator): SplitDocument {
  const report = new Report(locator);
  // That respells a schema for generators, and says nothing of what was folded.
  const run = splitTree(tree, { ...settings, copiesEnums: false }, report);
  return { tree, run, report, output: indexOutput(run.document, run.analysis) };
}

function foldOnce(before: SplitDocument, refusals: Refusals, { loose = false, only, textOf }: RoundOptions): Round {
  const { tree, run, report } = before;
  // After an upgrade or generics, the split has analysed another tree. Copies must be found in the one that the author
  // wrote.
  const analysis = run.analysis.tree === tree ? run.analysis : analyze(tree, run.analysis.settings, report);

  const variants = new Map([...run.variants].map(([{ name = "" }, made]) => [name, made]));
  const copies = new Copies(analysis, variants, loose);
  const pairs = findPairs(copies);
  const suspectsOf = suspectFinder(run, analysis);
  const textBefore = lazy(() => textOf(tree.root.value, []));
  const isShorter = ({ document, moved }: Rewritten): boolean => isShorterText(textOf(document, moved), textBefore());
  const scalarVerdicts = new Map<string, Verdict>();
  const explicit = new Set<Node>();
  /** Changes the next trial: a suspect's group gets explicit names if that may help, or else loses the suspect. */
  const blame = (failures: Failure[], grouping: Grouping, isCareful: boolean): void => {
    const triedExplicit = new Set(explicit);
    for (const failure of failures) {
      for (const member of suspectsOf(failure, grouping, isCareful)) {
        const group = grouping.groupOf.get(member) as Group;
        const keeper = keeperOf(group).node;
        if (failure.mayNeedExplicitNames && isCareful && !triedExplicit.has(keeper)) explicit.add(keeper);
        else refusals.add(member, isCareful ? group.members : undefined, failure.reason);
      }
    }
  };
  for (let trials = 0; ; ) {
    const grouping = groupCopies(pairs, copies, refusals, scalarVerdicts, only);
    const found = { grouping, copies, pairs, before: before.output };
    if (grouping.groups.length === 0) return { ...found, document: tree.root.value, moved: [] };
    const rewritten = rewrite(grouping, copies, explicit);
    const longer = groupsTooLong(grouping, rewritten, (some) => rewrite(some, copies, explicit), isShorter);
    for (const { members } of longer) {
      for (const { node } of members) refusals.add(node, members, "one schema would be no shorter");
    }
    if (longer.length > 0) continue;
    const { proved, failures } = tryOut(rewritten.document, before, loose);
    if (failures.length === 0) return { ...found, ...rewritten, proved };
    blame(failures, grouping, ++trials <= CAREFUL_TRIALS);
  }
}

function tryOut(
  document: JsonObject,
  { tree, run, report, output }: SplitDocument,
  isLoose: boolean,
): { proved?: SplitDocument; failures: Failure[] } {
  try {
    const proved = withSplit(indexDocument(document, tree.grammar), run.analysis.settings, report.locator);
    return { proved, failures: failuresIn(output, proved.output, isLoose) };
  } catch (error) {
    const failures = faultsIn(error).map(({ message, schemas = [] }) => ({
      near: schemas.flatMap((name = "") => output.tree.schemas.get(name) ?? []),
      mayNeedExplicitNames: false,
      reason: `the split would say: ${message.replace(/\.$/, "")}`,
    }));
    return { failures };
  }
}

/** Why a split failed, with the names of the schemas involved if they are known. */
function faultsIn(error: unknown): readonly { message: string; schemas?: (string | undefined)[] }[] {
  if (error instanceof NameConflictError) return error.conflicts;
  if (error instanceof LimitError) return [error];
  if (error instanceof OasSplitError) return error.diagnostics.filter(({ severity }) => severity === "error");
  throw error;
}
