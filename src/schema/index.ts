// What a schema is, in no view: its parts, fields, types, markers and discriminator.
export {
  ANY_NAME,
  clashAmong,
  declarationsIn,
  isObjectBranch,
  leavesOf,
  mapValuesOf,
  tellingAmong,
} from "./branch-objects.js";
export {
  alternativesOf,
  basesOf,
  inlinePartsOf,
  isAlternative,
  isMarkable,
  isNull,
  namedThrough,
  nullableBranchOf,
  parentsOf,
  partsOf,
  wholeOf,
  wrappedBy,
} from "./composition.js";
export { acceptsNothing, commonValues, type Domain, domainFinder, intersection, mayBeObject } from "./domains.js";
export {
  type Families,
  type Family,
  findDiscriminatingNames,
  findFamilies,
  gainedBy,
  mappedBy,
  membersIn,
  nextSchemas,
  plainFamilies,
} from "./families.js";
export { Contradiction, intersect } from "./intersect.js";
export {
  DELETING_MARKERS,
  type DeletingKey,
  deletingKeys,
  hasBothMarkers,
  isDeletingKey,
  isStandardMarker,
  type Marker,
  type Markers,
  markerFinder,
  NO_MARKERS,
  overlay,
  ownMarkers,
  placeOf,
  withoutMarkers,
} from "./markers.js";
export { type Field, fieldOf, plainShapes, SHAPELESS, type Shape, Shapes } from "./shapes.js";
export { branchText, joinPath, memberText, type Step, stepsFrom } from "./steps.js";
export type { Structure } from "./structure.js";
export { Tags } from "./tags.js";
