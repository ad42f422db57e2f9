// How a value gains null for a merge patch: in its draft, or for a whole variant when it is linked.

import type { Analysis } from "../../analyze/index.js";
import { edit, mapItems } from "../../json/edit.js";
import type { Json, JsonObject } from "../../json/value.js";
import { asList, isObject } from "../../json/value.js";
import { isAssertion, UNION_KEYWORDS } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { isComposed, ONLY_NULL, withNullType, withNullValue, withRefWrapped } from "../../openapi/null.js";
import { hasJsonSchemaDialect, nullableKeyword } from "../../openapi/version.js";

/**
 * Lets a value be null, in the syntax of the document's version. `items` is used if the value is an array without any.
 */
export function withNull(node: Node, written: JsonObject, analysis: Analysis, items: JsonObject = {}): JsonObject {
  // Without it, oapi-codegen's clients send null for all that is unset.
  const omitted = node.role === "mapValue" ? {} : { "x-omitempty": true };
  const keyword = nullableKeyword(analysis.tree.grammar.version);
  if (keyword === undefined) {
    const typed = withNullType(written);
    return edit(typed.anyOf === written.anyOf ? withNullValue(typed) : typed, omitted);
  }
  const wrapped = withNullValue(withRefWrapped(written));
  const type = typeBesideNull(node, wrapped, analysis);
  const { readOnly, nullAsBranch } = analysis.settings;
  if (type === undefined && keyword === "nullable" && readOnly === "forbid" && !nullAsBranch)
    return edit(withNullInBranch(wrapped), omitted);
  return edit(wrapped, {
    type,
    items: wrapped.items ?? (type === "array" ? items : undefined),
    [keyword]: true,
    ...omitted,
  });
}

/** In 3.0.3, `nullable` counts only beside a `type`, and linters insist on one. */
export function typeBesideNull(node: Node, { type }: JsonObject, { tree, scopes }: Analysis): Json | undefined {
  if (hasJsonSchemaDialect(tree.grammar.version)) return undefined;
  const types = tree.grammar.version === "3.0" && type === undefined ? scopes.domainOf(node).types : undefined;
  return types?.length === 1 ? types[0] : type;
}

/** Ajv refuses a whole document that has `nullable` without a `type`, so a branch that has one takes the null. */
function withNullInBranch(schema: JsonObject): JsonObject {
  const [keyword, ...others] = Object.keys(schema).filter(isAssertion);
  const branches = keyword && UNION_KEYWORDS.includes(keyword) && others.length === 0 ? asList(schema[keyword]) : [];
  const typed = branches.find((branch) => isObject(branch) && branch.type !== undefined && !isComposed(branch));
  if (!keyword || !isObject(typed)) return withNullType(schema, ONLY_NULL);
  return edit(schema, {
    [keyword]: mapItems(branches, (branch) =>
      branch === typed ? edit(withNullValue(typed), { nullable: true }) : branch,
    ),
  });
}
