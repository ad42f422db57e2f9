import type { Node } from "../openapi/node.js";
import type { Families } from "./families.js";
import type { Shapes } from "./shapes.js";

/** What is known of a document's schemas in no view. */
export interface Structure {
  shapes: Shapes;
  families: Families;

  /** The schemas of `--keep`, which no view enters. */
  kept: ReadonlySet<Node>;
}
