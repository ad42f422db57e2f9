// `--family-unions`, for generators that cannot take a child where its parent is named. It turns inheritance into what
// they do understand, a `oneOf` of objects that each have their own discriminator value:
//
//   Pet: { properties: { kind }, discriminator }       Pet: { properties: { kind: { enum: [Pet] } } }
//   Cat: { allOf: [Pet], properties: { lives } }   ->  Cat: { properties: { kind: { enum: [Cat] }, lives } }
//   a body: Pet                                        a body: PetUnion, which is { oneOf: [Pet, Cat], discriminator }
//
// The children must stop extending the parent, or they would inherit its `enum`.

import type { Analysis } from "../analyze/index.js";
import type { Report } from "../diagnostics.js";
import { edit, editAt, filterMembers, objectOf, withItems } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { asList, asObject, type JsonObject } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { discriminatingName, isAssertion, UNION_KEYWORDS } from "../openapi/keywords.js";
import { NewSchemas } from "../openapi/new-schemas.js";
import { type Node, pathOf } from "../openapi/node.js";
import { pinnedValuesIn, testFor, withValues } from "../openapi/pin.js";
import { withNot } from "../openapi/prohibitions.js";
import { transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import {
  implicitValueOf,
  isUnionBranch,
  namedThrough,
  parentUsedBy,
  partsOf,
  unionBranchesOf,
  wholeOf,
} from "../schema/index.js";
import { indexOutput } from "../split/output.js";
import type { Split } from "../split/split.js";
import { distinct } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { aliasFinder, type Family, findFamilies, type Member } from "./families.js";
import { flatten } from "./flatten.js";

export function withFamilyUnions(document: JsonObject, split: Split, analysis: Analysis, report: Report): JsonObject {
  if (analysis.hierarchies.byDiscriminator.size === 0) return document;
  const before = indexOutput(document, analysis);
  const isSwagger = before.tree.grammar.version === "2.0";
  const { keep, familyUnions, unionsForFamilies = [], pinsAsNot = false } = analysis.settings;
  const renamed = new Set(
    [...split.variants].flatMap(([, made]) => (made.length > 1 ? made.map(({ name }) => name) : [])),
  );
  const tests = {
    split: ({ name }: Member) => renamed.has(name),
    mapped: ({ name, values }: Member) => values.some((value) => value !== name),
  };
  const isWanted = (family: Family): boolean =>
    familyUnions || unionsForFamilies.some((kind) => family.some(tests[kind]));
  const families = isSwagger ? [] : findFamilies(before, split.variants, keep).filter(isWanted);
  const result = rewritten(before.tree, families, aliasFinder(split.variants), pinsAsNot);
  if (!familyUnions) return result;
  const after = families.length > 0 ? indexOutput(result, analysis) : before;
  for (const parent of distinct([...after.reached()].flatMap((use) => parentUsedBy(use, after.hierarchies) ?? []))) {
    const reason = isSwagger
      ? "Swagger 2.0 has none; give oas-split --target 3.0"
      : "its children cannot be written as plain objects that each have their own discriminator value";
    report.add("no-family-union", `${parent.name} gets no oneOf, since ${reason}.`, { container: parent.value });
  }
  return result;
}

function rewritten(tree: Tree, families: Family[], isAlias: (schema: Node) => boolean, pinsAsNot: boolean): JsonObject {
  if (families.length === 0) return tree.root.value;
  const members = new Map(families.flat().map((member) => [member.name, member]));
  const memberFor = (schema: Node | undefined): Member | undefined => members.get(schema?.name ?? "");
  const extendsMember = (schema: Node): boolean => partsOf(schema).some(memberFor);
  const detached = indexDocument(withoutInheritedDiscriminators(tree, memberFor), tree.grammar);
  const flat = indexDocument(flatten(detached, extendsMember), tree.grammar);
  // A contradiction or a cycle can keep a parent from being merged. Its family then stays as it is.
  const extended = new Set(
    flat.nodes.filter((schema) => inheritsFromTarget(schema, isAlias)).map(({ target }) => memberFor(target)),
  );
  const rest = families.filter(
    (family) => !family.some((member) => member.children.length > 0 && extended.has(member)),
  );
  return rest.length < families.length
    ? rewritten(tree, rest, isAlias, pinsAsNot)
    : withUnions(flat, memberFor, pinsAsNot);
}

type MemberFor = (schema: Node | undefined) => Member | undefined;

function inheritsFromTarget(schema: Node, isAlias: (schema: Node) => boolean): boolean {
  const whole = wholeOf(schema);
  const mayBeUse = whole.name === undefined || isAlias(whole);
  return schema.target !== undefined && !(mayBeUse && namedThrough(whole).includes(schema.target));
}

/** Moves each discriminator from the parents to the `oneOf`s that list their children. */
function withoutInheritedDiscriminators(tree: Tree, memberFor: MemberFor): JsonObject {
  return transformSchemas(tree, (schema, node) => {
    const member = memberFor(wholeOf(node));
    if (!member) return withChildrenListed(schema, node, memberFor);
    const { property } = member;
    const plain = edit(schema, {
      discriminator: undefined,
      not: pinnedValuesIn(schema, property) ? undefined : schema.not,
    });
    // With a property of its own, a child that adds nothing is flattened too.
    const isWrapper = node.name !== undefined && namedThrough(node).length > 1;
    return isWrapper ? edit(plain, { properties: objectOf([[property, {}]]) }) : plain;
  });
}

/** A `oneOf` with a discriminator, its own or its branches', takes the children of its branches too. */
function withChildrenListed(schema: JsonObject, union: Node, memberFor: MemberFor): JsonObject {
  const branches = unionBranchesOf(union);
  const listed = branches.flatMap(({ target }) => memberFor(target) ?? []);
  const inherited = listed.length > 1 && listed.length === branches.length ? listed[0]?.property : undefined;
  const propertyName = discriminatingName(schema) ?? inherited;
  if (listed.length === 0 || listed.some(({ property }) => property !== propertyName)) return schema;
  const all = distinct(listed.flatMap(withDescendants));
  const keyword = UNION_KEYWORDS.find((each) => each in schema) as string;
  const added = all.filter((member) => !listed.includes(member)).map(({ $ref }) => ({ $ref }));
  // With a mapping, generators no longer take the names of the other branches for their values.
  const unmapped = branches.flatMap(({ target }) =>
    target?.name !== undefined && !memberFor(target) && !asObject(schema.discriminator).mapping
      ? [[implicitValueOf(target), refTo(pathOf(target))] as const]
      : [],
  );
  return editAt(edit(schema, { [keyword]: withItems(asList(schema[keyword]), added) }), ["discriminator"], (written) =>
    edit(written, {
      propertyName,
      mapping: edit(objectOf(unmapped), { ...mappingFor(all), ...asObject(written.mapping) }),
    }),
  );
}

/** Pins each member, and puts a union wherever one with children is used. */
function withUnions(tree: Tree, memberFor: MemberFor, pinsAsNot: boolean): JsonObject {
  const added = new NewSchemas(tree);

  const change = (schema: JsonObject, node: Node): JsonObject => {
    const member = memberFor(node);
    if (member?.values.length && pinsAsNot)
      return withNot(schema, [testFor({ name: member.property, values: member.values, excludes: false })]);
    if (member) return pinned(schema, member, tree);
    const used = memberFor(node.target);
    const isListed = isUnionBranch(node) && discriminatingName(asObject(node.parent?.value)) === used?.property;
    if (!used || used.children.length === 0 || isListed) return schema;
    const parent = node.target as Node;
    const union = added.once(parent, () => added.add(`${used.name}Union`, unionOf(used, parent)));
    return edit(schema, union);
  };
  return transformSchemas(tree, change, (document) => added.addedTo(document));
}

function pinned(schema: JsonObject, { property, values }: Member, { grammar }: Tree): JsonObject {
  if (values.length === 0) return schema;
  // Generators ignore an `enum` beside a reference.
  const inline = (declared: JsonObject): JsonObject =>
    edit(
      filterMembers(declared, (key) => key === "type" || !isAssertion(key)),
      { type: "string" },
    );
  return editAt(schema, ["properties", property], (declared) => withValues(inline(declared), values, grammar.version));
}

function unionOf(parent: Member, { value }: Node): JsonObject {
  const members = withDescendants(parent);
  return {
    oneOf: members.map(({ $ref }) => ({ $ref })),
    discriminator: { propertyName: parent.property, mapping: mappingFor(members) },
    ...filterMembers(value, (key) => key === "nullable" || key === "x-omitempty"),
  };
}

/** Without those that no discriminator value selects. */
function withDescendants(member: Member): Member[] {
  return [...closure([member], ({ children }) => children)].filter(({ values }) => values.length > 0);
}

function mappingFor(members: Member[]): JsonObject {
  return objectOf(members.flatMap(({ values, $ref }) => values.map((value) => [value, $ref] as const)));
}
