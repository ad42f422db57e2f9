// Every repair, by its name. Its comment says what the generator does without it, and names public documents where that was
// seen. `test/downstream/repairs.test.ts` shows the failure for each profile that lists it.
export * from "./argument-names.js";
export * from "./class-names.js";
export * from "./discriminators.js";
export * from "./enums.js";
export * from "./operations.js";
export * from "./pointers.js";
export * from "./requests.js";
export * from "./schemas.js";
export * from "./unions.js";
