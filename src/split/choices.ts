// What becomes of a `oneOf` or an `anyOf` whose branches a view has changed.
import type { Analysis } from "../analyze/analyze.js";
import { partsOf, wholeOf } from "../analyze/composition.js";
import { edit, filterMembers, replaceMember, withItems } from "../json/edit.js";
import { asList, isEqual, isObject, type Json, type JsonObject } from "../json/value.js";
import { CHOICES, isAssertion, isBareRef } from "../openapi/keywords.js";
import { childrenOf, type Part } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
import { isPatch } from "../openapi/views.js";
import { TO_MERGE } from "./merge-choices.js";
import type { Linker, Use } from "./usage.js";

/** A `oneOf` that a right payload could now match twice becomes an `anyOf`, unless pins keep its branches apart. */
export function withChoiceLoosened(
  part: Part,
  value: JsonObject,
  use: Use,
  linker: Linker,
  analysis: Analysis,
): JsonObject {
  if (value.oneOf === undefined && value.anyOf === undefined) return value;
  const { scope, isBulk = false } = use;
  const overlaps = Array.isArray(value.oneOf) && analysis.overlap.isPossible(part, scope, isBulk);
  let schema = value;
  if (!linker.isPinned({ part, scope, overlaps }) && overlaps) {
    const allOf = value.anyOf === undefined ? value.allOf : withItems(asList(value.allOf), [{ anyOf: value.anyOf }]);
    schema = replaceMember(edit(value, { anyOf: undefined, allOf }), "oneOf", { anyOf: value.oneOf as Json });
  }
  // "One of these must be there" leaves a partial object a choice between nothings, of which generators make junk.
  const isEmptied = schema.anyOf !== part.value.anyOf && asList(schema.anyOf).every((branch) => isEqual(branch, {}));
  if (isEmptied && isPatch(scope.mode) && schema.discriminator === undefined) return edit(schema, { anyOf: undefined });
  const mayMerge = analysis.settings.mergeChoices && scope.isPartial(part) && analysis.tags.nameOf(part) === undefined;
  if (!mayMerge || !(overlaps || analysis.overlap.isPossible(part, scope, isBulk, "anyOf"))) return schema;
  return edit(schema, { [TO_MERGE]: overlaps ? "oneOf" : "anyOf" });
}

/** Where markers have left a choice one branch, that branch stands in its place. */
export function withSoleBranch(part: Part, value: JsonObject, { scope }: Use, { tree }: Analysis): JsonObject {
  let schema = value;
  for (const keyword of CHOICES) {
    const [branch, ...others] = asList(schema[keyword]);
    if (!isObject(branch) || others.length > 0 || asList(part.value[keyword]).length < 2) continue;
    const holder = edit(schema, { discriminator: undefined });
    const siblings = Object.keys(holder).filter((key) => key !== keyword);
    const ignoresSiblings = branch.$ref !== undefined && !hasJsonSchemaDialect(tree.grammar.version);
    const fits = (key: string): boolean =>
      !ignoresSiblings && (!isAssertion(key) || (key === "type" && isEqual(holder.type, branch.type)));
    const merged = siblings.every(fits)
      ? replaceMember(
          holder,
          keyword,
          filterMembers(branch, (key) => !siblings.includes(key)),
        )
      : replaceMember(edit(holder, { allOf: undefined }), keyword, { allOf: [...asList(holder.allOf), branch] });
    // The choice stays if its schema would otherwise extend itself, or become a new member of a family.
    const parents = childrenOf(part, keyword)
      .filter((each) => scope.has(each))
      .flatMap(partsOf);
    const joinsFamily =
      wholeOf(part).name !== undefined &&
      !isBareRef(merged) &&
      parents.some(({ value }) => value.discriminator !== undefined);
    if (!joinsFamily && !parents.includes(part)) schema = merged;
  }
  return schema;
}
