// An inline `allOf` member that a view has emptied says nothing, and makes openapi-generator's Java client fail.
import type { Analysis } from "../analyze/analyze.js";
import { edit, mapItems } from "../json/edit.js";
import { asObject, isObject, type Json, type JsonObject } from "../json/value.js";
import { isOnlyRef } from "../openapi/keywords.js";
import { childrenOf, isPointedInto, type Part } from "../openapi/tree.js";

/** `value` is the part with its members rewritten. */
export function withoutEmptiedMembers(part: Part, value: JsonObject, { scopes }: Analysis): JsonObject {
  const { allOf } = value;
  if (!Array.isArray(allOf) || allOf === part.value.allOf) return value;
  const members = childrenOf(part, "allOf");
  // A pointer into the list counts its members.
  if (members.some(isPointedInto)) return value;
  const emptied = members.filter((member) => {
    const rewritten = allOf[Number(member.key)];
    return !saysNothing(member.value) && saysNothing(rewritten);
  });
  const others = members.filter((member) => !emptied.includes(member));
  const staysAnObject =
    value.type === "object" || others.some((member) => scopes.domainOf(member).types?.join() === "object");
  const spare = emptied.filter(({ key }) => staysAnObject || asObject(allOf[Number(key)]).type === undefined);
  if (spare.length === 0 || others.length === 0) return value;
  const kept = mapItems(allOf, (member, index) => (spare.some(({ key }) => key === index) ? undefined : member));
  // A wrapper around a body's only reference gives a junk model. A named schema stays a class of its own.
  const isWrapper = part.name === undefined && kept.length === 1 && Object.keys(value).length === 1;
  return isWrapper && isOnlyRef(kept[0]) ? kept[0] : edit(value, { allOf: kept });
}

function saysNothing(schema: Json | undefined): boolean {
  const isIdle = ([keyword, content]: [string, Json]): boolean => {
    if (keyword === "properties") return Object.keys(asObject(content)).length === 0;
    return keyword === "title" || keyword === "description" || (keyword === "type" && content === "object");
  };
  return isObject(schema) && Object.entries(schema).every(isIdle);
}
