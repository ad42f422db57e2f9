// What a node's position in the document means for the schemas below it.

import { stringsIn } from "../../json/value.js";
import { isJsonPatch } from "../../openapi/media-types.js";
import { followed, methodOf, type Node } from "../../openapi/node.js";
import { isBodyParameter } from "../../openapi/parameters.js";
import type { Tree } from "../../openapi/tree.js";
import { VIEWS, type View } from "../../openapi/views.js";
import type { OperationRules, Settings } from "../../options/options.js";
import {
  configuredFor,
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
  /** For a PATCH body: its operation, whose responses tell which schema is the resource. */
  patching: Node | undefined;
  /** Inside a path item: the path, which the `operations` option can use as a key. */
  path: string;
  /** The operation's own rules that hold from here down. */
  rules: readonly OperationRule[];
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
  return `${view} ${isReversed} ${mediaTypes} ${patching?.id} ${path} ${rules.map(({ ruleOwner, path: field, presence }) => `${ruleOwner} ${field} ${presence}`)}`;
}

/** The context of a node, given its parent's. */
export function contextOf(node: Node, outer: MessageContext, tree: Tree, settings: Settings): MessageContext {
  const { isReversed } = outer;
  switch (node.kind) {
    case "callback":
      return reversed(outer, settings);
    case "pathItem": {
      const context = node.keyword === "webhooks" && node.parent === tree.root ? reversed(outer, settings) : outer;
      return { ...context, path: String(node.key ?? node.keyword) };
    }
    case "operation": {
      const configured = configuredFor(node, outer.path, settings);
      const view = bodyView(node, configured, isReversed, settings);
      return within(
        outer,
        view,
        swaggerMediaTypes(node, "consumes", tree),
        rulesOfOperation(node, outer.path, configured),
        node,
      );
    }
    case "requestBody":
      return withRulesOf("request", outer);
    case "parameter":
      return isBodyParameter(node) ? withRulesOf("request", outer) : within(outer, isReversed ? "read" : "create");
    case "responses": {
      const mediaTypes = node.parent && swaggerMediaTypes(node.parent, "produces", tree);
      return withRulesOf("response", within(outer, isReversed ? "create" : "read", mediaTypes, outer.rules));
    }
    case "response":
      return isSuccess(node.keyword) ? outer : withRulesOf(undefined, outer);
    case "header":
      return withRulesOf(undefined, outer);
    case "mediaType":
      return within(outer, outer.view, [String(node.key)], outer.rules, outer.patching);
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
  operation?: Node,
): MessageContext {
  // In 2.0 one schema serves all of an operation's media types, so it must accept what any of them allows.
  const isInstructions = view === "patch" && mediaTypes.length > 0 && mediaTypes.every(isJsonPatch);
  const patching = view === "patch" ? operation : undefined;
  return { view: isInstructions ? "update" : view, isReversed, mediaTypes, patching, path: "", rules };
}

function withRulesOf(side: Side | undefined, context: MessageContext): MessageContext {
  return context.rules.length === 0
    ? context
    : { ...context, rules: context.rules.filter((rule) => rule.side === side) };
}

export function isSuccess(status: string): boolean {
  return status.startsWith("2");
}

function bodyView(operation: Node, configured: OperationRules[], isReversed: boolean, settings: Settings): View {
  const chosen =
    configured.find((rules) => rules.as)?.as ??
    operation.value["x-split-as"] ??
    followed(operation).value["x-split-as"];
  const method = methodOf(operation);
  const byMethod = method === "PUT" ? "update" : method === "PATCH" ? "patch" : "create";
  const view = VIEWS.find((each) => each === chosen) ?? (isReversed ? "read" : byMethod);
  return view === "patch" && settings.patch === "none" ? "update" : view;
}

export function swaggerMediaTypes(operation: Node, key: "consumes" | "produces", tree: Tree): readonly string[] {
  if (tree.grammar.version !== "2.0") return ROOT_CONTEXT.mediaTypes;
  return stringsIn(followed(operation).value[key] ?? tree.root.value[key]);
}
