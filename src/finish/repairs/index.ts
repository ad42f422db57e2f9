// Rewrites what one of openapi-generator's generators fails on, split or not. No repair changes what a client sends.
export { interfaceClashFinder, operationsIn, propertyNameClashes } from "./clashes.js";
export { firstToRepair, repaired, repairsFor } from "./run.js";
