// What `--for` knows about one tool.
import type { Options, Workarounds } from "./options.js";

/** Something in an output that a tool needs help with. `commands/advise/traits.ts` finds each. */
export type Trait =
  | "swagger"
  | "swaggerHierarchy"
  | "patch"
  | "mergePatch"
  | "nullInPatch"
  | "nullListInPatch"
  | "listInPatch"
  | "unlistedValues"
  | "emptiedChild"
  | "loneParent"
  | "hierarchy"
  | "familyInRequest"
  | "parentAsValue"
  | "discriminatedOneOf"
  | "loosened"
  | "anyObjectInAnyOf"
  | "listBesideLaxObject"
  | "propertiesBesideOneOf"
  | "interfaceClash"
  | "propertyNameClash";

export interface Row {
  options: Options & Workarounds;
  /** The tool has several generators, each with a better row of its own. */
  hasRowForEach?: boolean;
  /**
   * For each trait, the setting that the tool needs. The text ends a sentence that starts with the trait. `{setting}`
   * stands for one that depends on the document.
   */
  settings?: Partial<Record<Trait, string>>;
  /** For each trait, what the tool gets wrong however it is written. */
  limits?: Partial<Record<Trait, string>>;
}

export const FOR_EVERY_TOOL: Options = { readOnly: "omit", writeOnly: "omit", stripMarkers: true, mergeChoices: true };

export function familyUnionsAdvice(tool: string, verb = "use"): string {
  return `give oas-split --family-unions, or ${tool} cannot ${verb} a child there`;
}
