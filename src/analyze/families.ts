// A schema with a discriminator, its branches, its mapping's targets and its heirs are one family.
import type { Report } from "../diagnostics.js";
import { entriesOf } from "../json/edit.js";
import { asObject, asString, type Json } from "../json/value.js";
import { discriminatingName, isBareRef } from "../openapi/keywords.js";
import type { Part, Tree } from "../openapi/tree.js";
import { addTo, distinct, sortedBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import { alternativesOf, parentsOf } from "./composition.js";
import { Shapes } from "./shapes.js";

export interface Family {
  /** The mapping as it is written. */
  mapping: Map<string, Part>;
  defaultMapping: Part | undefined;
  /** The named schema that has the discriminator, unless it has branches: then it is no value of its own. */
  parent: Part | undefined;
  /** The other named members. Without a mapping, their names are the values on the wire. */
  named: Part[];
  members: Part[];
}

export interface Families {
  /** By the part that has the discriminator. */
  byDiscriminator: ReadonlyMap<Part, Family>;
  /** The members that another schema inherits from. */
  ancestors: ReadonlySet<Part>;
}

function discriminatorsIn(tree: Tree): Part[] {
  return tree.parts.filter(
    ({ kind, value }) =>
      kind === "schema" && value.discriminator !== undefined && discriminatingName(value) !== undefined,
  );
}

function mappingOf(schema: Part, tree: Tree): Pick<Family, "mapping" | "defaultMapping"> {
  const { mapping, defaultMapping } = asObject(schema.value.discriminator);
  const resolve = (target: Json | undefined): Part | undefined =>
    typeof target === "string" ? tree.resolveMapping(target) : undefined;
  const targets = entriesOf(asObject(mapping)).map(([value, target]) => [value, resolve(target)] as const);
  return {
    mapping: new Map(targets.flatMap(([value, target]) => (target ? [[value, target] as const] : []))),
    defaultMapping: resolve(asString(defaultMapping)),
  };
}

/** The schemas that a discriminator's mapping names. */
export function mappedBy(schema: Part, tree: Tree): Part[] {
  if (schema.value.discriminator === undefined) return [];
  const { mapping, defaultMapping } = mappingOf(schema, tree);
  return [...mapping.values(), ...(defaultMapping ? [defaultMapping] : [])];
}

/** For each branch and mapping target, the properties that tell it apart. Heirs get theirs by inheritance. */
export function findDiscriminatingNames(tree: Tree): Map<Part, string[]> {
  const names = new Map<Part, string[]>();
  const within = (member: Part): (Part | undefined)[] => [
    isBareRef(member.value) ? member.target : undefined,
    ...alternativesOf(member),
  ];
  for (const schema of discriminatorsIn(tree)) {
    const name = discriminatingName(schema.value) as string;
    for (const member of closure([...alternativesOf(schema), ...mappedBy(schema, tree)], within)) {
      if (!isBareRef(member.value) && !names.get(member)?.includes(name)) addTo(names, member, name);
    }
  }
  return names;
}

function ownerOf(part: Part): Part | undefined {
  if (part.name !== undefined) return part;
  return part.role === "part" && part.parent ? ownerOf(part.parent) : undefined;
}

/** The families of a document that is not being split. */
export function plainFamilies(tree: Tree, report: Report): Families {
  return findFamilies(tree, new Shapes({ discriminatingNames: new Map(), configured: new Map() }, report));
}

export function findFamilies(tree: Tree, shapes: Shapes): Families {
  const discriminators = discriminatorsIn(tree);
  const heirs = new Map<Part, Part[]>();
  const children = new Map<Part, Part[]>();
  for (const schema of discriminators.length > 0 ? tree.schemas.values() : []) {
    for (const parent of parentsOf(schema)) addTo(children, parent, schema);
    // An alias is another name for a member, not another value on the wire.
    if (isBareRef(schema.value)) continue;
    for (const discriminator of shapes.of(schema).discriminators) addTo(heirs, discriminator, schema);
  }
  const familyOf = (schema: Part): Family => {
    const owner = ownerOf(schema);
    const branches = alternativesOf(schema);
    const targets = branches.flatMap(({ target }) => target ?? []);
    // What merely extends a union is no value of its discriminator, unless it extends one of the branches too.
    const eligible = branches.length > 0 ? closure(targets, (member) => children.get(member) ?? []) : undefined;
    const ofHeirs = (heirs.get(schema) ?? []).filter((heir) => heir !== owner && (eligible?.has(heir) ?? true));
    const named = distinct([
      ...targets.filter(({ name }) => name !== undefined),
      ...sortedBy(ofHeirs, ({ name }) => name ?? ""),
    ]);
    const parent = branches.length > 0 ? undefined : owner;
    const members = distinct([...(parent ? [parent] : []), ...named, ...mappedBy(schema, tree)]);
    return { ...mappingOf(schema, tree), parent, named, members };
  };
  const ancestors = [...children]
    .filter(([, all]) => all.some((child) => !isBareRef(child.value)))
    .map(([parent]) => parent);
  return {
    byDiscriminator: new Map(discriminators.map((schema) => [schema, familyOf(schema)])),
    ancestors: new Set(ancestors),
  };
}
