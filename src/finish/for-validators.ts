// Two rewrites for `--for validator`. Neither changes what a document means.

import { edit, entriesOf, mapItems, objectOf } from "../json/edit.js";
import { asList, asObject, isEqual, isObject, type Json, type JsonObject } from "../json/value.js";
import { isFlaggedNullable } from "../openapi/dialect.js";
import type { Node } from "../openapi/node.js";
import { isComposed, withNullType } from "../openapi/null.js";
import { forbiddenBy } from "../openapi/prohibitions.js";
import { transformSchemas } from "../openapi/transform.js";
import { keptIn, type Tree } from "../openapi/tree.js";
import { partsOf } from "../schema/index.js";

export function forValidators(tree: Tree, keep: readonly string[]): JsonObject {
  const kept = keptIn(tree, keep);
  return transformSchemas(tree, (schema, node) => {
    // An `allOf` member that only forbids is moved by the schema around it.
    if (kept.has(node) || (node.role === "part" && isOnlyNot(schema))) return schema;
    const named = withForbiddenProperties(schema);
    return tree.grammar.version === "3.0" ? withNullAsBranch(named, node) : named;
  });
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

/** Null alone, in 3.0. Any type would do. With `enum: [null]`, Prism stops checking the whole body. */
const ONLY_NULL = { type: "string", nullable: true, not: { type: "string" } };

/** Ajv refuses to compile `nullable` without a `type`, and beside an `allOf` it leaves the members to reject null. */
function withNullAsBranch(schema: JsonObject, node: Node): JsonObject {
  if (schema.nullable === undefined || (schema.type !== undefined && !isComposed(schema))) return schema;
  // A named schema in a discriminator's hierarchy must keep its `allOf` at the top.
  const isInHierarchy = node.name !== undefined && partsOf(node).some(({ value }) => value.discriminator);
  const plain = edit(schema, { nullable: undefined });
  if (isInHierarchy || !isFlaggedNullable(schema)) return schema.type === undefined ? plain : schema;
  const withNull = withNullType(plain);
  if (withNull.anyOf === plain.anyOf) return withNull;
  return edit(withNull, {
    anyOf: mapItems(asList(withNull.anyOf), (branch) => (isEqual(branch, { type: "null" }) ? ONLY_NULL : branch)),
  });
}
