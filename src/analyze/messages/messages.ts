// The places where operations use schemas, and the view of each.

import { isForm } from "../../openapi/media-types.js";
import { childOf, followed, methodOf, type Node } from "../../openapi/node.js";
import { inheritedParameters } from "../../openapi/parameters.js";
import type { Tree } from "../../openapi/tree.js";
import type { Settings } from "../../options/options.js";
import { closure } from "../../support/graph.js";
import { contextOf, type MessageContext, ROOT_CONTEXT, swaggerMediaTypes } from "./context.js";
import type { OperationRule } from "./operation-rules.js";

export interface Operation {
  node: Node;
  /** The node under the path. It differs from `node` if it is only a `$ref`. */
  written: Node;
  rules: readonly OperationRule[];
  /** In capitals. */
  method: string;
  /** Its path, a webhook's name, or a callback's expression. */
  path: string;
  /** Such as `POST /pets`. No two operations have the same. */
  label: string;
}

export interface Message {
  operation: Operation;
  kind: "request" | "response" | "parameter" | "header";
  context: MessageContext;
  /** The media type, parameter, header or 2.0 response that has the schema. */
  holder: Node;
  schema: Node;
  /** The parameter or header that it belongs to. */
  parameterOrHeader?: Node;
  name?: string;
  status?: string;
  /** One in OpenAPI 3, any number in 2.0. */
  mediaTypes: readonly string[];
}

/** The parts of a message that identify it. */
type Address = Pick<Message, "operation" | "kind" | "parameterOrHeader" | "name" | "status" | "mediaTypes">;

/** Lists all operations, including callbacks and webhooks, and their messages. `skipsPlain` omits plain schemas. */
export function findMessages(
  tree: Tree,
  settings: Settings,
  { skipsPlain = false } = {},
): { operations: Operation[]; messages: Message[] } {
  const operations: Operation[] = [];
  const messages: Message[] = [];
  // Callbacks can form chains and cycles, so they are queued, and visited once in each direction.
  const roots: [Node, MessageContext, string][] = [[tree.root, ROOT_CONTEXT, ""]];
  const takenCallbacks = new Set<string>();
  const labels = new Map<string, number>();

  const visitContainer = (node: Node, context: MessageContext, path: string, note: string): void => {
    for (let each: Node | undefined = node; each; each = each.target) {
      for (const child of each.children) {
        if (child.name !== undefined || child.kind === "components" || child.kind === "parameter") continue;
        const inner = contextOf(child, context, tree, settings);
        if (child.kind === "operation") visitOperation(child, inner, path, note);
        else visitContainer(child, inner, String(child.key ?? child.keyword), note);
      }
    }
  };

  const visitOperation = (written: Node, context: MessageContext, path: string, note: string): void => {
    const method = methodOf(written);
    const label = `${method} ${path}${note}`;
    const number = (labels.get(label) ?? 0) + 1;
    labels.set(label, number);
    const operation = {
      node: followed(written),
      written,
      rules: context.rules,
      method,
      path,
      label: number > 1 ? `${label} #${number}` : label,
    };
    operations.push(operation);
    const address = addressOf(operation, "request", context.mediaTypes);
    for (const node of [...inheritedParameters(written), ...operation.node.children]) visit(node, context, address);
  };

  const visit = (written: Node, outerContext: MessageContext, outer: Address): void => {
    if (skipsPlain && written.isPlain) return;
    const context = contextOf(written, outerContext, tree, settings);
    const node = followed(written);
    if (node.kind === "callback") {
      const key = `${node.id} ${context.isReversed}`;
      if (!takenCallbacks.has(key)) {
        roots.push([node, context, ` (callback of ${outer.operation.method} ${outer.operation.path})`]);
      }
      takenCallbacks.add(key);
      return;
    }
    const address = addressWithin(written, node, outer, tree);
    const { operation, kind, parameterOrHeader, name, status, mediaTypes } = address;
    const boolean = skipsPlain ? undefined : tree.booleanSchemas.get(node);
    for (const schema of boolean ? [...node.children, boolean] : node.children) {
      if (schema.kind !== "schema") visit(schema, context, address);
      else
        messages.push({ operation, kind, parameterOrHeader, name, status, mediaTypes, context, holder: node, schema });
    }
  };

  for (const [root, context, note] of roots) visitContainer(root, context, "", note);
  return { operations, messages };
}

/** The nodes that may have examples of a message. Those are of the whole content, not of one item in a stream. */
export function exampleHoldersOf({ holder, parameterOrHeader, schema }: Message): Node[] {
  if (schema.keyword === "itemSchema") return [];
  return parameterOrHeader && parameterOrHeader !== holder ? [parameterOrHeader, holder] : [holder];
}

function addressOf(
  operation: Operation,
  kind: Message["kind"],
  mediaTypes: readonly string[],
  status?: string,
  parameterOrHeader?: Node,
  name?: string,
): Address {
  return { operation, kind, mediaTypes, status, parameterOrHeader, name };
}

function addressWithin(written: Node, node: Node, outer: Address, tree: Tree): Address {
  const { operation, kind, status, parameterOrHeader, name } = outer;
  switch (node.kind) {
    case "parameter":
      return node.value.in === "body"
        ? outer
        : addressOf(operation, "parameter", [], status, node, String(node.value.name));
    case "header":
      return addressOf(operation, "header", [], status, node, String(written.key));
    case "response":
      return addressOf(operation, "response", swaggerMediaTypes(operation.node, "produces", tree), written.keyword);
    case "mediaType":
      return addressOf(operation, kind, [String(written.key)], status, parameterOrHeader, name);
    default:
      return outer;
  }
}

/** The objects that a client sends as a form or in a parameter. Generators make an argument of each property. */
export function formsIn(messages: readonly Message[]): Set<Node> {
  const isSentAsForm = ({ kind, holder, mediaTypes }: Message): boolean =>
    kind === "parameter" ||
    (kind === "request" && mediaTypes.some(isForm) && childOf(holder.parent as Node, "content") === holder);
  return closure(
    messages.filter(isSentAsForm).map(({ schema }) => schema),
    (schema) => [schema.target, ...schema.children.filter(({ role }) => role === "part" || role === "branch")],
  );
}
