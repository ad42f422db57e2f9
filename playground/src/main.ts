// Ties the page together: each change is saved and becomes a job for the worker, and each reply is shown.
import { DocumentPane } from "./document-pane.js";
import { byId, optionsFor } from "./dom.js";
import { diagnosticsOf } from "./hints.js";
import { droppedFiles, type GivenFile, pickedFiles, projectOf } from "./opening.js";
import { addControls, choicesIn, optionsOf, showChoices } from "./options.js";
import { configOf, type Project } from "./project.js";
import { ResultPane } from "./result-pane.js";
import { Runner } from "./runner.js";
import { freshState, loadState, saveState } from "./storage.js";

const TYPING_PAUSE_MS = 200;
const OWN_FILES = "Your files";

const form = byId<HTMLFormElement>("options");
const commandChoice = form.elements.namedItem("job") as RadioNodeList;
const projectChoice = byId<HTMLSelectElement>("examples");

let state = freshState();
const project = (): Project => state.projects[state.current] as Project;

const documentPane = new DocumentPane(project(), {
  onEdit: () => run(TYPING_PAUSE_MS),
  onMainChosen: openProject,
  onFileShown: save,
});
const resultPane = new ResultPane((schema) => runner.askForFields(schema));
const runner: Runner = new Runner((reply, job) => {
  if (reply.kind === "fields") return resultPane.showFields(reply.schema);
  if (reply.kind === "done") return resultPane.showSchemas(reply.schemas);
  documentPane.showDiagnostics(reply.diagnostics);
  resultPane.showResult(reply.result, job);
});

async function save(): Promise<void> {
  byId("unsaved").hidden = await saveState(state);
}

function run(delay: number): void {
  const { command, files, main } = project();
  resultPane.wait(delay);
  runner.run({ command, files, main, config: configOf(project()), options: optionsOf(state.choices, command) }, delay);
  save();
}

function openProject(): void {
  projectChoice.replaceChildren(...optionsFor(Object.keys(state.projects), state.current));
  commandChoice.value = project().command;
  showChoices(state.choices, form);
  // A control may have lost a value since the state was saved.
  state.choices = choicesIn(form);
  byId("not-opened").replaceChildren();
  documentPane.open(project());
  resultPane.clear();
  run(0);
}

async function openFiles(files: GivenFile[] | Promise<GivenFile[]>): Promise<void> {
  try {
    state.projects[OWN_FILES] = await projectOf(await files, project().command);
    state.current = OWN_FILES;
    openProject();
  } catch (error) {
    const [{ file, message } = { message: "" }] = diagnosticsOf(error, "unreadable-file");
    byId("not-opened").textContent = `Nothing was opened. ${file ? `${file}: ` : ""}${message}`;
  }
}

/** Capturing keeps a dropped file from the editor, which would insert it at the cursor. */
function onDragOfFiles(type: "dragover" | "dragleave" | "drop", handle?: (transfer: DataTransfer) => void): void {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", type === "dragover");
    handle?.(event.dataTransfer);
  };
  addEventListener(type, listener, { capture: true });
}

function onPick(button: HTMLElement, picker: HTMLInputElement): void {
  button.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    openFiles(pickedFiles(picker));
    // Or the same files could not be picked again.
    picker.value = "";
  });
}

addControls();
loadState().then((saved) => {
  state = saved;
  form.addEventListener("change", () => {
    state.choices = choicesIn(form);
    project().command = commandChoice.value as Project["command"];
    run(0);
  });
  projectChoice.addEventListener("change", () => {
    state.current = projectChoice.value;
    openProject();
  });
  byId("afresh").addEventListener("click", () => {
    if (!confirm("Forget your files, edits and options?")) return;
    state = freshState();
    openProject();
  });
  onPick(byId("open"), byId("files"));
  onPick(byId("open-folder"), byId("folder"));
  onDragOfFiles("dragover");
  onDragOfFiles("dragleave");
  onDragOfFiles("drop", (transfer) => openFiles(droppedFiles(transfer)));
  openProject();
});
