// The editor of a project's files. Each file has its own undo history, so Ctrl+Z never brings in another's text.
import { history, historyKeymap } from "@codemirror/commands";
import { lintGutter } from "@codemirror/lint";
import type { EditorState, StateEffect, Text } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { lineEndOf } from "../../src/text/span.js";
import { editorState, reveal, startOfSchemas } from "./editor.js";
import type { Project } from "./project.js";

const BYTE_ORDER_MARK = /^\ufeff/;

export class InputEditor {
  readonly view: EditorView;
  /** The files that have been shown before, by their paths. */
  private readonly savedViews = new WeakMap<
    Project,
    Map<string, { state: EditorState; scroll: StateEffect<unknown> }>
  >();
  private open: { project: Project; path: string } | undefined;

  /** `onEdit` is called once the project has the new text, and is told if most of the old text is gone. */
  constructor(
    parent: HTMLElement,
    private readonly onEdit: (isReplaced: boolean) => void,
  ) {
    this.view = new EditorView({ parent });
  }

  show(project: Project): void {
    const { view, open } = this;
    if (open) {
      const files = this.savedViews.get(open.project) ?? new Map();
      this.savedViews.set(open.project, files.set(open.path, { state: view.state, scroll: view.scrollSnapshot() }));
    }
    this.open = { project, path: project.shown };
    const known = this.savedViews.get(project)?.get(project.shown);
    view.setState(known?.state ?? this.stateOf(project, project.shown));
    if (known) view.dispatch({ effects: known.scroll });
    else reveal(view, startOfSchemas(view.state.doc.toString()));
  }

  private stateOf({ files }: Project, path: string): EditorState {
    const original = files[path] ?? "";
    const [mark = ""] = BYTE_ORDER_MARK.exec(original) ?? [];
    // The editor knows one kind of line end, so a file with several is exact only while it is unchanged.
    const textOf = (doc: Text): string =>
      doc.eq(state.doc) ? original : mark + doc.sliceString(0, undefined, lineEndOf(original));
    const writeBack = EditorView.updateListener.of((update) => {
      if (!update.docChanged) return;
      files[path] = textOf(update.state.doc);
      let kept = 0;
      update.changes.iterGaps((_, __, length) => {
        kept += length;
      });
      this.onEdit(kept <= update.startState.doc.length / 2);
    });
    const extensions = [history(), keymap.of(historyKeymap), lintGutter(), writeBack];
    const state = editorState(original.slice(mark.length), "Your document", extensions);
    return state;
  }
}
