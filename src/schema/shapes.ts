// A schema and everything that it extends by `allOf` and `$ref` are the parts of one object. The shape is that object,
// in no view.

import { keysOf } from "../json/edit.js";
import { asObject, isObject, stringsIn } from "../json/value.js";
import { LIMITS, LimitError } from "../limits.js";
import { DEPENDENCIES, discriminatingName, isOnlyRef } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { cached, distinct } from "../support/collections.js";
import { bottomUp, closure } from "../support/graph.js";
import { basesOf, parentsOf, partsOf } from "./composition.js";

/** A property, combined from all parts of an object. Each list is in order of precedence. */
export interface Field {
  name: string;
  /** The parts with it in their `properties`. */
  declaredBy: readonly Node[];
  /** Its schemas in those parts, except boolean schemas. */
  declarations: readonly Node[];
  /** The parts with it in their `required`. */
  requiredBy: readonly Node[];
  /** Whether `dependentRequired` or its like names it. */
  isDependency: boolean;
  /** The parts for which the `fields` option has a rule about it. */
  configuredOn: readonly Node[];
}

export interface Shape {
  id: number;
  fields: ReadonlyMap<string, Field>;
  /** The schemas of items, map values and encoded content. */
  contents: readonly Node[];
  branches: readonly Node[];
  /** The parts with a discriminator. */
  discriminators: readonly Node[];
  /**
   * The names of the discriminator properties that select it: its own discriminator's, or that of a `oneOf` that lists
   * it.
   */
  discriminating: readonly string[];
  /** Its parents in a discriminator's hierarchy, whose properties it cannot change. `head` has the discriminator. */
  hierarchyParents: readonly { shape: Shape; head: Node }[];
  /** The parts at which a longer path in the `fields` option starts. */
  pathStarts: readonly Node[];
  /** How many levels of inheritance made it. */
  depth: number;
}

/** What a schema's shape takes from outside the schema. */
export interface Outside {
  discriminatingNames: ReadonlyMap<Node, string[]>;
  /**
   * The `fields` option, by schema and property. Only the keys matter here: a rule gives a schema a shape of its own.
   */
  byProperty: ReadonlyMap<Node, ReadonlyMap<string, unknown>>;
  byPath: ReadonlyMap<Node, unknown>;
}

const NONE: readonly never[] = [];
const NO_FIELDS = new Map<string, Field>();

/** The shape of a string, a number or anything else without an inside. */
export const SHAPELESS: Shape = {
  id: 0,
  fields: NO_FIELDS,
  contents: NONE,
  branches: NONE,
  discriminators: NONE,
  discriminating: NONE,
  hierarchyParents: NONE,
  pathStarts: NONE,
  depth: 0,
};

function orNone<T>(list: readonly T[]): readonly T[] {
  return list.length > 0 ? list : NONE;
}

function joined<T>(first: readonly T[], second: readonly T[]): readonly T[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  return first === second ? first : distinct([...first, ...second]);
}

function addField(fields: Map<string, Field>, name: string): Field {
  const field = {
    name,
    declaredBy: NONE,
    declarations: NONE,
    requiredBy: NONE,
    isDependency: false,
    configuredOn: NONE,
  };
  fields.set(name, field);
  return field;
}

function mergeFields(winner: Field, other: Field): Field {
  if (winner === other) return winner;
  return {
    name: winner.name,
    declaredBy: joined(winner.declaredBy, other.declaredBy),
    declarations: joined(winner.declarations, other.declarations),
    requiredBy: joined(winner.requiredBy, other.requiredBy),
    isDependency: winner.isDependency || other.isDependency,
    configuredOn: joined(winner.configuredOn, other.configuredOn),
  };
}

/** The field that a schema declares, if it is a property's. */
export function fieldOf({ role, key }: Node, { fields }: Shape): Field | undefined {
  return role === "property" ? fields.get(String(key)) : undefined;
}

/** The shapes of a document, without any rules applied. */
export function plainShapes(): Shapes {
  return new Shapes({ discriminatingNames: new Map(), byProperty: new Map(), byPath: new Map() });
}

export class Shapes {
  private count = 0;
  private fieldCount = 0;
  private combinationCount = 0;
  private readonly combinations = new Map<string, Shape>();
  private readonly composed = bottomUp(basesOf, (schema, known: (base: Node) => Shape | undefined, bases) => {
    if (bases.length === 0) return this.writtenIn(schema);
    const layers = [...bases.map((base) => known(base) ?? this.ofCycle(base)), this.writtenIn(schema)];
    return this.merge(layers, [schema], known);
  });

  constructor(private readonly outside: Outside) {}

  of(schema: Node): Shape {
    if (schema.target)
      return this.composed(isOnlyRef(schema.value) && this.isUnaffected(schema) ? schema.target : schema);
    const { value } = schema;
    const isLeaf = schema.children.length === 0 && !value.required && !value.properties;
    return isLeaf && !value.discriminator && !value.dependentRequired && !value.dependencies
      ? SHAPELESS
      : this.composed(schema);
  }

  /** The shape of a value that several schemas describe, as when two parts declare one property. The first wins. */
  ofAll(schemas: readonly Node[]): Shape {
    if (schemas.length <= 1) return schemas[0] ? this.of(schemas[0]) : SHAPELESS;
    const layers = schemas.map((schema) => this.of(schema)).reverse();
    return cached(this.combinations, layers.map(({ id }) => id).join(), () => {
      const shape = this.merge(layers, schemas, (parent) => this.of(parent));
      if (!layers.includes(shape) && ++this.combinationCount > LIMITS.combinations.max) {
        throw new LimitError("combinations", { container: (schemas[0] as Node).value });
      }
      return shape;
    });
  }

