// The repair of a `$ref` to something other than a named schema.

import { edit, filterMembers, replaceMember } from "../../json/edit.js";
import { asList, type JsonObject } from "../../json/value.js";
import { withoutIdentifiers } from "../../openapi/keywords.js";
import { type NewSchemas, nameAfterPlace } from "../../openapi/new-schemas.js";
import type { Node } from "../../openapi/node.js";
import { withRefWrapped } from "../../openapi/null.js";
import { nodesWith } from "../../openapi/tree.js";
import type { Facts } from "../facts.js";
import { assertsNothing, repair } from "../repair.js";

/**
 * The generator follows a pointer from one property to another, except to a scalar in a form. It takes most pointers
 * into `paths` for any object.
 */
function isMisread({ kind, value, target, role, parent }: Node): boolean {
  if (kind !== "schema" || !target || target.name !== undefined) return false;
  if (String(value.$ref).startsWith("#/paths/")) return role === "branch" || parent?.kind === "parameter";
  const isScalar = target.children.length === 0 && target.value.enum === undefined;
  return isScalar || !(role === "property" && target.role === "property" && target.parent?.name !== undefined);
}

function misreadTargets({ tree }: Facts): Set<Node | undefined> {
  return new Set(
    nodesWith(tree, "$ref")
      .filter(isMisread)
      .map(({ target }) => target),
  );
}

/**
 * `#/components/schemas/Cart/properties/lines/items` is taken for a class named `Items`. Linode, Codat.
 * A scalar or a wrapper is copied to the pointer's place. Anything else gets a name, the innermost first.
 */
export const pointerIntoSchema = repair(["schema"], (node, facts) => {
  const targets = facts.once(misreadTargets);
  const hasTargetInside = ({ children }: Node): boolean =>
    children.some((child) => targets.has(child) || hasTargetInside(child));
  if (!isMisread(node)) {
    return targets.has(node) && !isSmall(node) && !hasTargetInside(node)
      ? (_, { added }) => named(node, added)
      : undefined;
  }
  const target = node.target as Node;
  if (isSmall(target)) return (schema) => withTargetInPlace(schema, withoutIdentifiers(target.value));
  return hasTargetInside(target) ? undefined : (schema, { added }) => edit(schema, named(target, added));
});

function isSmall({ value, children }: Node): boolean {
  return value.properties === undefined && children.every((child) => child.children.length === 0);
}

function named(inline: Node, added: NewSchemas): JsonObject {
  return added.once(inline, () => added.add(nameAfterPlace(inline), inline.value));
}

function withTargetInPlace(schema: JsonObject, target: JsonObject): JsonObject {
  if (!assertsNothing(edit(schema, { $ref: undefined }))) {
    return edit(withRefWrapped(schema), { allOf: [target, ...asList(schema.allOf)] });
  }
  return replaceMember(
    schema,
    "$ref",
    filterMembers(target, (key) => key === "$ref" || !(key in schema)),
  );
}
