// An object in one view, at one position in a body: partial or whole, overlapping branches, examples.
export { disagrees } from "./disagreement.js";
export { isForAnotherView } from "./examples.js";
export { reportField } from "./notes.js";
export { Overlap } from "./overlap.js";
export { reportPatchSchema } from "./patch-notes.js";
export { PatchSchemas } from "./patch-schemas.js";
export { withBranches, withoutDeleted } from "./payloads.js";
export { contextIn, type SchemaContext, Scope } from "./scope.js";
export { Scopes } from "./scopes.js";
export { typeConflictFinder } from "./type-conflicts.js";
