// Finds the first place in an output that has a trait.
import { alternativesOf, isNull, partsOf } from "../analyze/composition.js";
import { domainFinder } from "../analyze/domains.js";
import type { Message } from "../analyze/messages.js";
import { plainShapes } from "../analyze/shapes.js";
import { type Place, Report } from "../diagnostics.js";
import { asList, isEqual } from "../json/value.js";
import { discriminatingName, isOnlyRef } from "../openapi/keywords.js";
import { isMergePatch } from "../openapi/media-types.js";
import { labelOf, type Part } from "../openapi/tree.js";
import { isPatch } from "../openapi/views.js";
import type { Trait } from "../options/tools.js";
import type { Output } from "../split/output.js";
import { lazy } from "../support/collections.js";
import { closure } from "../support/graph.js";

export interface Sighting {
  /** A sentence without its end, such as "Pet-Patch.tags is a list in a PATCH". */
  words: string;
  place: Place;
}

export function traitFinders(output: Output): Record<Trait, () => Sighting | undefined> {
  const { tree, messages, families } = output;
  const [domainOf, shapes] = [domainFinder(), plainShapes(new Report())];
  const at = (part: Part | undefined, predicate: string): Sighting | undefined =>
    part && { words: `${labelOf(part)} ${predicate}`, place: { node: part.value } };
  const patches = messages.filter(({ kind, mode }) => kind === "request" && isPatch(mode));
  const body = (message: Message | undefined, predicate: string): Sighting | undefined =>
    message && { words: `${message.operation.label} ${predicate}`, place: { node: message.holder.value } };
  const optionalInPatch = lazy(() => {
    const reached = closure(
      patches.map(({ schema }) => schema),
      (schema) => output.leadsTo(schema),
    );
    return [...reached].filter(
      ({ role, parent, key }) =>
        role === "property" && !shapes.of(parent as Part).fields.get(String(key))?.listers.length,
    );
  });
  const takesNull = (schema: Part): boolean =>
    domainOf(schema).types?.includes("null") ||
    [schema, schema.target].some((part) => (part?.value.nullable ?? part?.value["x-nullable"]) === true);
  const isCollection = (schema: Part): boolean => {
    const { fields } = shapes.of(schema);
    return (
      domainOf(schema).types?.includes("array") ||
      (fields.size === 0 && partsOf(schema).some(({ value }) => value.additionalProperties))
    );
  };
  const heads = lazy(() => [...output.reached()].filter((schema) => families.byDiscriminator.has(schema)));
  const hasUnlistedTag = (choice: Part): boolean =>
    alternativesOf(choice).some((branch) => {
      const declarations = shapes.of(branch).fields.get(discriminatingName(choice.value) as string)?.declarations ?? [];
      return !isNull(branch) && !declarations.some((declaration) => domainOf(declaration).values);
    });
  const members = (): Part[] => heads().flatMap((head) => families.byDiscriminator.get(head)?.named ?? []);
  const isSwagger = tree.grammar.version === "2.0";
  return {
    swagger: () =>
      isSwagger
        ? { words: "The document is Swagger 2.0", place: { node: tree.root.value, key: "swagger" } }
        : undefined,
    swaggerFamily: () => at(isSwagger ? heads()[0] : undefined, "has a discriminator in Swagger 2.0"),
    patch: () => body(patches[0], "takes a part of a resource"),
    mergePatch: () =>
      body(
        messages.find(({ mediaTypes }) => mediaTypes.some(isMergePatch)),
        "takes application/merge-patch+json",
      ),
    nullInPatch: () => at(optionalInPatch().find(takesNull), "may be null in a PATCH"),
    listInPatch: () =>
      at(
        optionalInPatch().find((schema) => isCollection(schema) && !takesNull(schema)),
        "is a list or a map in a PATCH",
      ),
    unlistedTag: () => at(heads().find(hasUnlistedTag), "has branches that do not list their tag's values"),
    loneParent: () =>
      at(
        [...output.reached()].find(
          ({ value }) => value.properties && asList(value.allOf).length === 1 && isOnlyRef(asList(value.allOf)[0]),
        ),
        "has properties beside an allOf of one parent",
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
