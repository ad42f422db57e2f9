import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, lookupFor, nameMappingsFor, names, property } from "../profile.js";

const REPAIRS = [
  ...FOR_EVERY_CLIENT,
  "inheritedReadOnly",
  "pointerIntoSchema",
  "usedInternalSchema",
  "sameClassName",
  "javaClassName",
  "nestedAllOf",
  "listAmongTypes",
  "formatNamesType",
  "closedList",
  "defaultWithoutType",
  "enumDescriptionsMap",
  "enumOfNull",
  "wordsInNumberEnum",
  "constantsWithoutType",
  "typeBesideEnum",
  "enumOnArray",
  "constantNames",
  "undeclaredDiscriminator",
  "defaultThatChildChanges",
  "redeclaredWithEnum",
  "formatInBranch",
  "mapInAnyOf",
  "anythingOrNull",
  "webhookWithUsedTag",
  "openObjectInQuery",
  "namelessParameter",
  "formAfterOtherBody",
] as const;

const options = { ...FOR_OPENAPI_GENERATOR, unsetLists: true, opensEmptiedChildren: true };
const propertyNameClash = nameMappingsFor("java");
const loosened = "java reads it as the first branch that fits; a discriminator avoids that";

/** From 7.11 on, an `enum` on the parent makes Gson send the right value, so a request can keep its discriminator. */
const since = (repair: "unsetCollection" | "unsetProperty"): Profile["since"] => ({
  version: "7.11",
  options: { ...options, listsChildren: true },
  repairs: [...REPAIRS, repair],
});

const GSON: Partial<Profile> = {
  since: since("unsetCollection"),
  repairs: [...REPAIRS, "classNameAsValue", "unsetCollection"],
  settings: { lookalikeBranches: lookupFor("java"), propertyNameClash },
  limits: {
    nullInPatch: "Gson never sends that null, unlike Jackson (library=native)",
    anyObjectInAnyOf: "Gson can neither read nor write that branch",
    loosened,
  },
};

/** It tries each branch of a `oneOf`, and only an `enum` makes one fail. */
const JACKSON: Partial<Profile> = {
  since: undefined,
  options: { ...options, pinDiscriminators: true },
  repairs: [...REPAIRS, "unsetCollection"],
  settings: { unlistedValues: lookupFor("java"), propertyNameClash },
  limits: { loosened },
};

const JACKSON_THAT_SENDS_NULL: Partial<Profile> = {
  since: undefined,
  repairs: [...REPAIRS, "everyUnsetProperty"],
  settings: {
    optionalProperty: {
      ...property("java", "openApiNullable", true, "it sends null for all that is not set"),
      isDefault: true,
      losesData: true,
    },
    propertyNameClash,
  },
  limits: { loosened },
};

export const profile: Profile = {
  options,
  repairs: [...REPAIRS, "classNameAsValue", "unsetProperty"],
  settings: { unlistedValues: lookupFor("java"), propertyNameClash },
  limits: GSON.limits,
  since: since("unsetProperty"),
  libraries: {
    "okhttp-gson": GSON,
    native: JACKSON,
    jersey2: JACKSON,
    jersey3: JACKSON,
    restclient: JACKSON_THAT_SENDS_NULL,
    resttemplate: JACKSON_THAT_SENDS_NULL,
    webclient: JACKSON_THAT_SENDS_NULL,
    feign: JACKSON_THAT_SENDS_NULL,
  },
  reservedNames: names(`
    Abstract Apiclient Apiexception Apiresponse Assert Boolean Break Byte Case Catch Char Class Configuration Const
    Continue Default Do Double Else Enum Extends File Final Finally Float For Goto If Implements Import Instanceof Int
    Interface List Localdate Localreturntype Localtime Long Native New Null Object Offsetdatetime Package Private
    Protected Public Return Short Static Strictfp Stringutil Super Switch Synchronized This Throw Throws Transient Try
    Void Volatile While
  `),
};
