// Does the work away from the page, so that a large document does not freeze it.
import { explain, fold, split } from "../../src/browser.js";
import type { OperationExplanation } from "../../src/commands/explain/model.js";
import { byOutcome, INLINE_BODIES, inlineBodiesOf, reasonsOf } from "../../src/commands/explain/wording.js";
import type { Diagnostic } from "../../src/diagnostics.js";
import { diagnosticsOf } from "../../src/faults.js";
import type { TextDocument } from "../../src/load/in-memory.js";
import { headlineFor, type VariantSummary } from "../../src/split/summary.js";
import { count } from "../../src/support/words.js";
import type { Format } from "../../src/text/span.js";
import { compareTexts } from "./changes.js";
import { settingsOf } from "./config.js";
import type { Job, Reply, Request, SchemaGroups, Subject } from "./protocol.js";

interface Outcome {
  summary: string;
  variants: VariantSummary[];
  diagnostics: Diagnostic[];
  toText(format?: Format): string;
}

/** Kept here, since copying all of them to the page would take longer than showing one. */
let explained = new Map<string, Subject>();

const reply = (message: Reply): void => postMessage(message);

async function run(command: Job["command"], document: TextDocument, options: Job["options"]): Promise<Outcome> {
  if (command === "split") {
    const result = await split(document, options);
    return { ...result, summary: headlineFor(result.variants) };
  }
  const result = await fold(document, options);
  const copies = result.groups.flatMap((group) => group.copies).length;
  const folded = `Folded ${copies} copies into ${count(result.groups.length, "schema")}.`;
  return { ...result, variants: [], summary: copies > 0 ? folded : "Found no copies that can be folded." };
}

/** The output has the input's format, whatever the file is called. */
function formatOf(output: string): Format {
  try {
    JSON.parse(output.replace(/^\ufeff/, ""));
    return "json";
  } catch {
    return "yaml";
  }
}

/** Sends the result, and gives the document whose fields the page shows. */
async function answer(job: Job): Promise<[TextDocument, Job["options"]]> {
  const { command, files, main } = job;
  const { options, defaults, format, ignored } = settingsOf(job);
  reply({ kind: "defaults", defaults });
  const document = { name: main, text: files[main] ?? "", files };
  const { summary, variants, diagnostics, toText } = await run(command, document, options);
  const text = toText(format);
  const compared = compareTexts(document.text, text, new Map(variants.map(({ name, schema }) => [name, schema])));
  const result = { text, format: format ?? formatOf(text), summary, ignored, ...compared };
  reply({ kind: "outcome", result, diagnostics });
  return [command === "fold" ? { ...document, text } : document, options];
}

async function schemasOf(document: TextDocument, options: Job["options"]): Promise<SchemaGroups> {
  // `explain` looks at every schema, so it can exceed a limit that the split did not. The result stands even then.
  const { schemas = [], operations = [] } = (await explain(document, [], options).catch(() => undefined)) ?? {};
  const inline = operations.filter((operation) => inlineBodiesOf(operation).length > 0);
  const isChanged = (operation: OperationExplanation): boolean =>
    inlineBodiesOf(operation).some(({ fields }) => fields.some((field) => reasonsOf(field).length > 0));
  const named = byOutcome(schemas);
  const groups: [string, Subject[]][] = [
    ...named.filter(([outcome]) => outcome !== "As written"),
    [`${INLINE_BODIES} that change`, inline.filter(isChanged)],
    ...named.filter(([outcome]) => outcome === "As written"),
    [`${INLINE_BODIES} as written`, inline.filter((operation) => !isChanged(operation))],
  ];
  const nameOf = (subject: Subject): string => ("label" in subject ? subject.label : subject.name);
  explained = new Map([...inline, ...schemas].map((subject) => [nameOf(subject), subject]));
  return groups.flatMap(([heading, subjects]) => (subjects.length > 0 ? [[heading, subjects.map(nameOf)]] : []));
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if ("schema" in data) return reply({ kind: "fields", subject: explained.get(data.schema) });
  try {
    reply({ kind: "done", schemas: await schemasOf(...(await answer(data.job))) });
  } catch (error) {
    reply({ kind: "outcome", diagnostics: diagnosticsOf(error) });
    reply({ kind: "done" });
  }
});
