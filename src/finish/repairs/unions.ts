// Repairs of `oneOf` and `anyOf`. `table.ts` says what each is for.

import { edit, filterMembers, mapItems, withItems } from "../../json/edit.js";
import { asList, isEqual, type Json, type JsonObject, withoutRepeats } from "../../json/value.js";
import { isAssertion, isBareRef, UNION_KEYWORDS } from "../../openapi/keywords.js";
import { childOf, childrenOf, followed, isPointedInto, type Node } from "../../openapi/node.js";
import { declarationsIn, isNull, partsOf, unionBranchesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import type { Finder } from "./model.js";
import { asAnyValue, assertsNothing } from "./schemas.js";

/** The schema around a branch of a `oneOf` without a discriminator, whose code asks each branch in turn. */
function plainUnionOf({ keyword, parent }: Node): Node | undefined {
  return keyword === "oneOf" && parent?.value.discriminator === undefined ? parent : undefined;
}

export const anythingOrNull: Finder = (node) => {
  const branches = unionBranchesOf(node).filter((branch) => !isNull(branch));
  const [keyword, ...more] = UNION_KEYWORDS.filter((each) => each in node.value);
  if (!keyword || more.length > 0 || branches.length === 0 || !branches.every(({ value }) => assertsNothing(value)))
    return undefined;
  return (schema) => edit(schema, { [keyword]: undefined });
};

export const notesBesideBranch: Finder = (node) => {
  const { value, keyword } = node;
  const hasNotes = keyword === "oneOf" && isBareRef(value) && (value.title ?? value.description) !== undefined;
  return hasNotes ? (branch) => edit(branch, { title: undefined, description: undefined }) : undefined;
};

export const oneOrList: Finder = ({ role, target, parent }) => {
  const union = role === "item" && parent && plainUnionOf(parent);
  const isImportedTwice = union && childrenOf(union, "oneOf").some((branch) => branch.target === target);
  if (!target || !isImportedTwice || !isPlainObject(target)) return undefined;
  return (schema, added) =>
    edit(
      schema,
      added.once(target, () => added.addChild(`${target.name}Item`, target)),
    );
};

function isPlainObject(schema: Node): boolean {
  const parts = partsOf(schema);
  return parts.some(({ value }) => value.properties) && parts.every(({ value }) => !value.oneOf);
}

export const namedScalarBranch: Finder = (node, { domainOf }) => {
  const union = node.target && plainUnionOf(node);
  const { types: [type, ...otherTypes] = [], values } = union ? domainOf(node) : {};
  if (!union || !type || otherTypes.length > 0 || ["object", "array", "null"].includes(type)) return undefined;
  const isBesideObject =
    values && childrenOf(union, "oneOf").some((other) => !isNull(other) && followed(other).children.length > 0);
  if (!isBesideObject && followed(node).value.allOf === undefined) return undefined;
  const keywords = partsOf(node).map(({ value }) =>
    filterMembers(value, (key) => isAssertion(key) && key !== "$ref" && key !== "allOf"),
  );
  return () => Object.assign({}, ...keywords.reverse());
};

export const nestedOneOf: Finder = (node) => {
  const innerOf = (branch: Node): Node[] => {
    const { value } = followed(branch);
    const isOnlyUnion = Object.keys(value).every(
      (key) => ["oneOf", "type", "discriminator"].includes(key) || !isAssertion(key),
    );
    return isOnlyUnion && !isPointedInto(branch) ? childrenOf(followed(branch), "oneOf") : [];
  };
  const branches = node.value.oneOf === undefined || node.value.discriminator ? [] : childrenOf(node, "oneOf");
  // Of one branch and null, the generator makes a plain reference.
  if (branches.filter((branch) => !isNull(branch)).length < 2 || !branches.some((branch) => innerOf(branch).length > 0))
    return undefined;
  const leaves = [...closure(branches, innerOf)].filter((branch) => innerOf(branch).length === 0);
  return (schema) => edit(schema, { oneOf: withoutRepeats(leaves.map(({ value }) => value)) });
};

export const allOfBesideOneOf: Finder = (node) => {
  const { allOf, oneOf, discriminator } = node.value;
  const hasParent = allOf !== undefined && childrenOf(node, "allOf").some(({ target }) => target);
  if (!hasParent || !Array.isArray(oneOf) || discriminator !== undefined || childrenOf(node, "oneOf").some(isNull))
    return undefined;
  return (schema) =>
    edit(schema, {
      allOf: undefined,
      oneOf: mapItems(asList(schema.oneOf), (branch) => ({ allOf: withItems(asList(schema.allOf), [branch]) })),
    });
};

export const unwritableOneOf: Finder = (node) => {
  const branches = node.value.oneOf === undefined ? [] : childrenOf(node, "oneOf").filter((branch) => !isNull(branch));
  if (branches.length < 2) return undefined;
  const items = branches.flatMap((branch) => childOf(followed(branch), "items") ?? []);
  const isUnion = (schema: Node): boolean => childrenOf(schema, "oneOf").filter((each) => !isNull(each)).length > 1;
  const isBranchToo = (item: Node): boolean =>
    followed(item).children.length > 0 && branches.some(({ value }) => isEqual(value, item.value));
  const isUnwritable =
    branches.map(followed).some(isMap) ||
    [...branches, ...items].map(followed).some(isUnion) ||
    items.some(isBranchToo);
  return isUnwritable ? asAnyValue : undefined;
};

/** The formats for which Java has a class of its own. */
const CLASS_FORMATS = ["binary", "date", "date-time", "uri", "uuid"];

/** Branches that differ only by their formats become one, since they would all match. */
export const formatInBranch: Finder = (node) => {
  const keyword = node.value.oneOf === undefined ? "anyOf" : "oneOf";
  const branches = node.value[keyword] === undefined ? [] : childrenOf(node, keyword);
  const formatOf = (schema: Node): string => String(followed(schema).value.format);
  const isText = (schema: Node | undefined): schema is Node =>
    schema !== undefined && followed(schema).value.type === "string";
  const texts = branches.filter(isText);
  const lists = branches.filter((branch) => isText(childOf(followed(branch), "items")));
  const formats = [...texts, ...lists.flatMap((list) => childOf(followed(list), "items") ?? [])].map(formatOf);
  const isPlainList = (list: Node): boolean =>
    followed(childOf(followed(list), "items") as Node).value.enum === undefined;
  const fails = formats.some((format) => CLASS_FORMATS.includes(format)) || lists.filter(isPlainList).length > 1;
  if (!fails || branches.filter((branch) => !isNull(branch)).length < 2) return undefined;
  // A file is not text. If the value may be one, it always is.
  const text: JsonObject = texts.map(formatOf).includes("binary")
    ? { type: "string", format: "binary" }
    : { type: "string" };
  const merged: Json[] = [
    ...(texts.length > 0 ? [text] : []),
    ...(lists.length > 0 ? [{ type: "array", items: { type: "string" } }] : []),
  ];
  const others = branches.filter((branch) => !texts.includes(branch) && !lists.includes(branch));
  if (formats.includes("binary") && (lists.length > 0 || !others.every(isNull))) return asAnyValue;
  return (schema) => {
    const rest = others.map(({ key }) => asList(schema[keyword])[Number(key)] as Json);
    return edit(schema, { [keyword]: [...merged, ...rest] });
  };
};

export const listsAsBody: Finder = (node, { shapes }) => {
  const branches = node.parent?.parent?.kind === "requestBody" ? unionBranchesOf(followed(node)) : [];
  const isListOfModels = (branch: Node): boolean =>
    childOf(followed(branch), "items")?.target?.value.properties !== undefined;
  const hasProperties = (schema: Node): boolean => declarationsIn([shapes.of(schema)]).size > 0;
  return branches.some((branch) => isListOfModels(branch) || isMap(followed(branch))) &&
    ![node, ...branches].some(hasProperties)
    ? asAnyValue
    : undefined;
};

export const mapInAnyOf: Finder = (node) => {
  const branches = node.value.anyOf === undefined ? [] : childrenOf(node, "anyOf").filter((branch) => !isNull(branch));
  return branches.length > 1 && branches.map(followed).some(isMap) ? asAnyValue : undefined;
};

function isMap(schema: Node): boolean {
  return schema.value.properties === undefined && childOf(schema, "additionalProperties") !== undefined;
}
