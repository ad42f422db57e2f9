import { formatPosition } from "../../diagnostics.js";
import { printable } from "../../support/words.js";
import type { Explanation, SchemaExplanation } from "./model.js";
import {
  differencesIn,
  fieldsThatAre,
  INLINE_BODIES,
  inlineBodiesOf,
  noteOn,
  OWN_RULES,
  overviewOf,
  ownRulesOf,
  PRESENCES,
  reasonsOf,
  terraformText,
} from "./wording.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/**
 * Escapes text so that it cannot start markup, a table cell, a link or a mention. Underscores inside words are safe.
 */
function escaped(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]|~#!$]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|(?<=\w):(?=\/\/)|(?<=www)\./g, "\\$&")
    .replace(/[&<>]/g, (character) => ENTITIES[character] as string)
    .replace(/@/g, "@&#8203;");
}

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** Markdown for a pull request. */
export function explanationMarkdown(explanation: Explanation, isDetailed: boolean): string {
  return `${(isDetailed ? explanation.schemas.flatMap(detail) : overview(explanation)).join("\n\n")}\n`;
}

function overview(explanation: Explanation): string[] {
  const { headline, groups } = overviewOf(explanation);
  const row = ({ name, variants, causes }: SchemaExplanation): string[] => [
    escaped(name),
    variants.map((variant) => `${escaped(variant.name)} (${variant.views.join(", ") || "as written"})`).join("<br>"),
    causes.map(escaped).join("<br>"),
  ];
  const sections = groups.flatMap(([heading, schemas]) => [
    `### ${heading}`,
    table(["Schema", "Variants", "Why"], schemas.map(row)),
  ]);
  const ruled = explanation.operations.filter(({ rules }) => rules);
  const rows = ruled.map((operation) => [escaped(operation.label), ownRulesOf(operation).map(escaped).join("<br>")]);
  if (rows.length > 0) sections.push(`### ${OWN_RULES}`, table(["Operation", "Rules"], rows));
  const inline = explanation.operations.flatMap((operation) =>
    inlineBodiesOf(operation).map((body) =>
      [`${operation.label}, ${body.title}`, ...PRESENCES.map((each) => fieldsThatAre(each, body).join(", "))].map(
        escaped,
      ),
    ),
  );
  if (inline.length > 0) sections.push(`### ${INLINE_BODIES}`, table(["Body", ...PRESENCES], inline));
  return [`## ${escaped(explanation.title || "Schemas")}`, headline, ...sections];
}

function detail(schema: SchemaExplanation): string[] {
  const { name, causes, views, fields, variants } = schema;
  const position = formatPosition(schema);
  const rows = fields.map((field) => [
    escaped(field.path),
    ...views.map((view) => field.cells[view]?.presence ?? ""),
    terraformText(field.terraform),
    reasonsOf(field).map(escaped).join("<br>"),
  ]);
  const uses = variants.map((variant) => [
    [variant.name, ...differencesIn(variant)].map(escaped).join("<br>"),
    variant.views.join(", "),
    variant.operations.map(escaped).join("<br>"),
  ]);
  return [
    `## ${escaped(name)}`,
    [position && `Written at ${escaped(position)}.`, causes.length > 0 && `Why: ${causes.map(escaped).join("; ")}.`]
      .filter(Boolean)
      .join(" "),
    noteOn(schema) ?? table(["Field", ...views, "Terraform", "Why"], rows),
    uses.length > 0 ? table(["Variant", "Views", "Operations"], uses) : "",
  ].filter(Boolean);
}
