// A discriminator's values are on the wire, so they must survive the renaming of the schemas that they name.
import type { Analysis } from "../analyze/analyze.js";
import type { Family } from "../analyze/families.js";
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
  const isRenamed = [...moved.values()].some((ref) => ref !== undefined);
  const written = asObject(discriminator.mapping);
  const mapped = new Set([...family.mapping.values(), family.defaultMapping]);
  const gains = (member: Part): boolean => {
    if (!isRenamed || !moved.has(member) || family.isComplete) return false;
    if (Object.keys(written).length === 0) return member !== family.parent || moved.get(member) !== undefined;
    return moved.get(member) !== undefined && !mapped.has(member) && !Object.hasOwn(written, member.name ?? "");
  };
  const follow = (member: Part | undefined, target: Json | undefined): Json | undefined =>
    member && !moved.has(member) ? undefined : ((member && moved.get(member)) ?? target);
  const gained = [...(family.parent ? [family.parent] : []), ...family.named].filter(gains);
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
