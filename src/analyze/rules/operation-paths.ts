// Reads the paths of an operation's own rules against its bodies.

import type { Report } from "../../diagnostics.js";
import type { Container, JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { byView } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import { cached, groupBy, lazy } from "../../support/collections.js";
import { didYouMean } from "../../support/words.js";
import {
  keysApplyingTo,
  keysOfOperation,
  type Message,
  type Operation,
  type OperationRule,
} from "../messages/index.js";
import { explainMiss, isMiss, type Miss, type PathReader, type PlaceRule } from "./place-rules.js";

/** Resolves the path of an operation's rule in one body. The rule applies in whichever view the field is reached. */
export function readOperationRule(rule: OperationRule, body: Node, paths: PathReader): PlaceRule | Miss {
  const { path, presence, cause, place, ruleOwner } = rule;
  return paths.read(
    path,
    body,
    byView(() => ({ presence, cause, place, ruleOwner })),
    ruleOwner,
  );
}

/** Warns of each of the config's keys that names no operation, and of each operation's rule that has no effect. */
export function checkOperationRules(
  { operations, messages }: { operations: Operation[]; messages: Message[] },
  paths: PathReader,
  tree: Tree,
  settings: Settings,
  report: Report,
): void {
  const used = new Set(operations.flatMap(({ written, path }) => keysApplyingTo(written, path, settings, tree)));
  const known = lazy(() => operations.flatMap(({ written, path }) => keysOfOperation(written, path)));
  for (const key of Object.keys(settings.operations).filter((each) => !used.has(each))) {
    const message = `The rules for ${key} match nothing: there is no such operation.${didYouMean(key, known())}`;
    report.add("unused-rule", message, { container: settings.operations as JsonObject, key });
  }
  checkPaths(operations, messages, paths, report);
}

/** A pattern's rule is for many operations, and need name a field in only one of them. */
function checkPaths(operations: Operation[], messages: Message[], paths: PathReader, report: Report): void {
  const bodies = lazy(() => groupBy(messages, ({ operation }) => operation));
  const matched = new Map<Container, Set<string>>();
  const warnings: [OperationRule, string][] = [];
  for (const operation of operations) {
    for (const rule of operation.rules) {
      const bound = (bodies().get(operation) ?? []).filter(({ context }) => context.rules.includes(rule));
      const misses = bound.map(({ schema }) => readOperationRule(rule, schema, paths)).filter(isMiss);
      if (misses.length < bound.length) cached(matched, rule.place.container, () => new Set()).add(rule.path);
      else
        warnings.push([
          rule,
          `The rule for ${rule.path} matches nothing in ${operation.label}: ${whyNot(rule, misses)}`,
        ]);
    }
  }
  for (const [{ place, path }, message] of warnings) {
    if (!matched.get(place.container)?.has(path)) report.add("unused-rule", message, place);
  }
}

function whyNot({ side }: OperationRule, misses: Miss[]): string {
  const body = side === "request" ? "request body" : "successful response";
  const [deepest] = misses.toSorted((one, other) => other.found.length - one.found.length);
  return deepest ? explainMiss(deepest, `its ${body}`) : `it has no ${body} with fields.`;
}
