// All that we know about one tool. Each file in `profiles/` has one.

import { folded } from "../openapi/names.js";
import type { Options, Policies } from "../options/options.js";
import type * as TRAITS from "./advice/traits.js";
import type * as REPAIRS from "./repairs/index.js";

export interface Profile {
  /** What `--for` sets. */
  options: Options & Policies;
  /** In the order in which they run. */
  repairs?: readonly (keyof typeof REPAIRS)[];
  /** The schema names to which the generator gives the prefix `Model`. One with a capital is reserved in any case. */
  reservedNames?: readonly string[];
  /** For each trait, the setting that the tool needs, or a step that the user must take. */
  settings?: Advice<Setting | string>;
  /** For each trait, what the tool gets wrong however it is written. */
  limits?: Advice<string>;
  /** What differs once the generator's config names its `library` or `serializationLibrary`. */
  libraries?: Record<string, Partial<Profile>>;
  /** What differs once the config names this version, or a later one. */
  since?: { version: string } & Partial<Profile>;
}

/** Each text ends a sentence that starts with the trait. */
type Advice<T> = Partial<Record<keyof typeof TRAITS, T>>;

export interface Setting {
  key: string;
  /** Without it, the value depends on the document, and stands for `{value}` in the words. */
  value?: string | boolean;
  words: string;
  /** The tool has this value unless its config gives another. */
  isDefault?: true;
  losesData?: true;
}

/** One of openapi-generator's additional properties. */
export const property = (generator: string, key: string, value: boolean, otherwise: string): Setting => ({
  key,
  value,
  words: `give ${generator} -p ${key}=${value}, or ${otherwise}`,
});

export const lookupFor = (generator: string): Setting =>
  property(generator, "useOneOfDiscriminatorLookup", true, "it cannot tell the branches apart");

export const nameMappingsFor = (generator: string): Setting => ({
  key: "nameMappings",
  words: `give ${generator} --name-mappings {value}, or it does not compile`,
});

export const names = (text: string): string[] => text.trim().split(/\s+/);

/** The plain command, which most often runs before openapi-generator. */
export const BARE: Profile = {
  options: {
    familiesKeepNames: true,
    unsetLists: true,
    mergesBesideScalars: true,
    opensEmptiedChildren: true,
    copiesEnums: true,
    listsChildren: "where it worked",
  },
};

const WITHOUT_GUARDS: Profile["options"] = {
  readOnly: "omit",
  writeOnly: "omit",
  mergeChoices: true,
};

/** A generator that sees a marker splits the schema again, or drops the field. */
export const FOR_A_GENERATOR: Profile["options"] = { ...WITHOUT_GUARDS, stripMarkers: true };

/** Gson reads a child only under its original name, and Spring loses the discriminator value of a name with a hyphen. */
const CLASS_SUFFIXES = { input: "Input", update: "Update", patch: "Patch", mergePatch: "MergePatch", output: "" };

/** A schema that is not split keeps its markers, so that its code stays the same. */
export const FOR_OPENAPI_GENERATOR: Profile["options"] = {
  ...WITHOUT_GUARDS,
  mapParents: "all",
  familyClasses: true,
  liftDefaults: true,
  copiesEnums: true,
  suffix: CLASS_SUFFIXES,
};

/** What the split itself makes necessary. */
export const FOR_EVERY_CLIENT = ["emptiedClass", "argumentName", "markerInRequest"] as const;

/** For a generator of openapi-generator's that has no profile. It may find a child's class by its name. */
export const WITHOUT_PROFILE: Profile = {
  options: { ...BARE.options, readOnly: "omit", writeOnly: "omit", suffix: CLASS_SUFFIXES, keepFamilies: true },
  limits: {
    familyInRequest: "it stays unsplit, since the generator may send a variant's name as the discriminator value",
  },
};

export const upgradeFor = (tool: string): string => `give oas-split --target 3.0, since ${tool} cannot read that`;

export const familyUnionsFor = (tool: string, verb = "use"): string =>
  `give oas-split --family-unions, or ${tool} cannot ${verb} a child there`;

export function isReserved(name: string, { reservedNames = [] }: Profile): boolean {
  return reservedNames.some((each) => each === name || (/^[A-Z]/.test(each) && folded(each) === folded(name)));
}
