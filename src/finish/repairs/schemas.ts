// Repairs of one schema's own keywords. `table.ts` says what each is for.

import { edit, filterMembers, replaceMember } from "../../json/edit.js";
import { asList, asObject, asString, isObject, type Json, type JsonObject, own, stringsIn } from "../../json/value.js";
import { isAssertion, typesIn } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { hasJsonSchemaDialect } from "../../openapi/version.js";
import { isNull, partsOf, unionBranchesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { assertsNothing } from "./common.js";
import type { Facts, Finder } from "./model.js";

/** Markdown shows `\/` as `/`. */
export const commentEnd: Finder = ({ value }) => {
  const description = asString(value.description);
  if (!description?.includes("*/")) return undefined;
  return (each) => edit(each, { description: description.replaceAll("*/", "*\\/") });
};

export const usedInternalSchema: Finder = (node, facts) =>
  isInternal(node) && facts.once(publicNodes).has(node)
    ? (schema) => edit(schema, { "x-internal": undefined })
    : undefined;

const isInternal = ({ value, name, kind }: Node): boolean =>
  value["x-internal"] === true && (name !== undefined || kind === "operation");

/** What the generator writes code for, and all that this code refers to. */
function publicNodes({ tree }: Facts): Set<Node> {
  const isWritten = (node: Node): boolean => !isInternal(node) && (node.name === undefined || node.kind === "schema");
  return closure([tree.root], ({ children, target }) => [...children.filter(isWritten), target]);
}

export const allOfAnnotations: Finder = ({ value }) => {
  if (!Array.isArray(value.allOf) || !value.allOf.every(assertsNothing)) return undefined;

  return (schema) => {
    const merged: JsonObject = Object.assign({}, ...asList(schema.allOf).filter(isObject));
    return replaceMember(
      schema,
      "allOf",
      filterMembers(merged, (key) => !(key in schema)),
    );
  };
};

/** The split writes this too, where it copies a parent that has a parent. */
export const nestedAllOf: Finder = (node) => {
  const isInlineObject = ({ role, value }: Node): boolean => role !== "part" && value.properties !== undefined;
  const hidesObject = (member: Node): boolean => {
    const { allOf, discriminator, unevaluatedProperties } = member.value;
    if (!allOf || discriminator || unevaluatedProperties !== undefined) return false;
    return [...closure(member.children, ({ children }) => children)].some(isInlineObject);
  };
  const places =
    node.value.allOf === undefined
      ? []
      : childrenOf(node, "allOf")
          .filter(hidesObject)
          .map(({ key }) => key);
  if (places.length === 0 || node.role === "part") return undefined;
  const spliced = (member: Json, index: number): Json[] => {
    const rest = edit(asObject(member), { allOf: undefined });
    return places.includes(index)
      ? [...asList(own(member, "allOf")), ...(assertsNothing(rest) ? [] : [rest])]
      : [member];
  };
  return (schema) => edit(schema, { allOf: asList(schema.allOf).flatMap(spliced) });
};

export const formatNamesType: Finder = ({ value }) =>
  value.format === "enum" || value.format === "array" ? (schema) => edit(schema, { format: undefined }) : undefined;

export const closedList: Finder = ({ value }) =>
  value.type === "array" && value.additionalProperties !== undefined
    ? (schema) => edit(schema, { additionalProperties: undefined })
    : undefined;

/** Without a default the client leaves the property out, and the server applies it. */
export const defaultWithoutType: Finder = (node, { domainOf }) => {
  const { value, role } = node;
  if (role !== "property" || value.default === undefined || value.default === null) return undefined;
  const isUnion = partsOf(node).some((part) => unionBranchesOf(part).filter((branch) => !isNull(branch)).length > 1);
  const isAnyText = typeof value.default === "string" && !domainOf(node).types && !domainOf(node).values;
  return isUnion || isAnyText ? (schema) => edit(schema, { default: undefined }) : undefined;
};

export const listAmongTypes: Finder = ({ value }) => {
  const types = Array.isArray(value.type) ? stringsIn(value.type) : [];
  const others = types.filter((type) => type !== "array" && !(type === "integer" && types.includes("number")));
  if (!types.includes("array") || others.every((type) => type === "null") || value.oneOf !== undefined)
    return undefined;
  return (schema) =>
    replaceMember(edit(schema, { items: undefined }), "type", {
      oneOf: [{ type: "array", items: schema.items ?? {} }, ...others.map((type) => ({ type }))],
    });
};

export const mapWithoutType: Finder = ({ value, role }, { tree }) => {
  if (!isObject(value.additionalProperties) || !hasJsonSchemaDialect(tree.grammar.version)) return undefined;
  const isOnlyMap = Object.keys(value).every((key) => key === "additionalProperties" || !isAssertion(key));
  return isOnlyMap && role !== "part" ? (schema) => edit(schema, { type: "object" }) : undefined;
};

export const onlyNullType: Finder = ({ value, role }) =>
  role === "property" && typesIn(value)?.join() === "null" ? (schema) => edit(schema, { type: undefined }) : undefined;
