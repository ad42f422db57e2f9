import type { Profile } from "../profile.js";
import { FOR_EVERY_CLIENT, FOR_OPENAPI_GENERATOR, nameMappingsFor, names, property } from "../profile.js";

export const profile: Profile = {
  // Up to 7.16, a parent in its own mapping imports itself.
  options: { ...FOR_OPENAPI_GENERATOR, mapParents: "none" },
  repairs: [
    ...FOR_EVERY_CLIENT,
    "pointerIntoSchema",
    "usedInternalSchema",
    "sameClassName",
    "reservedBranch",
    "commentEnd",
    "allOfAnnotations",
    "listAmongTypes",
    "mapWithoutType",
    "onlyNullType",
    "formatNamesType",
    "enumDescriptionsMap",
    "requiredEnumOfNull",
    "constantsWithoutType",
    "enumOnArray",
    "constantNames",
    "enumExportedTwice",
    "undeclaredDiscriminator",
    "valueOutsideEnum",
    "redeclaredAsOptional",
    "anyOfWithDiscriminator",
    "oneOfWithoutMapping",
    "inheritedDiscriminator",
    "twoValuesOneChild",
    "notesBesideBranch",
    "allOfBesideOneOf",
    "nestedOneOf",
    "namedScalarBranch",
    "oneOrList",
    "unwritableOneOf",
    "listsAsBody",
    "anythingOrNull",
    "webhooks",
    "openObjectInQuery",
    "namelessParameter",
    "bodyWithoutSchema",
    "formAfterOtherBody",
    "setAsBody",
    "methodName",
  ],
  settings: {
    interfaceClash: property("typescript-fetch", "prefixParameterInterfaces", true, "it does not compile"),
    propertyNameClash: nameMappingsFor("typescript-fetch"),
  },
  limits: {
    nullListInPatch: "typescript-fetch never sends that null",
    loosened:
      "typescript-fetch makes one type of them all, and may drop data or fail to compile; a discriminator avoids that",
    anyObjectInAnyOf: "typescript-fetch may drop its data or fail to compile",
    listBesideLaxObject: "typescript-fetch takes the list for that object, and drops its items",
    propertiesBesideOneOf: "typescript-fetch drops them, unless each branch has them too",
  },
  reservedNames: names(`
    ApiResponse Array Awaited BaseAPI BlobApiResponse Boolean Capitalize Configuration ConfigurationParameters
    ConstructorParameters Date Double Error Exclude Extract FetchAPI FetchParams File Float HTTPBody HTTPHeaders
    HTTPMethod HTTPQuery Index InstanceType Integer JSONApiResponse Long Lowercase Map Middleware ModelPropertyNaming
    NoInfer NonNullable Object Omit OmitThisParameter Parameters Partial Pick Readonly ReadonlyArray Record
    RequestContext RequestOpts Required RequiredError ResponseContext ResponseTransformer ReturnType Set String
    TextApiResponse ThisParameterType ThisType Uncapitalize Uppercase VoidApiResponse
  `),
};
