// In a merge patch, null removes a property or a map's value (RFC 7396).

import type { Analysis } from "../../analyze/index.js";
import type { SchemaContext, Scope } from "../../analyze/scopes/index.js";
import { objectOf } from "../../json/edit.js";
import { type JsonObject, own, stringsIn } from "../../json/value.js";
import { isAssertion, isBareRef, typesIn, valuesIn } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { isForbidden, testsIn, withNot } from "../../openapi/prohibitions.js";
import { nullableKeyword, type Version } from "../../openapi/version.js";
import { basesOf, inlinePartsOf, unionBranchesOf } from "../../schema/index.js";
import { type Draft, filled, type Links, Placeholder, typeBesideNull, unfilled, withNull } from "../model/index.js";
import { edgeOf, edited, linked, type Projector } from "./draft.js";

/** Adds null to a value that a merge patch may remove. `draftItems` gives the items of the list that it refers to. */
export function asRemovable(
  draft: Draft,
  node: Node,
  holder: Scope,
  draftItems: () => Draft,
  projector: Projector,
): Draft {
  const { analysis } = projector;
  const { version } = analysis.tree.grammar;
  const isRemovable = holder.isRemovable(node);
  const isRefused = !isRemovable && node.role === "property" && inheritsNull(String(node.key), holder, analysis);
  // A property with `not: {}` is never there, so there is nothing to remove.
  if (!(isRemovable || isRefused) || isForbidden(node.value) || acceptsNull(node, holder, version)) return draft;
  const ref = [node, ...(isBareWrapper(node) ? node.children : [])].find((each) => isBareRef(each.value));
  const edge = isRemovable && version === "3.0" && ref ? edgeOf(ref, projector) : undefined;
  if (edge) edge.gainsNull = true;
  // A 3.0 wrapper around a list must have `items`, and generators read those instead of the list's own.
  const value = unfilled(draft);
  const items = value.items === undefined && typeBesideNull(node, value, analysis) === "array" ? draftItems() : {};
  const nullable = (schema: JsonObject, links?: Links): JsonObject => {
    // A wrapper that the author wrote may have a `type` of its own, so it gains null in any case.
    if (edge && ref === node && links?.isNullable(edge)) return schema;
    const result = withNull(node, schema, analysis, links ? filled(items, links) : unfilled(items));
    return isRefused ? withNullRefused(result, analysis) : result;
  };
  return edge || items instanceof Placeholder ? linked(draft, nullable) : edited(draft, nullable);
}

function isBareWrapper({ children, value }: Node): boolean {
  return (
    children.length === 1 && Object.keys(value).every((key) => key === "allOf" || key === "type" || !isAssertion(key))
  );
}

/** Whether this object requires a property that its parent in a discriminator's hierarchy has made nullable. */
function inheritsNull(name: string, scope: Scope, { tree }: Analysis): boolean {
  if (scope.isAbsent(name) || !scope.isMandatory(name)) return false;
  return scope
    .hierarchyParents()
    .some((parent) =>
      parent.shape.fields
        .get(name)
        ?.declarations.some((each) => parent.isRemovable(each) && !acceptsNull(each, parent, tree.grammar.version)),
    );
}

/** In Java a child's property must be nullable if the parent's is, so the child rejects null with a `not`. */
function withNullRefused(property: JsonObject, { tree, settings }: Analysis): JsonObject {
  return tree.grammar.version === "2.0" || settings.familyClasses ? property : withNot(property, [{ enum: [null] }]);
}

/**
 * Rejects null with a `not` on the child itself, for properties that it does not redeclare. `--family-classes` does
 * this for all properties, since a `not` on a property stops the Python generator.
 */
export function withNullsRefused(
  draft: Draft,
  node: Node,
  { scope, isMember }: SchemaContext,
  analysis: Analysis,
): Draft {
  // On an inline member, the test would become a Java class that does not compile.
  if (
    isMember ||
    !scope.isMergePatch ||
    analysis.tree.grammar.version === "2.0" ||
    analysis.settings.nullRemoves === false
  )
    return draft;
  const isOnlyInherited = (name: string): boolean => {
    const [winner] = scope.shape.fields.get(name)?.declarations ?? [];
    return scope
      .hierarchyParents()
      .some(
        (parent) =>
          winner && parent.shape.fields.get(name)?.declarations.includes(winner) && parent.isRemovable(winner),
      );
  };
  const tests = inlinePartsOf(node)
    .flatMap(({ value }) => stringsIn(value.required))
    .filter((name) => inheritsNull(name, scope, analysis) && (analysis.settings.familyClasses || isOnlyInherited(name)))
    .map((name) => ({ required: [name], properties: objectOf([[name, { enum: [null] }]]) }));
  return tests.length === 0 ? draft : edited(draft, (schema) => withNot(schema, tests));
}

/** Far more steps than a real schema needs. Past it, null is added again, which is harmless. */
const MAX_STEPS = 200;

function acceptsNull(schema: Node, scope: Scope, version: Version): boolean {
  // An upgrade leaves some flags for after the split.
  const keyword = nullableKeyword(version) ?? "nullable";
  let steps = 0;
  const accepts = (node: Node): boolean => {
    const { value } = node;
    if (++steps > MAX_STEPS || valuesIn(value)?.includes(null) === false) return false;
    if (value[keyword] === true) return true;
    if (!Object.keys(value).some(isAssertion)) return true;
    const mayForbidNull = testsIn(value.not).some((test) => own(test, "type") !== "object");
    if (typesIn(value)?.includes("null") === false || mayForbidNull || value.if !== undefined) return false;
    if (!basesOf(node).every(accepts)) return false;
    const branches = unionBranchesOf(node).filter((branch) => scope.has(branch));
    if (branches.length === 0) return true;
    const matching = branches.filter(accepts).length;
    return value.oneOf === undefined ? matching > 0 : matching === 1 && value.anyOf === undefined;
  };
  return accepts(schema);
}
