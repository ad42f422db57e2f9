// Where operations use schemas, and in which view.
export {
  contextOf,
  governingMediaTypes,
  isSuccess,
  keyOfMessageContext,
  type MessageContext,
  ROOT_CONTEXT,
} from "./context.js";
export { exampleHoldersOf, findMessages, formsIn, type Message, type Operation } from "./messages.js";
export {
  keysApplyingTo,
  keysOfOperation,
  OPERATION_ANNOTATIONS,
  type OperationRule,
  PARTIAL_ANNOTATION,
  VIEW_ANNOTATION,
  withoutAppliedRules,
} from "./operation-rules.js";
export { resourceFinder, returnedAround } from "./resource.js";
export { findUnused, type Start } from "./unused.js";
