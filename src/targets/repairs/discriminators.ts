// Repairs of discriminators and their hierarchies.

import { edit, editAt, filterMembers, mapMembers, objectOf, replaceMember } from "../../json/edit.js";
import { refTo } from "../../json/pointer.js";
import { asObject, isEqual, isObject, type Json, type JsonObject, stringsIn } from "../../json/value.js";
import { discriminatingName, valuesIn, withRequired } from "../../openapi/keywords.js";
import { pascalCased } from "../../openapi/names.js";
import { childrenOf, followed, labelOf, type Node, pathOf } from "../../openapi/node.js";
import { testFor } from "../../openapi/pin.js";
import { withNot } from "../../openapi/prohibitions.js";
import { nodesWith } from "../../openapi/tree.js";
import {
  DiscriminatorValues,
  type Domain,
  domainOfField,
  type Hierarchy,
  implicitValueOf,
  inlinePartsOf,
  isNull,
  mayBeObject,
  partsOf,
  takesNull,
  typeConflictAmong,
  unionBranchesOf,
  wholeOf,
} from "../../schema/index.js";
import { distinct, groupBy } from "../../support/collections.js";
import type { Facts } from "../facts.js";
import { asAnyValue, isTaggedWrongly, nonNullBranches, repair } from "../repair.js";

const withoutDiscriminator = (schema: JsonObject): JsonObject => edit(schema, { discriminator: undefined });

function withMapping(schema: JsonObject, change: (mapping: JsonObject) => JsonObject): JsonObject {
  return editAt(schema, ["discriminator", "mapping"], change);
}

function hierarchyOf(node: Node, facts: Facts): Hierarchy | undefined {
  return node.value.discriminator === undefined ? undefined : facts.hierarchies().byDiscriminator.get(node);
}

/** What a schema allows for the property that `head`'s discriminator names. */
function domainIn(schema: Node, head: Node, { shapes, domainOf }: Facts): Domain {
  return domainOfField(shapes.of(schema), discriminatingName(head.value) as string, domainOf);
}

/** The values that each branch lists for the discriminator property, if all do and no two share one. */
function listedBy(branches: Node[], head: Node, facts: Facts): string[][] | undefined {
  const lists = branches.map((branch) => stringsIn(domainIn(branch, head, facts).values));
  const areApart = lists.every(({ length }) => length > 0) && distinct(lists.flat()).length === lists.flat().length;
  return areApart ? lists : undefined;
}

/** A `oneOf` with a discriminator and no mapping gets an empty type. Linode, Telnyx. */
export const oneOfWithoutMapping = repair(["discriminator"], (node, facts) => {
  if (node.value.oneOf === undefined || hierarchyOf(node, facts)?.mapping.size !== 0) return undefined;
  const branches = nonNullBranches(node, "oneOf");
  const listed = listedBy(branches, node, facts);
  const canBeMapped = (branch: Node): boolean => {
    const name = branch.target?.name;
    const isAllowed = listed !== undefined || (domainIn(branch, node, facts).values?.includes(name ?? "") ?? true);
    return name !== undefined && isAllowed && mayBeObject(facts.domainOf(branch));
  };
  if (!isObject(node.value.discriminator) || !branches.every(canBeMapped)) return withoutDiscriminator;
  const values = listed ?? branches.map(({ target }) => [implicitValueOf(target as Node)]);
  const entries = branches.flatMap(
    ({ value }, index) => values[index]?.map((each) => [each, value.$ref] as const) ?? [],
  );
  return (schema) => withMapping(schema, () => objectOf(entries));
});

/**
 * An `anyOf` with a discriminator becomes one interface, which none of its branches fits. DigitalOcean, Okta.
 * A `oneOf` accepts the same payloads if each branch takes only its own values. If not, it gets pinned copies.
 */
