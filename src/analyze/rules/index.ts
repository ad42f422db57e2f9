// Whether a field is required, optional or absent in a view, and why.
export { checkAnnotations, isAnnotation, resolveKept } from "./check-rules.js";
export { resolveFields } from "./configured-fields.js";
export { directiveOf, explicitRule, isWholeBy } from "./explicit-rules.js";
export { FieldRules } from "./field-rules.js";
export { type GivenName, type GivenNames, resolveNames } from "./given-names.js";
export { isIdentifierName, rowFinder } from "./identifiers.js";
export { matcherFor } from "./matches.js";
export { checkOperationRules, readOperationRule } from "./operation-paths.js";
export { directivesAt, isMiss, NO_PLACE_RULES, PathReader, type PlaceRule, rulesWithin } from "./place-rules.js";
export { Reach } from "./reach.js";
export { CAUSES, isExplicit, type Rule } from "./reasons.js";
export { type RuleSets, type Rules, ruleSetsFrom } from "./rules.js";
export { absenceIn, RuleSources } from "./sources.js";
export { asDiscriminating } from "./view-rules.js";
