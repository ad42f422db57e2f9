// Drafts everything above the schemas: paths, operations, bodies, responses, parameters.

import { contextOf, type MessageContext, withoutAppliedRules } from "../../analyze/messages/index.js";
import { edit, filterMembers, mapItems, mapMembers, withItems } from "../../json/edit.js";
import { asList, isObject, type JsonObject } from "../../json/value.js";
import { childOf, type Node } from "../../openapi/node.js";
import { inheritedParameters, isBodyParameter } from "../../openapi/parameters.js";
import { inPlaceOfRef } from "../../openapi/pointers.js";
import type { Draft, Edge } from "../model/index.js";
import { composed, embedded, linked, type Projector } from "./draft.js";
import { draftNested } from "./schema.js";

export function draftStructure(node: Node, context: MessageContext, projector: Projector): Draft {
  const children = node.children.map((child) => draftChild(child, context, projector));
  const own = node.kind === "operation" ? withoutAppliedRules(node) : withoutDeletedEncodings(node, context, projector);
  let draft = composed(node, own, children);
  if (node.kind === "pathItem") draft = withPathBody(draft, node, context, projector);
  if (!node.target) return draft;
  const edge = projector.connect(node.target, context, "ref", node);
  return linked(draft, (value, links) => {
    const target = links?.target(edge);
    if (target === undefined) return value;
    return typeof target === "string" ? edit(value, { $ref: target }) : (inPlaceOfRef(target, value) as JsonObject);
  });
}

function draftChild(child: Node, outer: MessageContext, projector: Projector): Draft {
  const { tree, settings, scopes, isAffected } = projector.analysis;
  if (!isAffected(child)) return child.value;
  // Components are put in place by the link step, and a path's body belongs to its operations.
  if (child.kind === "components" || child.name !== undefined || isPathBody(child)) return child.value;
  if (child.kind === "schema") return draftNested(child, scopes.ofMessage(child, outer), projector);
  const context = contextOf(child, outer, tree, settings);
  return child.isTarget ? embedded(child, context, projector) : draftStructure(child, context, projector);
}

/** A multipart body's `encoding` has no entry for a deleted property. */
function withoutDeletedEncodings(node: Node, context: MessageContext, { analysis }: Projector): JsonObject {
  const { encoding } = node.value;
  const schema = isObject(encoding) && childOf(node, "schema");
  if (!schema) return node.value;
  const { scope } = analysis.scopes.ofMessage(schema, context);
  const left = filterMembers(encoding, (name) => !scope.deletesFrom(schema, name));
  return edit(node.value, { encoding: left === encoding || Object.keys(left).length > 0 ? left : undefined });
}

function isPathBody(node: Node): boolean {
  return node.parent?.kind === "pathItem" && isBodyParameter(node);
}

/** In 2.0 a path may declare its operations' body. If they need different ones, each gets its own. */
function withPathBody(draft: Draft, path: Node, outer: MessageContext, projector: Projector): Draft {
  const { tree, settings } = projector.analysis;
  const body = path.children.find(isPathBody);
  if (!body) return draft;
  const users = path.children.filter(
    (child) => child.kind === "operation" && inheritedParameters(child).includes(body),
  );
  const contexts =
    users.length > 0
      ? users.map((operation) => contextOf(body, contextOf(operation, outer, tree, settings), tree, settings))
      : [outer];
  const edges = contexts.map((context) => projector.connect(body, context, "embed", body));
  return linked(draft, (value, links) => {
    const bodies = edges.map((edge) => links?.content(edge) ?? body.value);
    const [first] = edges as [Edge];
    const common = edges.every((edge) => edge.to === first.to || links?.isSameVariant(edge, first))
      ? bodies[0]
      : undefined;
    const parameters = mapItems(asList(value.parameters), (each, index) => (index === body.key ? common : each));
    const item = edit(value, { parameters: parameters.length > 0 ? parameters : undefined });
    if (common) return item;
    return mapMembers(item, (operation, method) => {
      const ownBody = bodies[users.findIndex(({ keyword }) => keyword === method)];
      if (!ownBody || !isObject(operation)) return operation;
      return edit(operation, { parameters: withItems(asList(operation.parameters), [ownBody]) });
    });
  });
}
