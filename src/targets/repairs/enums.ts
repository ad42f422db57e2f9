// Repairs of enums.

import { edit, editAt } from "../../json/edit.js";
import {
  asList,
  asString,
  isContainer,
  isEqual,
  isObject,
  type Json,
  type JsonObject,
  own,
  stringsIn,
} from "../../json/value.js";
import { valuesIn } from "../../openapi/keywords.js";
import { isForm } from "../../openapi/media-types.js";
import { NameRegistry, pascalCased } from "../../openapi/names.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import { childOf, childrenOf, type Node } from "../../openapi/node.js";
import { operationsIn, parametersOf, sentMediaTypeOf, tagsOf } from "../../openapi/operations.js";
import { nodesWith } from "../../openapi/tree.js";
import { isUnionBranch, namedThrough, partsOf } from "../../schema/index.js";
import { groupBy, sortedBy } from "../../support/collections.js";
import type { Facts } from "../facts.js";
import { loosening, repair } from "../repair.js";

/** `x-enum-descriptions` as a map of objects crashes the generator. Paddle. */
export const enumDescriptionsMap = repair(["x-enum-descriptions"], ({ value }) => {
  const descriptions = value["x-enum-descriptions"];
  if (!isObject(descriptions) || !Object.values(descriptions).some(isContainer)) return undefined;
  const textOf = (each: Json | undefined): string => asString(each) ?? asString(own(each, "description")) ?? "";
  const list = asList(value.enum).map((each) => textOf(own(descriptions, String(each))));
  return (schema) => edit(schema, { "x-enum-descriptions": list });
});

/** Before 3.1, `not` with `nullable` leaves only null. */
function withoutEnumOfNull(schema: JsonObject): JsonObject {
  const type = asString(schema.type);
  const not = schema.not ?? (type === undefined || type === "null" ? undefined : { type });
  return edit(schema, { enum: undefined, const: undefined, not });
}

/** A required property with `enum: [null]` crashes it. Kong, Ideal Postcodes. */
export const requiredEnumOfNull = repair(["enum", "const"], ({ value, role, parent, key }) => {
  const isRequired = role === "property" && stringsIn(parent?.value.required).includes(String(key));
  return isRequired && isEqual(valuesIn(value), [null]) ? loosening(withoutEnumOfNull) : undefined;
});

/**
 * `enum: [null]` becomes an enum without constants. Documents from drf-spectacular.
 * A named one, such as drf-spectacular's `NullEnum`, is a branch. The generator reads that rightly, and needs no class.
 */
export const enumOfNull = repair(["enum"], (node, { tree }) => {
  const { value, name } = node;
  if (!Array.isArray(value.enum) || value.enum.some((each) => each !== null) || isUnionBranch(node)) return undefined;
  const isValue =
    name === undefined || nodesWith(tree, "$ref").some((ref) => ref.target === node && !isUnionBranch(ref));
  if (isValue) return loosening(withoutEnumOfNull);
  return value["x-internal"] === true ? undefined : (schema) => edit(schema, { "x-internal": true });
});

/** An integer's `enum` that lists words becomes an enum without constants. Visual Studio. */
export const wordsInNumberEnum = repair(["enum"], ({ value }) => {
  const isNumeric = value.type === "integer" || value.type === "number";
  const hasWords = isNumeric && stringsIn(value.enum).some((text) => Number.isNaN(Number(text)));
  return hasWords ? loosening((schema) => edit(schema, { enum: undefined })) : undefined;
});

/** With `type: string` beside a reference to an enum, its default is written as a string. ShipEngine. */
export const typeBesideEnum = repair(["default"], (node) => {
  const { type, allOf } = node.value;
  if (type === undefined || node.value.default === undefined || asList(allOf).length !== 1) return undefined;
  const named = namedThrough(node).at(-1)?.value;
  return named?.enum && isEqual(named.type, type) ? (schema) => edit(schema, { type: undefined }) : undefined;
});

/** A `oneOf` of constants without a `type` gets a class that is never written, if it may be null. */
export const constantsWithoutType = repair(["oneOf"], (node, { domainOf }) => {
  const { types, values = [] } = node.value.oneOf === undefined ? {} : domainOf(node);
  const areText = types === undefined && values.length > 0 && stringsIn(values).length === values.length;
  return areText ? (schema) => edit(schema, { type: "string" }) : undefined;
});

/**
 * An `enum` on an array, and not on its items, makes the array an enum. GitLab, Reverb.
 * No array equals a string, so the author meant the items.
 */
