// Everything here goes to standard error. Each reporter escapes a document's text for its own medium.
import { isAbsolute, relative, resolve } from "node:path";
import { type Diagnostic, formatPosition, MAX_PLACES, type Position } from "../diagnostics.js";
import type { CommandOptions } from "../options/table.js";
import { groupBy } from "../support/collections.js";
import { isRemote } from "../support/urls.js";
import { count, printable } from "../support/words.js";
import type { Io } from "./io.js";

/** What a command did: a headline, and lines of detail. */
export interface Summary {
  headline: string;
  details?: string[];
  /** More members for the JSON reporter. */
  data?: object;
  /** Print every warning in full, because they are the command's result. */
  listsAll?: boolean;
  /** Whether the output had to be written. */
  isWritten?: boolean;
}

const COLOURS = { error: 31, warning: 33, note: 36, dim: 2 };

export function printReport(
  diagnostics: readonly Diagnostic[],
  summary: Summary | undefined,
  options: Pick<CommandOptions, "quiet" | "reporter">,
  io: Io,
): void {
  const shown = options.quiet ? undefined : summary;
  if (options.reporter === "json") {
    io.stderr.write(printableJson({ diagnostics, summary: shown?.headline, ...shown?.data }));
    return;
  }
  const hasColour = io.stderr.isTTY === true && !io.env.NO_COLOR && io.env.TERM !== "dumb";
  const lines =
    options.reporter === "github"
      ? diagnostics.map((each) => annotation(each, io))
      : textLines(summary?.listsAll ? diagnostics : onePerCode(diagnostics), hasColour);
  if (shown) lines.push(printable(shown.headline), ...(shown.details ?? []).map((line) => `  ${printable(line)}`));
  if (lines.length > 0) io.stderr.write(`${lines.join("\n")}\n`);
}

/** JSON escapes only the lowest control characters by itself. */
export function printableJson(value: object): string {
  return `${JSON.stringify(value, null, 2).split("\n").map(printable).join("\n")}\n`;
}

function textLines(messages: readonly Diagnostic[], hasColour: boolean): string[] {
  const paint = (colour: keyof typeof COLOURS, text: string): string =>
    hasColour ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;
  return messages.flatMap((diagnostic, index) => {
    const { severity, code, message, hint } = diagnostic;
    return [
      `${printable(prefixOf(diagnostic))}${paint(severity, `${severity} ${code}`)}: ${printable(message)}`,
      ...otherPlaces(diagnostic).map((line) => `  ${printable(line)}`),
      ...(messages[index + 1]?.code === code ? [] : [paint("dim", `  ${hint}`)]),
    ];
  });
}

/** Groups the warnings of each code into one message, as notes are. Errors and renames each need a decision. */
function onePerCode(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = groupBy(diagnostics, (each) =>
    each.severity === "warning" && each.code !== "renamed" && !each.setting ? each.code : each,
  );
  return [...groups.values()].map((group) => {
    const first = { count: group.length, others: group.slice(1, MAX_PLACES), ...(group[0] as Diagnostic) };
    // Copies that stay apart are no part of what was written.
    return first.code === "not-folded" ? { ...first, others: first.others.slice(0, MAX_PLACES - 1) } : first;
  });
}

function prefixOf(position: Position): string {
  return formatPosition(position).replace(/.$/s, "$&: ");
}

function otherPlaces({ severity, count: total = 1, others = [] }: Diagnostic): string[] {
  if (total === 1) return [];
  const isCut = total > 1 + others.length;
  const rest = severity === "warning" ? "; --reporter json lists them" : `; these are the first ${MAX_PLACES}`;
  return [
    ...others.map((other) => prefixOf(other) + other.message),
    `${count(total, "place")} in all${isCut ? rest : ""}.`,
  ];
}

/** A workflow command, which GitHub Actions shows at its line in a pull request. */
function annotation(diagnostic: Diagnostic, io: Io): string {
  const { severity, code, message, hint, file, line, column } = diagnostic;
  const escaped = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const properties = Object.entries({
    file: file && inWorkspace(file, io).replaceAll("\\", "/"),
    line,
    col: column,
    title: `oas-split ${code}`,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  const text = [`${message} ${hint}`, ...otherPlaces(diagnostic)].join("\n");
  return `::${severity === "note" ? "notice" : severity} ${properties.join(",")}::${escaped(text, /[%\r\n]/g)}`;
}

/** GitHub finds a file by its path from the repository's root, wherever the command runs. */
function inWorkspace(file: string, { cwd, env }: Io): string {
  if (!env.GITHUB_WORKSPACE || isRemote(file) || file.startsWith("<")) return file;
  const path = relative(env.GITHUB_WORKSPACE, resolve(cwd, file));
  return isAbsolute(path) || /^\.\.[\\/]/.test(path) ? file : path;
}
