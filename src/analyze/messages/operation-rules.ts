// What one operation says about its own body and responses, in the document or in the config.

import type { Place } from "../../diagnostics.js";
import { edit, entriesOf } from "../../json/edit.js";
import { asObject, asString, type Json, type JsonObject, own } from "../../json/value.js";
import { followed, methodOf, type Node } from "../../openapi/node.js";
import type { Tree } from "../../openapi/tree.js";
import { BODY_VIEWS, type Presence } from "../../openapi/views.js";
import { DEFAULTS, type OperationRules, type Settings } from "../../options/options.js";

export type Side = "request" | "response";

/** The keywords on an operation that hold its rules. */
export const OPERATION_ANNOTATIONS = { request: "x-split-request", response: "x-split-response" } as const;

export const VIEW_ANNOTATION = "x-split-as";
export const PARTIAL_ANNOTATION = "x-split-partial";

export interface OperationRule {
  side: Side;
  path: string;
  presence: Presence;
  cause: "operations" | (typeof OPERATION_ANNOTATIONS)[Side];
  place: Required<Place>;
  /** The `operationId`, or else the method and path. */
  ruleOwner: string;
}

export const NO_OPERATION_RULES: readonly OperationRule[] = [];

function idOf(operation: Node): string | undefined {
  return asString(operation.value.operationId ?? followed(operation).value.operationId);
}

/** The keys under which the config may have an operation. */
export function keysOfOperation(operation: Node, path: string): string[] {
  const method = methodOf(operation);
  return [idOf(operation) ?? [], `${method} ${path}`, `${method.toLowerCase()} ${path}`].flat();
}

/** The config's keys that apply to an operation: its own first, then the patterns, from the longest. */
export function keysApplyingTo(operation: Node, path: string, { operations }: Settings, tree: Tree): string[] {
  if (operations === DEFAULTS.operations) return [];
  const exact = keysOfOperation(operation, path);
  const fits = (pattern: string): boolean => {
    const [, method, start = ""] = /^(\S+) (.*)\*$/.exec(pattern) ?? [];
    // A path of the document may itself end in a star, and is then meant literally.
    return method?.toUpperCase() === methodOf(operation) && path.startsWith(start) && !hasPath(tree, `${start}*`);
  };
  // Webhooks and callbacks have names and expressions, not paths.
  const patterns = hasPath(tree, path) ? Object.keys(operations).filter(fits) : [];
  return [...exact.filter((key) => Object.hasOwn(operations, key)), ...patterns.sort((a, b) => b.length - a.length)];
}

function hasPath({ root }: Tree, path: string): boolean {
  return ["paths", "x-ms-paths"].some((key) => own(root.value[key], path) !== undefined);
}

/** What an operation says about its body as a whole. The config file beats the document. */
export function bodyRulesOf(
  operation: Node,
  configured: OperationRules[],
): { as: OperationRules["as"]; partial: boolean } {
  const written = (key: string): Json | undefined => operation.value[key] ?? followed(operation).value[key];
  return {
    as: configured.find(({ as }) => as)?.as ?? BODY_VIEWS.find((view) => view === written(VIEW_ANNOTATION)),
    partial: configured.find(({ partial }) => partial !== undefined)?.partial ?? written(PARTIAL_ANNOTATION) === true,
  };
}

/** The rules from the config file come first, since they win. */
export function rulesOfOperation(
  operation: Node,
  path: string,
  configured: OperationRules[],
): readonly OperationRule[] {
  const written = operation.target ? { ...followed(operation).value, ...operation.value } : operation.value;
  if (configured.length === 0 && !written[OPERATION_ANNOTATIONS.request] && !written[OPERATION_ANNOTATIONS.response]) {
    return NO_OPERATION_RULES;
  }
  const ruleOwner = idOf(operation) ?? `${methodOf(operation)} ${path}`;
  return (["request", "response"] as const).flatMap((side) => {
    const read = (map: Json | undefined, cause: OperationRule["cause"]): OperationRule[] =>
      entriesOf(asObject(map)).map(([key, presence]) => {
        return {
          side,
          path: key,
          presence: presence as Presence,
          cause,
          place: { container: map as JsonObject, key },
          ruleOwner,
        };
      });
    const keyword = OPERATION_ANNOTATIONS[side];
    return [...configured.flatMap((rules) => read(rules[side], "operations")), ...read(written[keyword], keyword)];
  });
}

/** An operation without the annotations that have been applied. Its view stays, since a second split needs that. */
export function withoutAppliedRules(operation: Node): JsonObject {
  const { request, response } = OPERATION_ANNOTATIONS;
  const { as, partial } = bodyRulesOf(operation, []);
  return edit(operation.value, {
    [request]: undefined,
    [response]: undefined,
    [PARTIAL_ANNOTATION]: undefined,
    ...(partial && !as && methodOf(operation) !== "PATCH" && { [VIEW_ANNOTATION]: "patch" }),
  });
}
