// Projects the document, and then each node that a reference leads to, once for each context that reaches it.

import type { Analysis } from "../../analyze/index.js";
import { keyOfMessageContext, ROOT_CONTEXT } from "../../analyze/messages/index.js";
import type { Report } from "../../diagnostics.js";
import { LIMITS, LimitError } from "../../limits.js";
import type { Node } from "../../openapi/node.js";
import { cached } from "../../support/collections.js";
import { AS_WRITTEN, type Context, isSchemaContext, type Projection, UnionsToMerge } from "../model/index.js";
import type { Projector } from "./draft.js";
import { Parents } from "./parents.js";
import { draftAsWritten, draftSchema } from "./schema.js";
import { draftStructure } from "./structure.js";

/** The document's projection comes first. `isMergedAway` tells which parents flattening will absorb. */
export function project(
  analysis: Analysis,
  isMergedAway: (ref: Node) => boolean,
  report?: Report,
  firstId = 0,
): { projections: Projection[]; unionsToMerge: UnionsToMerge } {
  const { tree, kept, unused, scopes } = analysis;
  const all: Projection[] = [];
  const byKey = new Map<string, Projection>();
  const projectionOf = (node: Node, context: Context): Projection =>
    cached(byKey, `${node.id} ${keyOf(context)}`, () => {
      const projection = {
        id: firstId + all.length,
        node,
        context,
        draft: node.value,
        edges: [],
        incoming: [],
        definitions: [],
        unions: [],
      };
      all.push(projection);
      return projection;
    });
  const projector: Projector = {
    analysis,
    report,
    unionsToMerge: new UnionsToMerge(),
    parents: new Parents(analysis, isMergedAway),
    projection: projectionOf(tree.root, ROOT_CONTEXT),
    connect(target, context, kind, via) {
      const from = this.projection;
      const edge = { from, to: projectionOf(target, context), index: from.edges.length, via, kind, gainsNull: false };
      from.edges.push(edge);
      edge.to.incoming.push(edge);
      return edge;
    },
  };
  for (const schema of kept) projectionOf(schema, AS_WRITTEN);
  for (const { schema, view } of unused)
    projector.connect(schema, scopes.ofMessage(schema, { ...ROOT_CONTEXT, view }), "ref", schema);
  // A worklist: drafting one projection queues more.
  for (const projection of all) {
    const { node, context } = projection;
    projector.projection = projection;
    if (context === AS_WRITTEN) projection.draft = draftAsWritten(node, projector);
    else if (isSchemaContext(context)) projection.draft = draftSchema(node, context, projector);
    else projection.draft = draftStructure(node, context, projector);
    if (all.length > LIMITS.growth.max + tree.nodes.length) throw new LimitError("growth", { container: node.value });
  }
  return { projections: all, unionsToMerge: projector.unionsToMerge };
}

function keyOf(context: Context): string {
  if (context === AS_WRITTEN) return context;
  if (!isSchemaContext(context)) return keyOfMessageContext(context);
  const { scope, isBulk, isNonEmpty, dropsDefault, isMember } = context;
  return `${scope.id}${isBulk ? " bulk" : ""}${isNonEmpty ? " non-empty" : ""}${dropsDefault ? " no-default" : ""}${isMember ? " member" : ""}`;
}
