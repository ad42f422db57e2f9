import { formatPosition } from "../../diagnostics.js";
import { printable } from "../../support/words.js";
import type { Explanation, OperationExplanation, SchemaExplanation } from "./model.js";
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

const WIDTH = 80;
const MAX_OPERATIONS = 25;
/** The characters that take two columns: East Asian scripts and emoji. */
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

/** Emoji and rare ideographs are two code units long, so `length` already counts them twice. */
function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

/** Text for a terminal of 80 columns. */
export function explanationText(explanation: Explanation, isDetailed: boolean): string {
  const blocks = isDetailed ? explanation.schemas.map(detail) : overview(explanation);
  return `${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** Breaks at spaces, and within a word only if that fills a line. */
function wrap(text: string, indent = 0, further = indent + 2): string[] {
  const lines: string[] = [];
  let line = " ".repeat(indent);
  const breakLine = (): void => {
    lines.push(line.trimEnd());
    line = " ".repeat(further);
  };
  for (const word of text.split(" ").map(printable)) {
    if (line.trim() !== "" && widthOf(line + word) > WIDTH) breakLine();
    for (const character of widthOf(line + word) > WIDTH ? word : [word]) {
      if (widthOf(line + character) > WIDTH) breakLine();
      line += character;
    }
    line += " ";
  }
  return [...lines, line.trimEnd()];
}

function overview(explanation: Explanation): string[][] {
  const { headline, groups } = overviewOf(explanation);
  const entry = ({ name, causes, variants }: SchemaExplanation): string[] => [
    ...wrap(`${name}: ${causes.join("; ")}`, 2, 6),
    ...wrap(
      `-> ${variants.map((variant) => `${variant.name} (${variant.views.join(", ") || "as written"})`).join(", ")}`,
      4,
      7,
    ),
  ];
  const ruled = explanation.operations.filter(({ rules }) => rules);
  const ofOperations = ruled.flatMap((operation) => [
    ...wrap(operation.label, 2),
    ...ownRulesOf(operation).flatMap((line) => wrap(line, 4)),
  ]);
  const inline = explanation.operations.flatMap(inlineBodies);
  return [
    wrap(headline),
    ...groups.map(([heading, schemas]) => [heading, ...schemas.flatMap(entry)]),
    ...(ruled.length > 0 ? [[OWN_RULES, ...ofOperations]] : []),
    ...(inline.length > 0 ? [[INLINE_BODIES, ...inline]] : []),
    ["Name a schema after the document to see its fields."],
  ];
}

function inlineBodies(operation: OperationExplanation): string[] {
  return inlineBodiesOf(operation).flatMap((body) => [
    ...wrap(`${operation.label}, ${body.title}`, 2),
    ...PRESENCES.flatMap((presence) => {
      const fields = fieldsThatAre(presence, body);
      return fields.length > 0 ? wrap(`${presence}: ${fields.join(", ")}`, 4) : [];
    }),
  ]);
}

/** A name too long for its column gets a line of its own. */
function table(header: string[], rows: string[][]): string[] {
  const all = [header, ...rows].map((row) => row.map(printable));
  const widths = header.map(
    (_, column) => all.reduce((widest, row) => Math.max(widest, widthOf(row[column] ?? "")), 0) + 2,
  );
  const room = Math.min(widths[0] ?? 0, WIDTH - widths.slice(1).reduce((sum, width) => sum + width, 0));
  return all.flatMap(([name = "", ...cells]) => {
    const rest = cells
      .map((cell, column) => cell.padEnd(widths[column + 1] ?? 0))
      .join("")
      .trimEnd();
    if (widthOf(name) + 2 <= room) return `  ${name}${" ".repeat(room - widthOf(name))}${rest}`;
    return [...wrap(name, 2), " ".repeat(room + 2) + rest];
  });
}

function detail(schema: SchemaExplanation): string[] {
  const { name, causes, views, fields, variants } = schema;
  const position = formatPosition(schema);
  const lines = [
    ...wrap(position ? `${name} (${position})` : name),
    ...causes.flatMap((cause) => wrap(`Why: ${cause}`, 2, 7)),
  ];
  const note = noteOn(schema);
  if (note) {
    lines.push("", ...wrap(note, 2, 2));
  } else {
    const cells = fields.map(({ path, cells: byView }) => [path, ...views.map((view) => byView[view]?.presence ?? "")]);
    const reasons = fields.flatMap((field) =>
      reasonsOf(field).flatMap((reason) => wrap(`${field.path} is ${reason}`, 2, 6)),
    );
    lines.push("", ...table(["Field", ...views], cells), ...(reasons.length > 0 ? ["", ...reasons] : []));
    lines.push(
      "",
      ...table(
        ["Field", "Terraform"],
        fields.map(({ path, terraform }) => [path, terraformText(terraform)]),
      ),
    );
  }
  for (const each of variants) {
    const { name: variant, views: served, operations } = each;
    const hidden = operations.length - MAX_OPERATIONS;
    const shown =
      hidden > 0
        ? [...operations.slice(0, MAX_OPERATIONS), `and ${hidden} more; --format json lists them all`]
        : operations;
    lines.push(
      "",
      ...wrap(`${variant} (${served.join(", ") || "as written"})`, 2),
      ...differencesIn(each).flatMap((line) => wrap(`But ${line}`, 4, 8)),
      ...shown.flatMap((operation) => wrap(operation, 4)),
    );
  }
  return lines;
}
