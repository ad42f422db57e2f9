import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, familyUnionsFor, lookupFor, names } from "../profile.js";

export const profile: Profile = {
  // Where a parent is named, it drops the fields of a child.
  options: { ...FOR_OPENAPI_GENERATOR, unionsForFamilies: ["split"] },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "onlyNullType",
    "defaultWithoutType",
    "enumDescriptionsMap",
    "constantsWithoutType",
    "constantNames",
    "anythingOrNull",
    "webhookWithUsedTag",
    "familyUnionAsOneOf",
  ],
  settings: { parentAsValue: familyUnionsFor("go"), lookalikeBranches: lookupFor("go") },
  reservedNames: names(`
    bool break byte case chan complex128 complex64 const continue default defer else error fallthrough float32 float64
    for func go goto if import int int16 int32 int64 int8 interface map nil package range return rune select string
    struct switch type uint uint16 uint32 uint64 uint8 uintptr var
  `),
};
