// The libraries that only an unusual or faulty document needs. A plain `require` loads them without waiting, and is the
// one form of that which bundlers follow.
export = {
  levenshtein: (): typeof import("fastest-levenshtein") => require("fastest-levenshtein"),
  momoa: (): typeof import("@humanwhocodes/momoa") => require("@humanwhocodes/momoa"),
  // For a browser, package.json maps this to an empty module. Bundlers do that only without the "node:" prefix.
  // biome-ignore lint/correctness/noNodejsModules lint/style/useNodejsImportProtocol: see above
  vm: (): Partial<typeof import("vm")> => require("vm"),
  yaml: (): typeof import("yaml") => require("yaml"),
};
