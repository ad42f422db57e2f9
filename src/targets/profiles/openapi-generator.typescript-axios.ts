import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, names } from "../profile.js";

export const profile: Profile = {
  options: FOR_OPENAPI_GENERATOR,
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "allOfAnnotations",
    "listAmongTypes",
    "onlyNullType",
    "formatNamesType",
    "enumDescriptionsMap",
    "enumOnArray",
    "constantNames",
    "redeclaredAsOptional",
  ],
  reservedNames: names(`
    Array Awaited Boolean Capitalize ConstructorParameters Date Double Error Exclude Extract File Float InstanceType
    Integer Long Lowercase Map NoInfer NonNullable Object Omit OmitThisParameter Parameters Partial Pick Readonly
    ReadonlyArray Record Required ReturnType Set String ThisParameterType ThisType Uncapitalize Uppercase
  `),
};
