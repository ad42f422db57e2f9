// A typo in a rule is never silently ignored.

import type { Place, Report } from "../diagnostics.js";
import { asObject, isObject, type Json, type JsonObject } from "../json/value.js";
import type { Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { type FieldRule, PRESENCES, VIEWS } from "../openapi/views.js";
import type { Settings } from "../options/options.js";
import { cached } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { didYouMean, listOf } from "../support/words.js";
import { inlinePartsOf, isAlternative, partsOf, wrappedBy } from "./composition.js";
import { RULE_KEYS } from "./markers.js";

/** Checks every `x-split` and `x-split-as`. */
export function checkAnnotations(tree: Tree, report: Report): void {
  const checkWord = (word: Json, valid: readonly Json[], what: string, place: Place): boolean => {
    if (valid.includes(word)) return true;
    const words = valid.map(String);
    const advice =
      typeof word === "string" && !words.includes(word) ? didYouMean(word, words) : ` Write ${listOf(words, "or")}.`;
    report.add("bad-rule", `${JSON.stringify(word)} is not ${what}.${advice}`, place);
    return false;
  };
  const annotated: Node[] = [];
  for (const node of tree.nodes) {
    const { "x-split": rule, "x-split-as": view } = node.value;
    if (view !== undefined) {
      const place = { container: node.value, key: "x-split-as" };
      if (node.kind === "operation") checkWord(view, VIEWS, "a view", place);
      else report.add("unused-rule", "x-split-as has an effect only on an operation.", place);
    }
    if (rule === undefined) continue;
    annotated.push(node);
    if (!isObject(rule)) {
      report.add("bad-rule", "x-split must be a map, such as { update: never }.", {
        container: node.value,
        key: "x-split",
      });
    }
    for (const [key, value] of Object.entries(asObject(rule))) {
      const place = { container: asObject(rule), key };
      if (checkWord(key, RULE_KEYS, "a key of x-split", place)) {
        checkWord(value, key === "whole" ? [true, false] : PRESENCES, `a value for ${key}`, place);
      }
    }
  }
  if (annotated.length === 0) return;
  const ofProperties = closure(
    tree.nodes.filter(({ role }) => role === "property"),
    wrappedBy,
  );
  const ofBranches = new Set(tree.nodes.filter(isAlternative).flatMap(inlinePartsOf));
  for (const node of annotated.filter((each) => !ofProperties.has(each) && !ofBranches.has(each))) {
    report.add("unused-rule", "x-split has an effect only on a property's schema, or on a branch of a choice.", {
      container: node.value,
      key: "x-split",
    });
  }
}

/** The `fields` option, by schema and property. Names may hold dots, so each dot is tried. */
export function resolveFields(tree: Tree, { fields }: Settings, report: Report): Map<Node, Map<string, FieldRule>> {
  const rules = new Map<Node, Map<string, FieldRule>>();
  const propertiesOf = (schema: Node): string[] =>
    partsOf(schema).flatMap(({ value }) => Object.keys(asObject(value.properties)));
  for (const [key, rule] of Object.entries(fields)) {
    const readings = [...key.matchAll(/\./g)].flatMap(({ index }) => {
      const schema = tree.schemas.get(key.slice(0, index));
      return schema ? [{ schema, property: key.slice(index + 1) }] : [];
    });
    const found = readings.findLast(({ schema, property }) => propertiesOf(schema).includes(property));
    const closest = readings.at(-1);
    const place = { container: fields as JsonObject, key };
    if (found) {
      cached(rules, found.schema, () => new Map()).set(found.property, rule);
    } else if (closest) {
      const advice = didYouMean(closest.property, propertiesOf(closest.schema));
      report.add(
        "unused-rule",
        `The rule for ${key} matches nothing: ${closest.schema.name} has no such property.${advice}`,
        place,
      );
    } else {
      const advice = didYouMean(key.replace(/\.[^.]*$/, ""), tree.schemas.keys());
      report.add("unused-rule", `The rule for ${key} matches nothing: there is no such schema.${advice}`, place);
    }
  }
  return rules;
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
