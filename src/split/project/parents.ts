// Decides whether a reference can use its target's usual variant, or needs a changed copy of it.

import type { Analysis } from "../../analyze/index.js";
import { disagrees, type SchemaContext, type Scope } from "../../analyze/scopes/index.js";
import { isBareRef } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { unionBranchesOf } from "../../schema/index.js";
import { cached } from "../../support/collections.js";
import { AS_WRITTEN, type Context, type Edge } from "../model/index.js";

export class Parents {
  private readonly disagreements = new Map<string, boolean>();
  private readonly branchesByTarget = new Map<Node, Map<Node | undefined, Node>>();

  constructor(
    private readonly analysis: Analysis,
    /** Whether flattening will merge this reference's target into the schema around it. */
    private readonly isMergedAway: (ref: Node) => boolean,
  ) {}

  ofReference(ref: Node, target: Node, outer: SchemaContext): { context: Context; kind: Edge["kind"] } {
    const { shapes, rules, kept } = this.analysis;
    if (kept.has(target)) return { context: AS_WRITTEN, kind: "ref" };
    const isBare = isBareRef(ref.value);
    const isBranch = isBare && ref.role === "branch";
    const scope = this.scopeFor(target, outer.scope, isBranch);
    const isImposed = scope !== outer.scope.alone(target);
    const shape = shapes.of(target);
    // Flags are dropped where they cannot matter, so that there are fewer projections.
    const context: SchemaContext = {
      scope,
      isBulk: outer.isBulk && shape.contents.length + shape.branches.length > 0,
      isNonEmpty: outer.isNonEmpty && isBare,
      dropsDefault: outer.dropsDefault && rules.sources.markersOf(target).default !== undefined,
    };
    if (isBranch && (ref.parent?.value.discriminator !== undefined || shape.discriminators.length > 0)) {
      return { context, kind: "member" };
    }
    return { context, kind: isImposed || this.isMergedAway(ref) ? "copy" : "ref" };
  }

  /** A mapping must point at the same variant as the branch for that schema does. */
  ofMember(member: Node, holder: Node, context: SchemaContext): Context {
    const branches = cached(
      this.branchesByTarget,
      holder,
      () => new Map(unionBranchesOf(holder).map((branch) => [branch.target, branch])),
    );
    const branch = branches.get(member);
    if (branch && isBareRef(branch.value)) {
      return this.ofReference(branch, member, {
        scope: context.scope.branch(branch),
        isBulk: context.isBulk,
        dropsDefault: context.dropsDefault,
      }).context;
    }
    return this.analysis.kept.has(member) ? AS_WRITTEN : { scope: context.scope.alone(member) };
  }

  /**
   * The scope to write a parent in. A parent with a discriminator keeps its own, since a copy would leave the
   * hierarchy.
   */
  scopeFor(parent: Node, whole: Scope, isBranch = false): Scope {
    const alone = whole.alone(parent);
    if (alone === whole || (alone.shape.discriminators.length > 0 && !isBranch)) return alone;
    return cached(this.disagreements, `${whole.id} ${alone.id}`, () => disagrees(whole, alone)) ? whole : alone;
  }
}
