// Splitting the output again must change nothing. A second run makes any schema partial that a PATCH shares with
// another view. Where that would be wrong, the PATCH gets its own variant, even if it equals another.

import type { Analysis } from "../../analyze/index.js";
import type { Node } from "../../openapi/node.js";
import { VIEWS } from "../../openapi/views.js";
import { unionBranchesOf } from "../../schema/index.js";
import { groupBy } from "../../support/collections.js";
import { isMapped, isSchemaContext, type Projection, type Variant, viewOf } from "../model/index.js";
import type { Partition } from "./partition.js";

export function keepPatchesApart(partition: Partition, analysis: Analysis): void {
  keepDiscriminatedApart(partition, analysis);
  keepCopiesApart(partition);
}

function servesPatch(projection: Projection): boolean {
  return viewOf(projection) === "patch";
}

/**
 * `Cat` requires `kind` in a PATCH only because a discriminator elsewhere names it. If that discriminator no longer
 * points at this variant of `Cat`, a second run would not know to keep `kind` required.
 */
function keepDiscriminatedApart(partition: Partition, analysis: Analysis): void {
  if (analysis.hierarchies.byDiscriminator.size === 0) return;
  const byNode = groupBy(partition.all, ({ node }) => node);
  const inMarkedUnions = branchesOfMarkedUnions(analysis);
  for (const variant of [...partition.all]) {
    const hasSiblings = (byNode.get(variant.node)?.length ?? 0) > 1;
    const mayHaveLeftUnion = inMarkedUnions.has(variant.node) || (hasSiblings && !isMapped(variant));
    if (mayHaveLeftUnion && requiresForeignDiscriminator(variant, analysis)) partition.split(variant, servesPatch);
  }
}

function requiresForeignDiscriminator({ node, projections }: Variant, { shapes }: Analysis): boolean {
  if (node.kind !== "schema" || projections.length < 2) return false;
  const { discriminating, discriminators } = shapes.of(node);
  const requiresDiscriminator = ({ context }: Projection): boolean =>
    isSchemaContext(context) && discriminating.some((name) => context.scope.isRequired(name));
  return discriminators.length === 0 && projections.some(requiresDiscriminator);
}

/** The shared branches of each discriminated `oneOf` or `anyOf` that loses a branch to a marker in some view. */
function branchesOfMarkedUnions({ hierarchies, rules }: Analysis): Set<Node> {
  const isMarked = (branch: Node): boolean => VIEWS.some((view) => !rules.sources.hasBranch(branch, view));
  const unions = [...hierarchies.byDiscriminator.keys()]
    .map(unionBranchesOf)
    .filter((branches) => branches.some(isMarked));
  return new Set(unions.flat().flatMap(({ target }) => (target && rules.isShared(target) ? target : [])));
}

/** A child that only a PATCH uses keeps its own copy of a shared parent that it has changed. */
function keepCopiesApart(partition: Partition): void {
  const isChangedByChild = (projection: Projection): boolean => {
    const { node, context } = projection;
    if (!servesPatch(projection) || !isSchemaContext(context)) return false;
    return context.scope !== context.scope.alone(node) && context.scope.isPartial(node);
  };
  const children = new Set(partition.all.filter(({ projections }) => projections.every(servesPatch)));
  for (const { projections } of children) {
    for (const { to } of projections.flatMap(({ edges }) => edges).filter((edge) => isChangedByChild(edge.to))) {
      if (!partition.of(to).projections.every(servesPatch)) partition.split(partition.of(to), isChangedByChild);
      children.add(partition.of(to));
    }
  }
}
