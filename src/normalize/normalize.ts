// The changes that come before the split, in their order. Each gives the tree back if it has nothing to do.

import type { Report } from "../diagnostics.js";
import type { Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { instantiateGenerics } from "./generics.js";
import { liftDefaults } from "./lift-defaults.js";
import { withoutContradictingSiblings } from "./ref-siblings.js";
import { warnOfIgnoredHeaders } from "./swagger/parameters.js";
import { upgrade } from "./upgrade.js";
import { withWebhooksMoved } from "./webhooks.js";

/** With `needsJsonSchema`, a 2.0 or 3.0 document is upgraded even without `--target`. */
export function normalize(loaded: Tree, settings: Settings, needsJsonSchema: boolean, report: Report): Tree {
  const { target, flatten } = settings;
  if (target && loaded.grammar.version === "3.2") {
    const message = "The document is OpenAPI 3.2, which is newer than the target 3.1.";
    report.fail("cannot-upgrade", message, { container: loaded.root.value, key: "openapi" });
  }
  if (target) warnOfIgnoredHeaders(loaded, report);
  const upgrades = target !== undefined || needsJsonSchema;
  let tree = loaded;
  if (upgrades || flatten) tree = withoutContradictingSiblings(tree, flatten, report);
  if (upgrades) tree = upgrade(tree, report);
  if (target) tree = withWebhooksMoved(tree);
  tree = instantiateGenerics(tree, report);
  return settings.liftDefaults ? liftDefaults(tree, settings.keep) : tree;
}
