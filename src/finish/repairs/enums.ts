// Repairs of enums. `table.ts` says what each is for.

import { edit, editAt, objectOf } from "../../json/edit.js";
import { asList, asString, isContainer, isEqual, isObject, type Json, own, stringsIn } from "../../json/value.js";
import { valuesIn } from "../../openapi/keywords.js";
import { pascalCased } from "../../openapi/names.js";
import { nameAfterPlace } from "../../openapi/new-schemas.js";
import { enumsExportedTwice } from "./clashes.js";
import type { Facts, Finder } from "./model.js";

export const enumDescriptionsMap: Finder = ({ value }) => {
  const descriptions = value["x-enum-descriptions"];
  if (!isObject(descriptions) || !Object.values(descriptions).some(isContainer)) return undefined;
  const textOf = (each: Json | undefined): string => asString(each) ?? asString(own(each, "description")) ?? "";
  const list = asList(value.enum).map((each) => textOf(own(descriptions, String(each))));
  return (schema) => edit(schema, { "x-enum-descriptions": list });
};

export const enumOfNull: Finder = ({ value, role, parent, key }) => {
  const isRequired = role === "property" && stringsIn(parent?.value.required).includes(String(key));
  if (!isRequired || !isEqual(valuesIn(value), [null])) return undefined;
  const type = asString(value.type);
  const not = value.not ?? (type === undefined || type === "null" ? undefined : { type });
  return (schema) => edit(schema, { enum: undefined, const: undefined, not });
};

/** No array equals a string, so the author meant the items. */
export const enumOnArray: Finder = ({ value }) => {
  if (value.type !== "array" || !Array.isArray(value.enum) || value.enum.some(isContainer)) return undefined;
  const withValues = edit({ type: "string" }, { enum: value.enum });
  const isText = stringsIn(value.enum).length === value.enum.length;
  return (schema) =>
    editAt(edit(schema, { enum: undefined }), ["items"], (items) =>
      isText && items.$ref === undefined && (items.type ?? "string") === "string" ? edit(withValues, items) : items,
    );
};

export const enumOfObjects: Finder = ({ value }) =>
  asList(value.enum).some(isContainer) ? (schema) => edit(schema, { enum: undefined }) : undefined;

/** The generator has names for the empty string, for single symbols, and for these. */
const OPERATORS = ["<=", ">=", "!=", "<>", "~=", "=="];

export const constantNames: Finder = ({ value }) => {
  if (value.enum === undefined) return undefined;
  const given = value["x-enum-varnames"];
  if (given !== undefined) {
    const isValid = (name: Json): boolean => !/[^\p{L}\p{N}_$]|^\d/u.test(String(name));
    if (!Array.isArray(given) || given.every(isValid)) return undefined;
    const names = given.map((name) => (isValid(name) ? name : pascalCased(String(name)).replace(/^(?=\d|$)/, "Value")));
    return (schema) => edit(schema, { "x-enum-varnames": names });
  }
  const hasNoName = (text: string): boolean => !/[a-z\d]|^[ -~]?$/i.test(text) && !OPERATORS.includes(text);
  const names = stringsIn(value.enum).flatMap((text, index) =>
    hasNoName(text) ? [[text, `Value${index + 1}`] as const] : [],
  );
  return names.length > 0 ? (schema) => edit(schema, { "x-enum-varnames": objectOf(names) }) : undefined;
};

/** A named enum is exported once, from a file of its own. */
export const enumExportedTwice: Finder = (node, facts: Facts) =>
  node.value.enum !== undefined && facts.once(enumsExportedTwice).has(node)
    ? (schema, added) => added.add(`${nameAfterPlace(node)}_values`, schema)
    : undefined;
