// What a document means, put together from `messages/`, `rules/` and `scopes/`.
export { type Analysis, analyze, withoutPlaceRules } from "./analyze.js";
export { warnOfClosedParts } from "./closed-parts.js";
export { contextOf, keyOfMessageContext, type MessageContext, ROOT_CONTEXT } from "./messages/context.js";
export { findMessages, type Message, type Operation } from "./messages/messages.js";
export { OPERATION_ANNOTATIONS, type OperationRule } from "./messages/operation-rules.js";
export { findUnused } from "./messages/unused.js";
export { directiveOf, explicitRule } from "./rules/explicit-rules.js";
export type { GivenName, GivenNames } from "./rules/given-names.js";
export { CAUSES } from "./rules/reasons.js";
export { absenceIn } from "./rules/sources.js";
export { disagrees } from "./scopes/disagreement.js";
export { isForAnotherView } from "./scopes/examples.js";
export { reportField } from "./scopes/notes.js";
export { withoutDeleted } from "./scopes/payloads.js";
export { contextIn, type SchemaContext, Scope } from "./scopes/scope.js";
