// What one operation says about its own body and responses, in the document or in the config.

import type { Place, Report } from "../diagnostics.js";
import { entriesOf } from "../json/edit.js";
import { asObject, asString, type Json, type JsonObject } from "../json/value.js";
import { followed, methodOf, type Node } from "../openapi/node.js";
import { byView, type Presence } from "../openapi/views.js";
import { DEFAULTS, type OperationRules, type Settings } from "../options/options.js";
import { groupBy, lazy } from "../support/collections.js";
import { didYouMean } from "../support/words.js";
import type { Message, Operation } from "./messages.js";
import { explainMiss, isMiss, type Miss, type PathReader, type PlaceRule } from "./place-rules.js";
import type { Cause } from "./reasons.js";

export type Side = "request" | "response";

/** The keywords on an operation that hold its rules. */
export const OPERATION_ANNOTATIONS = { request: "x-split-request", response: "x-split-response" } as const;

export interface OperationRule {
  side: Side;
  path: string;
  presence: Presence;
  cause: Cause;
  place: Required<Place>;
  /** The `operationId`, or else the method and path. */
  owner: string;
}

export const NO_OPERATION_RULES: readonly OperationRule[] = [];

function idOf(operation: Node): string | undefined {
  return asString(operation.value.operationId ?? followed(operation).value.operationId);
}

/** The keys under which the config may have an operation. */
function keysOfOperation(operation: Node, path: string): string[] {
  const method = methodOf(operation);
  return [idOf(operation) ?? [], `${method} ${path}`, `${method.toLowerCase()} ${path}`].flat();
}

export function configuredFor(operation: Node, path: string, { operations }: Settings): OperationRules[] {
  if (operations === DEFAULTS.operations) return [];
  return keysOfOperation(operation, path).flatMap((key) => (Object.hasOwn(operations, key) && operations[key]) || []);
}

/** Those of the config come first, since they win. */
export function rulesOfOperation(
  operation: Node,
  path: string,
  configured: OperationRules[],
): readonly OperationRule[] {
  const written = operation.target ? { ...followed(operation).value, ...operation.value } : operation.value;
  if (configured.length === 0 && !written[OPERATION_ANNOTATIONS.request] && !written[OPERATION_ANNOTATIONS.response]) {
    return NO_OPERATION_RULES;
  }
  const owner = idOf(operation) ?? `${methodOf(operation)} ${path}`;
  return (["request", "response"] as const).flatMap((side) => {
    const read = (map: Json | undefined, cause: Cause): OperationRule[] =>
      entriesOf(asObject(map)).map(([key, presence]) => {
        return {
          side,
          path: key,
          presence: presence as Presence,
          cause,
          place: { container: map as JsonObject, key },
          owner,
        };
      });
    const keyword = OPERATION_ANNOTATIONS[side];
    return [...configured.flatMap((rules) => read(rules[side], "operations")), ...read(written[keyword], keyword)];
  });
}

/** An operation's rule in one of its bodies. It holds in whichever view its field is met. */
export function readOperationRule(rule: OperationRule, body: Node, paths: PathReader): PlaceRule | Miss {
  const { path, presence, cause, place, owner } = rule;
  return paths.read(
    path,
    body,
    byView(() => ({ presence, cause, place, owner })),
    owner,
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
