// How a pin is written. Java and TypeScript generators break if a child declares an inherited tag again.
import type { Analysis } from "../analyze/analyze.js";
import { edit, editAt, mapItems, withItems } from "../json/edit.js";
import { asList, isEqual, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { withSiblingsCounted } from "../openapi/null.js";
import { type Pin, testFor } from "../openapi/pin.js";
import type { Part } from "../openapi/tree.js";

/** `content` is a variant of `part`. */
export function withPin(content: JsonObject, pin: Pin, part: Part, { tree, shapes, settings }: Analysis): JsonObject {
  const { name, values, excludes } = pin;
  const counted = (schema: JsonObject): JsonObject => withSiblingsCounted(schema, tree.grammar.version);
  const narrowed = (declaration: JsonObject): JsonObject => {
    const ifAllowed = (value: Json | undefined): Json | undefined =>
      values.some((each) => isEqual(each, value)) ? value : undefined;
    return edit(counted(declaration), {
      enum: values,
      default: ifAllowed(declaration.default),
      example: ifAllowed(declaration.example),
    });
  };
  const withEnum = (schema: JsonObject): JsonObject => {
    if (isObject(own(schema.properties, name))) return editAt(schema, ["properties", name], narrowed);
    const members = asList(schema.allOf);
    return members.length === 0
      ? schema
      : edit(schema, { allOf: mapItems(members, (member) => (isObject(member) ? withEnum(member) : member)) });
  };
  const { fields, discriminators } = shapes.of(part);
  // An `enum` on a declaration that something else points at would narrow that too.
  if (!excludes && !fields.get(name)?.declarations.some(({ isTarget }) => isTarget)) {
    const declared = withEnum(content);
    if (declared !== content) return declared;
    // Flattening will merge this with the declaration that it inherits.
    if (settings.flatten && discriminators.length === 0)
      return editAt(counted(content), ["properties", name], narrowed);
  }
  const not = testFor(pin);
  const schema = counted(content);
  if (values.length === 0 || [schema, ...asList(schema.allOf)].some((member) => isEqual(own(member, "not"), not)))
    return content;
  return edit(schema, schema.not === undefined ? { not } : { allOf: withItems(asList(schema.allOf), [{ not }]) });
}
