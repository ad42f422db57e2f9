// Checks the `x-split` annotations and `--keep`, so that a typo is never silently ignored.

import type { Place, Report } from "../../diagnostics.js";
import { isObject, type Json } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { nodesWith, type Tree } from "../../openapi/tree.js";
import { BODY_VIEWS, PRESENCES, VIEWS } from "../../openapi/views.js";
import { type Settings, SUFFIX_KEYS } from "../../options/options.js";
import { inlinePartsOf, isUnionBranch, wrappedBy } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { didYouMean, listOf, misspelt } from "../../support/words.js";
import { OPERATION_ANNOTATIONS, PARTIAL_ANNOTATION, VIEW_ANNOTATION } from "../messages/index.js";

const OF_OPERATIONS = [VIEW_ANNOTATION, PARTIAL_ANNOTATION, ...Object.values(OPERATION_ANNOTATIONS)];
const ANNOTATIONS = ["x-split", "x-split-names", ...OF_OPERATIONS];

export function isAnnotation(key: string): boolean {
  return key.startsWith("x-split");
}

/** Checks every `x-split` and its like. */
export function checkAnnotations(tree: Tree, report: Report): void {
  for (const node of nodesWith(tree, isAnnotation)) {
    for (const key of Object.keys(node.value).filter(isAnnotation)) checkAnnotation(node, key, report);
  }
  warnOfMisspellings(tree, report);
  const annotated = nodesWith(tree, "x-split");
  if (annotated.length === 0) return;
  const ofProperties = closure(
    tree.nodes.filter(({ role }) => role === "property"),
    wrappedBy,
  );
  const ofBranches = new Set(tree.nodes.filter(isUnionBranch).flatMap(inlinePartsOf));
  for (const node of annotated.filter((each) => !ofProperties.has(each) && !ofBranches.has(each))) {
    report.add(
      "unused-rule",
      "x-split has an effect only on a property's schema, or on a branch of a oneOf or anyOf.",
      {
        container: node.value,
        key: "x-split",
      },
    );
  }
}

function warnOfMisspellings(tree: Tree, report: Report): void {
  for (const key of tree.byKeyword.keys()) {
    const isSuspect = /^x[-_]?s/i.test(key) && !ANNOTATIONS.includes(key);
    const meant = isSuspect ? misspelt(key, ANNOTATIONS) : undefined;
    for (const { value } of meant === undefined ? [] : nodesWith(tree, key)) {
      report.add("unused-rule", `${key} has no effect. Did you mean "${meant}"?`, { container: value, key });
    }
  }
}

function checkAnnotation({ kind, name, value: container }: Node, key: string, report: Report): void {
  const place = { container, key };
  const checkWord = (word: Json, valid: readonly Json[], what: string, at: Place): boolean => {
    if (valid.includes(word)) return true;
    const words = valid.map(String);
    const advice =
      (typeof word === "string" && !words.includes(word) && didYouMean(word, words)) ||
      ` Write ${listOf(words, "or")}.`;
    report.add("bad-rule", `${JSON.stringify(word)} is not ${what}.${advice}`, at);
    return false;
  };
  const checkMap = (example: string, check: (value: Json, inner: string, at: Place) => void): void => {
    const map = container[key];
    if (!isObject(map)) report.add("bad-rule", `${key} must be a map, such as ${example}.`, place);
    else for (const [inner, value] of Object.entries(map)) check(value, inner, { container: map, key: inner });
  };
  const isOfOperation = OF_OPERATIONS.includes(key);
  if (isOfOperation && kind !== "operation") {
    report.add("unused-rule", `${key} has an effect only on an operation.`, place);
  } else if (key === VIEW_ANNOTATION) {
    checkWord(container[key] as Json, BODY_VIEWS, "a view", place);
  } else if (key === PARTIAL_ANNOTATION) {
    checkWord(container[key] as Json, [true, false], `a value for ${key}`, place);
  } else if (isOfOperation) {
    checkMap("{ id: required }", (value, path, at) => checkWord(value, PRESENCES, `a value for ${path}`, at));
  } else if (key === "x-split") {
    checkMap("{ update: never }", (value, inner, at) => {
      if (!checkWord(inner, [...VIEWS, "request", "whole"], "a key of x-split", at)) return;
      checkWord(value, inner === "whole" ? [true, false] : PRESENCES, `a value for ${inner}`, at);
    });
  } else if (key === "x-split-names" && (kind !== "schema" || name === undefined)) {
    report.add("unused-rule", "x-split-names has an effect only on a named schema.", place);
  } else if (key === "x-split-names") {
    checkMap("{ input: NewPet }", (_, inner, at) => checkWord(inner, SUFFIX_KEYS, "a key of x-split-names", at));
  }
}

export function resolveKept(tree: Tree, { keep }: Settings, report: Report): Set<Node> {
  const kept = new Set<Node>();
  for (const [index, name] of keep.entries()) {
    const schema = tree.schemas.get(name);
    const message = (): string => `There is no schema "${name}" to keep.${didYouMean(name, tree.schemas.keys())}`;
    if (schema) kept.add(schema);
    else report.add("unused-rule", message(), { container: keep as string[], key: index });
  }
  return kept;
}
