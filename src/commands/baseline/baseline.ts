// `--baseline`: which schemas have another name than in an earlier document, why, and how to keep the old one.

import type { Message } from "../../analyze/messages/index.js";
import { OasSplitError, Report } from "../../diagnostics.js";
import { withFaultsReported } from "../../faults.js";
import type { Workspace } from "../../load/files.js";
import type { Input } from "../../load/load.js";
import { indexDocument } from "../../openapi/index-document.js";
import type { Tree } from "../../openapi/tree.js";
import { loadForEditing, type Run } from "../../pipeline.js";
import { distinct } from "../../support/collections.js";
import { listOf } from "../../support/words.js";
import { Sources } from "../../text/sources.js";
import { causesOf } from "./causes.js";
import { type Both, directionOf, pairMessages, pairOperations, type Side, sideOf } from "./messages.js";
import { movedSchemas } from "./moved.js";
import { NamePairs } from "./name-pairs.js";
import { Origins } from "./origins.js";
import { Remedies } from "./remedies.js";
import { MAX_OPERATIONS, pairSchemas, type SchemaPair } from "./schemas.js";

/** Warns of each pair of an old and a new name. Gives their number, unless nothing could be compared. */
export async function compareWithBaseline(
  run: Run,
  baseline: Input,
  { host, parsed }: Pick<Workspace, "host" | "parsed">,
  report: Report,
): Promise<number | undefined> {
  const { settings, tree } = run.analysis;
  const before = sideOf(await loadBaseline(baseline, { host, parsed, settings, sources: new Sources() }), settings);
  const after = sideOf(indexDocument(run.document, tree.grammar), settings);
  const operations = pairOperations(before, after);
  if (operations.length === 0) {
    report.add("unrelated-baseline", "The baseline has none of this document's operations, so no name was compared.", {
      container: tree.root.value,
      key: "paths",
    });
    return undefined;
  }
  const origins = new Origins(run);
  const pairs = new NamePairs(allPairs(operations, { before, after }, origins), origins);
  const causes = causesOf(pairs, before, run.analysis);
  const remedies = new Remedies(pairs, before, run.analysis);
  for (const rename of pairs.renames) {
    const cause = causes.get(rename);
    const sentences = [
      `${rename.oldName} is now ${rename.newName} in ${usesOf(rename)}.`,
      cause && `Why: ${cause.text}.`,
      remedies.of(rename),
    ];
    const place = cause?.place ?? { container: (rename.origin?.schema ?? rename.after).value };
    report.add("renamed", sentences.filter(Boolean).join(" "), place);
  }
  return pairs.renames.length;
}

function allPairs(operations: readonly Both<Message[]>[], sides: Both<Side>, origins: Origins): SchemaPair[] {
  const bodies = operations
    .flatMap(pairMessages)
    .map(({ before, after }) => ({ message: after, before: before.schema, after: after.schema }));
  const byPath = pairSchemas(bodies, sides, origins);
  const moved = movedSchemas(operations, byPath, sides, origins);
  return moved.length === 0 ? byPath : pairSchemas([...bodies, ...moved], sides, origins);
}

/** A baseline cannot be corrected, so its warnings are dropped. */
async function loadBaseline(input: Input, workspace: Workspace): Promise<Tree> {
  const report = new Report(workspace.sources);
  try {
    return (await withFaultsReported(report, () => loadForEditing(input, workspace, report))).tree;
  } catch (error) {
    if (!(error instanceof OasSplitError)) throw error;
    const errors = error.diagnostics.filter(({ severity }) => severity === "error");
    throw new OasSplitError(errors.map((each) => ({ ...each, message: `In the baseline: ${each.message}` })));
  }
}

/** Such as "the requests of POST /pets and PUT /pets/{id}". */
function usesOf({ operations, uses }: SchemaPair): string {
  const directions = distinct(uses.map(directionOf));
  const named = operations.length > MAX_OPERATIONS ? [...operations.slice(0, MAX_OPERATIONS), "others"] : operations;
  return `the ${listOf(directions.sort())} of ${listOf(named)}`;
}
