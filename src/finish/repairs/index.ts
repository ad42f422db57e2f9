// Rewrites what one of openapi-generator's generators fails on, split or not.
export { firstToRepair, repaired, repairsFor } from "./run.js";
