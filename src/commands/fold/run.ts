// Runs a fold on a document's files, and writes its text.

import type { Report } from "../../diagnostics.js";
import { emit } from "../../emit/emit.js";
import type { Path } from "../../json/pointer.js";
import type { JsonObject } from "../../json/value.js";
import type { Workspace } from "../../load/files.js";
import type { Input } from "../../load/load.js";
import { schemaSection } from "../../openapi/grammar.js";
import type { FoldOptions } from "../../options/options.js";
import { loadForEditing } from "../../pipeline.js";
import { cached } from "../../support/collections.js";
import { count, didYouMean } from "../../support/words.js";
import type { Format } from "../../text/span.js";
import { labelOfMember } from "./copies.js";
import { reportChanges, reportComments, reportPairs, reportUnusedProperties } from "./findings.js";
import { foldDocument, type Round } from "./fold.js";
import { linesIn } from "./size.js";

/** Copies that have become one schema. */
export interface FoldedGroup {
  /** The name of the folded schema. */
  name: string;
  /** The names of the copies. An inline one is called after its operation or its property. */
  copies: string[];
}

export interface FoldOutcome {
  document: JsonObject;
  groups: FoldedGroup[];
  /** How many lines shorter the document has become. */
  linesSaved: number;
  toText(format?: Format): string;
}

export async function runFold(
  input: Input,
  workspace: Workspace,
  options: FoldOptions,
  report: Report,
): Promise<FoldOutcome> {
  const { tree, source, fileCount } = await loadForEditing(input, workspace, report);
  const section = schemaSection(tree.grammar);
  const textOf = (document: JsonObject, moved: Path[], format?: Format): string =>
    emit(document, format, source, report.locator, { moved, keepsCommentsIn: section });
  const rounds = foldDocument(tree, workspace.settings, { ...options, textOf }, report.locator);
  // The last round finds nothing, so the split that it starts from is that of the folded document.
  const { document, before: after } = rounds.at(-1) as Round;
  const groups = groupsIn(rounds);
  const known = [...tree.schemas.keys(), ...groups.map(({ name }) => name)];
  for (const name of options.only?.filter((each) => !known.includes(each)) ?? []) {
    report.fail("unknown-name", `There is no schema "${name}".${didYouMean(name, known)}`);
  }
  const texts = new Map<Format | undefined, string>();
  const toText = (format: Format | undefined = source?.format): string =>
    cached(texts, format, () =>
      textOf(
        document,
        rounds.flatMap(({ moved }) => moved),
        format,
      ),
    );

  reportPairs(
    rounds[0],
    groups.map(({ copies }) => copies),
    options.only,
    report,
  );
  if (groups.length === 0) return { document, groups, linesSaved: 0, toText };
  reportChanges(rounds[0].before, after, report);
  for (const round of rounds) reportUnusedProperties(round, report);
  if (source) reportComments(source, { text: toText(), document, section }, report);
  if (fileCount > 1) {
    const message = `The document has ${count(fileCount, "file")}. A folded one has them all in one, with only the comments of the first.`;
    report.add("bundled", message, { container: tree.root.value });
  }
  const linesSaved = linesIn(textOf(tree.root.value, [])) - linesIn(toText());
  return { document, groups, linesSaved, toText };
}

/** If a later round folds a schema again, its earlier copies join the new group. */
function groupsIn(rounds: Round[]): FoldedGroup[] {
  const copiesByName = new Map<string, string[]>();
  for (const { members, name } of rounds.flatMap(({ grouping }) => grouping.groups)) {
    const labels = members.map(labelOfMember);
    const copies = labels.flatMap((label) => copiesByName.get(label) ?? label);
    for (const label of labels) copiesByName.delete(label);
    copiesByName.set(name, copies);
  }
  return [...copiesByName].map(([name, copies]) => ({ name, copies }));
}
