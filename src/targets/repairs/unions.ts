// Repairs of `oneOf` and `anyOf`.

import { edit, filterMembers, mapItems, withItems } from "../../json/edit.js";
import { asList, isEqual, type Json, type JsonObject, withoutRepeats } from "../../json/value.js";
import { isAssertion, isBareRef, UNION_KEYWORDS } from "../../openapi/keywords.js";
import { childOf, childrenOf, followed, isPointedInto, type Node } from "../../openapi/node.js";
import { declarationsIn, isNull, partsOf, unionBranchesOf } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { asAnyValue, assertsNothing, loosening, nonNullBranches, repair } from "../repair.js";

/** The schema around a branch of a `oneOf` without a discriminator, whose code asks each branch in turn. */
function plainUnionOf({ keyword, parent }: Node): Node | undefined {
  return keyword === "oneOf" && parent?.value.discriminator === undefined ? parent : undefined;
}

/** `oneOf: [{}, { type: "null" }]` gets a class that is never written. Flagsmith. */
export const anythingOrNull = repair(["oneOf", "anyOf"], (node) => {
  const branches = unionBranchesOf(node).filter((branch) => !isNull(branch));
  const [keyword, ...more] = UNION_KEYWORDS.filter((each) => each in node.value);
  if (
    !keyword ||
    more.length > 0 ||
    branches.length === 0 ||
    !branches.every((branch) => assertsNothing(followed(branch).value))
  )
    return undefined;
  return loosening((schema) => edit(schema, { [keyword]: undefined }));
});

/** In 3.1, a branch with a `title` beside its `$ref` is not imported. Paddle. */
export const notesBesideBranch = repair(["$ref"], (node) => {
  const { value, keyword } = node;
  const hasNotes = keyword === "oneOf" && isBareRef(value) && (value.title ?? value.description) !== undefined;
  return hasNotes ? (branch) => edit(branch, { title: undefined, description: undefined }) : undefined;
});

/** In `oneOf: [Van, array of Van]`, `Van` is imported twice. TM Forum, Okta. */
export const oneOrList = repair(["$ref"], ({ role, target, parent }) => {
  const union = role === "item" && parent && plainUnionOf(parent);
  const isImportedTwice = union && childrenOf(union, "oneOf").some((branch) => branch.target === target);
  if (!target || !isImportedTwice || !isPlainObject(target)) return undefined;
  return (schema, { added }) =>
    edit(
      schema,
      added.once(target, () => added.addChild(`${target.name}Item`, target)),
    );
});

function isPlainObject(schema: Node): boolean {
  const parts = partsOf(schema);
  return parts.some(({ value }) => value.properties) && parts.every(({ value }) => !value.oneOf);
}

/** A branch that is a named enum, or another name for a scalar, is treated as an object. Kong, PeerTube. */
export const namedScalarBranch = repair(["$ref"], (node, { domainOf }) => {
  const union = node.target && plainUnionOf(node);
  const { types: [type, ...otherTypes] = [], values } = union ? domainOf(node) : {};
  if (!union || !type || otherTypes.length > 0 || ["object", "array", "null"].includes(type)) return undefined;
  const isBesideObject =
    values && childrenOf(union, "oneOf").some((other) => !isNull(other) && followed(other).children.length > 0);
  if (!isBesideObject && followed(node).value.allOf === undefined) return undefined;
  const keywords = partsOf(node).map(({ value }) =>
    filterMembers(value, (key) => isAssertion(key) && key !== "$ref" && key !== "allOf"),
  );
  const merged: JsonObject = Object.assign({}, ...keywords.toReversed());
  const inline = (): JsonObject => withNullOf(partsOf(node), merged);
  return keywords.every((each) => isEqual({ ...merged, ...each }, merged)) ? inline : loosening(inline);
});

/**
 * A branch is asked whether it fits, and a `oneOf` has no function for that. Nexmo, Vercel.
 * An inner discriminator may be all that tells its branches apart, so such a `oneOf` is not dissolved.
 */
export const nestedOneOf = repair(["oneOf"], (node, { domainOf }) => {
  const innerOf = (branch: Node): Node[] => {
    const inner = followed(branch);
    const areTyped = childrenOf(inner, "oneOf").every((each) => domainOf(each).types);
    const isOnlyUnion = assertsNothing(edit(inner.value, { oneOf: undefined, ...(areTyped && { type: undefined }) }));
    return isOnlyUnion && !isPointedInto(branch) ? childrenOf(inner, "oneOf") : [];
  };
  const isNested = (branch: Node): boolean => innerOf(branch).length > 0;
  const branches = nonNullBranches(node, "oneOf");
  if (node.value.discriminator || branches.length < 2 || !branches.some(isNested)) return undefined;
  const all = [...closure(childrenOf(node, "oneOf"), innerOf)];
  const oneOf = withoutRepeats(all.filter((branch) => !isNested(branch)).map(({ value }) => value));
  return (schema) => withNullOf(all.filter(isNested), edit(schema, { oneOf }));
});

/** A schema that stands for some others, and is `nullable` if one of them was. */
function withNullOf(replaced: Node[], schema: JsonObject): JsonObject {
  return replaced.some((each) => followed(each).value.nullable === true) ? edit(schema, { nullable: true }) : schema;
}

