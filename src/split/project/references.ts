// A schema's `$ref` and `$defs`, which can be written only when each variant has its place.

import type { SchemaContext } from "../../analyze/scope.js";
import { edit, filterMembers, replaceMember } from "../../json/edit.js";
import { asList, isObject, type JsonObject } from "../../json/value.js";
import { DEFINITIONS, isAssertion } from "../../openapi/keywords.js";
import { type Node, withChildren } from "../../openapi/node.js";
import { withSiblingsCounted } from "../../openapi/null.js";
import { pushed } from "../../support/collections.js";
import type { Draft } from "../projection.js";
import { linked, type Projector } from "./draft.js";
import { asBranchCopy } from "./markers.js";

export function withReference(draft: Draft, ref: Node, outer: SchemaContext, projector: Projector): Draft {
  const { analysis, parents } = projector;
  const { context, kind } = parents.ofReference(ref, ref.target as Node, outer);
  const edge = projector.connect(ref.target as Node, context, kind, ref);
  return linked(draft, (schema, links) => {
    const target = links?.target(edge);
    const result = withTarget(schema, isObject(target) ? asBranchCopy(ref, target, outer.scope, analysis) : target);
    const requiresMore =
      schema.required !== ref.value.required &&
      asList(schema.required).some((name) => !asList(ref.value.required).includes(name));
    return requiresMore ? withSiblingsCounted(result, analysis.tree.grammar.version) : result;
  });
}

/** A schema with its `$ref` changed, or replaced by a copy of the target. */
export function withTarget(schema: JsonObject, target: string | JsonObject | undefined): JsonObject {
  if (target === undefined) return schema;
  if (typeof target === "string") return edit(schema, { $ref: target });
  const siblings = edit(schema, { $ref: undefined });
  if (Object.keys(siblings).every((key) => !isAssertion(key) && !(key in target))) return edit(target, siblings);
  return replaceMember(edit(schema, { allOf: undefined }), "$ref", { allOf: [target, ...asList(schema.allOf)] });
}

/** No view flows into `$defs`. Each entry gets the variant that references need there, and an emptied map goes. */
export function withDefinitions(draft: Draft, node: Node, { projection }: Projector): Draft {
  const { value, children } = node;
  if (value.$defs === undefined && value.definitions === undefined) return draft;
  for (const child of children)
    if (child.role === "definition") projection.definitions = pushed(projection.definitions, child);
  return linked(draft, (schema, links) => {
    if (!links) return schema;
    const entries = children.map((child) => (child.role === "definition" ? links.definition(child) : child.value));
    const result = withChildren(node, schema, entries);
    const isEmptied = (key: string): boolean =>
      result[key] !== value[key] && Object.keys(result[key] ?? {}).length === 0;
    return filterMembers(result, (key) => !(DEFINITIONS.includes(key) && isEmptied(key)));
  });
}
