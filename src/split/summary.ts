import { valueAt } from "../json/pointer.js";
import { asObject } from "../json/value.js";
import type { View } from "../openapi/views.js";
import { distinct, groupBy } from "../support/collections.js";
import { count } from "../support/words.js";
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

/** The schemas that have a variant with a new name, each with its variants. The others were changed in place. */
export function splitSchemasIn(variants: readonly VariantSummary[]): [string, VariantSummary[]][] {
  return [...groupBy(variants, ({ schema }) => schema)].filter(([schema, made]) =>
    made.some(({ name }) => name !== schema),
  );
}

/** Such as `Split 6 schemas into 12 variants, and changed 3 schemas in place.` */
export function headlineFor(variants: readonly VariantSummary[]): string {
  const split = splitSchemasIn(variants);
  const changed = distinct(variants.map(({ schema }) => schema)).length - split.length;
  const inPlace = `${count(changed, "schema")} in place`;
  if (split.length === 0) return changed > 0 ? `Changed ${inPlace}.` : "No named schema needed splitting.";
  const made = count(split.flatMap(([, ofSchema]) => ofSchema).length, "variant");
  return `Split ${count(split.length, "schema")} into ${made}${changed > 0 ? `, and changed ${inPlace}` : ""}.`;
}
