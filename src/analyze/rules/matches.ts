// The `match` option: rules for the properties of a document that marks them in its own way.

import type { Report } from "../../diagnostics.js";
import { asString, type Json, type JsonObject, own } from "../../json/value.js";
import { pastLimit } from "../../limits.js";
import type { Node } from "../../openapi/node.js";
import { patternTest, unicodePattern } from "../../openapi/pattern.js";
import type { Tree } from "../../openapi/tree.js";
import type { Match, Settings } from "../../options/options.js";
import { wrappedBy } from "../../schema/index.js";
import { bottomUp } from "../../support/graph.js";
import { didYouMean, listOf } from "../../support/words.js";
import { type Directive, directiveOf } from "./explicit-rules.js";

/** Returns the directives of the entries that match a property, the last entry first. */
export type Matcher = (name: string, declarations: readonly Node[]) => Directive[];

type Test = (name: string, declarations: readonly Node[]) => boolean;

export function matcherFor(tree: Tree, { match }: Settings, report: Report): Matcher | undefined {
  if (match.length === 0) return undefined;
  const properties = tree.nodes.filter(({ role }) => role === "property");
  const entries = match.map((entry) => {
    const tests = testsOf(entry, report);
    const fits: Test = (name, declarations) => tests.every((test) => test(name, declarations));
    if (!properties.some((property) => fits(String(property.key), [property]))) reportUnused(entry, properties, report);
    return { fits, directive: directiveOf(entry.rule, "match") };
  });
  return (name, declarations) =>
    entries.flatMap(({ fits, directive }) => (fits(name, declarations) ? directive : [])).reverse();
}

function testsOf(entry: Match, report: Report): Test[] {
  const container = entry as object as JsonObject;
  const patternOf = (key: "name" | "description"): ((text: string) => boolean) | undefined => {
    const source = unicodePattern(entry[key] as string);
    const matches = source === undefined ? undefined : patternTest(source);
    if (matches) return (text) => matches(text) ?? report.fail("limit", pastLimit("patternTime"), { container, key });
    report.add("bad-rule", `${JSON.stringify(entry[key])} is not a regular expression, as JavaScript writes them.`, {
      container,
      key,
    });
    return undefined;
  };
  const tests: Test[] = [];
  if (entry.keyword !== undefined) {
    const find = keywordFinder(entry.keyword);
    tests.push((_, declarations) => find(declarations) === true);
  }
  if (entry.name !== undefined) {
    const pattern = patternOf("name");
    tests.push((name) => pattern?.(name) ?? true);
  }
  if (entry.description !== undefined) {
    const [pattern, find] = [patternOf("description"), keywordFinder("description")];
    tests.push((_, declarations) => pattern?.(asString(find(declarations)) ?? "") ?? true);
  }
  if (tests.length === 0)
    report.add("bad-rule", "An entry of match needs a keyword, a name or a description.", { container });
  return tests;
}

/** Finds a keyword as a marker is found: on the property, or else on the nearest schema that it refers to or wraps. */
function keywordFinder(keyword: string): (declarations: readonly Node[]) => Json | undefined {
  const firstOf = (values: (Json | undefined)[]): Json =>
    values.find((value) => value !== undefined && value !== null) ?? null;
  const nearest = bottomUp(wrappedBy, (schema, known: (other: Node) => Json | undefined) =>
    firstOf([own(schema.value, keyword), ...wrappedBy(schema).map(known).reverse()]),
  );
  return (declarations) => firstOf(declarations.map(nearest));
}

function reportUnused(entry: Match, properties: Node[], report: Report): void {
  const { keyword, name, description } = entry;
  const tests = Object.entries({ keyword, name, description }).filter(([, text]) => text !== undefined);
  const keywords = properties.flatMap(({ value }) => Object.keys(value).filter((key) => value[key] === true));
  const names = properties.map(({ key }) => String(key));
  const nearest =
    keyword !== undefined
      ? didYouMean(keyword, new Set(keywords))
      : name && didYouMean(name.replace(/^\^|\$$/g, ""), new Set(names));
  const wanted = listOf(tests.map(([key, text]) => `the ${key} ${text}`));
  const message = `The rule for ${wanted} matches nothing: no property has that.${tests.length === 1 ? (nearest ?? "") : ""}`;
  report.add("unused-rule", message, { container: entry as object as JsonObject });
}
