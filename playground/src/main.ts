// Ties the page together: each edit becomes a job for the worker, and each reply is shown.
import { diagnostic, OasSplitError } from "../../src/diagnostics.js";
import { reasonOf } from "../../src/support/words.js";
import { showDiagnostics } from "./diagnostics.js";
import { documentOf, EXAMPLES, filesIn } from "./documents.js";
import { byId, element } from "./dom.js";
import { inputEditor, OutputEditor, reveal } from "./editors.js";
import { fieldsOf } from "./fields.js";
import { chosenIn, commandLineOf, controls, outputNameOf } from "./options.js";
import type { Job, Reply, Request } from "./protocol.js";

const TYPING_PAUSE_MS = 200;
/** Where the named schemas start, which is where a reader should start. */
const SCHEMAS = /^\s{0,8}"?(schemas|definitions)"?:/m;

const form = byId<HTMLFormElement>("options");
const examples = byId<HTMLSelectElement>("examples");
const schemas = byId<HTMLSelectElement>("schemas");
const picker = byId<HTMLInputElement>("files");
const worker = new Worker(URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" })));
const input = inputEditor(byId("input"), () => schedule(TYPING_PAUSE_MS));
const output = new OutputEditor(byId("output"));

let opened: Job["document"] = { name: "", text: "", files: {} };
let isFresh = false;
let timer: ReturnType<typeof setTimeout> | undefined;
/** The worker takes one job at a time. Edits made in the meantime become one more. */
let running: Job | undefined;
let isOutdated = false;
let lastGood: { job: Job; text: string } | undefined;

const ask = (request: Request): void => worker.postMessage(request);

function schedule(delay: number): void {
  clearTimeout(timer);
  isOutdated = true;
  byId("result").ariaBusy = "true";
  timer = setTimeout(start, delay);
}

function start(): void {
  timer = undefined;
  if (running) return;
  // The editor knows one kind of line end, and the output should have the file's.
  const text = input.state.doc.sliceString(0, undefined, opened.text.includes("\r\n") ? "\r\n" : "\n");
  running = { ...chosenIn(form), document: { ...opened, text } };
  isOutdated = false;
  if (text.length > 100_000) byId("status").textContent = "Working…";
  ask({ job: running });
}

function showOutcome({ result, diagnostics }: Reply & { kind: "outcome" }, job: Job): void {
  showDiagnostics(diagnostics, job.document.name, input, byId("diagnostics"));
  byId("result").classList.toggle("stale", !result);
  byId("status").textContent = result?.summary ?? "Showing the last good result.";
  if (!result) return;
  lastGood = { job, text: result.text };
  output.show(result.text, result.changes);
  byId("command").textContent = commandLineOf(job);
  byId<HTMLButtonElement>("next").disabled = result.changes.length === 0;
  if (isFresh) output.goToChange(result.text.slice(0, Math.max(0, result.text.search(SCHEMAS))).split("\n").length);
  isFresh = false;
}

worker.addEventListener("message", ({ data }: MessageEvent<Reply>) => {
  if (data.kind === "fields") {
    byId("fields").replaceChildren(...fieldsOf(data.schema));
    if (!running && !isOutdated) byId("result").ariaBusy = "false";
  } else if (data.kind === "outcome") {
    if (!isOutdated) showOutcome(data, running as Job);
  } else {
    running = undefined;
    const chosen = schemas.value;
    if (data.schemas)
      schemas.replaceChildren(...data.schemas.map((name) => new Option(name, name, false, name === chosen)));
    ask({ schema: schemas.value });
    if (isOutdated && timer === undefined) start();
  }
});

function open(document: Job["document"]): void {
  [opened, isFresh] = [document, true];
  schemas.selectedIndex = -1;
  input.dispatch({ changes: { from: 0, to: input.state.doc.length, insert: document.text } });
  reveal(input, Math.max(0, input.state.doc.toString().search(SCHEMAS)));
  schedule(0);
}

function openExample(): void {
  const example = EXAMPLES[Number(examples.value)];
  if (!example) return;
  (form.elements.namedItem("job") as RadioNodeList).value = example.command;
  open({ name: "api.yaml", text: example.text, files: {} });
}

async function openFiles(files: [string, File][]): Promise<void> {
  try {
    if (files.length === 0) return;
    open(await documentOf(files));
    examples.value = "";
  } catch (error) {
    const diagnostics =
      error instanceof OasSplitError ? error.diagnostics : [diagnostic("unreadable-file", reasonOf(error))];
    showDiagnostics(diagnostics, "", input, byId("diagnostics"));
  }
}

function download(): void {
  if (!lastGood) return;
  const href = URL.createObjectURL(new Blob([lastGood.text]));
  element("a", { href, download: outputNameOf(lastGood.job) }).click();
  URL.revokeObjectURL(href);
}

async function copyCommand(): Promise<void> {
  getSelection()?.selectAllChildren(byId("command"));
  // Where the clipboard is out of reach, the selection is left for the user to copy.
  await navigator.clipboard?.writeText(byId("command").textContent ?? "").catch(() => {});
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

const narrow = matchMedia("(max-width: 800px)");
const foldOptions = (): boolean => byId("more").toggleAttribute("open", !narrow.matches);
narrow.addEventListener("change", foldOptions);
foldOptions();
byId("controls").append(...controls());
examples.append(
  ...EXAMPLES.map(({ title }, index) => new Option(title, String(index))),
  element("option", { value: "", hidden: true }, "Examples"),
);
form.addEventListener("change", () => schedule(0));
examples.addEventListener("change", openExample);
schemas.addEventListener("change", () => ask({ schema: schemas.value }));
picker.addEventListener("change", () =>
  openFiles([...(picker.files ?? [])].map((file) => [file.name, file])).then(() =>
    Object.assign(picker, { value: "" }),
  ),
);
byId("open").addEventListener("click", () => picker.click());
byId("next").addEventListener("click", () => output.goToChange());
byId("download").addEventListener("click", download);
byId("copy").addEventListener("click", copyCommand);
onDragOfFiles("dragover");
onDragOfFiles("dragleave");
onDragOfFiles("drop", (transfer) => filesIn(transfer).then(openFiles));
openExample();
