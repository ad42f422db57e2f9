// Java and Spring start a list or a map as an empty one, so a PATCH that does not set it empties the stored one. Under an
// `allOf` they leave it unset. A list must also have a name for that.

import { edit, filterMembers, keysOf, replaceMember } from "../json/edit.js";
import type { JsonObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import { NewSchemas, nameAfterPlace } from "../openapi/new-schemas.js";
import type { Node } from "../openapi/node.js";
import { isDetached } from "../openapi/node.js";
import { withRefWrapped } from "../openapi/null.js";
import { UNSET } from "../openapi/pending.js";
import { transformNodes } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { nodesWith } from "../openapi/tree.js";
import { domainFinder, isBareCollection } from "../schema/index.js";

export function withListsUnset(tree: Tree): JsonObject {
  const domainOf = domainFinder();
  const lists = nodesWith(tree, UNSET).filter(
    (node) => node.role === "property" && !isDetached(node) && isBareCollection(node, domainOf),
  );
  const [wanted, added] = [new Set(lists), new NewSchemas(tree)];
  return transformNodes(
    tree,
    (value, node) => (wanted.has(node) ? asUnset(value, node, added) : value),
    (document) => added.addedTo(document),
    lists,
  );
}

export function asUnset(written: JsonObject, node: Node, added: NewSchemas): JsonObject {
  const schema = edit(written, { [UNSET]: undefined });
  if (schema.$ref !== undefined) return withRefWrapped(schema);
  const collection = filterMembers(schema, isAssertion);
  const [first = "allOf"] = keysOf(collection);
  const rest = filterMembers(schema, (key) => key === first || !isAssertion(key));
  return replaceMember(rest, first, {
    allOf: [schema.type === "array" ? added.add(nameAfterPlace(node), collection) : collection],
  });
}

/** A test for the schemas that are not such an `allOf`, from an earlier run. */
export function exceptUnsetLists(): (schema: Node) => boolean {
  const domainOf = domainFinder();
  return (schema) => {
    const [member, ...others] = schema.role === "property" ? schema.children : [];
    const isWrapper =
      member?.role === "part" && others.length === 0 && Object.keys(schema.value).filter(isAssertion).length === 1;
    return !(isWrapper && isBareCollection(member, domainOf));
  };
}
