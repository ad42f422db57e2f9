// Runs a fold, and reports its groups, the drift between copies, and what it left alone.

import { formatPosition, type Place, type Report } from "../../diagnostics.js";
import { emit } from "../../emit/emit.js";
import { asObject, isContainer, type JsonObject } from "../../json/value.js";
import type { Workspace } from "../../load/files.js";
import type { Input } from "../../load/load.js";
import { SUBSCHEMAS } from "../../openapi/keywords.js";
import { componentOf, labelOf, type Node } from "../../openapi/node.js";
import { loadForEditing } from "../../pipeline.js";
import { namedThrough } from "../../schema/index.js";
import { cached } from "../../support/collections.js";
import { abridged, count, listOf } from "../../support/words.js";
import type { Format } from "../../text/span.js";
import type { Member } from "./copies.js";
import { foldDocument, type Round } from "./fold.js";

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

export async function runFold(input: Input, workspace: Workspace, report: Report): Promise<FoldOutcome> {
  const { tree, source, fileCount } = await loadForEditing(input, workspace, report);
  const rounds = foldDocument(tree, workspace.settings, report.locator);
  const { document } = rounds.at(-1) as Round;
  const [moved, dropped] = [rounds.flatMap((round) => round.moved), rounds.flatMap((round) => round.dropped)];
  const groups = groupsIn(rounds);
  if (fileCount > 1)
    report.add("bundled", `The document has ${count(fileCount, "file")}, and a folded one has them all in one.`, {
      container: tree.root.value,
    });
  reportDrift(rounds[0], report);
  for (const [{ members }, reason] of rounds[0].grouping.apart) {
    report.add("not-folded", `${listOf(members.map(labelOfMember))} stay apart: ${reason}.`, {
      container: members[1].node.value,
    });
  }
  const [first] = dropped;
  if (first)
    report.add(
      "dropped-text",
      `The copies had ${count(dropped.length, "other description or example", "other descriptions or examples")}, which the fold drops. This is the first.`,
      first,
    );
  const texts = new Map<Format | undefined, string>();
  const toText = (format: Format | undefined = source?.format): string =>
    cached(texts, format, () => emit(document, format, source, report.locator, moved));
  const linesIn = (text: string): number => text.split("\n").length;
  return {
    document,
    groups,
    linesSaved:
      groups.length === 0 ? 0 : linesIn(emit(tree.root.value, undefined, source, report.locator)) - linesIn(toText()),
    toText,
  };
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

function labelOfMember({ node, views }: Member): string {
  if (node.name !== undefined || componentOf(node)?.kind === "schema") return labelOf(node);
  return `the ${views.includes("read") ? "response" : "body"} of ${labelOf(node)}`;
}

function reportDrift({ pairs, grouping }: Round, report: Report): void {
  for (const { members } of pairs) {
    for (const { path, keyword, sides } of grouping.agreements.between(...members).drift) {
      const [one, other] = members.map((member, index) => {
        const { value } = sides[index] as Node;
        const subject =
          path === ""
            ? labelOfMember(member)
            : member.node.name === undefined
              ? `${path} in ${labelOfMember(member)}`
              : `${member.node.name}.${path}`;
        return {
          words: `${subject} ${saying(keyword, sides[index] as Node)}`,
          place: { container: value, key: keyword in value ? keyword : undefined },
        };
      }) as [Side, Side];
      const there = formatPosition(report.locator.locate(one.place));
      report.add(
        "drift",
        `${other.words}, but ${one.words}${there && ` (${there})`}.`.replace(/^the /, "The "),
        other.place,
      );
    }
  }
}

interface Side {
  words: string;
  place: Place;
}

function saying(keyword: string, schema: Node): string {
  const content = schema.value[keyword];
  const [named] = namedThrough(schema);
  if (SUBSCHEMAS.has(keyword) && named && named !== schema) return `is a ${named.name}`;
  if (content === undefined) return `has no ${keyword}`;
  if (keyword === "properties") return `has the properties ${listOf(Object.keys(asObject(content)), "and", 3)}`;
  return SUBSCHEMAS.has(keyword) && isContainer(content)
    ? `has its own ${keyword}`
    : `has ${keyword}: ${abridged(JSON.stringify(content), 60)}`;
}
