// Where a value stands in its body, as far as a rule depends on that.

import type { Node } from "../../openapi/node.js";
import type { Shape } from "../../schema/index.js";
import { NO_PLACE_RULES, type PlaceRule, type RuleSets } from "../rules/index.js";
import { isIdentifier, type JsonApiObject, jsonApiMember } from "./json-api.js";

export interface BodyPosition {
  /** Whether the body is a merge patch (RFC 7396), in which null removes a property. */
  isMergePatch: boolean;
  ruleSet: keyof RuleSets;
  jsonApi: JsonApiObject | undefined;
  /** In a body written for PATCH: the named schemas that the operation returns, as its body or as that body's only property. */
  returned: readonly Node[] | undefined;
  /**
   * For a whole value under a property of a schema written for PATCH, if that sets it apart from a PUT's: it is a part of
   * what the operation returns, or else has defaults to lose.
   */
  underPatch: "returned" | "defaults" | undefined;
  /** The rules for one place whose paths lead here, in order of precedence. */
  rules: readonly PlaceRule[];
}

/** The position on which no rule depends. */
export const ANYWHERE: BodyPosition = {
  isMergePatch: false,
  ruleSet: "usual",
  jsonApi: undefined,
  returned: undefined,
  underPatch: undefined,
  rules: NO_PLACE_RULES,
};

/** Two positions have the same key only if they mean the same. The key of `ANYWHERE` is empty. */
export function keyOfPosition({ isMergePatch, ruleSet, jsonApi, returned, underPatch, rules }: BodyPosition): string {
  return (
    (isMergePatch ? "merge " : "") +
    (ruleSet === "usual" ? "" : `${ruleSet} `) +
    (jsonApi ?? "") +
    (returned ? ` ${returned.map(({ id }) => id)}` : "") +
    (underPatch ? ` ${underPatch}` : "") +
    (rules.length > 0 ? ` ${rules.map(({ key }) => key)}` : "")
  );
}

export function withRules(position: BodyPosition, rules: readonly PlaceRule[]): BodyPosition {
  return rules.length + position.rules.length === 0 ? position : { ...position, rules };
}

/**
 * Once a value is known to be partial or whole, the responses no longer matter. Dropping them lets operations share
 * scopes.
 */
export function withoutResponses(position: BodyPosition): BodyPosition {
  return position.returned ? { ...position, returned: undefined } : position;
}

/** The position of a property's value, an item or a map's value. */
export function innerPosition(outer: BodyPosition, child: Node): BodyPosition {
  const position = outer.underPatch ? { ...outer, underPatch: undefined } : outer;
  return outer.jsonApi ? { ...position, jsonApi: jsonApiMember(outer.jsonApi, child) } : position;
}

/** Refines a position by the shape found there: an object of only `type` and `id` is a JSON:API identifier. */
export function holding(position: BodyPosition, shape: Shape): BodyPosition {
  return position.jsonApi && isIdentifier(shape) ? { ...withoutResponses(position), jsonApi: "identifier" } : position;
}
