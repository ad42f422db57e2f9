// Two rewrites for `--for validator`. Neither changes what a document means.

import { edit, entriesOf, mapItems, objectOf } from "../json/edit.js";
import { asList, asObject, isObject, type Json, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { forbiddenBy } from "../openapi/prohibitions.js";
import { transformSchemas } from "../openapi/transform.js";
import { keptIn, type Tree } from "../openapi/tree.js";
import { withNullsSpelledOut } from "./nulls.js";

export function forValidators(tree: Tree, keep: readonly string[]): JsonObject {
  const kept = keptIn(tree, keep);
  const document = transformSchemas(tree, (schema, node) =>
    // An `allOf` member that only forbids is moved by the schema around it.
    kept.has(node) || (node.role === "part" && isOnlyNot(schema)) ? schema : withForbiddenProperties(schema),
  );
  if (tree.grammar.version !== "3.0") return document;
  // Ajv refuses to compile `nullable` without a `type`, and beside an `allOf` it leaves the members to reject null.
  const named = indexDocument(document, tree.grammar);
  return withNullsSpelledOut(named, keptIn(named, keep));
}

function isOnlyNot(schema: Json): schema is JsonObject {
  return isObject(schema) && Object.keys(schema).join() === "not";
}

/**
 * For `not: { type: object, required: [id] }`, a validator says only that the whole object "must NOT be valid". The
 * error for `properties: { id: { not: {} } }` names the property.
 */
function withForbiddenProperties(schema: JsonObject): JsonObject {
  const forbiddenByMember = (member: Json): string | undefined =>
    isOnlyNot(member) ? forbiddenBy(member.not) : undefined;
  const members = asList(schema.allOf);
  const names = [forbiddenBy(schema.not), ...members.map(forbiddenByMember)].filter((name) => name !== undefined);
  if (names.length === 0) return schema;
  const rest = mapItems(members, (member) => (forbiddenByMember(member) === undefined ? member : undefined));
  const declared = asObject(schema.properties);
  return edit(schema, {
    properties: objectOf([...entriesOf(declared), ...names.map((name) => [name, { not: {} }] as const)], declared),
    not: forbiddenBy(schema.not) === undefined ? schema.not : undefined,
    allOf: rest.length > 0 ? rest : undefined,
  });
}
