// Removes `allOf` members that a view has emptied. Generators misread them: the child then accepts nothing, or
// anything.

import type { Analysis } from "../../analyze/index.js";
import type { Scope } from "../../analyze/scopes/index.js";
import { edit, mapItems, replaceMember, withItems } from "../../json/edit.js";
import { asList, asObject, isObject, type JsonObject, own } from "../../json/value.js";
import { saysNothing } from "../../openapi/empty.js";
import { CLOSERS, isAssertion, isBareRef, isOnlyRef, typesIn } from "../../openapi/keywords.js";
import { childrenOf, isPointedInto, type Node } from "../../openapi/node.js";
import { withRefUnwrapped } from "../../openapi/null.js";
import { FORBIDDEN, withForbidden } from "../../openapi/pending.js";
import { nullableKeyword } from "../../openapi/version.js";
import type { Draft } from "../model/index.js";
import { edgeOf, linked, type Projector } from "./draft.js";

export function withoutEmptiedMembers(draft: Draft, node: Node, scope: Scope, projector: Projector): Draft {
  if (!Array.isArray(node.value.allOf)) return draft;
  const members = childrenOf(node, "allOf");
  // Removing a member would shift the indexes that a pointer into the list relies on.
  if (members.some(isPointedInto)) return draft;
  const edges = members.map((member) => member.target && edgeOf(member, projector));
  return linked(draft, (schema, links) => {
    const emptied = new Map<Node, JsonObject>();
    for (const [index, member] of members.entries()) {
      const [written, edge] = [own(schema.allOf, Number(member.key)), edges[index]];
      if (!isObject(written)) continue;
      const left = isBareRef(written) ? edge && links?.emptied(edge) : saysNothing(member.value) ? undefined : written;
      if (left && saysNothing(left)) emptied.set(member, left);
    }
    return emptied.size === 0 ? schema : withoutMembers(schema, node, emptied, scope, projector.analysis);
  });
}

/**
 * `emptied` has what is left of each emptied member. Its guard moves to the outer schema, and so does its `type`, unless
 * another member has it.
 */
function withoutMembers(
  value: JsonObject,
  node: Node,
  emptied: Map<Node, JsonObject>,
  scope: Scope,
  { scopes, tree, settings }: Analysis,
): JsonObject {
  const allOf = asList(value.allOf);
  const nullable = nullableKeyword(tree.grammar.version);
  const others = childrenOf(node, "allOf").filter((member) => !emptied.has(member));
  const isTyped =
    typesIn(value)?.join() === "object" || others.some((member) => scopes.domainOf(member).types?.join() === "object");
  let holder = value;
  const gone = new Set<Node["key"]>();
  for (const [member, { type, ...rest }] of emptied) {
    const takesNull = nullable !== undefined && rest[nullable] === true;
    if (type !== undefined && !isTyped && holder.type === undefined && !(takesNull && allOf.length > 1)) {
      holder = replaceMember(holder, "allOf", { type, ...(takesNull && { [nullable]: true }), allOf });
    }
    if (type === undefined || isTyped || String(holder.type) === String(type)) {
      gone.add(member.key);
      holder = withForbidden(holder, asList(rest[FORBIDDEN]));
    }
  }
  if (gone.size === 0) return value;
  const kept = mapItems(allOf, (member, index) => (gone.has(index) ? undefined : member));
  if (kept.length === 0) return edit(holder, { allOf: undefined });
  if (node.name === undefined) return withRefUnwrapped(edit(holder, { allOf: kept }));
  const [lone] = kept.length === 1 ? kept : [];
  if (!isOnlyRef(lone)) return withLoneMemberMerged(edit(holder, { allOf: kept }), asObject(lone));
  // Gson reads no inherited property of a child that has none of its own, unless the child is open.
  const isChildRead = scope.view === "read" && scope.hierarchyParents().length > 0 && !holder.properties;
  const isOpen = settings.opensEmptiedChildren && isChildRead && CLOSERS.every((key) => holder[key] === undefined);
  // If one `$ref` is left, openapi-python-client treats a named schema as its parent, and other tools make a useless
  // model. TypeScript generators read a second member `{}` as `any`, and one with a `type` as an object without properties.
  return edit(holder, {
    allOf: withItems(kept, [{ properties: {} }]),
    ...(isOpen && { additionalProperties: true }),
  });
}

/** NSwag makes a class `Anonymous` of an `allOf` that has only an inline object. */
function withLoneMemberMerged(holder: JsonObject, member: JsonObject): JsonObject {
  const isPlain = (schema: JsonObject, keys: string[]): boolean =>
    (schema.type ?? "object") === "object" &&
    Object.keys(schema).every(
      (key) => key === "type" || keys.includes(key) || !(isAssertion(key) || key === "nullable"),
    );
  const content = edit(member, { [FORBIDDEN]: undefined });
  const fits = Object.keys(content).every((key) => key === "type" || !(key in holder));
  return member.properties &&
    fits &&
    isPlain(member, ["properties", "required"]) &&
    isPlain(holder, ["allOf", "required"])
    ? withForbidden(replaceMember(holder, "allOf", content), asList(member[FORBIDDEN]))
    : holder;
}
