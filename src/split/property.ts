// What a view changes on a property's own schema: its markers, and null.
import type { Analysis } from "../analyze/analyze.js";
import { alternativesOf, basesOf, isMarkable, wholeOf, wrappedBy } from "../analyze/composition.js";
import { type DeletingKey, deletingKeys, NEUTRAL } from "../analyze/markers.js";
import type { Scope } from "../analyze/scope.js";
import { edit, mapItems } from "../json/edit.js";
import { isObject, type JsonObject } from "../json/value.js";
import { isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { withNullType, withNullValue, withRefWrapped } from "../openapi/null.js";
import type { Part } from "../openapi/tree.js";
import { nullableKeyword } from "../openapi/version.js";

export function withoutMarkers(schema: JsonObject): JsonObject {
  return edit(schema, { readOnly: undefined, writeOnly: undefined });
}

/** A property that stays although a marker would delete it must not go on saying so. */
export function withMarkersOverruled(
  property: Part,
  value: JsonObject,
  scope: Scope,
  { rules, settings }: Analysis,
): JsonObject {
  const keys = deletingKeys(rules.markersOf(property), scope.view);
  if (keys.length === 0 || scope.isAbsent(String(property.key))) return value;
  let schema = value;
  for (const key of keys) {
    if (settings.stripMarkers && key !== "x-ms-mutability") continue;
    const isBehindRef = (part: Part): boolean =>
      wrappedBy(part).some((other) =>
        other === part.target ? deletingKeys(rules.markersOf(other), scope.view).includes(key) : isBehindRef(other),
      );
    schema = isBehindRef(property)
      ? edit(withoutInlineMarker(schema, key, true), { [key]: NEUTRAL[key] })
      : withoutInlineMarker(schema, key);
  }
  return schema;
}

/** A copy that stands for a branch's `$ref`, without the markers that meant nothing behind it and would now count. */
export function asBranchCopy(ref: Part, copy: JsonObject, { view }: Scope, { rules }: Analysis): JsonObject {
  if (!isMarkable(wholeOf(ref))) return copy;
  return deletingKeys(rules.markersOf(ref.target as Part), view).reduce(
    (schema, key) => withoutInlineMarker(schema, key),
    copy,
  );
}

function withoutInlineMarker(schema: JsonObject, key: DeletingKey, onlyBelow = false): JsonObject {
  let result = onlyBelow ? schema : edit(schema, { [key]: undefined });
  for (const keyword of ["allOf", "anyOf", "oneOf"]) {
    const members = result[keyword];
    if (!Array.isArray(members)) continue;
    const unmarked = mapItems(members, (member) => {
      const after = isObject(member) ? withoutInlineMarker(member, key) : member;
      const isEmptied = keyword === "allOf" && after !== member && Object.keys(after ?? {}).length === 0;
      return isEmptied ? undefined : after;
    });
    result = edit(result, { [keyword]: unmarked.length > 0 || unmarked === members ? unmarked : undefined });
  }
  return result;
}

/** Lets a value be null where a merge patch removes it that way, in the version's own spelling. */
export function withNull(
  child: Part,
  schema: JsonObject,
  itemsOf: () => JsonObject,
  scope: Scope,
  { tree, scopes }: Analysis,
): JsonObject {
  const keyword = nullableKeyword(tree.grammar.version);
  if (acceptsNull(child, keyword, scope)) return schema;
  if (keyword === undefined) {
    const typed = withNullType(schema);
    return typed.anyOf === schema.anyOf ? withNullValue(typed) : typed;
  }
  const wrapped = withNullValue(withRefWrapped(schema));
  // In 3.0.3, `nullable` counts only beside a `type`, and linters insist on one.
  const types = keyword === "nullable" && wrapped.type === undefined ? scopes.domainOf(child).types : undefined;
  const type = types?.length === 1 ? types[0] : wrapped.type;
  const items = type === "array" ? (wrapped.items ?? itemsOf()) : wrapped.items;
  return edit(wrapped, { type, items, [keyword]: true });
}

/** Far more than any real wrapper needs. Beyond it, null is added once more, which does no harm. */
const MOST_STEPS = 200;

function acceptsNull(schema: Part, keyword: string | undefined, scope: Scope): boolean {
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
