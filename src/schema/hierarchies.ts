// A discriminator's hierarchy: the schema that has it, its branches, its mapping's targets, and their descendants.

import { entriesOf } from "../json/edit.js";
import { asObject, asString, type Json } from "../json/value.js";
import { discriminatingName, isBareRef, wireValueOf } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { mappedSchema, nodesWith, type Tree } from "../openapi/tree.js";
import type { Settings } from "../options/options.js";
import { addTo, distinct, sortedBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { basesOf, namedThrough, parentsOf, partsOf, unionBranchesOf, wholeOf } from "./composition.js";
import { plainShapes, type Shapes } from "./shapes.js";

export interface Hierarchy {
  /** The mapping as it is written. */
  mapping: Map<string, Node>;
  defaultMapping: Node | undefined;
  /**
   * The named schema that has the discriminator. There is none if that schema has branches, since no value selects it.
   */
  parent: Node | undefined;
  /** The other named members. Without a mapping, their names are the discriminator values. */
  named: Node[];
  members: Node[];
  /** Whether it has a mapping that lists every branch, and every member without children. */
  isComplete: boolean;
}

export interface Hierarchies {
  /** By the schema that has the discriminator. */
  byDiscriminator: ReadonlyMap<Node, Hierarchy>;
  /** The named schemas that extend each schema directly, in a document that has a discriminator. */
  children: ReadonlyMap<Node, Node[]>;
}

function discriminatorsIn(tree: Tree): Node[] {
  return nodesWith(tree, "discriminator").filter(
    ({ kind, value }) => kind === "schema" && discriminatingName(value) !== undefined,
  );
}

function mappingOf(schema: Node, tree: Tree): Pick<Hierarchy, "mapping" | "defaultMapping"> {
  const { mapping, defaultMapping } = asObject(schema.value.discriminator);
  const resolve = (target: Json | undefined): Node | undefined =>
    typeof target === "string" ? mappedSchema(tree, target) : undefined;
  const targets = entriesOf(asObject(mapping)).map(([value, target]) => [value, resolve(target)] as const);
  return {
    mapping: new Map(targets.flatMap(([value, target]) => (target ? [[value, target] as const] : []))),
    defaultMapping: resolve(asString(defaultMapping)),
  };
}

/** The schemas that a discriminator's mapping names. */
export function mappedBy(schema: Node, tree: Tree): Node[] {
  if (schema.value.discriminator === undefined) return [];
  const { mapping, defaultMapping } = mappingOf(schema, tree);
  return [...mapping.values(), ...(defaultMapping ? [defaultMapping] : [])];
}

/**
 * For each branch and mapping target, the names of the discriminator properties that select it. Children inherit
 * theirs.
 */
export function findDiscriminatingNames(tree: Tree): Map<Node, string[]> {
  const names = new Map<Node, string[]>();
  const within = (member: Node): (Node | undefined)[] => [
    isBareRef(member.value) ? member.target : undefined,
    ...unionBranchesOf(member),
  ];
  for (const schema of discriminatorsIn(tree)) {
    const name = discriminatingName(schema.value) as string;
    for (const member of closure([...unionBranchesOf(schema), ...mappedBy(schema, tree)], within)) {
      if (!isBareRef(member.value) && !names.get(member)?.includes(name)) addTo(names, member, name);
    }
  }
  return names;
}

/** The members that a mapping must gain when some are renamed, so that each keeps its value on the wire. */
export function gainedBy(
  hierarchy: Hierarchy,
  isRenamed: (member: Node) => boolean,
  mapParents: Settings["mapParents"] = "renamed",
  wireValue = implicitValueOf,
): Node[] {
  const { mapping, defaultMapping, parent, named, members, isComplete } = hierarchy;
  if ((isComplete && mapParents !== "all") || !members.some(isRenamed)) return [];
  const all = [...(parent && mapParents !== "none" ? [parent] : []), ...named];
  if (mapping.size === 0) return all.filter((member) => member !== parent || isRenamed(member));
  const mapped = new Set([...mapping.values(), defaultMapping]);
  return all.filter((member) => isRenamed(member) && !mapped.has(member) && !mapping.has(wireValue(member)));
}

/** The members of a hierarchy, without the branches of `head` that a view removes. */
export function membersIn(hierarchy: Hierarchy | undefined, head: Node, hasBranch: (branch: Node) => boolean): Node[] {
  const gone = unionBranchesOf(head)
    .filter((branch) => !hasBranch(branch))
    .map(({ target }) => target);
  return hierarchy?.members.filter((member) => !gone.includes(member)) ?? [];
}

/** The hierarchies of a document, without any rules applied. */
export function plainHierarchies(tree: Tree, shapes = plainShapes()): Hierarchies {
  return findHierarchies(tree, shapes);
}

export function findHierarchies(tree: Tree, shapes: Shapes): Hierarchies {
  const discriminators = discriminatorsIn(tree);
  const descendants = new Map<Node, Node[]>();
  const children = new Map<Node, Node[]>();
  for (const schema of discriminators.length > 0 ? tree.schemas.values() : []) {
    if (basesOf(schema).length === 0 && schema.value.discriminator === undefined) continue;
    for (const parent of parentsOf(schema)) addTo(children, parent, schema);
    // An alias is another name for a member, not another discriminator value.
    if (isBareRef(schema.value)) continue;
    for (const discriminator of shapes.of(schema).discriminators) addTo(descendants, discriminator, schema);
  }
  const hierarchyOf = (schema: Node): Hierarchy => {
    const enclosing = wholeOf(schema).name === undefined ? undefined : wholeOf(schema);
    const branches = unionBranchesOf(schema);
    const targets = branches.flatMap(({ target }) => target ?? []);
    // Extending a `oneOf` does not make a schema one of its values. It must extend one of the branches.
    const eligible = branches.length > 0 ? closure(targets, (member) => children.get(member) ?? []) : undefined;
    const ofDescendants = (descendants.get(schema) ?? []).filter(
      (descendant) => descendant !== enclosing && (eligible?.has(descendant) ?? true),
    );
    const named = distinct([
      ...targets.filter(({ name }) => name !== undefined),
      ...sortedBy(ofDescendants, ({ name }) => name ?? ""),
    ]);
    const parent = branches.length > 0 ? undefined : enclosing;
    const members = distinct([...(parent ? [parent] : []), ...named, ...mappedBy(schema, tree)]);
    const { mapping, defaultMapping } = mappingOf(schema, tree);
    const mapped = new Set([...mapping.values(), defaultMapping]);
    const isExtended = (member: Node): boolean =>
      children.get(member)?.some((child) => !isBareRef(child.value)) ?? false;
    const isCovered = (member: Node): boolean =>
      mapped.has(member) || mapping.has(implicitValueOf(member)) || (isExtended(member) && !targets.includes(member));
    return {
      mapping,
      defaultMapping,
      parent,
      named,
      members,
      isComplete: mapping.size > 0 && members.every(isCovered),
    };
  };
  return { byDiscriminator: new Map(discriminators.map((schema) => [schema, hierarchyOf(schema)])), children };
}

/** The schemas that a view continues into from this one. */
export function nextSchemas(schema: Node, hierarchies: Hierarchies): (Node | undefined)[] {
  const members = hierarchies.byDiscriminator.get(schema)?.members ?? [];
  return [...schema.children.filter(({ role }) => role !== "definition"), ...members, schema.target];
}

/** The named schema with children that a body, a property or another value is, if it is nothing more than that. */
export function parentUsedBy(value: Node, { children }: Hierarchies): Node | undefined {
  const { target } = value;
  const whole = wholeOf(value);
  const isUse = target !== undefined && whole.name === undefined && namedThrough(whole).includes(target);
  const parent = isUse
    ? [...closure([target], (alias) => (isBareRef(alias.value) ? [alias.target] : []))].at(-1)
    : undefined;
  const isExtended = parent && children.get(parent)?.some((child) => !isBareRef(child.value));
  return isExtended && partsOf(parent).some((part) => part.value.discriminator !== undefined) ? parent : undefined;
}

export function hasChildren(hierarchy: Hierarchy | undefined): boolean {
  return hierarchy?.parent !== undefined && hierarchy.members.length > 1;
}

/** The discriminator value of a member that no mapping lists. */
export function implicitValueOf({ name = "", value }: Node): string {
  return wireValueOf(value) ?? name;
}
