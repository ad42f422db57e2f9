import type { Report } from "../diagnostics.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import type { Shape } from "../schema/index.js";
import {
  DiscriminatorValues,
  findDiscriminatingNames,
  findHierarchies,
  Shapes,
  type Structure,
} from "../schema/index.js";
import { lazy } from "../support/collections.js";
import { ALL_BUT_PLAIN, findAffected, type IsAffected } from "./affected.js";
import { findMessages, findUnused, formsIn, type Message, type Operation, type Start } from "./messages/index.js";
import {
  checkAnnotations,
  checkOperationRules,
  type GivenNames,
  matcherFor,
  PathReader,
  Reach,
  RuleSources,
  type Rules,
  resolveFields,
  resolveKept,
  resolveNames,
  rowFinder,
  ruleSetsFrom,
} from "./rules/index.js";
import { Overlap, PatchSchemas, Scopes, typeConflictFinder } from "./scopes/index.js";

/** What a document means. Shapes, rules and scopes are worked out when they are first asked for. */
export interface Analysis extends Structure {
  tree: Tree;
  settings: Settings;
  operations: Operation[];
  /** Messages with a plain schema are left out, since they have nothing to split. */
  messages: Message[];
  unused: Start[];
  /** Whether any view could change a node. The split skips the others. */
  isAffected: IsAffected;
  givenNames: ReadonlyMap<Node, GivenNames>;
  /** Whether any rule applies in one place only: a path, `x-split-partial`, or a rule for `patch` in a whole value. */
  hasPlaceRules: boolean;
  rules: Rules;
  /** Whether an object is a row of a list that a PUT or a PATCH sends, and so keeps its identifier. */
  isRow(shape: Shape): boolean;
  scopes: Scopes;
  overlap: Overlap;
  discriminatorValues: DiscriminatorValues;
}

/** With `onlyChanges`, schemas that no view changes get no variant. */
export function analyze(tree: Tree, settings: Settings, report: Report, onlyChanges = false): Analysis {
  checkAnnotations(tree, report);
  const kept = resolveKept(tree, settings, report);
  const configured = resolveFields(tree, settings, kept, report);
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
  const shapes = new Shapes({ discriminatingNames: findDiscriminatingNames(tree), ...configured });
  const structure = { shapes, hierarchies: findHierarchies(tree, shapes), kept };
  const paths = new PathReader(structure);
  checkOperationRules({ operations, messages }, paths, tree, settings, report);
  const unused = findUnused(tree, messages, structure.hierarchies, settings);
  const starts = messages.map(({ schema, context, kind }) => ({
    schema,
    view: context.view,
    isRequestBody: kind === "request",
  }));
  const isAffected = onlyChanges ? findAffected(tree, messages, structure, settings) : ALL_BUT_PLAIN;
  const sources = new RuleSources(configured, matcher, settings);
  const reach = new Reach(structure, [...starts, ...unused], isAffected, sources);
  const isRow = settings.keepsIdentifiers ? rowFinder(messages, structure, sources, tree, settings) : () => false;
  const ruleSets = ruleSetsFrom({ shapes, sources, reach, settings, isRow }, tree);
  const rules = ruleSets.usual;

  const discriminatorValues = new DiscriminatorValues(shapes, structure.hierarchies);
  const typeConflictIn = settings.mergeChoices ? typeConflictFinder(shapes, discriminatorValues) : () => undefined;
  const patchSchemas = new PatchSchemas(messages, structure, rules);
  const scopes = new Scopes({
    ...structure,
    ruleSets,
    settings,
    paths,
    typeConflictIn,
    patchSchemas,
    forms: lazy(() => formsIn(messages)),
    report,
  });
  const hasPlaceRules =
    configured.byPath.size > 0 ||
    ruleSets.wholeInPatch !== undefined ||
    operations.some((operation) => operation.rules.length > 0) ||
    messages.some(({ context }) => context.patching?.isAllPartial);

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
    isRow,
    scopes,
    overlap: new Overlap(scopes),
    discriminatorValues,
  };
}

/** What the document would mean without its rules for one place. */
export function withoutPlaceRules(analysis: Analysis): Analysis {
  const scopes = new Scopes({ ...analysis.scopes.inputs, paths: undefined, ruleSets: { usual: analysis.rules } });

  return { ...analysis, hasPlaceRules: false, scopes, overlap: new Overlap(scopes) };
}
