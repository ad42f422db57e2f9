// What JSON:API (jsonapi.org/format) decides about a body. It beats markers, and does not depend on who else uses a
// schema.
import type { Node } from "../../openapi/node.js";
import type { Presence, View } from "../../openapi/views.js";
import type { Field, Shape } from "../../schema/index.js";
import type { Rule } from "../rules/index.js";

/**
 * The role of a value in a JSON:API body. Values nested in `attributes` keep that role, and items have their list's.
 */
export type JsonApiObject =
  "document" | "resource" | "attributes" | "relationships" | "relationship" | "identifier" | "other";

const MEMBERS = new Map<string, JsonApiObject>([
  ["document data", "resource"],
  ["document included", "resource"],
  ["resource attributes", "attributes"],
  ["resource relationships", "relationships"],
  ["relationship data", "identifier"],
]);

/** The role of a property, an item or a map value. */
export function jsonApiMember(holder: JsonApiObject, { role, key }: Node): JsonApiObject {
  if (role === "item" || holder === "attributes") return holder;
  return holder === "relationships" ? "relationship" : (MEMBERS.get(`${holder} ${key}`) ?? "other");
}

export function isIdentifier({ fields, branches }: Shape): boolean {
  const others = fields.size - 2 - Number(fields.has("lid")) - Number(fields.has("meta"));
  return fields.has("type") && fields.has("id") && others === 0 && branches.length === 0;
}

/** Whether a PATCH replaces a property's value whole, if JSON:API says. */
export function isWholeInJsonApi(holder: JsonApiObject, child: Node): boolean | undefined {
  if (holder === "relationships") return true;
  const member =
    child.role === "property" && child.key !== "included" ? MEMBERS.get(`${holder} ${child.key}`) : undefined;
  return member && false;
}

export function isPartialInJsonApi(object: JsonApiObject | undefined): boolean {
  return object === "attributes" || object === "relationships";
}

/** Adjusts a field's rule to what JSON:API demands. */
export function jsonApiRule(object: JsonApiObject, field: Field, view: View, rule: Rule): Rule {
  const presence = presenceIn(object, field, view, rule) ?? rule.presence;
  const writer = field.declaredBy[0] ?? field.requiredBy[0];
  return presence === rule.presence || !writer
    ? rule
    : { presence, cause: "json-api", place: { container: writer.value } };
}

function presenceIn(object: JsonApiObject, { name, requiredBy }: Field, view: View, rule: Rule): Presence | undefined {
  const asListed = requiredBy.length > 0 ? "required" : "optional";
  const identifies = (name === "type" || name === "id") && (object === "resource" || object === "identifier");
  if (view === "patch") {
    if (identifies) return "required";
    if (object === "document" && name === "data" && rule.cause === "partial") return "required";
    const isOptional = isPartialInJsonApi(object) || isPartialInJsonApi(MEMBERS.get(`${object} ${name}`));
    return isOptional && rule.presence === "required" && rule.cause === "written" ? "optional" : undefined;
  }
  // Only a new resource may come without its `id`.
  return identifies && rule.presence === "never" && (object === "identifier" || name === "type") ? asListed : undefined;
}