  /**
   * The shape of a property's value. In a discriminator's hierarchy, a child cannot change what the parent says of that
   * value.
   */
  ofField({ name, declarations }: Field, holder: Shape): Shape {
    const shape = this.ofAll(declarations);
    if (declarations.length <= 1 || holder.hierarchyParents.length === 0) return shape;
    const heads = new Map(shape.hierarchyParents.map((parent) => [parent.shape, parent.head]));
    const before = heads.size;
    for (const { shape: parent, head } of closure(holder.hierarchyParents, (each) => each.shape.hierarchyParents)) {
      const inherited = this.ofAll(parent.fields.get(name)?.declarations ?? NONE);
      if (inherited !== shape && inherited !== SHAPELESS) heads.set(inherited, head);
    }
    if (heads.size === before) return shape;
    const hierarchyParents = [...heads].map(([inherited, head]) => ({ shape: inherited, head }));
    const key = `${shape.id} under ${hierarchyParents.map((parent) => parent.shape.id).sort()}`;
    return cached(this.combinations, key, () => ({ ...shape, id: ++this.count, hierarchyParents }));
  }

  /** In an `allOf` cycle, a shape is needed before it is finished. This builds it from each part once. */
  private ofCycle(schema: Node): Shape {
    return cached(this.combinations, `cycle ${schema.id}`, () => {
      const layers = partsOf(schema).map((part) => this.writtenIn(part));
      // Many cycles among the same schemas would take quadratic time.
      this.countInherited(layers.length, schema);
      return this.merge(layers.reverse(), [schema], () => undefined);
    });
  }

  private countInherited(more: number, { value }: Node): void {
    this.fieldCount += more;
    if (this.fieldCount > LIMITS.inherited.max) throw new LimitError("inherited", { container: value });
  }

  private isUnaffected(schema: Node): boolean {
    return schema.name === undefined && !this.outside.discriminatingNames.has(schema);
  }

  private writtenIn(schema: Node): Shape {
    const fields = this.fieldsIn(schema);
    const contents = orNone(
      schema.children.filter(({ role }) => role === "item" || role === "mapValue" || role === "content"),
    );
    const branches = orNone(schema.children.filter(({ role }) => role === "branch"));
    const name = discriminatingName(schema.value);
    const discriminating = joined(
      name === undefined ? NONE : [name],
      this.outside.discriminatingNames.get(schema) ?? NONE,
    );
    const pathStarts = this.outside.byPath.has(schema) ? [schema] : NONE;
    if (fields.size + contents.length + branches.length + discriminating.length + pathStarts.length === 0)
      return SHAPELESS;
    const discriminators = name === undefined ? NONE : [schema];
    return {
      id: ++this.count,
      fields,
      contents,
      branches,
      discriminators,
      discriminating,
      hierarchyParents: NONE,
      pathStarts,
      depth: 0,
    };
  }

  private fieldsIn(schema: Node): Map<string, Field> {
    const { value } = schema;
    const fields = new Map<string, Field>();
    const field = (name: string): Field => fields.get(name) ?? addField(fields, name);
    const self = [schema];
    if (isObject(value.properties)) for (const name of keysOf(value.properties)) field(name).declaredBy = self;
    for (const child of schema.children) if (child.role === "property") field(String(child.key)).declarations = [child];
    for (const name of stringsIn(value.required)) field(name).requiredBy = self;
    for (const keyword of DEPENDENCIES) {
      if (value[keyword] === undefined) continue;
      for (const [trigger, needs] of Object.entries(asObject(value[keyword]))) {
        for (const name of [trigger, ...stringsIn(needs)]) field(name).isDependency = true;
      }
    }
    for (const name of this.outside.byProperty.get(schema)?.keys() ?? NONE) field(name).configuredOn = self;
    return fields;
  }

  /** A later layer wins. */
  private merge(all: Shape[], schemas: readonly Node[], shapeOf: (parent: Node) => Shape | undefined): Shape {
    const layers = all.filter((layer, index) => layer !== SHAPELESS && layer !== all[index + 1]);
    if (layers.length <= 1) return layers[0] ?? SHAPELESS;
    const fields = new Map<string, Field>();
    for (const layer of layers) {
      layer.fields.forEach((field, name) => void fields.set(name, mergeFields(field, fields.get(name) ?? field)));
    }
    const gather = <T>(pick: (layer: Shape) => readonly T[]): readonly T[] =>
      layers.some((layer) => pick(layer).length > 0) ? distinct(layers.toReversed().flatMap(pick)) : NONE;
    const depth = 1 + layers.reduce((deepest, layer) => Math.max(deepest, layer.depth), 0);
    const place = { container: (schemas[0] as Node).value };
    if (depth > LIMITS.inheritance.max) throw new LimitError("inheritance", place);
    this.countInherited(fields.size, schemas[0] as Node);
    const parents = schemas.flatMap(parentsOf).flatMap((parent) => shapeOf(parent) ?? []);
    return {
      id: ++this.count,
      fields,
      contents: gather((layer) => layer.contents),
      branches: gather((layer) => layer.branches),
      discriminators: gather((layer) => layer.discriminators),
      discriminating: gather((layer) => layer.discriminating),
      hierarchyParents: parents.flatMap((shape) => shape.discriminators.slice(0, 1).map((head) => ({ shape, head }))),
      pathStarts: gather((layer) => layer.pathStarts),
      depth,
    };
  }
}
