// Where a value stands in its body, as far as a rule depends on that.

import type { Node } from "../../openapi/node.js";
import type { Shape, Shapes } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import { NO_PLACE_RULES, type PlaceRule, type RuleSets } from "../rules/index.js";
import { isIdentifier, type JsonApiObject, jsonApiMember } from "./json-api.js";

export interface BodyPosition {
  /** Whether the body is a merge patch (RFC 7396), in which null removes a property. */
  isMergePatch: boolean;
  ruleSet: keyof RuleSets;
  jsonApi: JsonApiObject | undefined;
  /**
   * In a body written for PATCH: the named schemas that the operation returns, and the response schemas at this
   * position.
   */
  responses: { named: readonly Node[]; here: readonly Node[] } | undefined;
  /** The rules for one place whose paths lead here, in order of precedence. */
  rules: readonly PlaceRule[];
}

/** The position on which no rule depends. */
export const ANYWHERE: BodyPosition = {
  isMergePatch: false,
  ruleSet: "usual",
  jsonApi: undefined,
  responses: undefined,
  rules: NO_PLACE_RULES,
};

/** Two positions have the same key only if they mean the same. The key of `ANYWHERE` is empty. */
export function keyOfPosition({ isMergePatch, ruleSet, jsonApi, responses, rules }: BodyPosition): string {
  const ids = (nodes: readonly Node[]): number[] => nodes.map(({ id }) => id);
  const ofResponses = responses ? ` ${ids(responses.named)} ${ids(responses.here)}` : "";
  return (
    (isMergePatch ? "merge " : "") +
    (ruleSet === "usual" ? "" : `${ruleSet} `) +
    (jsonApi ?? "") +
    ofResponses +
    (rules.length > 0 ? ` ${rules.map(({ key }) => key)}` : "")
  );
}

export function withRules(position: BodyPosition, rules: readonly PlaceRule[]): BodyPosition {
  return rules.length + position.rules.length === 0 ? position : { ...position, rules };
}

export function withResponses(position: BodyPosition, named: readonly Node[], here: readonly Node[]): BodyPosition {
  return { ...position, responses: named.length + here.length > 0 ? { named, here } : undefined };
}

/**
 * Once a value is known to be partial or whole, the responses no longer matter. Dropping them lets operations share
 * scopes.
 */
export function withoutResponses(position: BodyPosition): BodyPosition {
  return position.responses ? { ...position, responses: undefined } : position;
}

/** The position of a property's value, an item or a map's value. */
export function innerPosition(outer: BodyPosition, child: Node, shapes: Shapes): BodyPosition {
  const { jsonApi, responses } = outer;
  const position = jsonApi ? { ...outer, jsonApi: jsonApiMember(jsonApi, child) } : outer;
  if (!responses) return position;
  const here = responses.here.flatMap((schema) => {
    const { fields, contents } = shapes.of(schema);
    if (child.role !== "property") return contents.filter(({ keyword }) => keyword === child.keyword);
    return fields.get(String(child.key))?.declarations ?? [];
  });
  return withResponses(position, responses.named, distinct(here));
}

/** Refines a position by the shape found there: an object of only `type` and `id` is a JSON:API identifier. */
export function holding(position: BodyPosition, shape: Shape): BodyPosition {
  return position.jsonApi && isIdentifier(shape) ? { ...withoutResponses(position), jsonApi: "identifier" } : position;
}
