// A pin lets a branch accept only its own values of a tag. This is its spelling for a tag that the branch inherits.
import { objectOf } from "../json/edit.js";
import { valueAt } from "../json/pointer.js";
import { isEqual, type Json, type JsonObject } from "../json/value.js";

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
