// How a pin is written. Java and TypeScript generators break if a child declares an inherited tag again.
import type { Analysis } from "../analyze/analyze.js";
import { edit, editAt, mapItems } from "../json/edit.js";
import { isEqual, isObject, type Json, type JsonObject, own } from "../json/value.js";
import { withNot, withSiblingsCounted } from "../openapi/null.js";
import { type Pin, testFor } from "../openapi/pin.js";
import type { Part } from "../openapi/tree.js";
import type { Version } from "../openapi/version.js";

/** `content` is a variant of `part`. */
export function withPin(content: JsonObject, pin: Pin, part: Part, { tree, shapes, settings }: Analysis): JsonObject {
  const { name, values, excludes } = pin;
  const { version } = tree.grammar;
  const schema = withSiblingsCounted(content, version);
  const { fields, discriminators } = shapes.of(part);
  // An `enum` on a declaration that something else points at would narrow that too.
  if (!excludes && !fields.get(name)?.declarations.some(({ isTarget }) => isTarget)) {
    const declared = withTagEnum(content, name, values, version);
    if (declared !== content) return declared;
    // Flattening will merge this with the declaration that it inherits.
    if (settings.flatten && discriminators.length === 0)
      return editAt(schema, ["properties", name], (tag) => narrowed(tag, values, version));
  }
  const pinned = values.length === 0 ? schema : withNot(schema, testFor(pin));
  return pinned === schema ? content : pinned;
}

/** Lists a tag's values where a schema, or an inline member of it, declares the tag. */
export function withTagEnum(schema: JsonObject, name: string, values: Json[], version: Version): JsonObject {
  if (isObject(own(schema.properties, name)))
    return editAt(schema, ["properties", name], (tag) => narrowed(tag, values, version));
  if (!Array.isArray(schema.allOf)) return schema;
  return edit(schema, {
    allOf: mapItems(schema.allOf, (member) => (isObject(member) ? withTagEnum(member, name, values, version) : member)),
  });
}

function narrowed(tag: JsonObject, values: Json[], version: Version): JsonObject {
  const ifAllowed = (value: Json | undefined): Json | undefined =>
    values.some((each) => isEqual(each, value)) ? value : undefined;
  return edit(withSiblingsCounted(tag, version), {
    enum: values,
    default: ifAllowed(tag.default),
    example: ifAllowed(tag.example),
  });
}
