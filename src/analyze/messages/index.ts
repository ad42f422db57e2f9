// Where operations use schemas, and in which view.
export { contextOf, keyOfMessageContext, type MessageContext, ROOT_CONTEXT, returnedAround } from "./context.js";
export { findMessages, type Message, type Operation } from "./messages.js";
export { keysOfOperation, OPERATION_ANNOTATIONS, type OperationRule } from "./operation-rules.js";
export { findUnused, type Start } from "./unused.js";
