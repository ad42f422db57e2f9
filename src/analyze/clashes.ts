// `--merge-choices` makes one partial object of a choice's branches. Where they clash, a PATCH sends the value whole.

import type { Report } from "../diagnostics.js";
import { labelOf, type Node } from "../openapi/node.js";
import type { Settings } from "../options/options.js";
import { cached, groupBy } from "../support/collections.js";
import { ANY_NAME, clashAmong, isObjectBranch, leavesOf } from "./branch-objects.js";
import { isAlternative } from "./composition.js";
import { domainFinder } from "./domains.js";
import type { Rules } from "./rules.js";
import type { Shape, Shapes } from "./shapes.js";
import type { Tags } from "./tags.js";

export class Clashes {
  private readonly known = new Map<Shape, boolean>();
  private readonly domainOf = domainFinder();

  constructor(
    private readonly shapes: Shapes,
    private readonly rules: Rules,
    private readonly tags: Tags,
    private readonly settings: Settings,
    private readonly report: Report,
  ) {}

  /** Asked of a value that would otherwise be partial. */
  makeWhole(shape: Shape): boolean {
    if (!this.settings.mergeChoices || shape.branches.length < 2) return false;
    const branches = shape.branches.filter((branch) => isAlternative(branch) && this.rules.hasBranch(branch, "patch"));
    return cached(this.known, shape, () =>
      [...groupBy(branches, ({ parent }) => parent as Node)].some(([choice, own]) => this.clash(choice, own)),
    );
  }

  private clash(choice: Node, branches: Node[]): boolean {
    const { shapes, rules, domainOf } = this;
    if (this.tags.nameOf(choice) !== undefined || !rules.isShared(choice)) return false;
    const objects = leavesOf(branches, shapes)
      .filter((branch) => isObjectBranch(branch, domainOf))
      .map((branch) => shapes.of(branch));
    const isSent = (name: string): boolean =>
      objects.some((object) => (rules.of(object, "patch").get(name)?.presence ?? "never") !== "never");
    const name = clashAmong(objects, domainOf, isSent);
    if (name === undefined) return false;
    const message = `A PATCH sends ${labelOf(choice)} whole, because its branches give ${name === ANY_NAME ? "their map values" : name} different types.`;
    this.report.add("whole-choice", message, { container: choice.value });
    return true;
  }
}
