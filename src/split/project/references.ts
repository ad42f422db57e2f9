// A schema's `$ref` and `$defs`, which can be written only when each variant has its place.

import type { Analysis } from "../../analyze/index.js";
import type { SchemaContext, Scope } from "../../analyze/scopes/index.js";
import { edit, filterMembers, replaceMember } from "../../json/edit.js";
import { asList, isObject, type JsonObject } from "../../json/value.js";
import { DEFINITIONS, isAssertion } from "../../openapi/keywords.js";
import { type Node, withChildren } from "../../openapi/node.js";
import { withSiblingsCounted } from "../../openapi/null.js";
import { type Draft, type Edge, filled, type Links, Placeholder, unfilled } from "../model/index.js";
import { linked, type Projector } from "./draft.js";
import { asBranchCopy } from "./markers.js";

export function withReference(draft: Draft, ref: Node, outer: SchemaContext, projector: Projector): Draft {
  const { analysis, parents } = projector;
  const { context, kind } = parents.ofReference(ref, ref.target as Node, outer);
  const edge = projector.connect(ref.target as Node, context, isEnumToCopy(ref, outer, analysis) ? "copy" : kind, ref);
  return new Reference(draft, edge, outer.scope, analysis);
}

/** Without its default it would be a second named enum, whose constants collide with the first's in Go. */
function isEnumToCopy(
  { target }: Node,
  { scope, dropsDefault }: SchemaContext,
  { settings, rules }: Analysis,
): boolean {
  // python-flask and two others crash on an inline enum that lists null.
  if (scope.isMergePatch && settings.nullRemoves !== false) return false;
  if (!settings.copiesEnums || !dropsDefault || target?.name === undefined) return false;
  return target.value.enum !== undefined && target.value.default !== undefined && rules.isShared(target);
}

class Reference extends Placeholder {
  constructor(
    private readonly draft: Draft,
    private readonly edge: Edge,
    private readonly scope: Scope,
    private readonly analysis: Analysis,
  ) {
    super(withRequirementsCounted(unfilled(draft), unfilled(draft), edge.via, analysis));
  }

  fill(links: Links): JsonObject {
    const { edge, scope, analysis } = this;
    const schema = filled(this.draft, links);
    const target = links.target(edge);
    const result = withTarget(schema, isObject(target) ? asBranchCopy(edge.via, target, scope, analysis) : target);
    return withRequirementsCounted(result, schema, edge.via, analysis);
  }
}

/**
 * Before 3.1, a `required` that the view has added beside a `$ref` would be ignored, so the `$ref` moves into `allOf`.
 */
function withRequirementsCounted(schema: JsonObject, own: JsonObject, ref: Node, { tree }: Analysis): JsonObject {
  const written = ref.value.required;
  const requiresMore = own.required !== written && asList(own.required).some((name) => !asList(written).includes(name));
  return requiresMore ? withSiblingsCounted(schema, tree.grammar.version) : schema;
}

/** A schema with its `$ref` changed, or replaced by a copy of the target. */
export function withTarget(schema: JsonObject, target: string | JsonObject | undefined): JsonObject {
  if (target === undefined) return schema;
  if (typeof target === "string") return edit(schema, { $ref: target });
  const siblings = edit(schema, { $ref: undefined });
  if (Object.keys(siblings).every((key) => !isAssertion(key) && !(key in target))) return edit(target, siblings);
  return replaceMember(edit(schema, { allOf: undefined }), "$ref", { allOf: [target, ...asList(schema.allOf)] });
}

/** Views do not enter `$defs`. Each entry becomes the variant that references need, and an empty `$defs` is removed. */
export function withDefinitions(draft: Draft, node: Node, { projection }: Projector): Draft {
  const { value, children } = node;
  if (value.$defs === undefined && value.definitions === undefined) return draft;
  for (const child of children) if (child.role === "definition") projection.definitions.push(child);
  return linked(draft, (schema, links) => {
    if (!links) return schema;
    const entries = children.map((child) => (child.role === "definition" ? links.definition(child) : child.value));
    const result = withChildren(node, schema, entries);
    const isEmptied = (key: string): boolean =>
      result[key] !== value[key] && Object.keys(result[key] ?? {}).length === 0;
    return filterMembers(result, (key) => !(DEFINITIONS.includes(key) && isEmptied(key)));
  });
}
