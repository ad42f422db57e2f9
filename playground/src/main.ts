// Ties the page together: each change is saved and becomes a job for the worker, and each reply is shown.
import { type Diagnostic, OasSplitError } from "../../src/diagnostics.js";
import { distinct } from "../../src/support/collections.js";
import { reasonOf } from "../../src/support/words.js";
import { DocumentPane } from "./document-pane.js";
import { byId, optionsFor } from "./dom.js";
import { type GivenFile, onFilesGiven } from "./given-files.js";
import { openingOf, textsOf } from "./opening.js";
import { addControls, choicesIn, optionsOf, showChoices, showDefaults } from "./options.js";
import { configOf, type Project } from "./project.js";
import { ResultPane } from "./result-pane.js";
import { Runner } from "./runner.js";
import { adoptExample, freshState, isExample, loadState, onSavedInOtherTab, saveState } from "./storage.js";

const TYPING_PAUSE_MS = 200;

const form = byId<HTMLFormElement>("options");
const commandChoice = form.elements.namedItem("commands") as RadioNodeList;
const projectChoice = byId<HTMLSelectElement>("examples");

let state = freshState();
const project = (): Project => state.projects[state.current] as Project;

const documentPane = new DocumentPane(project(), {
  onEdit(isReplaced) {
    const { shown, main, edited = [] } = project();
    project().edited = distinct([...edited, shown]);
    if (isReplaced && shown === main) {
      if (isExample(state.current)) adoptExample(state);
      showTitles();
      resultPane.clear();
    }
    run(TYPING_PAUSE_MS);
    save();
  },
  onMainChosen: () => openProject(state.current),
  onFileShown: save,
});
const resultPane = new ResultPane((schema) => runner.askForFields(schema));
const runner: Runner = new Runner(
  (reply, job) => {
    if (reply.kind === "defaults") return showDefaults(reply.defaults, form);
    if (reply.kind === "fields") return resultPane.showFields(reply.subject);
    if (reply.kind === "done") return resultPane.showSchemas(reply.schemas);
    documentPane.showDiagnostics(reply.diagnostics);
    resultPane.showResult(reply.result, job);
  },
  () => byId("unsupported").removeAttribute("hidden"),
);

async function save(): Promise<void> {
  byId("unsaved").hidden = await saveState(state);
}

function run(delay: number): void {
  const { command, files, main } = project();
  resultPane.wait(delay);
  runner.run({ command, files, main, config: configOf(project()), options: optionsOf(state.choices, command) }, delay);
}

function showTitles(): void {
  projectChoice.replaceChildren(...optionsFor(Object.keys(state.projects), state.current));
}

function showState(delay = 0): void {
  showTitles();
  commandChoice.value = project().command;
  showChoices(state.choices, form);
  // A control may have lost a value since the state was saved.
  state.choices = choicesIn(form);
  byId("opening").replaceChildren();
  documentPane.open(project());
  resultPane.clear();
  run(delay);
}

function openProject(title: string): void {
  state.current = title;
  showState();
  save();
}

const describe = ({ file, message }: Diagnostic): string => (file ? `${file}: ${message}` : message);

async function openFiles(given: Promise<GivenFile[]>): Promise<void> {
  resultPane.wait(0);
  try {
    const { title, project: opened, question, notice = "" } = openingOf(await textsOf(await given), state);
    if (question !== undefined && !confirm(question)) return run(0);
    state.projects[title] = opened;
    openProject(title);
    byId("opening").textContent = notice;
  } catch (error) {
    const reasons = error instanceof OasSplitError ? error.diagnostics.map(describe) : [reasonOf(error)];
    byId("opening").textContent = `Nothing was opened. ${reasons.join(" ")}`;
    run(0);
  }
}

addControls();
const loaded = loadState().then((saved) => {
  state = saved;
  showState();
});
onFilesGiven((files) => loaded.then(() => openFiles(files)));
onSavedInOtherTab(async () => {
  state = await loadState();
  showState(TYPING_PAUSE_MS);
});
form.addEventListener("change", () => {
  state.choices = choicesIn(form);
  project().command = commandChoice.value as Project["command"];
  run(0);
  save();
});
projectChoice.addEventListener("change", () => openProject(projectChoice.value));
byId("afresh").addEventListener("click", () => {
  if (!confirm("Forget your files, edits and options?")) return;
  state = freshState();
  openProject(state.current);
});
