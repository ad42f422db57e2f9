// Reads the paths of an operation's own rules against its bodies.

import type { Report } from "../../diagnostics.js";
import type { JsonObject } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import { byView } from "../../openapi/views.js";
import type { Settings } from "../../options/options.js";
import { groupBy, lazy } from "../../support/collections.js";
import { didYouMean } from "../../support/words.js";
import { keysOfOperation, type Message, type Operation, type OperationRule } from "../messages/index.js";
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

/** Warns of each rule that names no operation, or no field in any of its operation's bodies. */
export function checkOperationRules(
  operations: Operation[],
  messages: Message[],
  paths: PathReader,
  settings: Settings,
  report: Report,
): void {
  const configured = Object.keys(settings.operations);
  const keys = new Set(
    configured.length > 0 ? operations.flatMap(({ written, path }) => keysOfOperation(written, path)) : [],
  );
  for (const key of configured.filter((each) => !keys.has(each))) {
    const message = `The rules for ${key} match nothing: there is no such operation.${didYouMean(key, keys)}`;
    report.add("unused-rule", message, { container: settings.operations as JsonObject, key });
  }
  const bodies = lazy(() => groupBy(messages, ({ operation }) => operation));
  for (const operation of operations) {
    for (const rule of operation.rules) {
      const bound = (bodies().get(operation) ?? []).filter(({ context }) => context.rules.includes(rule));
      const misses = bound.map(({ schema }) => readOperationRule(rule, schema, paths)).filter(isMiss);
      if (misses.length < bound.length) continue;
      const body = rule.side === "request" ? "request body" : "successful response";
      const [deepest] = misses.sort((one, other) => other.found.length - one.found.length);
      const why = deepest ? explainMiss(deepest, `its ${body}`) : `it has no ${body} with fields.`;
      report.add("unused-rule", `The rule for ${rule.path} matches nothing in ${operation.label}: ${why}`, rule.place);
    }
  }
}
