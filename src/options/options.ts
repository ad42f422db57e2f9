import type { Place } from "../diagnostics.js";
import { asNumber, type Json } from "../json/value.js";
import type { FieldRule, Presence, View } from "../openapi/views.js";

/** What becomes of a property that a view does not have. */
export type Absence = "omit" | "allow" | "forbid";

export interface Suffixes {
  input?: string;
  update?: string;
  patch?: string;
  mergePatch?: string;
  output?: string;
}

/** The rules of one operation. `request` and `response` are keyed by a field's path, such as `[].id`. */
export interface OperationRules {
  as?: View | "mergePatch";
  partial?: boolean;
  request?: Record<string, Presence>;
  response?: Record<string, Presence>;
}

/** A rule for every property that passes the tests which are given. */
export interface Match {
  /** A keyword that is `true` on the property. */
  keyword?: string;
  /** A regular expression for its name. */
  name?: string;
  /** A regular expression for its description. */
  description?: string;
  rule: FieldRule;
}

/** The options of the split. `oas-split --help` and docs/options.md describe them, both from `table.ts`. */
export interface Options {
  /** A tool, such as `orval`, `validator` or `openapi-generator:java`. */
  for?: string;
  readOnly?: Absence;
  writeOnly?: Absence;
  outputRequired?: "as-written" | "defaults" | "all";
  patch?: "shared" | "all" | "none";
  nonEmptyPatch?: boolean;
  reverseCallbacks?: boolean;
  stripMarkers?: boolean;
  pinDiscriminators?: boolean;
  mergeChoices?: boolean;
  mapParents?: "renamed" | "all" | "none";
  familyClasses?: boolean;
  familyUnions?: boolean;
  liftDefaults?: boolean;
  fields?: Record<string, FieldRule>;
  operations?: Record<string, OperationRules>;
  match?: readonly Match[];
  names?: Record<string, Suffixes>;
  unused?: readonly View[];
  suffix?: Suffixes;
  alwaysSplit?: boolean;
  keep?: readonly string[];
  prune?: boolean;
  flatten?: boolean;
  dereference?: boolean;
  target?: "3.0" | "3.1";
  allowPath?: readonly string[];
  allowRemote?: boolean;
  ignore?: readonly string[];
}

/** The options that only `schemas` has. */
export interface SchemaFileOptions {
  draft?: "2020-12" | "7" | 7;
}

/** The options that only `fold` has. */
export interface FoldOptions {
  loose?: boolean;
  only?: readonly string[];
}

/** What only a profile can set. */
export interface Policies {
  /** A parent with a discriminator, and its children, keep their names in responses, since those go over the wire. */
  familiesKeepNames?: boolean;
  /** A list or a map that a PATCH may leave out is written so that Java leaves it unset: see `finish/unset-lists.ts`. */
  unsetLists?: boolean;
  /** The partial objects of a `oneOf` that also has a scalar are merged, as by `--merge-choices`. */
  mergesBesideScalars?: boolean;
  /** In a response, a child that has lost all its own properties says that it takes others. */
  opensEmptiedChildren?: boolean;
  /** A PATCH gets an inline copy of a named enum whose default it loses. */
  copiesEnums?: boolean;
  /** A parent whose children are renamed lists their discriminator values in an `enum`. */
  listsChildren?: boolean | "where it worked";
  /** A pin is always a `not`, which generators ignore, and never an `enum`. */
  pinsAsNot?: boolean;
  /** Each parent with a discriminator, and its children, stay as written. */
  keepFamilies?: boolean;
  /** The families that get unions without `--family-unions`: those that are split, or whose values are not their names. */
  unionsForFamilies?: readonly ("split" | "mapped")[];
  /** With `false`, a merge patch does not take null for a property that it may remove. */
  nullRemoves?: boolean;
  /** A guard is `properties: { id: { not: {} } }`, for which a validator's error names the property. */
  guardsAsProperties?: boolean;
  /** In 3.0, a `nullable` that Ajv would refuse or ignore becomes a branch. */
  nullAsBranch?: boolean;
}

