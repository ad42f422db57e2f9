import type { Report } from "../diagnostics.js";
import type { Run } from "../pipeline.js";
import { checkExamples, type OnProgress } from "./examples.js";
import { MessageValidator } from "./message.js";
import { checkStructure } from "./structure.js";

/** Reports the faults of a document's structure and examples. Gives the number of examples. */
export async function checkDocument(run: Run, report: Report, onProgress?: OnProgress): Promise<number> {
  await checkStructure(run.loaded, report);
  return checkExamples(new MessageValidator(run, report), report, onProgress);
}
