// What a node's position in the document means for the schemas below it.
import { stringsIn } from "../json/value.js";
import { isJsonPatch } from "../openapi/media-types.js";
import { childrenOf, followed, methodOf, type Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { VIEWS, type View } from "../openapi/views.js";
import type { Settings } from "../options/options.js";

export interface MessageContext {
  view: View;
  /** Whether the API is the sender of requests here, as in a callback. */
  isReversed: boolean;
  /** Those of the body. */
  mediaTypes: readonly string[];
  /** For a PATCH body: its operation, whose responses tell which schema is the resource. */
  patching: Node | undefined;
}

export const ROOT_CONTEXT: MessageContext = { view: "create", isReversed: false, mediaTypes: [], patching: undefined };

/** A text that two contexts share only if they mean the same. */
export function keyOfMessageContext({ view, isReversed, mediaTypes, patching }: MessageContext): string {
  return `${view} ${isReversed} ${mediaTypes} ${patching?.id}`;
}

export function isBodyParameter(node: Node): boolean {
  return node.kind === "parameter" && followed(node).value.in === "body";
}

/** The context of a node, given its parent's. */
export function contextOf(node: Node, outer: MessageContext, tree: Tree, settings: Settings): MessageContext {
  const { isReversed } = outer;
  if (node.kind === "callback" || (node.keyword === "webhooks" && node.parent === tree.root)) {
    return { ...ROOT_CONTEXT, isReversed: settings.reverseCallbacks && !isReversed };
  }
  switch (node.kind) {
    case "operation":
      return within(outer, bodyView(node, isReversed, settings), swaggerMediaTypes(node, "consumes", tree), node);
    case "parameter":
      return isBodyParameter(node) ? outer : within(outer, isReversed ? "read" : "create");
    case "responses":
      return within(
        outer,
        isReversed ? "create" : "read",
        node.parent && swaggerMediaTypes(node.parent, "produces", tree),
      );
    case "mediaType":
      // A shared media type's key is its name as a component.
      return node.name === undefined ? within(outer, outer.view, [String(node.key)], outer.patching) : outer;
    case "encoding":
      return within(outer, outer.view === "read" ? "read" : "create");
    default:
      return outer;
  }
}

function within(
  { isReversed }: MessageContext,
  view: View,
  mediaTypes = ROOT_CONTEXT.mediaTypes,
  operation?: Node,
): MessageContext {
  if (view !== "patch") return { view, isReversed, mediaTypes, patching: undefined };
  // In 2.0 one schema serves all of an operation's media types, so it must accept what any of them allows.
  const isInstructions = mediaTypes.length > 0 && mediaTypes.every(isJsonPatch);
  return { view: isInstructions ? "update" : view, isReversed, mediaTypes, patching: operation };
}

function bodyView(operation: Node, isReversed: boolean, settings: Settings): View {
  const chosen = operation.value["x-split-as"] ?? followed(operation).value["x-split-as"];
  const method = methodOf(operation);
  const byMethod = method === "PUT" ? "update" : method === "PATCH" ? "patch" : "create";
  const view = VIEWS.find((each) => each === chosen) ?? (isReversed ? "read" : byMethod);
  return view === "patch" && settings.patch === "none" ? "update" : view;
}

export function swaggerMediaTypes(operation: Node, key: "consumes" | "produces", tree: Tree): readonly string[] {
  if (tree.grammar.version !== "2.0") return ROOT_CONTEXT.mediaTypes;
  return stringsIn(followed(operation).value[key] ?? tree.root.value[key]);
}

/** The schemas that an operation, and the GET on its path, return on success. */
export function returnedAround(operation: Node): Node[] {
  const below = (nodes: Node[], keyword: string): Node[] =>
    nodes.flatMap((node) => childrenOf(followed(node), keyword));
  const operations = [operation, ...(operation.parent ? childrenOf(operation.parent, "get") : [])];
  const responses = below(operations, "responses").flatMap((all) => followed(all).children);
  const successes = responses.filter(({ keyword }) => keyword.startsWith("2"));
  return below([...successes, ...below(successes, "content")], "schema");
}
