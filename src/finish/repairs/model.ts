// What a repair is, and what it may ask about the document.

import type { JsonObject } from "../../json/value.js";
import type { Kind } from "../../openapi/grammar.js";
import type { NewSchemas } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import type { Generator } from "../../options/options.js";
import type { Domain, Hierarchies, Shapes } from "../../schema/index.js";

export interface Facts {
  tree: Tree;
  /** What `--keep` protects. */
  kept: ReadonlySet<Node>;
  shapes: Shapes;
  domainOf(schema: Node): Domain;
  hierarchies(): Hierarchies;
  /** Works something out once for the whole document. */
  once<T>(find: (facts: Facts) => T): T;
}

/** Gets the node's value, with the nodes inside it already repaired. */
export type Edit = (value: JsonObject, added: NewSchemas) => JsonObject;

/** Gives the edit that a node needs, if it needs one. */
export type Finder = (node: Node, facts: Facts) => Edit | undefined;

export interface Repair {
  kinds: readonly Kind[];
  find: Finder;
  generators: readonly Generator[];
}
