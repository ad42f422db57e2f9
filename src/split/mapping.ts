// A discriminator's values are on the wire, so they must survive the renaming of the schemas that they name.
import type { Analysis } from "../analyze/analyze.js";
import type { Family } from "../analyze/families.js";
import { edit, mapMembers } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { asObject, isObject, type JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";

/** `refer` gives a member's new reference, if it has one. It is asked about every member, since they split together. */
export function withMapping(
  schema: JsonObject,
  family: Family,
  refer: (member: Part) => string | undefined,
  { tree, families }: Analysis,
): JsonObject {
  const moved = new Map(family.members.map((member) => [member, refer(member)]));
  const { discriminator } = schema;
  // 2.0 has no mapping. There each renamed member names its own value.
  if (!isObject(discriminator) || [...moved.values()].every((ref) => ref === undefined)) return schema;
  const movedTo = (member: Part | undefined): string | undefined => member && moved.get(member);
  const written = asObject(discriminator.mapping);
  const mapped = new Set([...family.mapping.values(), family.defaultMapping]);
  const isImplicit = Object.keys(written).length === 0;
  const gains = (member: Part): boolean => {
    if (isImplicit) return member !== family.parent || movedTo(member) !== undefined;
    return (
      movedTo(member) !== undefined &&
      !mapped.has(member) &&
      !families.ancestors.has(member) &&
      !Object.hasOwn(written, member.name ?? "")
    );
  };
  const gained = [...(family.parent ? [family.parent] : []), ...family.named].filter(gains);
  const mapping = edit(
    mapMembers(written, (target, value) => movedTo(family.mapping.get(value)) ?? target),
    Object.fromEntries(gained.map((member) => [member.name, movedTo(member) ?? refTo(tree.pathOf(member))])),
  );
  const defaultMapping = movedTo(family.defaultMapping) ?? discriminator.defaultMapping;
  return edit(schema, {
    discriminator: edit(discriminator, {
      mapping: mapping === written ? discriminator.mapping : mapping,
      defaultMapping,
    }),
  });
}
