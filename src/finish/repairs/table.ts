// Every repair, in the order in which they run. Its comment says what fails without it, with openapi-generator 7.27.0,
// and where that was seen. `test/downstream/repairs.test.ts` shows the failure for each generator that a line names.

import type { Kind } from "../../openapi/grammar.js";
import type { Generator } from "../../options/options.js";
import * as discriminators from "./discriminators.js";
import * as enums from "./enums.js";
import type { Finder, Repair } from "./model.js";
import * as operations from "./operations.js";
import * as schemas from "./schemas.js";
import * as unions from "./unions.js";

const FETCH: Generator[] = ["typescript-fetch"];
const FETCH_AND_JAVA: Generator[] = ["typescript-fetch", "java"];

const repair = (find: Finder, generators: Generator[], kinds: Kind[] = ["schema"]): Repair => ({
  find,
  generators,
  kinds,
});

export const REPAIRS = {
  pointerIntoSchema: repair(schemas.pointerIntoSchema, FETCH_AND_JAVA),
  oneClassName: repair(schemas.oneClassName, FETCH_AND_JAVA, ["document"]),
  usedInternalSchema: repair(schemas.usedInternalSchema, FETCH_AND_JAVA),
  commentEnd: repair(schemas.commentEnd, FETCH, ["schema", "parameter", "requestBody"]),
  allOfAnnotations: repair(schemas.allOfAnnotations, FETCH),
  listAmongTypes: repair(schemas.listAmongTypes, FETCH),
  mapWithoutType: repair(schemas.mapWithoutType, FETCH),
  onlyNullType: repair(schemas.onlyNullType, FETCH),
  enumDescriptionsMap: repair(enums.enumDescriptionsMap, FETCH_AND_JAVA),
  enumOfNull: repair(enums.enumOfNull, FETCH),
  enumOfObjects: repair(enums.enumOfObjects, FETCH),
  enumOnArray: repair(enums.enumOnArray, FETCH, ["schema", "parameter"]),
  constantNames: repair(enums.constantNames, FETCH, ["schema", "parameter"]),
  enumExportedTwice: repair(enums.enumExportedTwice, FETCH),
  undeclaredDiscriminator: repair(discriminators.undeclaredDiscriminator, FETCH),
  valueOutsideEnum: repair(discriminators.valueOutsideEnum, FETCH),
  redeclaredAsOptional: repair(discriminators.redeclaredAsOptional, FETCH),
  anyOfWithDiscriminator: repair(discriminators.anyOfWithDiscriminator, FETCH),
  oneOfWithoutMapping: repair(discriminators.oneOfWithoutMapping, FETCH),
  twoValuesOneChild: repair(discriminators.twoValuesOneChild, FETCH),
  anythingOrNull: repair(unions.anythingOrNull, FETCH_AND_JAVA),
  notesBesideBranch: repair(unions.notesBesideBranch, FETCH),
  allOfBesideOneOf: repair(unions.allOfBesideOneOf, FETCH),
  nestedOneOf: repair(unions.nestedOneOf, FETCH),
  namedScalarBranch: repair(unions.namedScalarBranch, FETCH),
  oneOrList: repair(unions.oneOrList, FETCH),
  reservedBranch: repair(unions.reservedBranch, FETCH),
  unwritableOneOf: repair(unions.unwritableOneOf, FETCH),
  webhooks: repair(operations.webhooks, FETCH, ["document"]),
  openObjectInQuery: repair(operations.openObjectInQuery, FETCH_AND_JAVA),
  bodyWithoutSchema: repair(operations.bodyWithoutSchema, FETCH, ["operation", "mediaType"]),
  formAfterOtherBody: repair(operations.formAfterOtherBody, FETCH, ["mediaType"]),
  setAsBody: repair(operations.setAsBody, FETCH),
  methodName: repair(operations.methodName, FETCH, ["operation", "link"]),
};
