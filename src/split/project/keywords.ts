// Applies a view's rules to a schema's own keywords: `required`, `properties`, examples and defaults.

import type { Analysis } from "../../analyze/index.js";
import {
  isForAnotherView,
  reportField,
  reportPatchSchema,
  type SchemaContext,
  type Scope,
  withoutDeleted,
} from "../../analyze/scopes/index.js";
import { edit, filterMembers, keysOf, mapItems, mapMembers, withItems } from "../../json/edit.js";
import {
  asList,
  asObject,
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  withoutRepeats,
} from "../../json/value.js";
import { DEPENDENCIES, PAYLOADS, withRequired } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { withForbidden } from "../../openapi/pending.js";
import { inlinePartsOf, parentsOf, SHAPELESS } from "../../schema/index.js";
import { lazy } from "../../support/collections.js";
import type { Draft } from "../model/index.js";
import { withConstraintsRelaxed } from "./constraints.js";
import { edited, type Projector } from "./draft.js";

/** A schema with its subschemas still as they were written. */
export function ownKeywords(node: Node, context: SchemaContext, projector: Projector): JsonObject {
  const { analysis } = projector;
  let schema = node.value;
  if ("x-split" in schema || "x-split-names" in schema)
    schema = edit(schema, { "x-split": undefined, "x-split-names": undefined });
  if (context.dropsDefault && schema.default !== undefined) schema = edit(schema, { default: undefined });
  schema = withConstraintsRelaxed(node, schema, context, analysis);
  if (context.scope.shape === SHAPELESS) return schema;
  schema = withoutOthersExamples(node, schema, context, analysis);
  schema = withoutUnmetInterfaces(schema, context.scope);
  schema = mapMembers(schema, (content, keyword) =>
    isContainer(content) ? withinView(content, keyword, context) : content,
  );
  return context.isMember ? schema : withRequirements(node, schema, context.scope, projector);
}

/** A Java or Kotlin class that has lost a property may lack a getter that its interfaces need. */
function withoutUnmetInterfaces(schema: JsonObject, scope: Scope): JsonObject {
  const isLost = (key: string): boolean =>
    /^x-(kotlin-)?implements/.test(key) && [...scope.shape.fields.keys()].some((name) => scope.isDeleted(name));
  return filterMembers(schema, (key) => !isLost(key));
}

function withoutOthersExamples(node: Node, schema: JsonObject, context: SchemaContext, analysis: Analysis): JsonObject {
  const { example, examples } = schema;
  if (example === undefined && examples === undefined) return schema;
  const ifFit = (payload: Json): Json | undefined =>
    isForAnotherView(payload, node, context, analysis.scopes) ? undefined : payload;
  const listed = Array.isArray(examples) ? mapItems(examples, ifFit) : examples;
  return edit(schema, {
    example: example && ifFit(example),
    examples: listed !== examples && asList(listed).length === 0 ? undefined : listed,
  });
}

/** One keyword's content without the properties that the view lacks. `undefined` if that empties it. */
function withinView(content: Json, keyword: string, { scope, isBulk = false }: SchemaContext): Json | undefined {
  const names = (list: Json[], keeps: (name: string) => boolean): Json | undefined => {
    const kept = mapItems(list, (name) => (typeof name !== "string" || keeps(name) ? name : undefined));
    return kept.length === 0 && list.length > 0 ? undefined : kept;
  };
  if (keyword === "required" && Array.isArray(content)) return names(content, (name) => scope.isRequired(name));
  if (keyword === "properties" && isObject(content)) return filterMembers(content, (name) => !scope.isDeleted(name));
  if (DEPENDENCIES.includes(keyword) && isObject(content)) {
    const kept = mapMembers(content, (needs, trigger) => {
      if (scope.isDeleted(trigger)) return undefined;
      return Array.isArray(needs) ? names(needs, (name) => !scope.isAbsent(name)) : needs;
    });
    return kept !== content && Object.keys(kept).length === 0 ? undefined : kept;
  }
  const arity = PAYLOADS.get(keyword);
  if (arity === "one") return withoutDeleted(content, scope, isBulk);
  if (arity === undefined || !Array.isArray(content)) return content;
  const payloads = mapItems(content, (payload) => withoutDeleted(payload, scope, isBulk));
  return payloads === content ? content : withoutRepeats(payloads);
}

/** Reports on the fields, and adds to `required` each field that a rule requires and no existing list does. */
function withRequirements(
  node: Node,
  schema: JsonObject,
  scope: Scope,
  { analysis, parents, report }: Projector,
): JsonObject {
  const { shapes } = analysis;
  const shape = shapes.of(node);
  if (node.target && scope.shape === shape && shape === shapes.of(node.target) && !shape.discriminators.length) {
    return schema;
  }
  if (report) reportPatchSchema(node, scope, analysis.scopes, report);
  const added: string[] = [];
  const [parts, ownParents] = [lazy(() => new Set(inlinePartsOf(node))), lazy(() => parentsOf(node))];
  for (const field of shape.fields.values()) {
    if (report) reportField(scope.shape.fields.get(field.name) ?? field, scope, analysis.rules, report);
    if (!scope.asksFor(field) || field.requiredBy.includes(node)) continue;
    const isListed = field.requiredBy.some((each) => parts().has(each));
    const isInherited = (parent: Node): boolean =>
      parents.scopeFor(parent, scope).asksFor(shapes.of(parent).fields.get(field.name));
    if (!isListed && !ownParents().some(isInherited)) added.push(field.name);
  }
  return added.length === 0 ? schema : withRequired(schema, withItems(asList(schema.required), added));
}

/** Under `forbid`, rejects each deleted property. */
export function withProhibitions(draft: Draft, node: Node, scope: Scope, { analysis, report }: Projector): Draft {
  if (scope.absence !== "forbid") return draft;
  const deleted = keysOf(asObject(node.value.properties)).filter(
    (name) => scope.isDeleted(name) || scope.rule(name)?.isUnwanted,
  );
  if (deleted.length === 0) return draft;
  if (analysis.tree.grammar.version === "2.0") {
    const message = 'Swagger 2.0 has no "not", so deleted properties are omitted rather than forbidden.';
    const isChosen = analysis.settings.chosen[scope.view === "read" ? "writeOnly" : "readOnly"] !== undefined;
    report?.add(isChosen ? "cannot-forbid" : "no-guard", message, {
      container: analysis.tree.root.value,
      key: "swagger",
    });
    return draft;
  }
  return edited(draft, (schema) => withForbidden(schema, deleted));
}
