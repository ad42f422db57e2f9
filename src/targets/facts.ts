// What repairs and advice may ask about the document as it stands. Each answer is worked out when it is first needed.

import type { Analysis } from "../analyze/index.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { keptIn } from "../openapi/tree.js";
import type { View } from "../openapi/views.js";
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
  readonly output: () => Output;
  private readonly found = new Map<unknown, unknown>();

  constructor(
    readonly tree: Tree,
    readonly analysis: Analysis,
    readonly variants: Split["variants"],
    readonly profile: Profile,
  ) {
    this.kept = keptIn(tree, analysis.settings.keep);
    this.output = lazy(() => outputOf(tree, analysis));
  }

  readonly hierarchies = lazy(() => plainHierarchies(this.tree));

  /** The schemas that some request reaches. */
  readonly sent = lazy(() => this.reachedBy((view) => view !== "read"));
  readonly read = lazy(() => this.reachedBy((view) => view === "read"));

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
