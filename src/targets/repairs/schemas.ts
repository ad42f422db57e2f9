// Repairs of one schema's own keywords.

import { edit, filterMembers, originOf, replaceMember } from "../../json/edit.js";
import {
  asList,
  asObject,
  asString,
  isEqual,
  isObject,
  type Json,
  type JsonObject,
  own,
  stringsIn,
} from "../../json/value.js";
import { isAssertion, typesIn } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { nodesWith } from "../../openapi/tree.js";
import { hasJsonSchemaDialect } from "../../openapi/version.js";
import { isNull, isUnionBranch, partsOf, unionBranchesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import type { Facts } from "../facts.js";
import { asAnyValue, assertsNothing, loosening, repair } from "../repair.js";

/**
 * The end of a comment in a description ends the comment. Adyen, Firebase.
 * Markdown shows `\/` as `/`.
 */
export const commentEnd = repair(["description"], ({ value }) => {
  const description = asString(value.description);
  if (!description?.includes("*/")) return undefined;
  return (each) => edit(each, { description: description.replaceAll("*/", "*\\/") });
});

/** A schema with `x-internal` gets no class, even if others refer to it. Codat. */
export const usedInternalSchema = repair(["x-internal"], (node, facts) =>
  isInternal(node) && facts.once(publicNodes).has(node)
    ? (schema) => edit(schema, { "x-internal": undefined })
    : undefined,
);

const isInternal = ({ value, name, kind }: Node): boolean =>
  value["x-internal"] === true && (name !== undefined || kind === "operation");

/** What the generator writes code for, and all that this code refers to. */
function publicNodes({ tree }: Facts): Set<Node> {
  const isWritten = (node: Node): boolean => !isInternal(node) && (node.name === undefined || node.kind === "schema");
  return closure([tree.root], ({ children, target }) => [...children.filter(isWritten), target]);
}

/** An `allOf` of only annotations gets a type without a name. Box. */
export const allOfAnnotations = repair(["allOf"], ({ value }) => {
  if (!Array.isArray(value.allOf) || !value.allOf.every(assertsNothing)) return undefined;

  return (schema) => {
    const merged: JsonObject = Object.assign({}, ...asList(schema.allOf).filter(isObject));
    return replaceMember(
      schema,
      "allOf",
      filterMembers(merged, (key) => !(key in schema)),
    );
  };
});

/**
 * An inline object in an `allOf` within an `allOf` gets no class, but is validated as one. App Center.
 * The split writes this too, where it copies a parent that has a parent.
 */
export const nestedAllOf = repair(["allOf"], (node) => {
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
});

/** `format: enum` and `format: array` are taken for types. ETSI, Just Eat. */
export const formatNamesType = repair(["format"], ({ value }) =>
  value.format === "enum" || value.format === "array" ? (schema) => edit(schema, { format: undefined }) : undefined,
);

/** `additionalProperties` on an array hides the class of its items. HSBC. */
export const closedList = repair(["additionalProperties"], ({ value }) =>
  value.type === "array" && value.additionalProperties !== undefined
    ? (schema) => edit(schema, { additionalProperties: undefined })
    : undefined,
);

/**
 * The default of an `anyOf`, or of a value without a type, is written without quotes. Open States, Superset.
 * Without a default the client leaves the property out, and the server applies it.
 */
export const defaultWithoutType = repair(["default"], (node, { domainOf }) => {
  const { value, role } = node;
  if (role !== "property" || value.default === undefined || value.default === null) return undefined;
  const isUnion = partsOf(node).some((part) => unionBranchesOf(part).filter((branch) => !isNull(branch)).length > 1);
  const isAnyText = typeof value.default === "string" && !domainOf(node).types && !domainOf(node).values;
  return isUnion || isAnyText ? (schema) => edit(schema, { default: undefined }) : undefined;
});

/** `type: [array, string]` gets a class that is never written. Paddle. */
export const listAmongTypes = repair(["type"], ({ value }) => {
  const types = Array.isArray(value.type) ? stringsIn(value.type) : [];
  const others = types.filter((type) => type !== "array" && !(type === "integer" && types.includes("number")));
  if (!types.includes("array") || others.every((type) => type === "null") || value.oneOf || value.prefixItems)
    return undefined;
  return (schema) =>
    replaceMember(edit(schema, { items: undefined }), "type", {
      oneOf: [{ type: "array", items: schema.items ?? {} }, ...others.map((type) => ({ type }))],
    });
});

/** In 3.1, a map without `type: object` is read as if it were a class. Kong. */
export const mapWithoutType = repair(["additionalProperties"], ({ value, role }, { tree }) => {
  if (!isObject(value.additionalProperties) || !hasJsonSchemaDialect(tree.grammar.version)) return undefined;
  // Null stays valid. No client could send or read a value of another type.
  const isOnlyMap = Object.keys(value).every((key) => key === "additionalProperties" || !isAssertion(key));
  return isOnlyMap && role !== "part" ? (schema) => edit(schema, { type: ["object", "null"] }) : undefined;
});

/** A property of `type: "null"` gets a class `Null` that is never written. Vercel. */
export const onlyNullType = repair(["type"], ({ value, role }) =>
  role === "property" && typesIn(value)?.join() === "null"
    ? loosening((schema) => edit(schema, { type: undefined }))
    : undefined,
);

/**
 * An object without properties gets no class. If the split has deleted them all, the callers of an SDK would lose that class, and
 * a mapping that names it would not compile. Elsewhere in a request a plain object is better: it takes what callers passed before.
 */
export const emptiedClass = repair(["properties"], (node, facts) => {
  const { properties } = node.value;
  if (
    node.children.length > 0 ||
    !isObject(properties) ||
    !isEqual(properties, {}) ||
    isEqual(originOf(properties), {})
  )
    return undefined;
  const isOnlyObject = Object.keys(node.value).every(
    (key) => ["type", "properties"].includes(key) || !isAssertion(key),
  );
  if (!isOnlyObject || !(isUnionBranch(node) || facts.once(readOrBranches).has(node))) return undefined;
  return (schema) => replaceMember(schema, "properties", { allOf: [{ type: "object" }] });
});

function readOrBranches({ tree, variants }: Facts): Set<Node | undefined> {
  const read = [...variants.values()].flat().filter(({ views }) => views.includes("read"));
  return new Set([
    ...read.map(({ name }) => tree.schemas.get(name)),
    ...nodesWith(tree, "$ref")
      .filter(isUnionBranch)
      .map(({ target }) => target),
  ]);
}

/** Spring gets no class for `type: [array, string]`, and an interface that it cannot read for the same `oneOf`. */
export const listAmongTypesAsAny = repair(
  ["type"],
  (node, facts) =>
    listAmongTypes.find(node, facts) && {
      ...asAnyValue(node),
      edit: (schema) => filterMembers(schema, (key) => !isAssertion(key)),
    },
);
