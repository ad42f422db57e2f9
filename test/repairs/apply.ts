// Runs chosen repairs, under a profile that lists them.
import { Report } from "../../src/diagnostics.js";
import { GRAMMARS } from "../../src/openapi/grammar.js";
import { Index, indexDocument } from "../../src/openapi/index-document.js";
import { splitTree } from "../../src/pipeline.js";
import { adapt } from "../../src/targets/adapt.js";
import { settingsFor } from "../../src/targets/choose.js";
import { PROFILES } from "../../src/targets/profiles/all.js";

/** Each profile, and each of its libraries. */
const ALL = Object.entries(PROFILES).flatMap(([tool, profile]) =>
  [{}, ...Object.values(profile.libraries ?? {})].map((library) => ({ tool, profile: { ...profile, ...library } })),
);

export const userOf = (repair) => ALL.find(({ profile }) => profile.repairs?.includes(repair));

/** The document as the profile's options split it, before and after the repairs. */
export function repairing(document, repairs, { tool, profile } = userOf(repairs[0])) {
  const grammar = GRAMMARS[document.openapi.slice(0, 3)];
  const report = new Report({ locate: () => ({}) });
  const familyUnions = repairs.includes("familyUnionAsOneOf");
  const run = splitTree(indexDocument(document, grammar), settingsFor({ for: tool, familyUnions }), report);
  const index = new Index(grammar);
  const after = adapt(run, run.analysis, { ...profile, repairs }, index, report).document;
  return { before: run.document, after, tree: index.of(after) };
}
