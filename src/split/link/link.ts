// Places the variants, fills in their placeholders, and puts the document together.

import type { Analysis } from "../../analyze/index.js";
import type { JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Variant, Variants } from "../merge/partition.js";
import type { Names } from "../name/name.js";
import type { Registrar } from "../name/registrar.js";
import { assemble, type Component } from "./assemble.js";
import { Filler } from "./fill.js";
import { Renamer } from "./identity.js";
import { withPin } from "./pin-spelling.js";
import { findPins } from "./pins.js";
import { place } from "./placement.js";

export interface Linked {
  document: JsonObject;
  /** Each component that the split made. Those of one node come in the order in which they stand. */
  components: Component[];
  /** The `oneOf`s that have become an `anyOf` in some view. */
  loosened: Node[];
}

/** `registrar` names the copies that have to become components. */
export function link(variants: Variants, names: Names, registrar: Registrar, analysis: Analysis): Linked {
  const placement = place(variants, names, registrar);
  const pins = findPins(variants, placement.names, analysis);
  const filler = new Filler(variants, placement, pins, analysis);
  const root = filler.content(variants.all[0] as Variant);
  const renamer = new Renamer(analysis, placement.names);
  const components = [...placement.names].map(([variant, name]): Component => {
    let content = filler.content(variant);
    for (const pin of pins.byBranch.get(variant) ?? []) content = withPin(content, pin, variant.node, analysis);
    return { variant, name, content: renamer.named(variant.node, name, content) };
  });
  const loosened = variants.all.flatMap((variant) =>
    variant.projections[0].choices.filter(
      ({ node, overlaps }) => overlaps && !pins.choices.get(variant)?.includes(node),
    ),
  );
  const document = assemble(root, components, filler.writtenDefinitions, analysis);
  return { document, components, loosened: loosened.map(({ node }) => node) };
}
