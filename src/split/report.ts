import { valueAt } from "../json/pointer.js";
import { asObject } from "../json/value.js";
import { type View, viewOf } from "../openapi/views.js";
import { distinct } from "../support/collections.js";
import type { NamedVariant, Split } from "./split.js";

/** A schema of the output that the split made or changed. */
export interface Variant {
  /** The name of the schema that it was made from. */
  schema: string;
  /** Its name in the output. */
  name: string;
  /** The views that use it. */
  views: View[];
}

export function viewsOf({ modes }: NamedVariant): View[] {
  return distinct(modes.map(viewOf));
}

/** All variants of each schema that was split or changed. */
export function changedVariants({ variants, document }: Split): Variant[] {
  const present = asObject(valueAt(document, ["components", "schemas"]) ?? document.definitions);
  return [...variants].flatMap(([{ name: schema }, made]) => {
    if (!made.some(({ isChanged }) => isChanged)) return [];
    return made
      .filter(({ name }) => Object.hasOwn(present, name))
      .map((variant) => ({ schema: schema ?? variant.name, name: variant.name, views: viewsOf(variant) }));
  });
}
