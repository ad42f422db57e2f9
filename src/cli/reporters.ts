// Everything here goes to standard error. Each reporter escapes a document's text for its own medium.
import { type Diagnostic, formatPosition } from "../diagnostics.js";
import type { CommandOptions } from "../options/table.js";
import { count, printable } from "../support/words.js";
import type { Io } from "./io.js";

/** What a command did: a headline, and lines of detail. */
export interface Summary {
  headline: string;
  details?: string[];
  /** More members for the JSON reporter. */
  data?: object;
}

/** More warnings of one kind would drown the rest. */
const MOST_WARNINGS_PER_CODE = 10;
const COLOURS = { error: 31, warning: 33, dim: 2 };

export function printReport(
  all: readonly Diagnostic[],
  summary: Summary | undefined,
  options: CommandOptions,
  io: Io,
): void {
  const diagnostics = options.quiet && !options.strict ? all.filter(({ severity }) => severity === "error") : all;
  const shown = options.quiet ? undefined : summary;
  if (options.reporter === "json") {
    io.stderr.write(printableJson({ diagnostics, summary: shown?.headline, ...shown?.data }));
    return;
  }
  const hasColour = io.stderr.isTTY === true && !io.env.NO_COLOR && io.env.TERM !== "dumb";
  const lines = options.reporter === "github" ? diagnostics.map(annotation) : textLines(diagnostics, hasColour);
  if (shown) lines.push(printable(shown.headline), ...(shown.details ?? []).map((line) => `  ${printable(line)}`));
  if (lines.length > 0) io.stderr.write(`${lines.join("\n")}\n`);
}

/** JSON escapes only the lowest control characters by itself. */
export function printableJson(value: object): string {
  return `${JSON.stringify(value, null, 2).split("\n").map(printable).join("\n")}\n`;
}

function textLines(diagnostics: readonly Diagnostic[], hasColour: boolean): string[] {
  const paint = (colour: keyof typeof COLOURS, text: string): string =>
    hasColour ? `\u001b[${COLOURS[colour]}m${text}\u001b[0m` : text;
  const lines: string[] = [];
  const counts = new Map<string, number>();
  const shown = diagnostics.filter(({ code, severity }) => {
    if (severity === "warning") counts.set(code, (counts.get(code) ?? 0) + 1);
    return (counts.get(code) ?? 0) <= MOST_WARNINGS_PER_CODE;
  });
  for (const [index, diagnostic] of shown.entries()) {
    const { severity, code, message, hint } = diagnostic;
    const position = printable(formatPosition(diagnostic));
    lines.push(`${position && `${position}: `}${paint(severity, `${severity} ${code}`)}: ${printable(message)}`);
    if (shown[index + 1]?.code !== code) lines.push(paint("dim", `  ${hint}`));
  }
  for (const [code, total] of counts) {
    const hidden = total - MOST_WARNINGS_PER_CODE;
    if (hidden > 0) lines.push(`${count(hidden, `more ${code} warning`)} not shown; --reporter json lists them all.`);
  }
  return lines;
}

/** A workflow command, which GitHub Actions shows at its line in a pull request. */
function annotation({ severity, code, message, hint, file, line, column }: Diagnostic): string {
  const escaped = (text: string, special: RegExp): string => printable(text.replace(special, encodeURIComponent));
  const properties = Object.entries({
    file: file?.replaceAll("\\", "/"),
    line,
    col: column,
    title: `oas-split ${code}`,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escaped(String(value), /[%\r\n:,]/g)}`);
  return `::${severity} ${properties.join(",")}::${escaped(`${message} ${hint}`, /[%\r\n]/g)}`;
}
