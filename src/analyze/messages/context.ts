// What a node's position in the document means for the schemas below it.

import { asObject, stringsIn } from "../../json/value.js";
import { isJsonApi, isJsonPatch, MERGE_PATCH } from "../../openapi/media-types.js";
import { childOf, followed, methodOf, type Node } from "../../openapi/node.js";
import { isBodyParameter } from "../../openapi/parameters.js";
import type { Tree } from "../../openapi/tree.js";
import type { View } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import { domainFinder, partsOf } from "../../schema/index.js";
import {
  bodyRulesOf,
  keysApplyingTo,
  NO_OPERATION_RULES,
  type OperationRule,
  rulesOfOperation,
  type Side,
} from "./operation-rules.js";

export interface MessageContext {
  view: View;
  /** Whether the API is the sender of requests here, as in a callback. */
  isReversed: boolean;
  /** The body's media types. */
  mediaTypes: readonly string[];
  /** For a body that has the view `patch`. */
  patching: Patching | undefined;
  /** Inside a path item: the path, which the `operations` option can use as a key. */
  path: string;
  /** The operation's own rules that hold from here down. */
  rules: readonly OperationRule[];
}

interface Patching {
  /** Its responses tell which schema is the resource. */
  operation: Node;
  /** Whether the operation says `mergePatch`. */
  isAsMergePatch: boolean;
  /** Whether the operation says that every schema is partial, shared or not. */
  isAllPartial: boolean;
}

export const ROOT_CONTEXT: MessageContext = {
  view: "create",
  isReversed: false,
  mediaTypes: [],
  patching: undefined,
  path: "",
  rules: NO_OPERATION_RULES,
};

/** Two contexts have the same key only if they mean the same. */
export function keyOfMessageContext({ view, isReversed, mediaTypes, patching, path, rules }: MessageContext): string {
  return `${view} ${isReversed} ${mediaTypes} ${patching?.operation.id} ${patching?.isAsMergePatch} ${patching?.isAllPartial} ${path} ${rules.map(({ ruleOwner, path: field, presence }) => `${ruleOwner} ${field} ${presence}`)}`;
}

/** The context of a node, given its parent's. */
export function contextOf(node: Node, outer: MessageContext, tree: Tree, settings: Settings): MessageContext {
  const { isReversed } = outer;
  switch (node.kind) {
    case "callback":
      return reversed(outer, settings);
    case "paths":
      return node.keyword === "x-webhooks" ? reversed(outer, settings) : outer;
    case "pathItem": {
      const context = node.keyword === "webhooks" && node.parent === tree.root ? reversed(outer, settings) : outer;
      return { ...context, path: String(node.key ?? node.keyword) };
    }
    case "operation":
      return ofOperation(node, outer, tree, settings);
    case "requestBody":
      return withRulesOf("request", outer);
    case "parameter":
      return isBodyParameter(node)
        ? ofBody(node, withRulesOf("request", outer))
        : within(outer, isReversed ? "read" : "create");
    case "responses": {
      const mediaTypes = node.parent && swaggerMediaTypes(node.parent, "produces", tree);
      return withRulesOf("response", within(outer, isReversed ? "create" : "read", mediaTypes, outer.rules));
    }
    case "response":
      return isSuccess(node.keyword) ? outer : withRulesOf(undefined, outer);
    case "header":
      return withRulesOf(undefined, outer);
    case "mediaType":
      return ofBody(node, within(outer, outer.view, [String(node.key)], outer.rules, outer.patching));
    case "encoding":
      return within(outer, outer.view === "read" ? "read" : "create");
    default:
      return outer;
  }
}

function reversed({ isReversed }: MessageContext, settings: Settings): MessageContext {
  return { ...ROOT_CONTEXT, isReversed: settings.reverseCallbacks && !isReversed };
}

function within(
  { isReversed }: MessageContext,
  view: View,
  mediaTypes = ROOT_CONTEXT.mediaTypes,
  rules = NO_OPERATION_RULES,
  patching?: Patching,
): MessageContext {
  return { view, isReversed, mediaTypes, patching, path: "", rules };
}

function ofOperation(operation: Node, outer: MessageContext, tree: Tree, settings: Settings): MessageContext {
  const keys = keysApplyingTo(operation, outer.path, settings, tree);
  const configured = keys.flatMap((key) => settings.operations[key] ?? []);
  const { as: chosen, partial } = bodyRulesOf(operation, configured);
  const as = chosen ?? (partial ? "patch" : usualView(operation, outer));
  const mediaTypes = swaggerMediaTypes(operation, "consumes", tree);
  const rules = rulesOfOperation(operation, outer.path, configured);
  if (as !== "patch" && as !== "mergePatch") return within(outer, as, mediaTypes, rules);
  if (settings.patch === "none") return within(outer, "update", mediaTypes, rules);
  const patching = { operation, isAsMergePatch: as === "mergePatch", isAllPartial: partial };
  return within(outer, "patch", mediaTypes, rules, patching);
}

function usualView(operation: Node, { isReversed }: MessageContext): View {
  if (isReversed) return "read";
  const method = methodOf(operation);
  return method === "PUT" ? "update" : method === "PATCH" ? "patch" : "create";
}

/**
 * A JSON Patch is a list of instructions, not a partial resource. But ASP.NET lists its media type for every body, so
 * an object is an ordinary one, unless it is a single instruction.
 */
function ofBody(holder: Node, context: MessageContext): MessageContext {
  const { view, mediaTypes } = context;
  // In 2.0 one schema serves all of an operation's media types, so it must accept what any of them allows.
  if (view !== "patch" || mediaTypes.length === 0 || !mediaTypes.every(isJsonPatch)) return context;
  const schema = childOf(followed(holder), "schema");
  return schema && isOrdinaryObject(schema) ? context : { ...context, view: "update", patching: undefined };
}

function isOrdinaryObject(schema: Node): boolean {
  const names = partsOf(schema).flatMap(({ value }) => Object.keys(asObject(value.properties)));
  if (names.includes("op") && names.includes("path")) return false;
  const { types } = domainFinder()(schema);
  return types ? types.includes("object") && !types.includes("array") : names.length > 0;
}

/** The media types whose rules apply to a body. */
export function governingMediaTypes({ mediaTypes, patching }: MessageContext): readonly string[] {
  return patching?.isAsMergePatch ? [MERGE_PATCH, ...mediaTypes.filter(isJsonApi)] : mediaTypes;
}

function withRulesOf(side: Side | undefined, context: MessageContext): MessageContext {
  return context.rules.length === 0
    ? context
    : { ...context, rules: context.rules.filter((rule) => rule.side === side) };
}

export function isSuccess(status: string): boolean {
  return status.startsWith("2");
}

export function swaggerMediaTypes(operation: Node, key: "consumes" | "produces", tree: Tree): readonly string[] {
  if (tree.grammar.version !== "2.0") return ROOT_CONTEXT.mediaTypes;
  return stringsIn(followed(operation).value[key] ?? tree.root.value[key]);
}
