// What becomes of a `oneOf` or an `anyOf` whose branches a view has changed.

import type { SchemaContext, Scope } from "../../analyze/scopes/index.js";
import { withBranches } from "../../analyze/scopes/index.js";
import { edit, filterMembers, replaceMember, withItems } from "../../json/edit.js";
import { asList, isEqual, isObject, type Json, type JsonObject } from "../../json/value.js";
import { isAssertion, isBareRef, UNION_KEYWORDS } from "../../openapi/keywords.js";
import { childrenOf, type Node } from "../../openapi/node.js";
import { withForbidden } from "../../openapi/pending.js";
import { hasJsonSchemaDialect, type Version } from "../../openapi/version.js";
import { isNull, isScalar, partsOf, unionBranchesOf, wholeOf } from "../../schema/index.js";
import { groupBy } from "../../support/collections.js";
import type { Draft, Links } from "../model/index.js";
import { edited, linked, type Projector } from "./draft.js";

/** A `oneOf` becomes an `anyOf` if a valid payload could now match two branches, unless pins keep them apart. */
export function withOneOfLoosened(
  draft: Draft,
  node: Node,
  context: SchemaContext,
  { analysis, projection, unionsToMerge }: Projector,
): Draft {
  const { oneOf, anyOf } = node.value;
  if (oneOf === undefined && anyOf === undefined) return draft;
  const { overlap, discriminatorValues, settings } = analysis;
  const { scope } = context;
  const overlaps = Array.isArray(oneOf) && overlap.isPossible(node, context);
  const hasDiscriminator = discriminatorValues.propertyOf(node) !== undefined;

  // Generators make one object of an `anyOf`, which could no longer be the string that it was.
  const hasScalar = (): boolean =>
    overlaps &&
    childrenOf(node, "oneOf").some((branch) => isScalar(branch, analysis.scopes.domainOf) && !isNull(branch));
  const mayMerge =
    (settings.mergeChoices || (settings.mergesBesideScalars === true && hasScalar())) &&
    scope.isPartial(node) &&
    !hasDiscriminator;
  const merges = mayMerge && (overlaps || overlap.isPossible(node, context, "anyOf"));
  if (overlaps || hasDiscriminator || merges) projection.unions.push({ node, context, overlaps, merges });
  const loosened = (value: JsonObject, links?: Links): JsonObject => {
    const isLoosened = overlaps && !links?.isPinned(node);
    const schema = withForbidden(
      isLoosened ? withAnyOf(value) : value,
      isLoosened || (anyOf && scope.isPartial(node)) ? forbiddenInBranches(scope) : [],
    );
    // Branches that only listed `required` are empty in a partial object. Generators mishandle them, so they are
    // removed.
    const isEmptied =
      scope.view === "patch" && schema.anyOf !== anyOf && asList(schema.anyOf).every((branch) => isEqual(branch, {}));
    if (isEmptied && schema.discriminator === undefined) return edit(schema, { anyOf: undefined });
    return merges ? unionsToMerge.add(schema, overlaps ? "oneOf" : "anyOf") : schema;
  };
  return overlaps && hasDiscriminator ? linked(draft, loosened) : edited(draft, loosened);
}

/** In an `anyOf`, a payload passes one branch's guard by matching another. So the union rejects what no branch takes. */
function forbiddenInBranches(scope: Scope): string[] {
  const all = scope.absence === "forbid" ? withBranches([scope]) : [];
  if (all.some(({ shape }) => shape.contents.some(({ role }) => role === "mapValue"))) return [];
  const holders = groupBy(
    all.flatMap((each) => [...each.shape.fields.keys()].map((name) => ({ name, each }))),
    ({ name }) => name,
  );
  return [...holders].flatMap(([name, having]) => (having.every(({ each }) => each.isDeleted(name)) ? name : []));
}

/** Turns a schema's `oneOf` into an `anyOf`. One that it had already moves under `allOf`. */
function withAnyOf(schema: JsonObject): JsonObject {
  const allOf = schema.anyOf === undefined ? schema.allOf : withItems(asList(schema.allOf), [{ anyOf: schema.anyOf }]);
  return replaceMember(edit(schema, { anyOf: undefined, allOf }), "oneOf", { anyOf: schema.oneOf as Json });
}

/** If markers leave a `oneOf` or `anyOf` with one branch, that branch replaces it. */
export function withSoleBranch(draft: Draft, node: Node, scope: Scope, { analysis, unionsToMerge }: Projector): Draft {
  if (unionBranchesOf(node).every((branch) => scope.has(branch))) return draft;
  const inPlace = (schema: JsonObject, keyword: string): JsonObject => {
    const [branch, ...others] = asList(schema[keyword]);
    if (!isObject(branch) || others.length > 0 || asList(node.value[keyword]).length < 2) return schema;
    const merged = withBranchMerged(
      edit(schema, { discriminator: undefined }),
      keyword,
      branch,
      analysis.tree.grammar.version,
    );
    // The `oneOf` stays if the schema would otherwise extend itself, or become a new child in a discriminator's
    // hierarchy.
    const parents = childrenOf(node, keyword)
      .filter((each) => scope.has(each))
      .flatMap(partsOf);
    const joinsHierarchy =
      wholeOf(node).name !== undefined &&
      !isBareRef(merged) &&
      parents.some(({ value }) => value.discriminator !== undefined);
    if (joinsHierarchy || parents.includes(node)) return schema;
    const toMerge = merged.anyOf === branch.anyOf ? unionsToMerge.find(branch) : undefined;
    return toMerge ? unionsToMerge.add(merged, toMerge.keyword) : merged;
  };
  return edited(draft, (schema) => UNION_KEYWORDS.reduce(inPlace, schema));
}

function withBranchMerged(holder: JsonObject, keyword: string, branch: JsonObject, version: Version): JsonObject {
  const siblings = Object.keys(holder).filter((key) => key !== keyword);
  const ignoresSiblings = branch.$ref !== undefined && !hasJsonSchemaDialect(version);
  const fits = (key: string): boolean =>
    !ignoresSiblings && (!isAssertion(key) || (key === "type" && isEqual(holder.type, branch.type)));
  return siblings.every(fits)
    ? replaceMember(
        holder,
        keyword,
        filterMembers(branch, (key) => !siblings.includes(key)),
      )
    : replaceMember(edit(holder, { allOf: undefined }), keyword, { allOf: [...asList(holder.allOf), branch] });
}
