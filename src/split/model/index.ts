// What the steps of the split hand to each other.
export { ChoicesToMerge } from "./choices-to-merge.js";
export { typeBesideNull, withNull } from "./nullable.js";
export { isPathOf, Placement } from "./placement.js";
export {
  AS_WRITTEN,
  type Choice,
  type Context,
  changesIn,
  type Draft,
  type Edge,
  filled,
  isReferred,
  isSchemaContext,
  type Links,
  ownerOf,
  Placeholder,
  type Projection,
  unfilled,
  viewOf,
} from "./projection.js";
export {
  givenTo,
  isPatch,
  SERVED,
  type Served,
  servedBy,
  servedIn,
  splitsAlways,
  suffixGroupOf,
  suffixKeyOf,
  suffixOf,
} from "./suffixes.js";
export { edgesTo, isMapped, type Names, originalNameOf, type Pins, type Variant, type Variants } from "./variant.js";
