// What a document means, put together from `messages/`, `rules/` and `scopes/`.
export { type Analysis, analyze, withoutPlaceRules } from "./analyze.js";
export { warnOfClosedParts } from "./closed-parts.js";
