// What a schema is, in no view: its parts, fields, types, markers and discriminator.
export { ANY_NAME, declarationsIn, isObjectBranch, isScalar, leavesOf, typeConflictAmong } from "./branch-objects.js";
export {
  basesOf,
  inlinePartsOf,
  isMarkable,
  isNull,
  isUnionBranch,
  namedThrough,
  nullableBranchOf,
  parentsOf,
  partsOf,
  unionBranchesOf,
  wholeOf,
  wrappedBy,
} from "./composition.js";
export { DiscriminatorValues } from "./discriminator-values.js";
export {
  acceptsNothing,
  commonValues,
  type Domain,
  domainFinder,
  domainOfField,
  intersection,
  isBareCollection,
  mayBeObject,
  possibleTypes,
  takesNull,
} from "./domains.js";
export {
  findDiscriminatingNames,
  findHierarchies,
  gainedBy,
  type Hierarchies,
  type Hierarchy,
  hasChildren,
  implicitValueOf,
  mappedBy,
  membersIn,
  nextSchemas,
  parentUsedBy,
  plainHierarchies,
} from "./hierarchies.js";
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
export { Uniter } from "./unite.js";
