// Diagnostics stand at their lines in the editor, and in a list below it, which a keyboard and a phone can reach.
import { setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { type Diagnostic, formatPosition, type Position } from "../../src/diagnostics.js";
import { element } from "./dom.js";
import { hintOf } from "./hints.js";

const MAX_LISTED = 100;

/** One entry for each place of a note. */
export function eachPlaceOf(diagnostics: Diagnostic[]): Diagnostic[] {
  return diagnostics.flatMap((each) => [each, ...(each.others ?? []).map((other) => ({ ...each, ...other }))]);
}

/** From a position to the end of its line. */
export function rangeOf({ line = 1, column = 1 }: Position, doc: Text): { from: number; to: number } {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return { from: Math.min(from + column - 1, to), to };
}

/** `shown` is the path of the file in the editor. */
export function markDiagnostics(diagnostics: Diagnostic[], shown: string, view: EditorView): void {
  const marks = diagnostics
    .filter(({ file, line }) => file === shown && line !== undefined)
    .map((each) => ({
      ...rangeOf(each, view.state.doc),
      severity: each.severity === "note" ? ("info" as const) : each.severity,
      message: `${each.message} ${hintOf(each)}`,
    }));
  view.dispatch(setDiagnostics(view.state, marks));
}

export function listItemsFor(diagnostics: Diagnostic[], main: string, goTo: (place: Position) => void): HTMLElement[] {
  const items = diagnostics.slice(0, MAX_LISTED).map((each) => {
    const where = each.file === main && each.line !== undefined ? `line ${each.line}` : formatPosition(each);
    const label = element("b", { className: each.severity }, [each.severity, where].filter(Boolean).join(", "));
    const content = [label, ` ${each.message}`, element("small", {}, hintOf(each))];
    return element("li", {}, element("button", { type: "button", onclick: () => goTo(each) }, ...content));
  });
  const hidden = diagnostics.length - MAX_LISTED;
  return hidden > 0 ? [...items, element("li", {}, `And ${hidden} more, each at its line.`)] : items;
}
