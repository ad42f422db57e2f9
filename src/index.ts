// The public API in Node. Every export must be supported forever, so there are few. `browser.ts` has the same names.
import { fileURLToPath } from "node:url";
import { nodeHost } from "./host/node-host.js";
import { libraryOn } from "./library.js";

export type { Explanation } from "./commands/explain/model.js";
export { type Diagnostic, OasSplitError } from "./diagnostics.js";
export type { ExplainResult, FoldResult, SchemasResult, SplitResult, ValidationResult, Validator } from "./library.js";
export type { Options } from "./options/options.js";
export type { VariantSummary as Variant } from "./split/summary.js";

const library = libraryOn({
  host: () => nodeHost(process.cwd()),
  pathOf: fileURLToPath,
  checkStructure: async (tree, report) =>
    (await import("./commands/validate/structure.js")).checkStructure(tree, report),
});

/** Gives every request and response its own exact schema. */
export const split = library.split;

/** Folds hand-made copies of a schema back into one, from which `split` gives them back. */
export const fold = library.fold;

/** One JSON Schema per variant, inline body and set of parameters. */
export const schemas = library.schemas;

/** Which field is required, optional or absent in which view, and why. Without names, for all schemas. */
export const explain = library.explain;

/** Checks the document's structure, and every example against the schema of its own direction. */
export const validate = library.validate;

/** A validator of payloads. Each schema is compiled once, when a payload first needs it. */
export const createValidator = library.createValidator;