export const anyOfWithDiscriminator = repair(["discriminator"], (node, facts) => {
  const hierarchy = node.value.anyOf && !node.value.oneOf ? hierarchyOf(node, facts) : undefined;
  const branches = hierarchy ? nonNullBranches(node, "anyOf") : [];
  if (!hierarchy || branches.length < 2) return undefined;
  const asOneOf = (schema: JsonObject, oneOf = schema.anyOf as Json): JsonObject =>
    replaceMember(schema, "anyOf", { oneOf });

  const name = discriminatingName(node.value) as string;
  const objects = branches.map((branch) => facts.shapes.of(branch));
  const isDeclared = [facts.shapes.of(node), ...objects].some(({ fields }) => fields.get(name)?.declaredBy.length);
  if (!isDeclared) return asAnyValue(node);
  // Null would match both.
  if (branches.filter((branch) => takesNull(branch, facts.domainOf)).length > 1) return undefined;
  // Without a mapping, the code never turns to a branch.
  if (hierarchy.mapping.size === 0) return undefined;
  if (listedBy(branches, node, facts)) return (schema) => asOneOf(schema);
  const required = objects.map(({ fields }) =>
    [...fields.values()]
      .flatMap((field) => (field.requiredBy.length > 0 ? field.name : []))
      .sort()
      .join(),
  );
  const fitOneInterface = distinct(required).length === 1 && typeConflictAmong(objects, facts.domainOf) === undefined;
  if (fitOneInterface || branches.some(({ target }) => target?.name === undefined)) return undefined;

  const discriminatorValues = new DiscriminatorValues(facts.shapes, facts.hierarchies());
  // A branch also has the values of its children, but those of a child that is a branch too go to that child.
  const byDepth = branches.toSorted((one, other) => partsOf(one).length - partsOf(other).length);
  const branchByValue = new Map(
    byDepth.flatMap((branch) => discriminatorValues.valuesOf(branch).map((value) => [value, branch] as const)),
  );
  const isAllowed = ([value, branch]: [string, Node]): boolean =>
    domainIn(branch, node, facts).values?.includes(value) ?? true;
  if (![...branchByValue].every(isAllowed)) return asAnyValue(node);
  return (schema, { added }) => {
    const pinned = [...groupBy(branchByValue, ([, branch]) => branch.target as Node)].map(([target, entries]) => {
      const values = entries.map(([value]) => value);
      return {
        values,
        ...added.addChild(`${target.name}Branch`, target, {
          not: { type: "object", ...testFor({ name, values, excludes: false }) },
        }),
      };
    });
    const nulls = childrenOf(node, "anyOf")
      .filter(isNull)
      .map(({ value }) => value);
    const mapping = objectOf(pinned.flatMap(({ values, $ref }) => values.map((value) => [value, $ref] as const)));
    return withMapping(asOneOf(schema, [...pinned.map(({ $ref }) => ({ $ref })), ...nulls]), () => mapping);
  };
});

/** A child that has two values in a mapping is imported twice. Okta. */
export const twoValuesOneChild = repair(["discriminator"], (node, facts) => {
  const mapping = node.value.oneOf === undefined ? hierarchyOf(node, facts)?.mapping : undefined;
  const byChild = groupBy(mapping ?? [], ([, child]) => child);
  const further = new Map([...byChild.values()].flatMap((entries) => entries.slice(1)));
  if (further.size === 0) return undefined;
  return (schema, { added }) =>
    withMapping(schema, (written) =>
      mapMembers(written, (target, value) => {
        const child = further.get(value);
        return child ? added.addChild(`${child.name}${pascalCased(value)}`, child).$ref : target;
      }),
    );
});

/** A parent's code reads its discriminator property, even if no schema declares it. BritBox. */
export const undeclaredDiscriminator = repair(["discriminator"], (node, facts) => {
  const hierarchy = hierarchyOf(node, facts);
  const name = discriminatingName(node.value) as string;
  if (!hierarchy?.parent || facts.shapes.of(hierarchy.parent).fields.get(name)?.declaredBy.length) return undefined;
  if (hierarchy.members.length === 1) return withoutDiscriminator;
  const types = distinct(hierarchy.named.flatMap((child) => domainIn(child, node, facts).types ?? []));
  if (types.length > 1) return withoutDiscriminator;
  return (schema) =>
    editAt(schema, ["properties"], (properties) => edit(properties, { [name]: { type: types[0] ?? "string" } }));
});

/**
 * A parent's code compares that property with each child's name, even if its `enum` lacks the name. Flat, VMware.
 * No valid payload has such a value, so none selects that child.
 */
