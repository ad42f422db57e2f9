// Diagnostics stand at their lines in the editor, and in a list below it, which a keyboard and a phone can reach.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import { type Diagnostic, formatPosition } from "../../src/diagnostics.js";
import { element } from "./dom.js";
import { reveal } from "./editors.js";

const MAX_LISTED = 100;

/** `name` is that of the file in the editor. */
export function showDiagnostics(all: Diagnostic[], name: string, view: EditorView, list: HTMLElement): void {
  const places = all.flatMap((each) => [each, ...(each.others ?? []).map((other) => ({ ...each, ...other }))]);
  const rangeOf = ({ file, line, column = 1 }: Diagnostic): { from: number; to: number } | undefined => {
    const { doc } = view.state;
    const found = file === name && line !== undefined ? doc.line(Math.min(line, doc.lines)) : undefined;
    return found && { from: Math.min(found.from + column - 1, found.to), to: found.to };
  };
  const marks = places.flatMap((each) => {
    const range = rangeOf(each);
    const severity = each.severity === "note" ? ("info" as const) : each.severity;
    return range ? { ...range, severity, message: `${each.message} ${each.hint}` } : [];
  });
  view.dispatch(setDiagnostics(view.state, marks));
  const item = (each: Diagnostic): HTMLElement => {
    const onclick = (): void => {
      const range = rangeOf(each);
      if (range) reveal(view, range.from);
      view.focus();
    };
    const where = each.file === name && each.line !== undefined ? `line ${each.line}` : formatPosition(each);
    const label = element("b", { className: each.severity }, [each.severity, where].filter(Boolean).join(", "));
    return element(
      "li",
      {},
      element("button", { type: "button", onclick }, label, ` ${each.message}`, element("small", {}, each.hint)),
    );
  };
  list.replaceChildren(...places.slice(0, MAX_LISTED).map(item));
  if (places.length > MAX_LISTED)
    list.append(element("li", {}, `And ${places.length - MAX_LISTED} more, each at its line.`));
}
