import type { Report } from "../../diagnostics.js";
import type { JsonObject } from "../../json/value.js";
import { indexDocument } from "../../openapi/index-document.js";
import { NewSchemas } from "../../openapi/new-schemas.js";
import { isDetached, labelOf, type Node } from "../../openapi/node.js";
import { transformNodes } from "../../openapi/transform.js";
import { keptIn, type Tree } from "../../openapi/tree.js";
import { GENERATORS } from "../../options/generators.js";
import type { Generator } from "../../options/options.js";
import { domainFinder, plainHierarchies, plainShapes } from "../../schema/index.js";
import { cached, groupBy, lazy } from "../../support/collections.js";
import { asAnyValue } from "./common.js";
import type { Edit, Facts, Repair } from "./model.js";
import { REPAIRS } from "./table.js";

/** A repair runs again on its own result, since nested places may take a round each. Cyclic ones would never end. */
const MAX_ROUNDS = 6;

export function repairsFor(generator: Generator | "most"): Repair[] {
  return Object.values(REPAIRS).filter(({ generators }) =>
    generator === "most" ? generators.length * 2 > Object.keys(GENERATORS).length : generators.includes(generator),
  );
}

export function repaired(
  given: Tree,
  repairs: readonly Repair[],
  keep: readonly string[],
  report?: Report,
): JsonObject {
  let search = new Search(given, keep);
  for (const repair of repairs) {
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { tree } = search;
      const edits = search.editsBy(repair);
      if (edits.size === 0) break;
      for (const [node, edit] of edits) {
        if (edit !== asAnyValue) continue;
        const message = `The generator cannot write the branches of ${labelOf(node)}, so it takes any value. Give it the JSON as it is sent, with the document's property names.`;
        report?.add("tool-limit", message, { container: node.value });
      }
      const added = new NewSchemas(tree);
      const change = (value: JsonObject, node: Node): JsonObject => edits.get(node)?.(value, added) ?? value;
      const document = transformNodes(tree, change, (changed) => added.addedTo(changed));
      search = new Search(indexDocument(document, tree.grammar), keep);
    }
  }
  return search.tree.root.value;
}

/** A place that a repair for any generator would change. */
export function firstToRepair(tree: Tree, keep: readonly string[]): Node | undefined {
  const search = new Search(tree, keep);
  for (const repair of Object.values(REPAIRS)) for (const node of search.editsBy(repair).keys()) return node;
  return undefined;
}

class Search implements Facts {
  readonly kept: Set<Node>;
  readonly shapes = plainShapes();
  readonly domainOf = domainFinder();
  readonly hierarchies = lazy(() => plainHierarchies(this.tree));
  private readonly found = new Map<unknown, unknown>();
  private readonly byKind: Map<Node["kind"], Node[]>;

  constructor(
    readonly tree: Tree,
    keep: readonly string[],
  ) {
    this.kept = keptIn(tree, keep);
    // A detached node is inside an extension or an example, which stay as they are.
    const isEditable = (node: Node): boolean => !this.kept.has(node) && !isDetached(node);
    this.byKind = groupBy(tree.nodes.filter(isEditable), ({ kind }) => kind);
  }

  once<T>(find: (facts: Facts) => T): T {
    return cached(this.found, find, () => find(this)) as T;
  }

  editsBy({ kinds, find }: Repair): Map<Node, Edit> {
    const edits = new Map<Node, Edit>();
    for (const kind of kinds) {
      for (const node of this.byKind.get(kind) ?? []) {
        const edit = find(node, this);
        if (edit) edits.set(node, edit);
      }
    }
    return edits;
  }
}
