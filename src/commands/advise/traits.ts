// For each trait that a tool needs help with, finds the first place in the output that has it.

import type { Message } from "../../analyze/messages/index.js";
import type { Place } from "../../diagnostics.js";
import { asList, isEqual } from "../../json/value.js";
import { discriminatingName, isOnlyRef } from "../../openapi/keywords.js";
import { isMergePatch } from "../../openapi/media-types.js";
import { labelOf, type Node } from "../../openapi/node.js";
import type { Settings } from "../../options/options.js";
import type { Trait } from "../../options/row.js";
import {
  domainFinder,
  hasChildren,
  isNull,
  nullableBranchOf,
  parentUsedBy,
  partsOf,
  plainShapes,
  takesNull,
  unionBranchesOf,
  wholeOf,
} from "../../schema/index.js";
import type { Output } from "../../split/output.js";
import { lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { findInterfaceClash, findPropertyClashes, nameMappingsFor } from "./clashes.js";
import { isLoosened, UnionTraits } from "./unions.js";

export interface Sighting {
  /** A sentence without its end, such as "Pet-Patch.tags is a list in a PATCH". */
  words: string;
  place: Place;
  /** A setting that depends on the document, such as a list of new names. */
  setting?: string;
}

export function traitFinders(output: Output, settings: Settings): Record<Trait, () => Sighting | undefined> {
  const { tree, messages, hierarchies } = output;
  const [domainOf, shapes] = [domainFinder(), plainShapes()];
  const at = (node: Node | undefined, predicate: string): Sighting | undefined =>
    node && { words: `${labelOf(node)} ${predicate}`, place: { container: node.value } };
  const reached = lazy(() => [...output.reached()]);
  const patches = messages.filter(({ kind, context }) => kind === "request" && context.view === "patch");
  const body = (message: Message | undefined, predicate: string): Sighting | undefined =>
    message && { words: `${message.operation.label} ${predicate}`, place: { container: message.holder.value } };
  const optionalInPatch = lazy(() => {
    const inPatch = closure(
      patches.map(({ schema }) => schema),
      output.leadsTo,
    );
    return [...inPatch].filter(
      ({ role, parent, key }) =>
        role === "property" && !shapes.of(parent as Node).fields.get(String(key))?.requiredBy.length,
    );
  });

  const mayBeNull = (schema: Node): boolean => takesNull(schema, domainOf);

  const isCollection = (schema: Node): boolean => {
    const { fields } = shapes.of(schema);
    return (
      domainOf(schema).types?.includes("array") ||
      (fields.size === 0 && partsOf(schema).some(({ value }) => value.additionalProperties))
    );
  };
  const heads = lazy(() => reached().filter((schema) => hierarchies.byDiscriminator.has(schema)));
  const hasUnlistedValues = (union: Node): boolean =>
    unionBranchesOf(union).some((branch) => {
      const declarations = shapes.of(branch).fields.get(discriminatingName(union.value) as string)?.declarations ?? [];
      return !isNull(branch) && !declarations.some((declaration) => domainOf(declaration).values);
    });
  const members = (): Node[] => heads().flatMap((head) => hierarchies.byDiscriminator.get(head)?.named ?? []);
  const unions = new UnionTraits(shapes, domainOf);
  const isSwagger = tree.grammar.version === "2.0";
  return {
    swagger: () =>
      isSwagger
        ? { words: "The document is Swagger 2.0", place: { container: tree.root.value, key: "swagger" } }
        : undefined,
    swaggerHierarchy: () => at(isSwagger ? heads()[0] : undefined, "has a discriminator in Swagger 2.0"),
    patch: () => body(patches[0], "takes a part of a resource"),
    mergePatch: () =>
      body(
        messages.find(({ mediaTypes }) => mediaTypes.some(isMergePatch)),
        "takes application/merge-patch+json",
      ),
    nullInPatch: () => at(optionalInPatch().find(mayBeNull), "may be null in a PATCH"),
    nullListInPatch: () => {
      const hasObjects = (schema: Node): boolean =>
        shapes.of(nullableBranchOf(schema) ?? schema).contents.some((each) => shapes.of(each).fields.size > 0);
      return at(
        optionalInPatch().filter(mayBeNull).find(hasObjects),
        "is a list or a map of objects, and may be null in a PATCH",
      );
    },
    listInPatch: () =>
      at(
        optionalInPatch().find((schema) => isCollection(schema) && !mayBeNull(schema)),
        "is a list or a map in a PATCH",
      ),
    unlistedValues: () =>
      at(heads().find(hasUnlistedValues), "has branches that have no enum on the discriminator property"),
    loneParent: () =>
      at(
        reached().find(
          ({ value }) => value.properties && asList(value.allOf).length === 1 && isOnlyRef(asList(value.allOf)[0]),
        ),
        "has properties beside an allOf of one parent",
      ),
    interfaceClash: () => at(findInterfaceClash(tree), "gets an interface for its arguments whose name is taken"),
    propertyNameClash: () => {
      const clashing = findPropertyClashes(tree, shapes);
      const sighting = at(clashing[0], "has the field name of another property");
      return (
        sighting && {
          ...sighting,
          setting: `--name-mappings ${nameMappingsFor(clashing, tree) || "<property>=<name>"}`,
        }
      );
    },

    hierarchy: () => at(heads()[0], "has a discriminator"),
    familyInRequest: () => {
      const sent = closure(
        messages.flatMap(({ context, schema }) => (context.view === "read" ? [] : schema)),
        output.leadsTo,
      );
      const isSentParent = (head: Node): boolean =>
        sent.has(head) &&
        hasChildren(hierarchies.byDiscriminator.get(head)) &&
        settings.keep.includes(wholeOf(head).name ?? "");
      return at(heads().find(isSentParent), "has a discriminator and children");
    },
    discriminatedOneOf: () =>
      at(
        heads().find(({ value }) => value.oneOf),
        "is a oneOf with a discriminator",
      ),
    parentAsValue: () => {
      const use = settings.familyUnions ? undefined : reached().find((each) => parentUsedBy(each, hierarchies));
      return at(use, `may be any child of ${use && parentUsedBy(use, hierarchies)?.name}`);
    },
    loosened: () =>
      at(reached().find(isLoosened), "has become an anyOf, since a payload could match two of its branches"),
    anyObjectInAnyOf: () =>
      at(
        reached().find((schema) => unions.hasAnyObjectInAnyOf(schema)),
        "has an object without properties in its anyOf",
      ),
    listBesideLaxObject: () =>
      at(
        reached().find((schema) => unions.hasListBesideLaxObject(schema)),
        "is a oneOf of a list and an object that requires nothing",
      ),
    propertiesBesideOneOf: () =>
      at(
        reached().find((schema) => unions.hasPropertiesBesideOneOf(schema)),
        "has properties beside its oneOf",
      ),
    emptiedChild: () =>
      at(
        members().find(
          ({ value }) => !value.properties && Array.isArray(value.allOf) && isEqual(value.allOf.slice(1), [{}]),
        ),
        "has nothing but what it inherits",
      ),
  };
}
