// The one way in which repairs change a document. Whatever they add, rename, move or remove, each pointer, XML name and variant
// follows.

import { withElementNamesKept } from "../finish/xml-names.js";
import { editAt, entriesOf, objectOf } from "../json/edit.js";
import { parseRef, refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { withDescribedPointersMoved } from "../openapi/descriptions.js";
import { schemaSection } from "../openapi/grammar.js";
import type { Index } from "../openapi/index-document.js";
import { NewSchemas } from "../openapi/new-schemas.js";
import type { Node } from "../openapi/node.js";
import { localRefOf, mapPointers } from "../openapi/pointers.js";
import { transformNodes } from "../openapi/transform.js";
import type { NamedVariant, Split } from "../split/split.js";
import type { Facts } from "./facts.js";
import type { Edit } from "./repair.js";

export class Rewrite {
  readonly added: NewSchemas;
  private readonly newNames = new Map<string, string>();

  constructor(private readonly facts: Facts) {
    this.added = new NewSchemas(facts.tree);
  }

  /** A name that is taken gets a number. */
  rename(name: string, wanted: string): void {
    this.newNames.set(name, this.added.claim(wanted));
  }

  /** An edit may move or remove what a pointer leads to. The pointer's content is then written out where it is needed. */
  apply(edits: ReadonlyMap<Node, Edit>, index: Index): Pick<Split, "document" | "variants"> {
    const { tree, analysis, variants } = this.facts;
    const change = (value: JsonObject, node: Node): JsonObject => edits.get(node)?.(value, this) ?? value;
    const document = transformNodes(tree, change, (changed) => this.added.addedTo(changed), [...edits.keys()]);
    if (this.newNames.size === 0) return { document, variants };

    const originals = new Map([...this.newNames].map(([name, newName]) => [newName, name]));
    const renamed = [...variants].map(
      ([schema, made]) => [schema, made.map((each) => this.renamedVariant(each))] as const,
    );
    return {
      document: withElementNamesKept(this.renamed(document), originals, analysis, index),
      variants: new Map(renamed),
    };
  }

  private renamedVariant(variant: NamedVariant): NamedVariant {
    const name = this.newNames.get(variant.name);
    return name === undefined ? variant : { ...variant, name, isChanged: true };
  }

  private renamed(document: JsonObject): JsonObject {
    const { grammar, hasDescribedPointers } = this.facts.tree;
    const section = schemaSection(grammar);
    const moved = (ref: string | undefined): string | undefined => {
      const path = parseRef(ref ?? "");
      const name = section.every((key, at) => path[at] === key)
        ? this.newNames.get(path[section.length] ?? "")
        : undefined;
      return name && refTo(path.with(section.length, name));
    };
    const relinked = mapPointers(document, "document", grammar, (pointer) =>
      moved(localRefOf(pointer, grammar)),
    ) as JsonObject;
    return editAt(
      hasDescribedPointers ? withDescribedPointersMoved(relinked, grammar, moved) : relinked,
      section,
      (schemas) =>
        objectOf(
          entriesOf(schemas).map(([name, schema]) => [this.newNames.get(name) ?? name, schema]),
          schemas,
        ),
    );
  }
}