export const enumOnArray = repair(["enum"], ({ value, parent }) => {
  if (value.type !== "array" || !Array.isArray(value.enum) || value.enum.some(isContainer)) return undefined;
  // A parameter that is repeated for each item compiles, and takes one value.
  const { in: place, style = "form", explode = style === "form" } = parent?.kind === "parameter" ? parent.value : {};
  if (value.collectionFormat === "multi" || (place === "query" && explode)) return undefined;
  const withValues = edit({ type: "string" }, { enum: value.enum });
  const isText = stringsIn(value.enum).length === value.enum.length;
  return loosening((schema) =>
    editAt(edit(schema, { enum: undefined }), ["items"], (items) =>
      isText && items.$ref === undefined && (items.type ?? "string") === "string" ? edit(withValues, items) : items,
    ),
  );
});

/** The generator has names for the empty string, for single symbols, and for these. */
const OPERATORS = ["<=", ">=", "!=", "<>", "~=", "=="];

/** A constant has no name if its value has no Latin letter, and a wrong one if `x-enum-varnames` has spaces. NetBox. */
export const constantNames = repair(["enum"], ({ value }) => {
  if (value.enum === undefined) return undefined;
  const given = value["x-enum-varnames"];
  if (given !== undefined) {
    const isValid = (name: Json): boolean => !/[^\p{L}\p{N}_$]|^\d/u.test(String(name));
    if (!Array.isArray(given) || given.every(isValid)) return undefined;
    const registry = new NameRegistry(given.filter(isValid).map(String));
    const respelt = (name: Json): string => registry.claim(pascalCased(String(name)).replace(/^(?=\d|$)/, "Value"));
    const names = given.map((name) => (isValid(name) ? name : respelt(name)));

    return (schema) => edit(schema, { "x-enum-varnames": names });
  }
  const hasNoName = (text: string): boolean => !/[a-z\d]|^[ -~]?$/i.test(text) && !OPERATORS.includes(text);
  const values = asList(value.enum).filter((each) => each !== null);
  if (!stringsIn(values).some(hasNoName)) return undefined;
  // Up to 7.21 a map of names crashes the generator, so the list names the other constants too, much as it would.
  const registry = new NameRegistry([]);
  const nameOf = (each: Json, index: number): string => {
    const words =
      String(each)
        .replace(/([a-z\d])([A-Z])/g, "$1_$2")
        .match(/[a-z\d]+/gi) ?? [];
    return registry.claim((words.join("_") || `VALUE${index + 1}`).replace(/^(?=\d)/, "VALUE_").toUpperCase());
  };
  return (schema) => edit(schema, { "x-enum-varnames": values.map(nameOf) });
});

/**
 * An inline enum is exported once for each tag of its operation, or under another's name. SwaggerHub, Yodlee.
 * A named enum is exported once, from a file of its own.
 */
export const enumExportedTwice = repair(["enum"], (node, facts) =>
  node.value.enum !== undefined && facts.once(enumsExportedTwice).has(node)
    ? (schema, { added }) => added.add(`${nameAfterPlace(node)}_values`, schema)
    : undefined,
);

/** `typescript-fetch` exports the enum of `Pet.kind` as `PetKindEnum`, and that of a parameter under its method's name. */
function enumsExportedTwice({ tree }: Facts): Set<Node> {
  const exported = (
    owner: string,
    name: unknown,
    schema: Node | undefined,
  ): { owner: string; name: string; schema: Node }[] =>
    (schema ? [schema, ...childrenOf(schema, "items")] : [])
      .filter(({ value }) => value.enum !== undefined)
      .map((each) => ({ owner, name: pascalCased(`${owner}_${name}_Enum`), schema: each }));
  const ofModels = [...tree.schemas].flatMap(([owner, schema]) =>
    childrenOf(schema, "properties").flatMap((property) => exported(owner, property.key, property)),
  );
  const ofOperations = operationsIn(tree).flatMap((operation) => {
    const method = asString(operation.value.operationId) ?? `${operation.parent?.keyword}_${operation.keyword}`;
    const mediaType = sentMediaTypeOf(operation);
    const form = mediaType && isForm(String(mediaType.key)) ? childrenOf(mediaType, "schema") : [];
    const fields = form.flatMap(partsOf).flatMap((part) => childrenOf(part, "properties"));
    const all = [
      ...parametersOf(operation).flatMap((each) =>
        exported(method, each.value.name, childOf(childOf(each, "content") ?? each, "schema")),
      ),
      ...fields.flatMap((field) => exported(method, field.key, field)),
    ];
    return tagsOf(operation).flatMap(() => all);
  });
  const classes = new Set([...tree.schemas.keys()].map(pascalCased));
  const byName = groupBy(
    sortedBy([...ofModels, ...ofOperations], ({ owner }) => owner),
    ({ name }) => name,
  );
  return new Set(
    [...byName].flatMap(([name, all]) => all.slice(classes.has(name) ? 0 : 1).map(({ schema }) => schema)),
  );
}
