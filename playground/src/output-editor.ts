// The read-only editor that shows the output with its changes marked.
import { EditorState, type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { element } from "./dom.js";
import { editorState, lineStart, reveal, startOfSchemas } from "./editor.js";
import { blockKey, type Change, type Result, type Subject } from "./protocol.js";

const MAX_REMOVED_SHOWN = 12;

class RemovedLines extends WidgetType {
  constructor(private readonly lines: string[]) {
    super();
  }

  toDOM(): HTMLElement {
    const hidden = this.lines.length - MAX_REMOVED_SHOWN;
    const shown = hidden > 1 ? [...this.lines.slice(0, MAX_REMOVED_SHOWN), `and ${hidden} more lines`] : this.lines;
    return element("div", { className: "removed", role: "deletion" }, shown.join("\n"));
  }
}

const ADDED = Decoration.line({ class: "added" });
const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects }) => effects.find((effect) => effect.is(setMarks))?.value ?? old,
  provide: (field) => EditorView.decorations.from(field),
});

function marksFor(changes: Change[], doc: Text): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (const { from, to, removed } of changes) {
    const widget = new RemovedLines(removed);
    if (removed.length > 0)
      ranges.push(Decoration.widget({ widget, block: true, side: -1 }).range(lineStart(doc, from)));
    for (let line = from; line < to; line++) ranges.push(ADDED.range(lineStart(doc, line)));
  }
  return Decoration.set(ranges, true);
}

/** A line's number in a new result. It keeps its distance from the nearest block above it that both results have. */
function lineIn(next: Result, line: number, old: Result): number {
  const [key, start] = [...old.outline].findLast(([each, at]) => at <= line && next.outline.has(each)) ?? ["", 0];
  return (next.outline.get(key) ?? 0) + line - start;
}

/** The blocks in which it may stand. */
function keysOf(subject: Subject): string[][] {
  if ("label" in subject) {
    const [method = "", path = ""] = subject.label.split(" ");
    return ["paths", "webhooks"].map((section) => [section, path, method.toLowerCase()]);
  }
  return [...subject.variants, subject].flatMap(({ name }) => [
    ["components", "schemas", name],
    ["definitions", name],
  ]);
}

export class OutputEditor {
  private readonly view: EditorView;
  private result: Result | undefined;

  constructor(parent: HTMLElement) {
    this.view = new EditorView({
      parent,
      state: editorState("", "The output", [EditorState.readOnly.of(true), marks]),
    });
  }

  /** The first result of a document starts at its first changed schema. A later one stays where the last was. */
  show(result: Result | undefined): void {
    const { view, result: old } = this;
    const scrolled = view.scrollDOM.scrollTop - view.documentPadding.top;
    const top = view.lineBlockAtHeight(scrolled);
    const topLine = view.state.doc.lineAt(top.from).number - 1;
    const doc = view.state.toText(result?.text.replace(/^\ufeff/, "") ?? "");
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: doc },
      effects: setMarks.of(marksFor(result?.changes ?? [], doc)),
    });
    this.result = result;
    if (result && old) reveal(view, lineStart(doc, lineIn(result, topLine, old)), top.top - scrolled);
    else this.goToChange(doc.lineAt(startOfSchemas(doc.toString())).number);
  }

  /** Goes to the first change after a line, which is by default the cursor's, or else round to the first of all. */
  goToChange(after = this.view.state.doc.lineAt(this.view.state.selection.main.head).number): void {
    const changes = this.result?.changes ?? [];
    this.goTo((changes.find(({ from }) => from >= after) ?? changes[0])?.from);
  }

  /** Goes to an operation or to a schema's first variant, or on to the next change from there. */
  goToSubject(subject: Subject, toChange: boolean): void {
    const line = keysOf(subject)
      .map((keys) => this.result?.outline.get(blockKey(keys)))
      .find((each) => each !== undefined);
    if (toChange && line !== undefined && this.result?.changes.length) this.goToChange(line);
    else this.goTo(line);
  }

  private goTo(line: number | undefined): void {
    if (line !== undefined) reveal(this.view, lineStart(this.view.state.doc, line));
  }
}