/** One run of openapi-generator, as its config describes it. */
export interface GeneratorRun {
  file: string;
  place: Place;
  version?: string;
  /** Its own options, such as `generatorName` and `library`, and its additional properties. */
  settings: ReadonlyMap<string, Json>;
}

/** The options with their defaults filled in. */
export interface Settings
  extends Required<Omit<Options, "suffix" | "target" | "for" | "stripMarkers">>,
    Policies,
    Pick<Options, "target" | "for"> {
  suffix: Required<Suffixes>;
  /** Which schemas lose their `readOnly` and `writeOnly`. */
  stripMarkers: "all" | "variants" | "none";
  /** The modes that the user or `--for` chose, as against the defaults. */
  chosen: Pick<Options, "readOnly" | "writeOnly">;
  /** Whether a list's rows keep their read-only identifier in a PUT or a PATCH. */
  keepsIdentifiers: boolean;
  /** Those that are known to read the output. */
  generators: readonly GeneratorRun[];
}

export const DEFAULTS: Settings = {
  readOnly: "forbid",
  writeOnly: "forbid",
  chosen: {},
  keepsIdentifiers: true,
  generators: [],
  outputRequired: "as-written",
  patch: "shared",
  nonEmptyPatch: false,
  reverseCallbacks: true,
  stripMarkers: "variants",
  pinDiscriminators: false,
  mergeChoices: false,
  mapParents: "renamed",
  familyClasses: false,
  familyUnions: false,
  liftDefaults: false,
  fields: {},
  operations: {},
  match: [],
  names: {},
  unused: [],
  // Variants stand in this order.
  suffix: { input: "-Input", update: "-Update", patch: "-Patch", mergePatch: "-MergePatch", output: "-Output" },
  alwaysSplit: false,
  keep: [],
  prune: false,
  flatten: false,
  dereference: false,
  allowPath: [],
  allowRemote: false,
  ignore: [],
};

export function withoutUndefined<T extends object>(object: T | undefined): Partial<T> {
  return Object.fromEntries(Object.entries(object ?? {}).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** YAML reads an unquoted `3.0` or `7` as a number. */
export function numberIn(choice: Json): number {
  return asNumber(choice) ?? Number(choice);
}

/** `preset` is what `--for` sets. */
export function settingsFrom(options: Options, preset: Options & Policies): Settings {
  const { stripMarkers, ...given } = { ...preset, ...withoutUndefined(options) };
  const familiesKeepNames = options.suffix?.output === undefined && preset.familiesKeepNames === true;
  return {
    ...DEFAULTS,
    // The parent's own value then still names a schema, and a parent in its own mapping is a type that refers to itself.
    ...(familiesKeepNames && { mapParents: "none", familyClasses: true }),
    ...given,
    familiesKeepNames,
    listsChildren:
      options.familyClasses ?? (preset.familiesKeepNames && !familiesKeepNames ? false : preset.listsChildren),
    ...(stripMarkers !== undefined && { stripMarkers: stripMarkers ? "all" : "none" }),
    chosen: { readOnly: given.readOnly, writeOnly: given.writeOnly },
    keepsIdentifiers: options.readOnly === undefined && preset.readOnly !== "forbid",
    ...(options.target !== undefined && { target: numberIn(options.target) === 3 ? "3.0" : "3.1" }),
    suffix: { ...DEFAULTS.suffix, ...preset.suffix, ...withoutUndefined(options.suffix) },
  };
}

export type SuffixKey = keyof Suffixes;

/** In the order in which variants stand. */
export const SUFFIX_KEYS = Object.keys(DEFAULTS.suffix) as SuffixKey[];

/** The key that names a view's variant in `names` and `x-split-names`. A merge patch has its own. */
export const KEY_OF_VIEW: Record<View, SuffixKey> = {
  read: "output",
  create: "input",
  update: "update",
  patch: "patch",
};
