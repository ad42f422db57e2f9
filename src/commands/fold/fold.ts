// Folds hand-made copies of a schema back into one: find, group, rewrite, and prove by running the real split.

import { type Analysis, analyze } from "../../analyze/index.js";
import { type Locator, OasSplitError, Report } from "../../diagnostics.js";
import type { JsonObject } from "../../json/value.js";
import { LimitError } from "../../limits.js";
import { indexDocument } from "../../openapi/index-document.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { Settings } from "../../options/options.js";
import { splitTree } from "../../pipeline.js";
import { NameConflictError } from "../../split/name/registrar.js";
import { indexOutput, type Output } from "../../split/output.js";
import type { Split } from "../../split/split.js";
import { Copies, type Pair } from "./copies.js";
import { type Group, type Grouping, groupCopies, keeperOf } from "./groups.js";
import { type Failure, failuresIn } from "./proof.js";
import { Refusals } from "./refusals.js";
import { type Rewritten, rewrite } from "./rewrite.js";
import { suspectFinder } from "./suspects.js";

/** One round of folding. */
export interface Round extends Rewritten {
  grouping: Grouping;
  pairs: Pair[];
  /** The split of its document, unless it found nothing to fold. */
  proved?: Proved;
}

/** A document with its split. */
interface Proved {
  tree: Tree;
  run: Split & { analysis: Analysis };
  report: Report;
  output: Output;
}

/**
 * Each trial costs a split. After this many, a failure excludes every copy that could have caused it, not just the
 * likeliest.
 */
const CAREFUL_TRIALS = 3;

/** One fold can reveal more copies, so rounds repeat until one finds nothing. Usually the second does. */
export function foldDocument(tree: Tree, settings: Settings, locator: Locator): [Round, ...Round[]] {
  const refusals = new Refusals();
  const rounds: [Round, ...Round[]] = [foldOnce(withSplit(tree, settings, locator), refusals)];
  for (let { proved } = rounds[0]; proved; proved = rounds.at(-1)?.proved) rounds.push(foldOnce(proved, refusals));
  return rounds;
}

/** The split's warnings are not the fold's, so each split has a report of its own. */
function withSplit(tree: Tree, settings: Settings, locator: Locator): Proved {
  const report = new Report(locator);
  const run = splitTree(tree, settings, report);
  return { tree, run, report, output: indexOutput(run.document, run.analysis) };
}

function foldOnce(before: Proved, refusals: Refusals): Round {
  const { tree, run, report } = before;
  // After an upgrade or generics, the split has analysed another tree. Copies must be found in the one that the author
  // wrote.
  const analysis = run.analysis.tree === tree ? run.analysis : analyze(tree, run.analysis.settings, report);

  const copies = new Copies(analysis, new Map([...run.variants].map(([{ name = "" }, variants]) => [name, variants])));
  const pairs = copies.pairs();
  const suspectsOf = suspectFinder(run, analysis);
  const explicit = new Set<Node>();
  for (let trial = 1; ; trial++) {
    const grouping = groupCopies(pairs, copies, refusals);
    if (grouping.groups.length === 0) return { document: tree.root.value, dropped: [], moved: [], grouping, pairs };
    const rewritten = rewrite(grouping, copies, explicit);
    const { proved, failures } = tryOut(rewritten.document, before);
    if (failures.length === 0) return { ...rewritten, grouping, pairs, proved };
    const isCareful = trial <= CAREFUL_TRIALS;
    const triedExplicit = new Set(explicit);
    for (const failure of failures) {
      for (const member of suspectsOf(failure, grouping, isCareful)) {
        const group = grouping.groupOf.get(member) as Group;
        const keeper = keeperOf(group).node;
        if (failure.isOfName && isCareful && !triedExplicit.has(keeper)) explicit.add(keeper);
        else refusals.add(member, isCareful ? group.members : undefined, failure.reason);
      }
    }
  }
}

function tryOut(document: JsonObject, { tree, run, report, output }: Proved): { proved?: Proved; failures: Failure[] } {
  try {
    const proved = withSplit(indexDocument(document, tree.grammar), run.analysis.settings, report.locator);
    return { proved, failures: failuresIn(output, proved.output) };
  } catch (error) {
    const failures = faultsIn(error).map(({ message, schemas = [] }) => ({
      near: schemas.flatMap((name = "") => output.tree.schemas.get(name) ?? []),
      isOfName: false,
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
