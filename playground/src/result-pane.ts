// The right half of the page and the command below it: all that shows the worker's replies.
import { commandLineOf, outputNameOf } from "./command-line.js";
import { byId, element, optionsFor } from "./dom.js";
import { fieldsOf, revealFirstReason } from "./fields.js";
import { OutputEditor } from "./output-editor.js";
import type { Job, Result, SchemaGroups, Subject } from "./protocol.js";

/** A shorter run would only make the status flicker. */
const SLOW_MS = 150;
const CONFIRMATION_MS = 2000;

export class ResultPane {
  private readonly editor = new OutputEditor(byId("output"));
  private readonly schemas = byId<HTMLSelectElement>("schemas");
  /** The result of the document and the options as they are now, if there is one. */
  private current: { job: Job; result: Result } | undefined;
  private isEmpty = true;
  /** Where the output goes when the next fields arrive. */
  private toReveal: "subject" | "first change" | undefined;
  private slowTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly askForFields: (schema: string) => void) {
    this.schemas.addEventListener("change", () => {
      this.toReveal = "subject";
      askForFields(this.schemas.value);
    });
    byId("next").addEventListener("click", () => this.editor.goToChange());
    byId("download").addEventListener("click", () => this.download());
    byId("copy").addEventListener("click", () => copyCommand());
  }

  /** For another document, of which nothing is known yet. */
  clear(): void {
    this.isEmpty = true;
    this.toReveal = "first change";
    this.editor.show(undefined);
    for (const id of ["status", "schemas", "fields", "command"]) byId(id).replaceChildren();
    byId<HTMLButtonElement>("next").disabled = true;
  }

  /** Until the job that starts after `delay` has an outcome. */
  wait(delay: number): void {
    this.setCurrent(undefined);
    byId("result").ariaBusy = "true";
    this.slowTimer = setTimeout(() => byId("status").replaceChildren("Working…"), delay + SLOW_MS);
  }

  showResult(result: Result | undefined, job: Job): void {
    this.setCurrent(result && { job, result });
    byId("result").classList.toggle("stale", !result);
    const failed = this.isEmpty ? "There is no result until the errors are fixed." : "Showing the last good result.";
    byId("status").textContent = result?.summary ?? failed;
    if (!result) return;
    this.isEmpty = false;
    this.editor.show(result);
    byId("command").textContent = commandLineOf(job, result);
    byId<HTMLButtonElement>("next").disabled = result.changes.length === 0;
  }

  /** A job that failed has no schemas. */
  showSchemas(groups: SchemaGroups | undefined): void {
    if (!groups) {
      byId("result").ariaBusy = "false";
      return;
    }
    const chosen = this.schemas.value;
    this.schemas.replaceChildren(
      ...groups.map(([label, names]) => element("optgroup", { label }, ...optionsFor(names, chosen))),
    );
    this.askForFields(this.schemas.value);
  }

  showFields(subject: Subject | undefined): void {
    byId("fields").replaceChildren(...fieldsOf(subject));
    if (subject && this.toReveal) {
      this.editor.goToSubject(subject, this.toReveal === "first change");
      revealFirstReason(byId("fields"));
    }
    this.toReveal = undefined;
    byId("result").ariaBusy = "false";
  }

  private setCurrent(current: ResultPane["current"]): void {
    clearTimeout(this.slowTimer);
    this.current = current;
    for (const id of ["download", "copy"]) byId<HTMLButtonElement>(id).disabled = !current;
  }

  private download(): void {
    if (!this.current) return;
    const { job, result } = this.current;
    const href = URL.createObjectURL(new Blob([result.text]));
    element("a", { href, download: outputNameOf(job, result) }).click();
    URL.revokeObjectURL(href);
  }
}

async function copyCommand(): Promise<void> {
  const [command, confirmation] = [byId("command"), byId("copied")];
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    confirmation.textContent = "Copied.";
  } catch {
    // A page that is served over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(command);
    confirmation.textContent = "Selected: copy it with Ctrl+C.";
  }
  setTimeout(() => confirmation.replaceChildren(), CONFIRMATION_MS);
}
