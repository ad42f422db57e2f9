// What repairs and advice may ask about the document as it stands. Each answer is worked out when it is first needed.

import type { Analysis } from "../analyze/index.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { keptIn } from "../openapi/tree.js";
import type { View } from "../openapi/views.js";
import type { Hierarchies } from "../schema/index.js";
import { domainFinder, plainHierarchies, plainShapes } from "../schema/index.js";
import type { Output } from "../split/output.js";
import { outputOf } from "../split/output.js";
import type { Split } from "../split/split.js";
import { cached, lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import type { Profile } from "./profile.js";

export class Facts {
  readonly shapes = plainShapes();
  readonly domainOf = domainFinder();
  /** What `--keep` protects. */
  readonly kept: ReadonlySet<Node>;
  readonly hierarchies: () => Hierarchies;
  readonly output: () => Output;
  /** The schemas that some request reaches, and those that some response does. */
  readonly sent: () => Set<Node>;
  readonly read: () => Set<Node>;
  private readonly found = new Map<unknown, unknown>();

  /** `earlier` has the facts from before an edit that has kept all nodes and references. */
  constructor(
    readonly tree: Tree,
    readonly analysis: Analysis,
    readonly variants: Split["variants"],
    readonly profile: Profile,
    earlier?: Facts,
  ) {
    this.kept = keptIn(tree, analysis.settings.keep);
    this.hierarchies = earlier?.hierarchies ?? lazy(() => plainHierarchies(tree, this.shapes));
    this.output = earlier?.output ?? lazy(() => outputOf(tree, analysis, this.hierarchies(), { skipsPlain: true }));
    this.sent = earlier?.sent ?? lazy(() => this.reachedBy((view) => view !== "read"));
    this.read = earlier?.read ?? lazy(() => this.reachedBy((view) => view === "read"));
  }

  private reachedBy(hasView: (view: View) => boolean): Set<Node> {
    const { messages, leadsTo } = this.output();
    return closure(
      messages.flatMap(({ context, schema }) => (hasView(context.view) ? schema : [])),
      leadsTo,
    );
  }

  /** Works something out once for the whole document. */
  once<T>(find: (facts: Facts) => T): T {
    return cached(this.found, find, () => find(this)) as T;
  }
}
