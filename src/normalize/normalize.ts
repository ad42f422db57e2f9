// The changes that come before the split, in their order. Each gives the tree back if it has nothing to do.

import type { Report } from "../diagnostics.js";
import type { Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { instantiateGenerics } from "./generics.js";
import { liftDefaults } from "./lift-defaults.js";
import { withoutContradictingSiblings } from "./ref-siblings.js";
import { warnOfIgnoredHeaders } from "./swagger/parameters.js";
import { upgradeTo30 } from "./swagger/to-3.0.js";
import { upgradeTo31, withNullFlagsRead } from "./upgrade.js";
import { withWebhooksMoved } from "./webhooks.js";

/** With `needsJsonSchema`, a 2.0 or 3.0 document is upgraded to 3.1 even without `--target`. */
export function normalize(loaded: Tree, settings: Settings, needsJsonSchema: boolean, report: Report): Tree {
  const { target, flatten, dereference } = settings;
  const { version } = loaded.grammar;
  if (target && version > target) {
    const message = `The document is OpenAPI ${version}, which is newer than the target ${target}.`;
    report.fail("cannot-upgrade", message, { container: loaded.root.value, key: "openapi" });
  }
  if (target) warnOfIgnoredHeaders(loaded, report);
  const wanted = needsJsonSchema ? "3.1" : (target ?? version);
  let tree = loaded;
  if (wanted > version || flatten || dereference) tree = withoutContradictingSiblings(tree, flatten, report);
  if (wanted > version) tree = wanted === "3.0" ? upgradeTo30(tree, report) : upgradeTo31(tree, report);
  else if (target === "3.1") tree = withNullFlagsRead(tree, report);
  if (target === "3.1") tree = withWebhooksMoved(tree);
  tree = instantiateGenerics(tree, report);
  // From 2.0, generators read no default beside an `allOf`.
  const isLost = settings.copiesEnums && settings.for !== undefined && tree.grammar.version === "2.0";
  return settings.liftDefaults && !isLost ? liftDefaults(tree, settings) : tree;
}
