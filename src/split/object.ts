// Applies a view's rules to the keywords of one schema.
import type { Analysis } from "../analyze/analyze.js";
import { inlinePartsOf, parentsOf } from "../analyze/composition.js";
import { isForAnotherView } from "../analyze/examples.js";
import { reportField } from "../analyze/notes.js";
import { withoutDeleted } from "../analyze/payloads.js";
import type { Scope } from "../analyze/scope.js";
import { SHAPELESS } from "../analyze/shapes.js";
import type { Report } from "../diagnostics.js";
import { edit, filterMembers, keysOf, mapItems, mapMembers, replaceMember, withItems } from "../json/edit.js";
import { asList, asObject, isContainer, isObject, type Json, type JsonObject, withoutRepeats } from "../json/value.js";
import { DEPENDENCIES, PAYLOADS } from "../openapi/keywords.js";
import { withNot, withRefUnwrapped } from "../openapi/null.js";
import type { Part } from "../openapi/tree.js";
import { withConstraintsRelaxed } from "./constraints.js";
import type { Parents } from "./parents.js";
import type { Use } from "./usage.js";

interface Context {
  analysis: Analysis;
  parents: Parents;
  report: Report;
}

/** `value` is the part with its subschemas rewritten. */
export function applyRules(part: Part, value: JsonObject, use: Use, context: Context): JsonObject {
  const { scope } = use;
  let schema = value;
  if (schema["x-split"] !== undefined) schema = edit(schema, { "x-split": undefined });
  if (use.dropsDefault && schema.default !== undefined) {
    schema = edit(schema, { default: undefined });
    if (context.analysis.settings.liftDefaults) schema = withRefUnwrapped(schema);
  }
  schema = withConstraintsRelaxed(part, schema, use, context.analysis);
  if (scope.shape === SHAPELESS) return schema;
  schema = withoutOthersExamples(part, schema, use, context.analysis);
  schema = mapMembers(schema, (content, keyword) =>
    isContainer(content) ? withinView(content, keyword, use) : content,
  );
  if (!use.isMember) schema = withRequirements(part, schema, scope, context);
  return scope.absence === "forbid" ? withProhibitions(part, schema, scope, context) : schema;
}

function withoutOthersExamples(
  part: Part,
  schema: JsonObject,
  { scope, isBulk = false }: Use,
  analysis: Analysis,
): JsonObject {
  const { example, examples } = schema;
  if (example === undefined && examples === undefined) return schema;
  const ifFit = (payload: Json): Json | undefined =>
    isForAnotherView(payload, part, scope, isBulk, analysis) ? undefined : payload;
  const listed = Array.isArray(examples) ? mapItems(examples, ifFit) : examples;
  return edit(schema, {
    example: example && ifFit(example),
    examples: listed !== examples && asList(listed).length === 0 ? undefined : listed,
  });
}

/** One keyword's content without the properties that the view lacks. `undefined` if that empties it. */
function withinView(content: Json, keyword: string, { scope, isBulk = false }: Use): Json | undefined {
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

/** Reports on the fields, and requires what the rules require but no `required` list will. */
function withRequirements(
  part: Part,
  schema: JsonObject,
  scope: Scope,
  { analysis, parents, report }: Context,
): JsonObject {
  const { shapes } = analysis;
  const shape = shapes.of(part);
  if (part.target && scope.shape === shape && shape === shapes.of(part.target) && !shape.discriminators.length) {
    return schema;
  }
  const added: string[] = [];
  for (const field of shape.fields.values()) {
    reportField(scope.shape.fields.get(field.name) ?? field, scope, analysis, report);
    if (!scope.asksFor(field) || field.listers.includes(part)) continue;
    const isListed = inlinePartsOf(part).some((member) => field.listers.includes(member));
    const isInherited = (parent: Part): boolean =>
      parents.scopeFor(parent, scope).asksFor(shapes.of(parent).fields.get(field.name));
    if (!isListed && !parentsOf(part).some(isInherited)) added.push(field.name);
  }
  if (added.length === 0) return schema;
  if (schema.required !== undefined || schema.properties === undefined) {
    return edit(schema, { required: withItems(asList(schema.required), added) });
  }
  return replaceMember(schema, "properties", { required: added, properties: schema.properties });
}

/** With `type` in each test, null stays valid. */
function withProhibitions(part: Part, schema: JsonObject, scope: Scope, { analysis, report }: Context): JsonObject {
  const deleted = keysOf(asObject(part.value.properties)).filter((name) => scope.isDeleted(name));
  if (deleted.length === 0) return schema;
  if (analysis.tree.grammar.version === "2.0") {
    const message = 'Swagger 2.0 has no "not", so deleted properties are omitted rather than forbidden.';
    report.add("cannot-forbid", message, { node: analysis.tree.root.value, key: "swagger" });
    return schema;
  }
  return deleted.reduce((result, name) => withNot(result, { type: "object", required: [name] }), schema);
}
