import type { Report } from "../diagnostics.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { ALL_BUT_PLAIN, findAffected, type IsAffected } from "./affected.js";
import { checkAnnotations, resolveKept } from "./check-rules.js";
import { Clashes } from "./clashes.js";
import { resolveFields } from "./configured-fields.js";
import { findDiscriminatingNames, findFamilies } from "./families.js";
import { type GivenNames, resolveNames } from "./given-names.js";
import { matcherFor } from "./matches.js";
import { findMessages, type Message, type Operation } from "./messages.js";
import { checkOperationRules } from "./operation-rules.js";
import { Overlap } from "./overlap.js";
import { PathReader } from "./place-rules.js";
import type { Structure } from "./reach.js";
import { Rules, type Start } from "./rules.js";
import { Scopes } from "./scope.js";
import { Shapes } from "./shapes.js";
import { Tags } from "./tags.js";
import { findUnused } from "./unused.js";

/** What a document means. Shapes, rules and scopes are worked out when they are first asked for. */
export interface Analysis extends Structure {
  tree: Tree;
  settings: Settings;
  operations: Operation[];
  /** Without the plain ones, which have nothing to split. */
  messages: Message[];
  unused: Start[];
  /** The split passes over a node that is not. */
  isAffected: IsAffected;
  givenNames: ReadonlyMap<Node, GivenNames>;
  /** Whether any rule holds in one place only. */
  hasPlaceRules: boolean;
  rules: Rules;
  scopes: Scopes;
  overlap: Overlap;
  tags: Tags;
}

/** With `onlyChanges`, a schema that no view changes need not get a variant. */
export function analyze(tree: Tree, settings: Settings, report: Report, onlyChanges = false): Analysis {
  checkAnnotations(tree, report);
  const kept = resolveKept(tree, settings, report);
  const outside = {
    discriminatingNames: findDiscriminatingNames(tree),
    ...resolveFields(tree, settings, kept, report),
  };
  const matcher = matcherFor(tree, settings, report);
  const givenNames = resolveNames(tree, settings, report);
  report.stopOnErrors();
  const { operations, messages } = findMessages(tree, settings, { skipsPlain: true });
  if (operations.length === 0 && settings.unused.length === 0) {
    report.add("no-operations", "The document has no operations, so nothing was split.", {
      container: tree.root.value,
      key: "paths",
    });
  }
  const shapes = new Shapes(outside);
  const structure = { shapes, families: findFamilies(tree, shapes), kept };
  const paths = new PathReader(structure);
  checkOperationRules(operations, messages, paths, settings, report);
  const unused = findUnused(tree, messages, structure.families, settings);
  const starts = messages.map(({ schema, context, kind }) => ({
    schema,
    view: context.view,
    isRequestBody: kind === "request",
  }));
  const isAffected = onlyChanges ? findAffected(tree, messages, structure, settings) : ALL_BUT_PLAIN;
  const rules = new Rules(structure, [...starts, ...unused], isAffected, settings, matcher);
  const tags = new Tags(shapes, structure.families);
  const scopes = new Scopes(shapes, rules, settings, kept, new Clashes(shapes, rules, tags, settings, report), paths);
  const hasPlaceRules = outside.held.size > 0 || operations.some((operation) => operation.rules.length > 0);
  return {
    ...structure,
    tree,
    settings,
    operations,
    messages,
    unused,
    isAffected,
    givenNames,
    hasPlaceRules,
    rules,
    scopes,
    overlap: new Overlap(scopes),
    tags,
  };
}

/** What the document would mean without its rules for one place. */
export function withoutPlaceRules(analysis: Analysis): Analysis {
  const { shapes, rules, settings, kept, clashes } = analysis.scopes;
  const scopes = new Scopes(shapes, rules, settings, kept, clashes, undefined);
  return { ...analysis, hasPlaceRules: false, scopes, overlap: new Overlap(scopes) };
}
