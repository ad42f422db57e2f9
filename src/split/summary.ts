import { valueAt } from "../json/pointer.js";
import { asObject } from "../json/value.js";
import type { View } from "../openapi/views.js";
import type { Split } from "./split.js";

/** A schema of the output that the split made or changed. */
export interface VariantSummary {
  /** The name of the schema that it was made from. */
  schema: string;
  /** Its name in the output. */
  name: string;
  /** The views that use it. */
  views: View[];
}

/** All variants of each schema that was split or changed. */
export function changedVariants({ variants, document }: Split): VariantSummary[] {
  const present = asObject(valueAt(document, ["components", "schemas"]) ?? document.definitions);
  return [...variants].flatMap(([{ name: schema }, made]) => {
    if (!made.some(({ isChanged }) => isChanged)) return [];
    return made
      .filter(({ name }) => Object.hasOwn(present, name))
      .map((variant) => ({ schema: schema ?? variant.name, name: variant.name, views: variant.views }));
  });
}
