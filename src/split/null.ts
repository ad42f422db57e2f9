// In a merge patch, null removes a property or a map's value (RFC 7396).
import type { Analysis } from "../analyze/analyze.js";
import { alternativesOf, basesOf, inlinePartsOf } from "../analyze/composition.js";
import type { Scope } from "../analyze/scope.js";
import { edit, objectOf } from "../json/edit.js";
import { type JsonObject, stringsIn } from "../json/value.js";
import { isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { withNot, withNullType, withNullValue, withRefWrapped } from "../openapi/null.js";
import type { Part } from "../openapi/tree.js";
import { nullableKeyword, type Version } from "../openapi/version.js";
import type { Use } from "./usage.js";

/** Lets a value be null, in the version's own spelling. */
export function withNull(
  part: Part,
  written: JsonObject,
  itemsOf: () => JsonObject,
  { tree, scopes }: Analysis,
): JsonObject {
  // Without it, oapi-codegen's clients send null for all that is unset.
  const omitted = part.role === "mapValue" ? {} : { "x-omitempty": true };
  const keyword = nullableKeyword(tree.grammar.version);
  if (keyword === undefined) {
    const typed = withNullType(written);
    return edit(typed.anyOf === written.anyOf ? withNullValue(typed) : typed, omitted);
  }
  const wrapped = withNullValue(withRefWrapped(written));
  // In 3.0.3, `nullable` counts only beside a `type`, and linters insist on one.
  const types = keyword === "nullable" && wrapped.type === undefined ? scopes.domainOf(part).types : undefined;
  const type = types?.length === 1 ? types[0] : wrapped.type;
  const items = type === "array" ? (wrapped.items ?? itemsOf()) : wrapped.items;
  return edit(wrapped, { type, items, [keyword]: true, ...omitted });
}

/** Whether a parent in a family has let a property be null, which this object requires. */
export function inheritsNull(name: string, scope: Scope, { tree }: Analysis): boolean {
  if (scope.mode !== "mergePatch" || scope.isAbsent(name) || !scope.isMandatory(name)) return false;
  return scope
    .familyParents()
    .some((parent) =>
      parent.shape.fields
        .get(name)
        ?.declarations.some((each) => parent.isRemovable(each) && !acceptsNull(each, parent, tree.grammar.version)),
    );
}

/** Java needs a property to be nullable in a child if it is in the parent, so the child refuses null by a test. */
export function withNullRefused(property: JsonObject, { tree, settings }: Analysis): JsonObject {
  return tree.grammar.version === "2.0" || settings.familyClasses ? property : withNot(property, { enum: [null] });
}

/**
 * The same test on the whole child: for what it does not declare again, or since the one on a property stops the Python
 * generator. On an inline member, it would become a Java class that does not compile.
 */
export function withNullsRefused(part: Part, schema: JsonObject, use: Use, analysis: Analysis): JsonObject {
  const { scope, isMember } = use;
  if (isMember || scope.mode !== "mergePatch" || analysis.tree.grammar.version === "2.0") return schema;
  const isOnlyInherited = (name: string): boolean => {
    const [winner] = scope.shape.fields.get(name)?.declarations ?? [];
    return scope
      .familyParents()
      .some(
        (parent) =>
          winner && parent.shape.fields.get(name)?.declarations.includes(winner) && parent.isRemovable(winner),
      );
  };
  return inlinePartsOf(part)
    .flatMap(({ value }) => stringsIn(value.required))
    .filter((name) => inheritsNull(name, scope, analysis) && (analysis.settings.familyClasses || isOnlyInherited(name)))
    .reduce(
      (result, name) => withNot(result, { required: [name], properties: objectOf([[name, { enum: [null] }]]) }),
      schema,
    );
}

/** Far more than any real wrapper needs. Beyond it, null is added once more, which does no harm. */
const MOST_STEPS = 200;

export function acceptsNull(schema: Part, scope: Scope, version: Version): boolean {
  const keyword = nullableKeyword(version);
  let steps = 0;
  const accepts = (part: Part): boolean => {
    const { value } = part;
    if (++steps > MOST_STEPS || valuesIn(value)?.includes(null) === false) return false;
    if (keyword !== undefined && value[keyword] === true) return true;
    if (!Object.keys(value).some(isAssertion)) return true;
    if (typesIn(value)?.includes("null") === false || value.not !== undefined || value.if !== undefined) return false;
    if (!basesOf(part).every(accepts)) return false;
    const branches = alternativesOf(part).filter((branch) => scope.has(branch));
    if (branches.length === 0) return true;
    const matching = branches.filter(accepts).length;
    return value.oneOf === undefined ? matching > 0 : matching === 1 && value.anyOf === undefined;
  };
  return accepts(schema);
}
