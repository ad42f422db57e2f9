// Java and Spring start a list or a map as an empty one, so a PATCH that does not set it empties the stored one. Under an
// `allOf` they leave it unset. A list must also have a name for that.

import { filterMembers, keysOf, replaceMember } from "../json/edit.js";
import type { JsonObject } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import { mayPunctuate, pascalCased } from "../openapi/names.js";
import type { NewSchemas } from "../openapi/new-schemas.js";
import type { Node } from "../openapi/node.js";
import { withRefWrapped } from "../openapi/null.js";
import type { Settings } from "../options/options.js";
import { domainFinder, isBareCollection } from "../schema/index.js";

export function asUnset(schema: JsonObject, place: string, added: NewSchemas, { suffix }: Settings): JsonObject {
  if (schema.$ref !== undefined) return withRefWrapped(schema);
  const name = mayPunctuate(suffix) ? place : pascalCased(place);
  const collection = filterMembers(schema, isAssertion);
  const [first = "allOf"] = keysOf(collection);
  const rest = filterMembers(schema, (key) => key === first || !isAssertion(key));
  return replaceMember(rest, first, {
    allOf: [schema.type === "array" ? added.add(name, collection) : collection],
  });
}

/** A test for the schemas that are not such an `allOf`, from an earlier run. */
export function exceptUnsetLists(): (schema: Node) => boolean {
  const domainOf = domainFinder();
  return (schema) => {
    const [member, ...others] = schema.role === "property" ? schema.children : [];
    const isWrapper =
      member?.role === "part" && others.length === 0 && Object.keys(schema.value).filter(isAssertion).length === 1;
    return !(isWrapper && isBareCollection(member, domainOf));
  };
}