export const valueOutsideEnum = repair(["discriminator"], (node, facts) => {
  const { parent, mapping, named } = hierarchyOf(node, facts) ?? {};
  if (!parent || !mapping || !named) return undefined;
  const { types, values } = domainIn(parent, node, facts);
  if (types?.every((type) => type === "array" || type === "object")) return withoutDiscriminator;
  const isValid = (value: string): boolean => values?.map(String).includes(value) ?? true;
  const isSwagger = !isObject(node.value.discriminator);
  // The generator does not read `x-ms-discriminator-value`, but in 2.0 the split has added its own extension.
  const valueRead = (child: Node): string =>
    isSwagger ? implicitValueOf(child) : String(child.value["x-discriminator-value"] ?? child.name);
  if ((mapping.size > 0 ? [...mapping.keys()] : named.map(valueRead)).every(isValid)) return undefined;
  const implicit = objectOf(named.map((child) => [implicitValueOf(child), refTo(pathOf(child))]));
  if (![...(mapping.size > 0 ? mapping.keys() : Object.keys(implicit))].some(isValid)) return withoutDiscriminator;
  if (isSwagger) return undefined;
  return (schema) => withMapping(schema, (written) => filterMembers(mapping.size > 0 ? written : implicit, isValid));
});

/**
 * A child that declares a required property again makes it optional, and no longer fits its parent. Bitbucket.
 * The child inherits the requirement anyway.
 */
export const redeclaredAsOptional = repair(["properties"], (node, { shapes }) => {
  const child = wholeOf(node);
  if (node.value.properties === undefined || child.value.allOf === undefined) return undefined;
  const { fields, hierarchyParents } = shapes.of(child);
  const own = inlinePartsOf(child);
  const missing = Object.keys(asObject(node.value.properties)).filter((name) => {
    const requiredBy = fields.get(name)?.requiredBy ?? [];
    const isInherited = hierarchyParents.some(({ shape }) => shape.fields.get(name)?.requiredBy.length);
    return isInherited && !requiredBy.some((part) => own.includes(part));
  });
  if (missing.length === 0) return undefined;
  return (schema) => withRequired(schema, [...stringsIn(schema.required), ...missing]);
});

/**
 * A child that declares an inherited property with its own `enum` cannot override the getter. Flat, Apple.
 * The child's values move into a `not`, which generators ignore.
 */
export const redeclaredWithEnum = repair(["properties"], (node, { shapes, domainOf }) => {
  const child = wholeOf(node);
  if (node.value.properties === undefined || child.value.allOf === undefined) return undefined;
  const inherited = (name: string): readonly Node[] =>
    shapes.of(child).hierarchyParents.flatMap(({ shape }) => shape.fields.get(name)?.declarations ?? []);
  const narrowed = childrenOf(node, "properties").filter((property) => {
    const [ofParent] = inherited(String(property.key));
    const { values } = domainOf(property);
    return ofParent && values && !isEqual(values, domainOf(ofParent).values);
  });
  if (narrowed.length === 0 || node.value.additionalProperties !== undefined) return undefined;
  // Without a `type`, null would pass the test, and so be rejected.
  const pins = narrowed.map((each) => ({
    ...(takesNull(child, domainOf) && { type: "object" }),
    ...testFor({ name: String(each.key), values: domainOf(each).values ?? [], excludes: false }),
  }));
  const isLeft = (name: string): boolean => !narrowed.some(({ key }) => key === name);
  return (schema) =>
    withNot(
      editAt(schema, ["properties"], (properties) => filterMembers(properties, isLeft)),
      pins,
    );
});

/**
 * A child that loses its own declaration would send its parent's default, which its `enum` may forbid. Without a default the
 * client leaves the property out, and the server applies the right one.
 */
export const defaultThatChildChanges = repair(["default"], (node, facts) =>
  facts.once(changedDefaults).has(node) ? (schema) => edit(schema, { default: undefined }) : undefined,
);

function changedDefaults({ hierarchies, shapes, domainOf }: Facts): Set<Node> {
  const children = distinct([...hierarchies().byDiscriminator.values()].flatMap(({ named }) => named));
  const changed = children
    .flatMap((child) => [...shapes.of(child).fields.values()])
    .flatMap(({ declarations: [own, ...inherited] }) =>
      inherited.filter((each) => {
        const values = own && domainOf(own).values;
        return values && !isEqual(values, domainOf(each).values) && !isEqual(own.value.default, each.value.default);
      }),
    );
  return new Set(changed);
}

