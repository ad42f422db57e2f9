// A pin lets a branch accept only its own values of a tag. This is its spelling for a tag that the branch inherits.

import { edit, editAt, mapItems, objectOf } from "../json/edit.js";
import { valueAt } from "../json/pointer.js";
import { isEqual, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { withSiblingsCounted } from "./null.js";
import type { Version } from "./version.js";

export interface Pin {
  /** The tag's. */
  name: string;
  values: Json[];
  /** Whether the branch takes all values but these, as a `defaultMapping` does. */
  excludes: boolean;
}

/** What stands under `not`. */
export function testFor({ name, values, excludes }: Pin): JsonObject {
  return { required: [name], properties: objectOf([[name, excludes ? { enum: values } : { not: { enum: values } }]]) };
}

/** The values that a schema's `not` allows, if that is a pin. */
export function pinnedValuesIn({ not }: JsonObject, name: string): Json[] | undefined {
  const values = valueAt(not, ["properties", name, "not", "enum"]);
  return Array.isArray(values) && isEqual(not, testFor({ name, values, excludes: false })) ? values : undefined;
}

/** Lists a tag's values where a schema, or an inline member of it, declares the tag. */
export function withDiscriminatorEnum(schema: JsonObject, name: string, values: Json[], version: Version): JsonObject {
  if (isObject(own(schema.properties, name)))
    return editAt(schema, ["properties", name], (property) => withValues(property, values, version));
  if (!Array.isArray(schema.allOf)) return schema;
  return edit(schema, {
    allOf: mapItems(schema.allOf, (member) =>
      isObject(member) ? withDiscriminatorEnum(member, name, values, version) : member,
    ),
  });
}

export function withValues(property: JsonObject, values: Json[], version: Version): JsonObject {
  const ifAllowed = (value: Json | undefined): Json | undefined =>
    values.some((each) => isEqual(each, value)) ? value : undefined;
  return edit(withSiblingsCounted(property, version), {
    enum: values,
    default: ifAllowed(property.default),
    example: ifAllowed(property.example),
  });
}
