// What the page says about a problem, where the command line's words would not fit.
import type { Code, Diagnostic } from "../../src/diagnostics.js";

/** The usual hints of these name a flag for which the page has no control. */
export const PAGE_HINTS: Partial<Record<string, string>> = {
  usage: "Correct the document or the config file.",
  "bad-option": "Correct it in the config file.",
  "remote-not-allowed":
    "This page fetches nothing. Save that file in the document's folder, and refer to it by its path.",
  "name-collision": "Rename the other schema, or set suffix in an oas-split.config.yaml beside the document.",
} satisfies Partial<Record<Code, string>>;

export function hintOf({ code, hint, message }: Diagnostic): string {
  const isMissingFile = code === "broken-ref" && message.includes("among the files that were given");
  return isMissingFile
    ? "Drop that file, or the folder that holds all the files. Hidden folders and node_modules in it are left out."
    : (PAGE_HINTS[code] ?? hint);
}
