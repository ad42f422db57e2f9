// Does the work away from the page, so that a large document does not freeze it.
import { explain, fold, OasSplitError, split } from "../../src/browser.js";
import type { SchemaExplanation } from "../../src/commands/explain/model.js";
import { isSplit } from "../../src/commands/explain/wording.js";
import { type Diagnostic, diagnostic } from "../../src/diagnostics.js";
import { count, reasonOf } from "../../src/support/words.js";
import { changesBetween } from "./changes.js";
import type { Job, Reply, Request, Result } from "./protocol.js";

/** Kept here, since copying all of them to the page would take longer than showing one. */
let explained: SchemaExplanation[] = [];

const reply = (message: Reply): void => postMessage(message);

async function run({ command, document, options }: Job): Promise<{ result: Result; diagnostics: Diagnostic[] }> {
  if (command === "fold") {
    const { groups, diagnostics, toText } = await fold(document, options);
    const copies = groups.flatMap((group) => group.copies).length;
    const summary =
      copies > 0 ? `Folded ${copies} copies into ${count(groups.length, "schema")}.` : "No copies to fold.";
    return {
      result: { text: toText(), summary, changes: changesBetween(document.text, toText(), new Map()) },
      diagnostics,
    };
  }
  const { variants, diagnostics, toText } = await split(document, options);
  const schemas = new Set(variants.map(({ schema }) => schema)).size;
  const summary =
    schemas > 0
      ? `${count(schemas, "schema")} became ${count(variants.length, "variant")}.`
      : "No named schema needed splitting.";
  const text = toText();
  const changes = changesBetween(document.text, text, new Map(variants.map(({ name, schema }) => [name, schema])));
  return { result: { text, summary, changes }, diagnostics };
}

async function answer(job: Job): Promise<void> {
  const { command, document, options } = job;
  try {
    const { result, diagnostics } = await run(job);
    reply({ kind: "outcome", result, diagnostics });
    const { schemas } = await explain(command === "fold" ? { ...document, text: result.text } : document, [], options);
    explained = schemas.toSorted((one, other) => Number(isSplit(other)) - Number(isSplit(one)));
    reply({ kind: "done", schemas: explained.map(({ name }) => name) });
  } catch (error) {
    const diagnostics =
      error instanceof OasSplitError
        ? error.diagnostics
        : [diagnostic("internal", `Unexpected failure: ${reasonOf(error)}`)];
    reply({ kind: "outcome", diagnostics });
    reply({ kind: "done" });
  }
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  if ("job" in data) answer(data.job);
  else reply({ kind: "fields", schema: explained.find(({ name }) => name === data.schema) });
});
