// Without a mapping, a schema's name is its discriminator value. Bundling and upgrading can change that name.

import { edit, objectOf } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { asObject, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { wireValueKey, wireValueOf } from "../openapi/keywords.js";
import { mapChildren, type Node, pathOf } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { gainedBy, type Hierarchy, plainHierarchies } from "../schema/index.js";

/** The name that a member had, for the discriminator on `head`. */
type OriginalName = (member: Node, head: Node) => string;

/** Adds the old names to the mappings, and turns a 2.0 discriminator in an OpenAPI 3 document into an object. */
export function withValuesMapped(tree: Tree, originalOf: OriginalName): Tree {
  const changes = new Map<Node, JsonObject>();
  for (const [head, hierarchy] of plainHierarchies(tree).byDiscriminator) {
    const isRenamed = (member: Node): boolean => member.name !== undefined && originalOf(member, head) !== member.name;
    if (tree.grammar.version !== "2.0") {
      changes.set(head, { discriminator: discriminatorOf(head, hierarchy, originalOf) });
      continue;
    }
    for (const member of hierarchy.members.filter((each) => isRenamed(each) && wireValueOf(each.value) === undefined)) {
      changes.set(member, { [wireValueKey(member.value)]: originalOf(member, head) });
    }
  }
  const visit = (node: Node): JsonObject => edit(mapChildren(node, visit), changes.get(node) ?? {});
  const document = changes.size > 0 ? visit(tree.root) : tree.root.value;
  return document === tree.root.value ? tree : indexDocument(document, tree.grammar);
}

function discriminatorOf(head: Node, hierarchy: Hierarchy, originalOf: OriginalName): JsonObject {
  const written = head.value.discriminator;
  const isSwagger = typeof written === "string";
  const discriminator = isSwagger ? { propertyName: written } : asObject(written);
  // In 2.0, `x-discriminator-value` overrides the schema's name.
  const wireValue = (member: Node): string =>
    (isSwagger ? wireValueOf(member.value) : undefined) ?? originalOf(member, head);
  const gained = gainedBy(hierarchy, (member) => wireValue(member) !== member.name, "renamed", wireValue);
  if (gained.length === 0) return discriminator;
  const entries = objectOf(gained.map((member) => [wireValue(member), refTo(pathOf(member))]));
  return edit(discriminator, { mapping: edit(asObject(discriminator.mapping), entries) });
}
