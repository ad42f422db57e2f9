// A discriminator's values are on the wire, so they must survive the renaming of the schemas that they name.
import type { Analysis } from "../analyze/analyze.js";
import { type Family, gainedBy } from "../analyze/families.js";
import { edit, mapMembers } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { asObject, isObject, type Json, type JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";

/** `moved` has each member that is in the view, with its new reference if it has one. */
export function withMapping(
  schema: JsonObject,
  family: Family,
  moved: ReadonlyMap<Part, string | undefined>,
  { tree }: Analysis,
): JsonObject {
  const { discriminator } = schema;
  // 2.0 has no mapping. There each renamed member names its own value.
  if (!isObject(discriminator)) return schema;
  const written = asObject(discriminator.mapping);
  const follow = (member: Part | undefined, target: Json | undefined): Json | undefined =>
    member && !moved.has(member) ? undefined : ((member && moved.get(member)) ?? target);
  const gained = gainedBy(family, (member) => moved.get(member) !== undefined).filter((member) => moved.has(member));
  const mapping = edit(
    mapMembers(written, (target, value) => follow(family.mapping.get(value), target)),
    Object.fromEntries(gained.map((member) => [member.name, moved.get(member) ?? refTo(tree.pathOf(member))])),
  );
  return edit(schema, {
    discriminator: edit(discriminator, {
      mapping: mapping === written ? discriminator.mapping : mapping,
      defaultMapping: follow(family.defaultMapping, discriminator.defaultMapping),
    }),
  });
}
