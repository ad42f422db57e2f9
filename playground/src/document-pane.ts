// The left half of the page: which file is the document, which is in the editor, and the diagnostics.
import { EditorView } from "@codemirror/view";
import type { Diagnostic, Position } from "../../src/diagnostics.js";
import { distinct } from "../../src/support/collections.js";
import { eachPlaceOf, listItemsFor, markDiagnostics, rangeOf } from "./diagnostics.js";
import { byId, optionsFor } from "./dom.js";
import { reveal } from "./editor.js";
import { InputEditor } from "./input-editor.js";
import { configOf, documentsIn, folderOf, nameOf, type Project } from "./project.js";

interface Listeners {
  onEdit(isReplaced: boolean): void;
  onMainChosen(): void;
  onFileShown(): void;
}

/** A list shows only the start of a long path. */
function nameFirst(path: string): string {
  const folder = folderOf(path);
  return folder === "" ? path : `${nameOf(path)} in ${folder.slice(0, -1)}`;
}

export class DocumentPane {
  private readonly editor: InputEditor;
  private readonly mainChoice = byId<HTMLSelectElement>("main-file");
  private readonly shownChoice = byId<HTMLSelectElement>("shown-file");
  private diagnostics: Diagnostic[] = [];

  constructor(
    private project: Project,
    private readonly listeners: Listeners,
  ) {
    this.editor = new InputEditor(byId("input"), listeners.onEdit);
    this.shownChoice.addEventListener("change", () => this.showFile(this.shownChoice.value));
    this.mainChoice.addEventListener("change", () => {
      this.project.main = this.mainChoice.value;
      this.project.shown = this.mainChoice.value;
      listeners.onMainChosen();
    });
  }

  open(project: Project): void {
    this.project = project;
    const paths = Object.keys(project.files);
    const config = configOf(project);
    const documents = distinct([...documentsIn(project.files), project.main]);
    this.mainChoice.replaceChildren(...optionsFor(documents, project.main, nameFirst));
    this.shownChoice.replaceChildren(...optionsFor(paths, project.shown, nameFirst));
    byId("file-bar").hidden = paths.length === 1;
    byId("config").textContent = config
      ? `Using the options in ${config}, apart from any jobs or baseline. What you choose above overrides them; to turn a switch off, edit that file.`
      : "";
    this.editor.show(project);
    this.showDiagnostics([]);
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const { view } = this.editor;
    const caret = view.state.selection.main.head;
    const [box, caretBox] = [view.scrollDOM.getBoundingClientRect(), view.coordsAtPos(caret)];
    const isTyping = view.hasFocus && caretBox !== null && caretBox.bottom > box.top && caretBox.top < box.bottom;
    this.diagnostics = eachPlaceOf(diagnostics);
    markDiagnostics(this.diagnostics, this.project.shown, view);
    byId("diagnostics").replaceChildren(
      ...listItemsFor(this.diagnostics, this.project.main, (place) => this.goTo(place)),
    );
    // The list takes its room from the editor's last lines.
    if (isTyping) view.dispatch({ effects: EditorView.scrollIntoView(caret) });
  }

  private showFile(path: string): void {
    this.project.shown = path;
    this.shownChoice.value = path;
    this.editor.show(this.project);
    markDiagnostics(this.diagnostics, path, this.editor.view);
    this.listeners.onFileShown();
  }

  private goTo(place: Position): void {
    const { view } = this.editor;
    if (place.file === undefined || !Object.hasOwn(this.project.files, place.file)) return;
    if (place.file !== this.project.shown) this.showFile(place.file);
    reveal(view, rangeOf(place, view.state.doc).from);
    view.focus();
  }
}
