// The public API where there are no files. Its types are those of `index.ts`.
import { libraryOn } from "./library.js";

export { OasSplitError } from "./diagnostics.js";

export const { split, fold, schemas, explain, validate, createValidator } = libraryOn();
