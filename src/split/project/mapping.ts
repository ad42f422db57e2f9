// Discriminator values are sent to the server, so they must stay the same when the schemas that they name are renamed.

import type { Analysis } from "../../analyze/index.js";
import type { SchemaContext } from "../../analyze/scopes/index.js";
import { edit, mapMembers } from "../../json/edit.js";
import { refTo } from "../../json/pointer.js";
import { asObject, isObject, type Json, type JsonObject } from "../../json/value.js";
import { discriminatingName } from "../../openapi/keywords.js";
import { type Node, pathOf } from "../../openapi/node.js";
import { withDiscriminatorEnum } from "../../openapi/pin.js";
import { gainedBy, type Hierarchy, implicitValueOf, membersIn } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import { type Draft, unfilled } from "../model/index.js";
import { linked, type Projector } from "./draft.js";

/** A view that reaches a discriminator reaches its whole hierarchy. */
export function withMapping(draft: Draft, node: Node, context: SchemaContext, projector: Projector): Draft {
  const { analysis, parents } = projector;
  // A `oneOf` that markers have reduced to one branch has already lost its discriminator.
  const hierarchy =
    unfilled(draft).discriminator === undefined ? undefined : analysis.hierarchies.byDiscriminator.get(node);
  if (!hierarchy) return draft;
  const edges = membersIn(hierarchy, node, (branch) => context.scope.has(branch)).map((member) =>
    projector.connect(member, parents.ofMember(member, node, context), "member", node),
  );
  const { listsChildren, familiesKeepNames } = analysis.settings;
  return linked(draft, (schema, links) => {
    const moved = new Map(edges.map((edge) => [edge.to.node, links?.target(edge) as string | undefined]));
    // Without a mapping, typescript-fetch makes an empty type of a `oneOf`, whose branches may have kept their names here.
    const needsMapping =
      "oneOf" in schema &&
      (listsChildren === true || (familiesKeepNames && edges.some((edge) => links?.isSplit(edge))));
    return withMembersMapped(schema, hierarchy, moved, needsMapping === true && hierarchy.mapping.size === 0, analysis);
  });
}

/** `moved` has each member that is in the view, with its new reference if it has one. */
function withMembersMapped(
  unlisted: JsonObject,
  hierarchy: Hierarchy,
  moved: ReadonlyMap<Node, string | undefined>,
  mapsAll: boolean,
  analysis: Analysis,
): JsonObject {
  const { settings } = analysis;
  const isListed = [...moved.values()].some((ref) => ref !== undefined) && listsValues(hierarchy, analysis);
  const schema = isListed ? withValuesListed(unlisted, hierarchy, analysis) : unlisted;
  const { discriminator } = schema;
  // 2.0 has no mapping. There, each renamed schema gets `x-discriminator-value` instead.
  if (!isObject(discriminator)) return schema;
  const written = asObject(discriminator.mapping);
  const follow = (member: Node | undefined, target: Json | undefined): Json | undefined =>
    member && !moved.has(member) ? undefined : ((member && moved.get(member)) ?? target);
  const mapParents = canBeItself(hierarchy, schema, analysis) ? settings.mapParents : "none";
  const gained = gainedBy(hierarchy, (member) => mapsAll || moved.get(member) !== undefined, mapParents).filter(
    (member) => moved.has(member),
  );
  const mapping = edit(
    mapMembers(written, (target, value) => follow(hierarchy.mapping.get(value), target)),
    Object.fromEntries(gained.map((member) => [implicitValueOf(member), moved.get(member) ?? refTo(pathOf(member))])),
  );
  return edit(schema, {
    discriminator: edit(discriminator, {
      mapping: mapping === written ? discriminator.mapping : mapping,
      defaultMapping: follow(hierarchy.defaultMapping, discriminator.defaultMapping),
    }),
  });
}

/** The `enum` costs other generators their children, so by default it is written only if Gson could compile the unsplit family. */
function listsValues({ parent }: Hierarchy, { settings, shapes }: Analysis): boolean {
  if (!parent || settings.listsChildren !== "where it worked") return settings.listsChildren === true;
  return [...shapes.of(parent).fields.values()].every(({ declarations }) => !declarations[0]?.value.readOnly);
}

/** Generated Java does not compile if a parent is mapped to a value that the property's `enum` lacks. */
function canBeItself({ parent, isComplete }: Hierarchy, schema: JsonObject, analysis: Analysis): boolean {
  if (!parent || !(isComplete || analysis.settings.familyClasses)) return true;
  const { values } = analysis.scopes.domainOfField(analysis.shapes.of(parent), discriminatingName(schema) as string);
  return values?.includes(implicitValueOf(parent)) ?? true;
}

/**
 * Gson's classes set the discriminator property to their own class name, unless the parent lists the values in an
 * `enum`.
 */
function withValuesListed(
  schema: JsonObject,
  { parent, named, mapping, defaultMapping }: Hierarchy,
  analysis: Analysis,
): JsonObject {
  const name = discriminatingName(schema) as string;
  if (!parent || defaultMapping) return schema;
  const { types, values: listed } = analysis.scopes.domainOfField(analysis.shapes.of(parent), name);
  if (listed || types?.includes("string") === false) return schema;
  const mapped = new Set(mapping.values());
  const unmapped = [parent, ...named].filter((member) => !mapped.has(member));
  const values = distinct([...mapping.keys(), ...unmapped.map(implicitValueOf)]);
  return withDiscriminatorEnum(schema, name, values, analysis.tree.grammar.version);
}
