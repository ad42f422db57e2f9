// For `not: { type: object, required: [id] }`, a validator says only that the whole object "must NOT be valid".
// `properties: { id: { not: {} } }` accepts the same payloads, and its error names the property.

import { edit, entriesOf, mapItems, objectOf } from "../json/edit.js";
import { asList, asObject, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { forbiddenBy } from "../openapi/null.js";
import { transformSchemas } from "../openapi/transform.js";
import { keptIn, type Tree } from "../openapi/tree.js";

export function withPropertiesForbidden(tree: Tree, keep: readonly string[]): JsonObject {
  const kept = keptIn(tree, keep);
  return transformSchemas(tree, (schema, node) => {
    // An `allOf` member that only forbids is moved by the schema around it.
    const isMoved = node.role === "part" && Object.keys(schema).join() === "not";
    return kept.has(node) || isMoved ? schema : withProhibitionsMoved(schema);
  });
}

function withProhibitionsMoved(schema: JsonObject): JsonObject {
  const nameIn = (test: Json | undefined): string | undefined => {
    const name = forbiddenBy(test);
    return name !== undefined && own(schema.properties, name) === undefined ? name : undefined;
  };
  const nameOf = (member: Json): string | undefined =>
    isObject(member) && Object.keys(member).length === 1 ? nameIn(member.not) : undefined;
  const members = asList(schema.allOf);
  const names = [nameIn(schema.not), ...members.map(nameOf)].filter((name) => name !== undefined);
  if (names.length === 0) return schema;
  const rest = mapItems(members, (member) => (nameOf(member) === undefined ? member : undefined));
  const declared = asObject(schema.properties);
  return edit(schema, {
    properties: objectOf([...entriesOf(declared), ...names.map((name) => [name, { not: {} }] as const)], declared),
    not: nameIn(schema.not) === undefined ? schema.not : undefined,
    allOf: rest.length > 0 ? rest : undefined,
  });
}
