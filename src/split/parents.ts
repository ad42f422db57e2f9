// How a schema uses the ones that it refers to: as they are on their own, or as it needs them.
import type { Analysis } from "../analyze/analyze.js";
import { alternativesOf } from "../analyze/composition.js";
import { disagrees } from "../analyze/disagreement.js";
import type { Scope } from "../analyze/scope.js";
import { isBareRef } from "../openapi/keywords.js";
import type { Part } from "../openapi/tree.js";
import { cached } from "../support/collections.js";
import { AS_WRITTEN, type Need, type Usage, type Use } from "./usage.js";

export class Parents {
  private readonly disagreements = new Map<string, boolean>();
  private readonly branchesByTarget = new Map<Part, Map<Part | undefined, Part>>();

  constructor(
    private readonly analysis: Analysis,
    /** Whether flattening will merge this reference's target into the schema around it. */
    private readonly isMergedAway: (ref: Part) => boolean,
  ) {}

  ofReference(ref: Part, target: Part, use: Use): { usage: Usage; need: Need } {
    const { shapes, rules, kept } = this.analysis;
    if (kept.has(target)) return { usage: AS_WRITTEN, need: "ref" };
    const isBare = isBareRef(ref.value);
    const isBranch = isBare && ref.role === "branch";
    const scope = this.scopeFor(target, use.scope, isBranch);
    const isImposed = scope !== use.scope.alone(target);
    const shape = shapes.of(target);
    // Flags are dropped where they cannot matter, so that fewer variants have to be found equal.
    const usage: Use = {
      scope,
      isBulk: use.isBulk && shape.contents.length + shape.branches.length > 0,
      isNonEmpty: use.isNonEmpty && isBare,
      dropsDefault: use.dropsDefault && rules.markersOf(target).default !== undefined,
    };
    if (isBranch && (ref.parent?.value.discriminator !== undefined || shape.discriminators.length > 0)) {
      return { usage, need: "member" };
    }
    return { usage, need: isImposed || this.isMergedAway(ref) ? "copy" : "ref" };
  }

  /** A mapping must point at the very variant that the branch for the same member does. */
  ofMember(member: Part, holder: Part, use: Use): Usage {
    const branches = cached(
      this.branchesByTarget,
      holder,
      () => new Map(alternativesOf(holder).map((branch) => [branch.target, branch])),
    );
    const branch = branches.get(member);
    if (branch && isBareRef(branch.value)) {
      return this.ofReference(branch, member, {
        scope: use.scope.branch(branch),
        isBulk: use.isBulk,
        dropsDefault: use.dropsDefault,
      }).usage;
    }
    return this.analysis.kept.has(member) ? AS_WRITTEN : { scope: use.scope.alone(member) };
  }

  /** The scope in which a parent is written. One in a family keeps its own, since a copy would leave the family. */
  scopeFor(parent: Part, whole: Scope, isBranch = false): Scope {
    const alone = whole.alone(parent);
    if (alone === whole || (alone.shape.discriminators.length > 0 && !isBranch)) return alone;
    return cached(this.disagreements, `${whole.id} ${alone.id}`, () => disagrees(whole, alone)) ? whole : alone;
  }
}
