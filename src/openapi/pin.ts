// The syntax of a pin, which limits a branch to its own discriminator values. `split/pin/` decides where pins go.

import { edit, editAt, mapItems, objectOf } from "../json/edit.js";
import { valueAt } from "../json/pointer.js";
import { isEqual, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { withSiblingsCounted } from "./null.js";
import { testsIn } from "./prohibitions.js";
import type { Version } from "./version.js";

export interface Pin {
  /** The name of the discriminator property. */
  name: string;
  values: Json[];
  /** Whether the branch accepts all values except these, as the target of a `defaultMapping` does. */
  excludes: boolean;
}

/** The schema to put under `not`, for a branch that inherits the discriminator property. */
export function testFor({ name, values, excludes }: Pin): JsonObject {
  return { required: [name], properties: objectOf([[name, excludes ? { enum: values } : { not: { enum: values } }]]) };
}

/** The values that a schema's `not` allows, if that is a pin. */
export function pinnedValuesIn({ not }: JsonObject, name: string): Json[] | undefined {
  for (const written of testsIn(not)) {
    const values = valueAt(written, ["properties", name, "not", "enum"]);
    const test = isObject(written) && written.type === "object" ? edit(written, { type: undefined }) : written;
    if (Array.isArray(values) && isEqual(test, testFor({ name, values, excludes: false }))) return values;
  }
  return undefined;
}

/** Puts an `enum` on the discriminator property, where a schema or its inline `allOf` member declares it. */
export function withDiscriminatorEnum(
  schema: JsonObject,
  name: string,
  values: Json[],
  version: Version,
  staysString = false,
): JsonObject {
  // Generators take a property's type from its only `allOf` member. Spring's interface for a `oneOf` needs a string there.
  const typed = (property: JsonObject): JsonObject =>
    staysString &&
    property.type === "string" &&
    !property.enum &&
    !property.allOf &&
    !property.$ref &&
    !property.nullable
      ? edit(property, { allOf: [{ type: "string" }] })
      : property;
  if (isObject(own(schema.properties, name)))
    return editAt(schema, ["properties", name], (property) => withValues(typed(property), values, version));
  if (!Array.isArray(schema.allOf)) return schema;
  return edit(schema, {
    allOf: mapItems(schema.allOf, (member) =>
      isObject(member) ? withDiscriminatorEnum(member, name, values, version, staysString) : member,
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
