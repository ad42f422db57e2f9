// The public API. Every name here is a promise, so there are few.
export { type Diagnostic, OasSplitError } from "./diagnostics.js";
export type { Explanation } from "./explain/model.js";
export {
  createValidator,
  type ExplainResult,
  explain,
  type FoldResult,
  fold,
  type SchemasResult,
  type SplitResult,
  schemas,
  split,
  type ValidationResult,
  type Validator,
  validate,
} from "./library.js";
export type { Options } from "./options/options.js";
export type { VariantSummary as Variant } from "./split/report.js";
