// Generators misread an `allOf` member that a view has emptied: no value fits the child, or any does.
import type { Analysis } from "../analyze/analyze.js";
import { edit, mapItems, replaceMember, withItems } from "../json/edit.js";
import { asList, asObject, isObject, type Json, type JsonObject } from "../json/value.js";
import { isAssertion, isBareRef, isOnlyRef, typesIn } from "../openapi/keywords.js";
import { withRefUnwrapped } from "../openapi/null.js";
import { childrenOf, isPointedInto, type Part } from "../openapi/tree.js";
import { nullableKeyword } from "../openapi/version.js";

/** Whether a schema asks for an object at most. */
export function saysNothing(schema: Json | undefined): boolean {
  const isIdle = ([keyword, content]: [string, Json]): boolean => {
    if (keyword === "properties") return Object.keys(asObject(content)).length === 0;
    return keyword === "type" ? [content].flat().includes("object") : !isAssertion(keyword);
  };
  return isObject(schema) && Object.entries(schema).every(isIdle);
}

export function onlyExtends(schema: Json): boolean {
  if (!isObject(schema)) return false;
  return saysNothing(edit(schema, { allOf: undefined, $ref: undefined })) && asList(schema.allOf).every(onlyExtends);
}

/** `value` is the part with its members rewritten. `emptiedParent` gives what a member's `$ref` leads to, if that is emptied. */
export function withoutEmptiedMembers(
  part: Part,
  value: JsonObject,
  emptiedParent: (member: Part) => JsonObject | undefined,
  { scopes, tree }: Analysis,
): JsonObject {
  const { allOf } = value;
  if (!Array.isArray(allOf)) return value;
  const members = childrenOf(part, "allOf");
  // A pointer into the list counts its members.
  if (members.some(isPointedInto)) return value;
  const emptied = new Map<Part, JsonObject>();
  for (const member of members) {
    const rewritten = asObject(allOf[Number(member.key)]);
    const left = isBareRef(rewritten) ? emptiedParent(member) : saysNothing(member.value) ? undefined : rewritten;
    if (left && saysNothing(left) && isObject(allOf[Number(member.key)])) emptied.set(member, left);
  }
  if (emptied.size === 0) return value;

  const nullable = nullableKeyword(tree.grammar.version);
  const others = members.filter((member) => !emptied.has(member));
  const isTyped =
    typesIn(value)?.join() === "object" || others.some((member) => scopes.domainOf(member).types?.join() === "object");
  let holder = value;
  const gone = new Set<Part["key"]>();
  for (const [member, { type, ...rest }] of emptied) {
    const takesNull = nullable !== undefined && rest[nullable] === true;
    if (type !== undefined && !isTyped && holder.type === undefined && !(takesNull && allOf.length > 1)) {
      holder = replaceMember(holder, "allOf", { type, ...(takesNull && { [nullable]: true }), allOf });
    }
    if (type === undefined || isTyped || String(holder.type) === String(type)) gone.add(member.key);
  }
  if (gone.size === 0) return value;
  const kept = mapItems(allOf, (member, index) => (gone.has(index) ? undefined : member));
  if (kept.length === 0) return edit(holder, { allOf: undefined });
  // With a lone `$ref`, openapi-python-client takes a named schema for its parent, and others make a junk model of a body.
  const isLone = kept.length === 1 && isOnlyRef(kept[0]);
  if (part.name !== undefined) return edit(holder, { allOf: isLone ? withItems(kept, [{}]) : kept });
  return withRefUnwrapped(edit(holder, { allOf: kept }));
}
