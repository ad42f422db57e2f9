import type { Report } from "../diagnostics.js";
import type { Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { checkAnnotations, resolveFields, resolveKept } from "./check-rules.js";
import { Clashes } from "./clashes.js";
import { findDiscriminatingNames, findFamilies } from "./families.js";
import { findMessages, type Message, type Operation } from "./messages.js";
import { Overlap } from "./overlap.js";
import type { Structure } from "./reach.js";
import { Rules } from "./rules.js";
import { Scopes } from "./scope.js";
import { Shapes } from "./shapes.js";
import { Tags } from "./tags.js";

/** What a document means. Shapes, rules and scopes are worked out when they are first asked for. */
export interface Analysis extends Structure {
  tree: Tree;
  settings: Settings;
  operations: Operation[];
  /** Without the plain ones, which have nothing to split. */
  messages: Message[];
  rules: Rules;
  scopes: Scopes;
  overlap: Overlap;
  tags: Tags;
}

export function analyze(tree: Tree, settings: Settings, report: Report): Analysis {
  checkAnnotations(tree, report);
  const outside = {
    discriminatingNames: findDiscriminatingNames(tree),
    configured: resolveFields(tree, settings, report),
  };
  const kept = resolveKept(tree, settings, report);
  report.stopOnErrors();
  const { operations, messages } = findMessages(tree, settings, { skipsPlain: true });
  if (operations.length === 0) {
    report.add("no-operations", "The document has no operations, so nothing was split.", {
      container: tree.root.value,
      key: "paths",
    });
  }
  const shapes = new Shapes(outside, report);
  const structure = { shapes, families: findFamilies(tree, shapes), kept };
  const rules = new Rules(structure, messages, settings);
  const tags = new Tags(shapes, structure.families);
  const scopes = new Scopes(shapes, rules, settings, kept, new Clashes(shapes, rules, tags, settings, report));
  return { ...structure, tree, settings, operations, messages, rules, scopes, overlap: new Overlap(scopes), tags };
}
