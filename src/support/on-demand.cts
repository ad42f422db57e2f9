// The libraries that only an unusual or faulty document needs. A plain `require` loads them without waiting, and is the
// one form of that which bundlers follow.
export = {
  levenshtein: (): typeof import("fastest-levenshtein") => require("fastest-levenshtein"),
  momoa: (): typeof import("@humanwhocodes/momoa") => require("@humanwhocodes/momoa"),
  yaml: (): typeof import("yaml") => require("yaml"),
};
