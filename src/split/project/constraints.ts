// Relaxes the keywords that test an object as a whole, such as `minProperties`. They describe the stored resource, and
// a message may carry only a part of that.

import type { Analysis } from "../../analyze/index.js";
import type { SchemaContext, Scope } from "../../analyze/scopes/index.js";
import { edit, mapMembers } from "../../json/edit.js";
import { asList, asNumber, isObject, type Json, type JsonObject } from "../../json/value.js";
import { DEPENDENCIES, isBareRef } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { mayBeObject } from "../../schema/index.js";

export function withConstraintsRelaxed(
  node: Node,
  value: JsonObject,
  context: SchemaContext,
  analysis: Analysis,
): JsonObject {
  const { scope } = context;
  let schema = value;
  if (schema.minProperties !== undefined || context.isNonEmpty) {
    schema = edit(schema, { minProperties: leastProperties(node, context, analysis) });
  }
  return scope.isPartial(node) ? mapMembers(schema, (content, keyword) => inPart(content, keyword, scope)) : schema;
}

function leastProperties(node: Node, { scope, isNonEmpty }: SchemaContext, { scopes }: Analysis): Json | undefined {
  const written = asNumber(node.value.minProperties);
  const fields = [...scope.shape.fields.values()];
  const lost = fields.filter(({ name, requiredBy }) => requiredBy.length > 0 && scope.isAbsent(name)).length;
  const least = scope.isPartial(node) ? 0 : Math.max(0, (written ?? 0) - lost);
  const hasDiscriminator =
    scope.shape.discriminators.length > 0 && scope.shape.discriminating.some((name) => scope.isRequired(name));
  const needsOne = isNonEmpty && !isBareRef(node.value) && !hasDiscriminator && mayBeObject(scopes.domainOf(node));
  if (needsOne && least === 0) return 1;
  if (least === written || written === undefined) return node.value.minProperties;
  return least > 0 ? least : undefined;
}

/** A keyword's value in a partial object, or `undefined` if the keyword cannot apply there. */
function inPart(content: Json, keyword: string, scope: Scope): Json | undefined {
  if (keyword === "maxProperties") return scope.isMergePatch ? undefined : content;
  if (keyword === "const") return isObject(content) ? undefined : content;
  if (keyword === "enum") return asList(content).some(isObject) ? undefined : content;
  if (!DEPENDENCIES.includes(keyword) || !isObject(content)) return content;
  const left = mapMembers(content, (needs) => (Array.isArray(needs) ? undefined : needs));
  return left !== content && Object.keys(left).length === 0 ? undefined : left;
}