/**
 * A class sets the discriminator property to its own name, such as `VanInput`. A client only writes a request, so there it
 * needs no discriminator, and `x-parent` keeps the inheritance. The caller then sets the property.
 */
export const classNameAsValue = repair(["discriminator"], (node, facts) => {
  const isOnlySent =
    facts.sent().has(node) && !facts.read().has(node) && unionBranchesOf(node).length === 0 && node.name !== undefined;
  // A child may repeat the discriminator.
  if (!isOnlySent || !facts.shapes.of(node).discriminators.some((head) => isTaggedWrongly(head, facts)))
    return undefined;
  return {
    edit: (schema) => edit(schema, { discriminator: undefined, "x-parent": true }),
    note: `The generator would send a class's name as the ${discriminatingName(node.value)} of ${labelOf(node)}, so set that property yourself. JSON that you parse as this class, even as part of another, loses a child's fields. For java, neither holds if oas-split finds version 7.11 or later in openapitools.json.`,
  };
});

/** PHP has one class for all branches of a `oneOf`, and sends that class's name as the discriminator value. */
export const unionNameAsValue = repair(["discriminator"], (node, facts) =>
  unionBranchesOf(node).length > 0 && facts.sent().has(node) ? withoutDiscriminator : undefined,
);

/** A `oneOf` of children has the discriminator of their parent, but its code drops the value unless it says so itself. */
export const inheritedDiscriminator = repair(["oneOf"], (node, { shapes, hierarchies }) => {
  const children =
    node.value.discriminator === undefined ? nonNullBranches(node, "oneOf").map(({ target }) => target) : [];
  const [head, ...others] = distinct(children.map((child) => child && shapes.of(child).discriminators[0]));
  const hierarchy =
    head && others.length === 0 && children.length > 1 ? hierarchies().byDiscriminator.get(head) : undefined;
  if (!head || !hierarchy?.parent) return undefined;
  const entries = (children as Node[]).flatMap((child) => {
    const mapped = [...hierarchy.mapping].flatMap(([value, member]) => (member === child ? value : []));
    return (mapped.length > 0 ? mapped : [implicitValueOf(child)]).map(
      (value) => [value, refTo(pathOf(child))] as const,
    );
  });
  return (schema) =>
    edit(schema, {
      discriminator: { propertyName: discriminatingName(head.value) as string, mapping: objectOf(entries) },
    });
});

/** Go tries each branch of a `oneOf`, and a parent's payload may fit a child too. In an `anyOf` it follows the discriminator. */
export const familyUnionAsOneOf = repair(["discriminator"], (node, facts) => {
  const isOurs = node.name?.endsWith("Union") && !facts.analysis.tree.schemas.has(node.name);
  return isOurs && node.value.oneOf && facts.read().has(node)
    ? (schema) => replaceMember(schema, "oneOf", { anyOf: schema.oneOf as Json })
    : undefined;
});

/** Where each branch of a `oneOf` has an `enum` on the discriminator property, only one can be read. The values move into a `not`. */
export const enumInEachBranch = repair(["properties"], (node, facts) => {
  const name = facts.once(branchesWithEnums).get(node);
  const property = childrenOf(node, "properties").find(({ key }) => key === name);
  const values = property && valuesIn(property.value);
  if (!name || !values?.every((each) => typeof each === "string") || takesNull(node, facts.domainOf)) return undefined;
  const plain = (schema: JsonObject): JsonObject =>
    edit(schema, { type: schema.type ?? "string", enum: undefined, const: undefined, default: undefined });
  return (schema) => withNot(editAt(schema, ["properties", name], plain), [testFor({ name, values, excludes: false })]);
});

/** Each such branch, with the name of its discriminator property. */
function branchesWithEnums(facts: Facts): Map<Node, string> {
  const unions = nodesWith(facts.tree, "discriminator").filter(({ value }) => value.oneOf !== undefined);
  return new Map(
    unions.flatMap((union) => {
      const branches = nonNullBranches(union, "oneOf");
      const isListed =
        branches.length > 1 && branches.some((branch) => stringsIn(domainIn(branch, union, facts).values).length > 0);
      return isListed
        ? branches.map((branch) => [followed(branch), discriminatingName(union.value) as string] as const)
        : [];
    }),
  );
}
