// Fills in the placeholders of the variants, and puts the document together.

import type { Analysis } from "../../analyze/index.js";
import { isIdentifierName } from "../../analyze/rules/index.js";
import { mapItems, mapMembers, originOf } from "../../json/edit.js";
import type { Json, JsonObject } from "../../json/value.js";
import { isEqual, isObject } from "../../json/value.js";
import { mapSchemas } from "../../openapi/grammar.js";
import { SCHEMA_LISTS, UNION_KEYWORDS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { hasBothMarkers, isStandardMarker } from "../../schema/index.js";
import { lazy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import type { Pins, Placement, Variant, Variants } from "../model/index.js";
import { servedBy, viewOf } from "../model/index.js";
import { assemble, type Component } from "./assemble.js";
import { Filler } from "./fill.js";
import { Renamer } from "./identity.js";

export interface Linked {
  document: JsonObject;
  /** The components that the split made. The variants of one node are in the order of the output. */
  components: Component[];
  /** The `oneOf`s that have become an `anyOf` in some view. */
  loosened: Node[];
}

const mayHaveMarker = (schema: JsonObject): boolean =>
  schema.readOnly === true || schema.writeOnly === true || "allOf" in schema;

/** A tool that applied a variant's markers again would, for one, leave `password` out of a request's type. */
function withoutAppliedMarkers(content: JsonObject, variant: Variant, { settings, tree, rules }: Analysis): JsonObject {
  const served = servedBy(variant);
  if (settings.stripMarkers !== "variants" || served.length === 0) return content;
  const mayHoldRows =
    settings.keepsIdentifiers && variant.projections.map(viewOf).some((view) => view === "update" || view === "patch");
  const cancelled = lazy(() => {
    const inside = [
      ...closure([variant.node], (node) =>
        node.isPlain ? [] : [...node.children, node.role === "part" ? node.target : undefined],
      ),
    ];
    return new Set<Json>(inside.flatMap((node) => (hasBothMarkers(rules.sources.markersOf(node)) ? node.value : [])));
  });
  const unmarked = (schema: Json): Json => {
    // `false` overrides a marker behind a `$ref`, and two markers cancel each other out.
    if (!isObject(schema) || (mayHaveMarker(schema) && cancelled().has(originOf(schema)))) return schema;
    return mapMembers(schema, (value, key) => {
      if (isStandardMarker(key) && value === true) return undefined;
      return Array.isArray(value) && SCHEMA_LISTS.includes(key) ? withoutEmptied(value, key) : value;
    });
  };
  const withoutEmptied = (members: Json[], keyword: string): Json[] | undefined => {
    const rest = mapItems(members, (member) => {
      const after = unmarked(member);
      return keyword === "allOf" && after !== member && isEqual(after, {}) ? undefined : after;
    });
    return rest.length > 0 || rest === members ? rest : undefined;
  };
  return mapSchemas(tree.grammar, content, variant.node.kind, (schema) =>
    mapMembers(schema, (value, keyword) => {
      if (UNION_KEYWORDS.includes(keyword) && Array.isArray(value) && value.length > 2)
        return mapItems(value, unmarked);
      if (keyword !== "properties" || !isObject(value)) return value;
      return mapMembers(value, (property, name) =>
        mayHoldRows && isIdentifierName(name) ? property : unmarked(property),
      );
    }),
  );
}

export function link(variants: Variants, placement: Placement, pins: Pins, analysis: Analysis): Linked {
  const filler = new Filler(variants, placement, pins, analysis);
  const root = filler.content(variants.all[0] as Variant);
  const renamer = new Renamer(analysis, placement.names);
  const split = new Set([...placement.names].flatMap(([{ node }, name]) => (name === node.name ? [] : node)));
  const components = [...placement.names].map(([variant, name]): Component => {
    const pinned = pins.writtenOn(variant, filler.content(variant));
    const content = split.has(variant.node) ? withoutAppliedMarkers(pinned, variant, analysis) : pinned;

    return { variant, name, content: renamer.named(variant.node, name, content) };
  });
  const loosened = variants.all.flatMap((variant) =>
    variant.projections[0].unions.filter(({ node, overlaps }) => overlaps && !pins.keepApart(variant, node)),
  );
  const document = assemble(root, components, filler.writtenDefinitions, analysis);
  return { document, components, loosened: loosened.map(({ node }) => node) };
}
