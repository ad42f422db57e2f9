// The document's editor, and the read-only one that shows the output with its changes marked.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { syntaxHighlighting } from "@codemirror/language";
import { lintGutter } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  Compartment,
  EditorState,
  type Extension,
  type Range,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, WidgetType } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { element } from "./dom.js";
import type { Change } from "./protocol.js";

const MAX_REMOVED_SHOWN = 12;

/** Colouring more than this would keep the page busy for seconds. */
const MAX_COLOURED = 500_000;

/** YAML's grammar reads JSON too. */
function colours(): Extension {
  const [language, grammar] = [new Compartment(), yaml()];
  const bySize = EditorState.transactionExtender.of(({ newDoc, startState }) => {
    const isSmall = newDoc.length <= MAX_COLOURED;
    return isSmall === startState.doc.length <= MAX_COLOURED
      ? null
      : { effects: language.reconfigure(isSmall ? grammar : []) };
  });
  return [language.of(grammar), bySize, syntaxHighlighting(classHighlighter)];
}

/** Tab is left to the browser, so that the keyboard can leave an editor. */
function editor(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  const common = [lineNumbers(), colours(), keymap.of([...defaultKeymap, ...searchKeymap])];
  return new EditorView({
    parent,
    extensions: [common, EditorView.contentAttributes.of({ "aria-label": label }), extensions],
  });
}

export function inputEditor(parent: HTMLElement, onChange: () => void): EditorView {
  return editor(parent, "Your document", [
    history(),
    keymap.of(historyKeymap),
    lintGutter(),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ]);
}

export function lineStart(doc: Text, line: number): number {
  return doc.line(Math.min(line, doc.lines)).from;
}

export function reveal(view: EditorView, position: number): void {
  view.dispatch({
    selection: { anchor: position },
    effects: EditorView.scrollIntoView(position, { y: "start", yMargin: 60 }),
  });
}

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

export class OutputEditor {
  private readonly view: EditorView;
  private changes: Change[] = [];

  constructor(parent: HTMLElement) {
    this.view = editor(parent, "The output", [EditorState.readOnly.of(true), marks]);
  }

  show(text: string, changes: Change[]): void {
    const { view } = this;
    const doc = view.state.toText(text);
    const ranges: Range<Decoration>[] = [];
    for (const { from, to, removed } of changes) {
      const widget = new RemovedLines(removed);
      if (removed.length > 0)
        ranges.push(Decoration.widget({ widget, block: true, side: -1 }).range(lineStart(doc, from + 1)));
      for (let line = from; line < to; line++) ranges.push(ADDED.range(lineStart(doc, line + 1)));
    }
    const { scrollTop } = view.scrollDOM;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: doc },
      effects: setMarks.of(Decoration.set(ranges, true)),
    });
    view.scrollDOM.scrollTop = scrollTop;
    this.changes = changes;
  }

  /** Goes to the first change after a line, which is by default the cursor's, or else round to the first of all. */
  goToChange(after = this.view.state.doc.lineAt(this.view.state.selection.main.head).number): void {
    const change = this.changes.find(({ from }) => from >= after) ?? this.changes[0];
    if (change) reveal(this.view, lineStart(this.view.state.doc, change.from + 1));
  }
}
