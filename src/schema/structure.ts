import type { Node } from "../openapi/node.js";
import type { Hierarchies } from "./hierarchies.js";
import type { Shapes } from "./shapes.js";

/** What is known of a document's schemas in no view. */
export interface Structure {
  shapes: Shapes;
  hierarchies: Hierarchies;

  /** The schemas of `--keep`, which no view enters. */
  kept: ReadonlySet<Node>;
}