/** A parent beside a `oneOf` is not imported. ShipEngine. */
export const allOfBesideOneOf = repair(["oneOf"], (node) => {
  const { allOf, oneOf, discriminator } = node.value;
  const hasParent = allOf !== undefined && childrenOf(node, "allOf").some(({ target }) => target);
  if (!hasParent || !Array.isArray(oneOf) || discriminator !== undefined || childrenOf(node, "oneOf").some(isNull))
    return undefined;
  return (schema) =>
    edit(schema, {
      allOf: undefined,
      oneOf: mapItems(asList(schema.oneOf), (branch) => ({ allOf: withItems(asList(schema.allOf), [branch]) })),
    });
});

/** No other repair helps a `oneOf` with a map of objects, or with a list of another `oneOf`. WhatsApp, DigitalOcean. */
export const unwritableOneOf = repair(["oneOf"], (node) => {
  const branches = nonNullBranches(node, "oneOf");
  if (branches.length < 2) return undefined;
  const items = branches.flatMap((branch) => childOf(followed(branch), "items") ?? []);
  const isUnion = (schema: Node): boolean => nonNullBranches(schema, "oneOf").length > 1;
  // Equal inline schemas become one class.
  const isBranchToo = (item: Node): boolean =>
    followed(item).children.length > 0 && branches.some(({ value }) => isEqual(value, item.value));
  const isUnwritable =
    branches.map(followed).some(isMapOfModels) ||
    [...branches, ...items].map(followed).some(isUnion) ||
    items.some(isBranchToo);
  return isUnwritable ? asAnyValue(node) : undefined;
});

/** The formats for which Java has a class of its own. */
const CLASS_FORMATS = ["date", "date-time", "uri", "uuid"];

/**
 * A branch that is a date, a URI or a file is validated as if it were a model. OpenAQ, Telstra.
 * All the strings become one branch without a format, since they would all match. So do all the lists of strings.
 */
export const formatInBranch = repair(["oneOf", "anyOf"], (node, { domainOf }) => {
  const keyword = node.value.oneOf === undefined ? "anyOf" : "oneOf";
  const branches = nonNullBranches(node, keyword);
  if (branches.length < 2) return undefined;
  const isText = (schema: Node): boolean => followed(schema).value.type === "string";
  const itemsOf = (branch: Node): Node[] => childrenOf(followed(branch), "items").filter(isText);
  const [texts, lists] = [branches.filter(isText), branches.filter((branch) => itemsOf(branch).length > 0)];
  const items = lists.flatMap(itemsOf);
  const formats = [...texts, ...items].map((schema) => String(followed(schema).value.format));
  if (formats.includes("binary")) return asAnyValue(node);
  // Java also declares one variable twice for two lists of plain strings.
  const plainItems = items.filter((item) => followed(item).value.enum === undefined);
  if (!formats.some((format) => CLASS_FORMATS.includes(format)) && plainItems.length < 2) return undefined;

  const mayBeText = (branch: Node): boolean =>
    !texts.includes(branch) && !domainOf(branch).types && followed(branch).children.length === 0;
  if (branches.some(mayBeText)) return asAnyValue(node);
  const text = withNullOf(texts, { type: "string" });
  const list = withNullOf(lists, { type: "array", items: withNullOf(items, { type: "string" }) });
  const merged = [...(texts.length > 0 ? [text] : []), ...(lists.length > 0 ? [list] : [])];
  const isOther = (_: Json, index: number): boolean => ![...texts, ...lists].some(({ key }) => key === index);
  return loosening((schema) => edit(schema, { [keyword]: [...merged, ...asList(schema[keyword]).filter(isOther)] }));
});

/** A body that is a `oneOf` without properties is written in place, and its items are not imported. */
export const listsAsBody = repair(["$ref", "oneOf", "anyOf"], (node, { shapes }) => {
  const branches = node.parent?.parent?.kind === "requestBody" ? unionBranchesOf(followed(node)) : [];
  const isListOfModels = (branch: Node): boolean =>
    childOf(followed(branch), "items")?.target?.value.properties !== undefined;
  const hasProperties = (schema: Node): boolean => declarationsIn([shapes.of(schema)]).size > 0;
  const hasContainer = branches.some((branch) => isListOfModels(branch) || isMapOfModels(followed(branch)));
  return hasContainer && ![node, ...branches].some(hasProperties) ? asAnyValue(node) : undefined;
});

/** A map in an `anyOf` gets a variable named `adapterMap<String, Van>`. */
export const mapInAnyOf = repair(["anyOf"], (node) => {
  const branches = nonNullBranches(node, "anyOf");
  return branches.length > 1 && branches.map(followed).some(isMap) ? asAnyValue(node) : undefined;
});

function isMap(schema: Node): boolean {
  return schema.value.properties === undefined && childOf(schema, "additionalProperties") !== undefined;
}

function isMapOfModels(schema: Node): boolean {
  const values = isMap(schema) ? followed(childOf(schema, "additionalProperties") as Node) : undefined;
  return values !== undefined && (values.children.length > 0 || (values.name !== undefined && "enum" in values.value));
}

/** C# writes a `oneOf` of objects without a discriminator as `{}`. */
export const oneOfWrittenEmpty = repair(["oneOf"], (node, { shapes }) => {
  const branches = node.value.discriminator === undefined ? nonNullBranches(node, "oneOf") : [];
  return branches.length > 1 && branches.some((branch) => shapes.of(branch).fields.size > 0)
    ? asAnyValue(node)
    : undefined;
});
