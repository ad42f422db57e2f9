// What the document's editor and the output's have in common.
import { defaultKeymap } from "@codemirror/commands";
import { yaml } from "@codemirror/lang-yaml";
import { syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type Text } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";

/** Colouring more than this would keep the page busy for seconds. */
const MAX_COLOURED = 500_000;

/** The room above a line that is revealed, in pixels. */
const MARGIN = 40;

/** YAML's grammar reads JSON too. */
function colours(length: number): Extension {
  const [language, grammar] = [new Compartment(), yaml()];
  const grammarFor = (size: number): Extension | undefined => (size <= MAX_COLOURED ? grammar : undefined);
  const bySize = EditorState.transactionExtender.of(({ newDoc, startState }) => {
    const wanted = grammarFor(newDoc.length);
    return wanted === grammarFor(startState.doc.length) ? null : { effects: language.reconfigure(wanted ?? []) };
  });
  return [language.of(grammarFor(length) ?? []), bySize, syntaxHighlighting(classHighlighter)];
}

/** CodeMirror would also scroll the page, and so a phone would open it below its title. */
const scrollsAlone = EditorView.scrollHandler.of((view, { head }, { y, yMargin }) => {
  if (y === "start") view.scrollDOM.scrollTop = view.lineBlockAt(head).top + view.documentPadding.top - yMargin;
  return y === "start";
});

/** Tab is left to the browser, so that the keyboard can leave an editor. */
export function editorState(doc: string, label: string, extensions: Extension): EditorState {
  const common = [lineNumbers(), colours(doc.length), scrollsAlone, keymap.of([...defaultKeymap, ...searchKeymap])];
  return EditorState.create({
    doc,
    extensions: [common, EditorView.contentAttributes.of({ "aria-label": label }), extensions],
  });
}

/** `line` is counted from 0. */
export function lineStart(doc: Text, line: number): number {
  return doc.line(Math.min(line + 1, doc.lines)).from;
}

export function reveal(view: EditorView, position: number, yMargin = MARGIN): void {
  view.dispatch({
    selection: { anchor: position },
    effects: EditorView.scrollIntoView(position, { y: "start", yMargin }),
  });
}

/** Where the named schemas start, which is where a reader should start. */
export function startOfSchemas(text: string): number {
  return Math.max(0, text.search(/^[ \t]{0,8}"?(schemas|definitions)"? ?:/m));
}
