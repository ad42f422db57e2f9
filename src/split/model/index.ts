// What the steps of the split hand to each other.
export { typeBesideNull, withNull } from "./nullable.js";
export { isPathOf, Placement } from "./placement.js";
export {
  AS_WRITTEN,
  type Context,
  changesIn,
  type Draft,
  type Edge,
  filled,
  isReferred,
  isSchemaContext,
  type Links,
  Placeholder,
  type Projection,
  ruleOwnerOf,
  ruleSetOf,
  type Union,
  unfilled,
  viewOf,
} from "./projection.js";
export {
  givenTo,
  isPatch,
  type Served,
  servedBy,
  servedIn,
  splitsAlways,
  suffixGroupOf,
  suffixKeyOf,
  suffixOf,
} from "./suffixes.js";
export { UnionsToMerge } from "./unions-to-merge.js";
export { edgesTo, isMapped, type Names, originalNameOf, type Pins, type Variant, type Variants } from "./variant.js";
