// Every repair, in the order in which they run. Its comment says what openapi-generator 7.27.0 does without it, and names
// public documents where that was seen. `test/downstream/repairs.test.ts` shows the failure for each generator named.

import type { Kind } from "../../openapi/grammar.js";
import type { Generator } from "../../options/options.js";
import * as classNames from "./class-names.js";
import * as discriminators from "./discriminators.js";
import * as enums from "./enums.js";
import type { Finder, Repair } from "./model.js";
import * as operations from "./operations.js";
import * as pointers from "./pointers.js";
import * as schemas from "./schemas.js";
import * as unions from "./unions.js";

const FETCH = "typescript-fetch";
const AXIOS = "typescript-axios";
const ALL_BUT_PHP: Generator[] = [FETCH, AXIOS, "java", "spring", "kotlin", "python", "go", "csharp", "rust"];

const repair = (find: Finder, generators: Generator[], kinds: Kind[] = ["schema"]): Repair => ({
  find,
  generators,
  kinds,
});

export const REPAIRS = {
  // `#/components/schemas/Cart/properties/lines/items` is taken for a class named `Items`. Linode, Codat.
  pointerIntoSchema: repair(pointers.pointerIntoSchema, ALL_BUT_PHP),
  // A schema with `x-internal` gets no class, even if others refer to it. Codat.
  usedInternalSchema: repair(schemas.usedInternalSchema, ALL_BUT_PHP),
  // Of `JobDTO` and `JobDto`, one is written to a file of the wrong name, or over the other. XTRF, Telnyx.
  sameClassName: repair(classNames.sameClassName, [FETCH, "java", "spring", "python"], ["document"]),
  // A schema named `Date` or `Map` is confused with Java's class. Google's documents, Appwrite.
  javaClassName: repair(classNames.javaClassName, ["java", "kotlin"], ["document"]),
  // A branch named `File` or `Error` is not imported. Box, iQualify.
  reservedBranch: repair(classNames.reservedBranch, [FETCH], ["document"]),
  // `*/` in a description ends the comment. Adyen, Firebase.
  commentEnd: repair(schemas.commentEnd, [FETCH], ["schema", "parameter", "requestBody"]),
  // An `allOf` of only annotations gets a type without a name. Box.
  allOfAnnotations: repair(schemas.allOfAnnotations, [FETCH, AXIOS]),
  // An inline object in an `allOf` within an `allOf` gets no class, but is validated as one. App Center.
  nestedAllOf: repair(schemas.nestedAllOf, ["java"]),
  // `type: [array, string]` gets a class that is never written. Paddle.
  listAmongTypes: repair(schemas.listAmongTypes, [FETCH, AXIOS, "java", "spring"]),
  // In 3.1, a map without `type: object` is read as if it were a class. Kong.
  mapWithoutType: repair(schemas.mapWithoutType, [FETCH]),
  // A property of `type: "null"` gets a class `Null` that is never written. Vercel.
  onlyNullType: repair(schemas.onlyNullType, [FETCH, AXIOS, "kotlin", "python", "go", "rust"]),
  // `format: enum` and `format: array` are taken for types. ETSI, Just Eat.
  formatNamesType: repair(schemas.formatNamesType, [FETCH, AXIOS, "java", "spring"]),
  // `additionalProperties` on an array hides the class of its items. HSBC.
  closedList: repair(schemas.closedList, ["java"]),
  // The default of an `anyOf`, or of a value without a type, is written without quotes. Open States, Superset.
  defaultWithoutType: repair(schemas.defaultWithoutType, ["java", "spring", "go"]),
  // `x-enum-descriptions` as a map of objects crashes the generator. Paddle.
  enumDescriptionsMap: repair(enums.enumDescriptionsMap, [...ALL_BUT_PHP, "php"]),
  // A required property with `enum: [null]` crashes it. Kong, Ideal Postcodes.
  requiredEnumOfNull: repair(enums.requiredEnumOfNull, [FETCH]),
  // `enum: [null]` becomes an enum without constants. Documents from drf-spectacular.
  enumOfNull: repair(enums.enumOfNull, ["java", "spring", "kotlin", "python", "csharp", "rust"]),
  // So does an integer's `enum` that lists words. Visual Studio.
  wordsInNumberEnum: repair(enums.wordsInNumberEnum, ["java", "spring"]),
  // A `oneOf` of constants without a `type` gets a class that is never written, if it may be null.
  constantsWithoutType: repair(enums.constantsWithoutType, [FETCH, "java", "go"]),
  // With `type: string` beside a reference to an enum, its default is written as a string. ShipEngine.
  typeBesideEnum: repair(enums.typeBesideEnum, ["java", "spring", "kotlin"]),
  // An `enum` on an array, and not on its items, makes the array an enum. GitLab, Reverb.
  enumOnArray: repair(enums.enumOnArray, [FETCH, AXIOS, "java"], ["schema", "parameter"]),
  // A constant has no name if its value has no Latin letter, and a wrong one if `x-enum-varnames` has spaces. NetBox.
  constantNames: repair(enums.constantNames, ALL_BUT_PHP, ["schema", "parameter"]),
  // An inline enum is exported once for each tag of its operation, or under another's name. SwaggerHub, Yodlee.
  enumExportedTwice: repair(enums.enumExportedTwice, [FETCH]),
  // A parent's code reads its discriminator property, even if no schema declares it. BritBox.
  undeclaredDiscriminator: repair(discriminators.undeclaredDiscriminator, [FETCH, "java"]),
  // A parent's code compares that property with each child's name, even if its `enum` lacks the name. Flat, VMware.
  valueOutsideEnum: repair(discriminators.valueOutsideEnum, [FETCH]),
  // A child that declares an inherited property with its own `enum` cannot override the getter. Flat, Apple.
  redeclaredWithEnum: repair(discriminators.redeclaredWithEnum, ["java", "spring", "kotlin"]),
  // A child that declares a required property again makes it optional, and no longer fits its parent. Bitbucket.
  redeclaredAsOptional: repair(discriminators.redeclaredAsOptional, [FETCH, AXIOS, "spring", "kotlin", "csharp"]),
  // An `anyOf` with a discriminator becomes one interface, which none of its branches fits. DigitalOcean, Okta.
  anyOfWithDiscriminator: repair(discriminators.anyOfWithDiscriminator, [FETCH]),
  // A `oneOf` with a discriminator and no mapping gets an empty type. Linode, Telnyx.
  oneOfWithoutMapping: repair(discriminators.oneOfWithoutMapping, [FETCH]),
  // A child that has two values in a mapping is imported twice. Okta.
  twoValuesOneChild: repair(discriminators.twoValuesOneChild, [FETCH]),
  // In 3.1, a branch with a `title` beside its `$ref` is not imported. Paddle.
  notesBesideBranch: repair(unions.notesBesideBranch, [FETCH, "spring"]),
  // A parent beside a `oneOf` is not imported. ShipEngine.
  allOfBesideOneOf: repair(unions.allOfBesideOneOf, [FETCH, "python", "rust"]),
  // A branch is asked whether it fits, and a `oneOf` has no function for that. Nexmo, Vercel.
  nestedOneOf: repair(unions.nestedOneOf, [FETCH, "csharp"]),
  // A branch that is a named enum, or another name for a scalar, is treated as an object. Kong, PeerTube.
  namedScalarBranch: repair(unions.namedScalarBranch, [FETCH]),
  // In `oneOf: [Van, array of Van]`, `Van` is imported twice. TM Forum, Okta.
  oneOrList: repair(unions.oneOrList, [FETCH]),
  // A branch that is a date, a URI or a file is validated as if it were a model. OpenAQ, Telstra.
  formatInBranch: repair(unions.formatInBranch, ["java", "rust"]),
  // No other repair helps a `oneOf` with a map of objects, or with a list of another `oneOf`. WhatsApp, DigitalOcean.
  unwritableOneOf: repair(unions.unwritableOneOf, [FETCH]),
  // A body that is a `oneOf` without properties is written in place, and its items are not imported.
  listsAsBody: repair(unions.listsAsBody, [FETCH]),
  // A map in an `anyOf` gets a variable named `adapterMap<String, Van>`.
  mapInAnyOf: repair(unions.mapInAnyOf, ["java"]),
  // `oneOf: [{}, { type: "null" }]` gets a class that is never written. Flagsmith.
  anythingOrNull: repair(unions.anythingOrNull, [FETCH, "java", "spring", "kotlin", "go", "csharp", "rust"]),
  // The class for 3.1's `webhooks` has imports without names. Paddle.
  webhooks: repair(operations.webhooks, [FETCH], ["document"]),
  // That class also replaces the one for the operations with the same tag, which are then lost.
  webhookWithUsedTag: repair(
    operations.webhookWithUsedTag,
    ["java", "spring", "kotlin", "python", "go", "csharp", "rust", "php"],
    ["document"],
  ),
  // A query parameter's object with `additionalProperties` is not imported. Apideck.
  openObjectInQuery: repair(operations.openObjectInQuery, [FETCH, "java", "spring"]),
  // A parameter whose name is empty gets an argument without a name. Notion.
  namelessParameter: repair(operations.namelessParameter, [FETCH, "java"], ["operation", "pathItem"]),
  // A request body without a schema crashes the generator. Postman, Just Eat.
  bodyWithoutSchema: repair(operations.bodyWithoutSchema, [FETCH], ["operation", "mediaType"]),
  // The model of a form that is not the first media type is imported, but not written. Shutterstock, remove.bg.
  formAfterOtherBody: repair(operations.formAfterOtherBody, [FETCH, "java", "spring"], ["mediaType"]),
  // A body with `uniqueItems` is a `Set`, on which the code calls `map`. Spoonacular.
  setAsBody: repair(operations.setAsBody, [FETCH]),
  // An `operationId` that starts with a digit, or is `getFileRaw` beside `getFile`, gives no usable method. WMATA, Gitea.
  methodName: repair(operations.methodName, [FETCH], ["operation", "link"]),
};
