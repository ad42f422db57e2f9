// Fills in the placeholders of the variants, and puts the document together.

import type { Analysis } from "../../analyze/index.js";
import type { JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Pins, Placement, Variant, Variants } from "../model/index.js";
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

export function link(variants: Variants, placement: Placement, pins: Pins, analysis: Analysis): Linked {
  const filler = new Filler(variants, placement, pins, analysis);
  const root = filler.content(variants.all[0] as Variant);
  const renamer = new Renamer(analysis, placement.names);
  const components = [...placement.names].map(([variant, name]): Component => {
    const content = pins.writtenOn(variant, filler.content(variant));

    return { variant, name, content: renamer.named(variant.node, name, content) };
  });
  const loosened = variants.all.flatMap((variant) =>
    variant.projections[0].unions.filter(({ node, overlaps }) => overlaps && !pins.keepApart(variant, node)),
  );
  const document = assemble(root, components, filler.writtenDefinitions, analysis);
  return { document, components, loosened: loosened.map(({ node }) => node) };
}
