// Merges each `allOf` into one schema, for generators that cannot compose.

import type { Place, Report } from "../diagnostics.js";
import { edit, entriesOf, filterMembers, mapItems, mapMembers, objectOf } from "../json/edit.js";
import { asList, isEqual, isObject, type Json, type JsonObject } from "../json/value.js";
import { LIMITS, LimitError } from "../limits.js";
import { mapSchemas } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { CLOSERS, DEFINITIONS, isAssertion, TYPE_NAMES, typesIn, withoutIdentifiers } from "../openapi/keywords.js";
import { followed, labelOf, mapChildren, type Node } from "../openapi/node.js";
import { withNullValue, withSiblingsCounted } from "../openapi/null.js";
import { isGuard } from "../openapi/prohibitions.js";
import { transformSchemas } from "../openapi/transform.js";
import type { Tree } from "../openapi/tree.js";
import { hasJsonSchemaDialect, nullableKeyword } from "../openapi/version.js";
import {
  Contradiction,
  domainFinder,
  inlinePartsOf,
  intersect,
  isDeletingKey,
  isMarkable,
  partsOf,
  wholeOf,
} from "../schema/index.js";
import { sortedBy } from "../support/collections.js";
import { type Inheritance, inheritanceIn, judgesTheRest } from "./inheritance.js";

/** Keywords that name or illustrate one schema, and so are not passed on to its children. */
const NOT_INHERITED = ["title", "example", "examples", "x-split-names", ...TYPE_NAMES, ...DEFINITIONS];

/**
 * How many levels of references are followed to merge two declarations of a property. Recursive ones would never end.
 */
const MAX_NESTED_MERGES = 3;

const isEmpty = (schema: JsonObject): boolean => Object.keys(schema).length === 0;
const isRef = (layer: JsonObject): boolean => typeof layer.$ref === "string";
const assertionsOf = (schema: JsonObject): JsonObject => filterMembers(schema, isAssertion);

/** Thrown when two declarations need more than `MAX_NESTED_MERGES`. They then stay an `allOf`. */
class Endless {}

/** One pass can make more merges possible. Real documents need at most two. */
const MAX_PASSES = 8;

/** Flattens the wanted schemas until nothing more can be merged, so that another run finds nothing to do. */
export function flatten(tree: Tree, isWanted?: (schema: Node) => boolean): JsonObject {
  let current = tree;
  for (let pass = 1; ; pass++) {
    const flattener = new Flattener(current, isWanted);
    const document = flattener.document();
    if (!flattener.hasLeftSome || pass === MAX_PASSES || isEqual(document, current.root.value)) return document;
    current = indexDocument(document, tree.grammar);
  }
}

/**
 * Flattens the input as a trial, and gives a test for the references whose targets will be merged away. Such a parent
 * needs no variants. Contradictions are reported here, once each and under the names that their author knows.
 */
export function previewFlattening(tree: Tree, report: Report): (ref: Node) => boolean {
  const trial = new Flattener(tree);
  trial.document();
  for (const { message, place } of trial.contradictions) report.add("contradiction", message, place);
  return (ref) => trial.absorbs(ref);
}

class Flattener {
  /** Whether a cycle or a contradiction has kept a parent from being merged. */
  hasLeftSome = false;
  readonly contradictions: { message: string; place: Place }[] = [];
  private readonly flats = new Map<Node, JsonObject>();
  private readonly underWay = new Set<Node>();
  private readonly merged = new Set<Node>();
  private readonly domainOf = domainFinder();
  private readonly inheritance: Inheritance;
  private readonly nullable: string | undefined;
  private nestedMerges = 0;
  private growth = 0;

  constructor(
    private readonly tree: Tree,
    private readonly isWanted: (schema: Node) => boolean = () => true,
  ) {
    this.inheritance = inheritanceIn(tree);
    this.nullable = nullableKeyword(tree.grammar.version);
  }

  document(): JsonObject {
    // Where a cycle is cut depends on where it is entered, and that must not depend on the order of the document.
    for (const [, schema] of sortedBy(this.tree.schemas, ([name]) => name)) this.flat(schema);
    return transformSchemas(this.tree, (_, node) => this.flat(node));
  }

  /** Whether a reference's target is merged into the schema around the reference. */
  absorbs(ref: Node): boolean {
    const whole = wholeOf(ref);
    this.flat(whole);
    return this.merged.has(whole) && this.isMergeable(ref.value, whole.name !== undefined);
  }

  private flat(node: Node): JsonObject {
    const known = this.flats.get(node);
    if (known) return known;
    if (node.keyword === "not" && isGuard(node.value, () => true)) return node.value;
    if (this.underWay.add(node).size > LIMITS.nesting.max * 2) {
      throw new LimitError("nesting", { container: node.value });
    }
    // The result is cached, so it must not depend on the caller's depth.
    const outerMerges = this.nestedMerges;
    this.nestedMerges = 0;
    const schema = mapChildren(node, (child) => this.flat(child));
    // An inline member is merged along with the schema that it stands in.
    const isComposed =
      (schema.allOf !== undefined || schema.$ref !== undefined) && (node.role !== "part" || node.isTarget);
    const result = this.isWanted(node)
      ? this.asMember(isComposed ? this.flattened(schema, node) : schema, node)
      : schema;
    this.nestedMerges = outerMerges;
    this.underWay.delete(node);
    this.flats.set(node, result);
    return result;
  }

  private flattened(schema: JsonObject, node: Node): JsonObject {
    if (this.isWrapper(schema)) return this.withSiblingsCounted(withoutNests(schema));
    try {
      const isPair = node.name === undefined && Object.keys(schema).length === 1 && asList(schema.allOf).length === 2;
      const result = isPair ? this.mergePair(schema) : this.merge(schema, node.name !== undefined);
      if (result !== schema || !isPair) this.merged.add(node);
      return isMarkable(node) ? withOwnMarkers(result, node) : result;
    } catch (error) {
      if (!(error instanceof Contradiction)) throw error;
      this.hasLeftSome = true;
      const message = `The parts of ${labelOf(node)} contradict each other and stay unmerged: ${error.reason}.`;
      this.contradictions.push({ message, place: { container: node.value } });
      return this.withSiblingsCounted(schema);
    }
  }

  /**
   * A discriminator's hierarchy keeps its `allOf`, where a closed member would reject the others' properties. So
   * members are opened, and only a schema without children is closed again.
   */
  private asMember(schema: JsonObject, node: Node): JsonObject {
    const kind = this.inheritance.closedMember(node);
    if (!kind) return schema;
    const isClosable = kind === "leaf" && hasJsonSchemaDialect(this.tree.grammar.version);
    return isClosable
      ? edit(opened(schema), { unevaluatedProperties: schema.unevaluatedProperties ?? false })
      : opened(schema);
  }

  /**
   * Whether a schema only adds annotations to one reference. It may repeat the target's `type`, and its `items` for
   * 3.0.
   */
  private isWrapper(schema: JsonObject): boolean {
    const layers = layersOf(schema);
    const [ref, ...others] = layers.filter(isRef);
    const target = ref && others.length === 0 ? this.targetOf(ref) : undefined;
    if (!target) return false;
    const repeats = (layer: JsonObject, keyword: string): boolean => {
      if (keyword === "type") {
        return this.domainOf(target).types?.every((type) => typesIn(layer)?.includes(type)) ?? false;
      }
      return keyword === "items" && (isEqual(layer.items, {}) || isEqual(layer.items, followed(target).value.items));
    };
    return layers.every(
      (layer) => layer === ref || Object.keys(assertionsOf(layer)).every((keyword) => repeats(layer, keyword)),
    );
  }

  private merge(schema: JsonObject, isNamed: boolean): JsonObject {
    const layers = layersOf(schema);
    const parents = layers.filter((layer) => isUnmerged(layer) || (isRef(layer) && !this.isMergeable(layer, isNamed)));
    const others = layers.filter((layer) => !parents.includes(layer));
    const hasOneOwnMember = !others.some(isRef) && asList(schema.allOf).length <= parents.length + 1;
    if (parents.length > 0 && hasOneOwnMember) return this.withSiblingsCounted(withoutNests(schema));
    if (this.isSettled(schema)) return schema;
    const contents = others.map((layer) => (isRef(layer) ? this.inherited(layer) : layer));
    const whole = contents.reduce(
      (earlier, later) => intersect(earlier, later, (left, right) => this.both(left, right)),
      {},
    );
    const nullable = this.withNullability(whole, schema, contents);
    return inPlaceOfAllOf(parents.length > 0 ? withParents(nullable, parents) : nullable, schema);
  }

  /** Whether each `allOf` member holds only keywords that cannot be merged, such as a second `pattern`. */
  private isSettled(schema: JsonObject): boolean {
    const own = edit(schema, { allOf: undefined });
    const staysApart = (member: Json): boolean =>
      isObject(member) &&
      layersOf(member)[0] === member &&
      !isRef(member) &&
      isEqual(intersect(own, member, (left, right) => this.both(left, right)).allOf, [member]);
    return !isRef(schema) && asList(schema.allOf).length > 0 && asList(schema.allOf).every(staysApart);
  }

  /** `nullable` on the outer schema wins. Without it, the result is nullable only if every member accepts null. */
  private withNullability(whole: JsonObject, schema: JsonObject, contents: JsonObject[]): JsonObject {
    const keyword = this.nullable;
    if (keyword === undefined || whole[keyword] !== true) return whole;
    if (schema[keyword] === true) return schema.enum === undefined ? withNullValue(whole) : whole;
    const letsNullThrough = (layer: JsonObject): boolean =>
      layer[keyword] === true || ["type", "oneOf", "anyOf", "not"].every((key) => !(key in layer));
    return contents.every(letsNullThrough) ? whole : edit(whole, { [keyword]: undefined });
  }

  private targetOf(ref: JsonObject): Node | undefined {
    return this.tree.schemaRefs.get(String(ref.$ref));
  }

  private isMergeable(ref: JsonObject, isNamed: boolean): boolean {
    const target = this.targetOf(ref);
    const isMergeable =
      target !== undefined && !this.underWay.has(target) && this.inheritance.mayMerge(target, isNamed);
    if (target && !isMergeable && !this.inheritance.mustStay(target)) this.hasLeftSome = true;
    return isMergeable;
  }

  /** The keywords that a schema inherits from a parent. If the parent stayed a wrapper, it is merged now. */
  private inherited(ref: JsonObject): JsonObject {
    let target = this.targetOf(ref) as Node;
    while (target.target && Object.keys(target.value).length === 1) target = target.target;
    const flat = this.flat(target);
    const isOpen = this.merged.has(target) || layersOf(flat).length <= Number(!isRef(flat) && flat.allOf === undefined);
    this.underWay.add(target);
    try {
      return this.copyOf(isOpen ? flat : this.merge(flat, true), target);
    } finally {
      this.underWay.delete(target);
    }
  }

  private copyOf(content: JsonObject, parent: Node): JsonObject {
    const heritable = mapMembers(content, (value, key) => {
      // An XML element is named after its own schema.
      const xml = key === "xml" && isObject(value) ? edit(value, { name: undefined }) : undefined;
      return NOT_INHERITED.includes(key) || (xml && isEmpty(xml)) ? undefined : (xml ?? value);
    });
    return mapSchemas(this.tree.grammar, heritable, "schema", (schema) => {
      if (++this.growth > LIMITS.growth.max) throw new LimitError("growth", { container: parent.value });
      return withoutIdentifiers(schema);
    });
  }

  /** One schema for a property, an item or a map value that two `allOf` members declare. */
  private both(earlier: Json, later: Json): Json {
    if (earlier === false || later === false) return false;
    if (!isObject(earlier) || !isObject(later)) return isObject(earlier) ? earlier : later;
    if (isEqual(earlier, later)) return later;
    const pair = { allOf: [earlier, later] };
    if (this.isWrapper(pair) || this.narrows(later, earlier)) return this.asWrapper(earlier, later);
    return this.mergePair(pair);
  }

  private mergePair(pair: JsonObject): JsonObject {
    if (!layersOf(pair).some(isRef)) return this.merge(pair, false);
    if (this.nestedMerges >= MAX_NESTED_MERGES) throw new Endless();
    this.nestedMerges++;
    try {
      return this.merge(pair, false);
    } catch (error) {
      if (error instanceof Endless && this.nestedMerges === 1) return pair;
      throw error;
    } finally {
      this.nestedMerges--;
    }
  }

  /** Whether both are wrappers, and the first's target is or extends the second's. */
  private narrows(narrow: JsonObject, wide: JsonObject): boolean {
    const [child, parent] = [narrow, wide].map((schema) => {
      return this.isWrapper(schema) ? this.targetOf(layersOf(schema).find(isRef) as JsonObject) : undefined;
    });
    return child !== undefined && parent !== undefined && partsOf(child).includes(parent);
  }

  /**
   * Combines a reference with a schema that adds nothing to it. A later reference replaces the earlier annotations, and
   * later annotations are added to an earlier reference.
   */
  private asWrapper(earlier: JsonObject, later: JsonObject): JsonObject {
    const [wrapper, other] = layersOf(later).some(isRef) ? [later, earlier] : [earlier, later];
    const markers = filterMembers(earlier, (key) => (key === "readOnly" || key === "writeOnly") && !(key in later));
    const notes = wrapper === later ? {} : filterMembers(later, (key) => !isAssertion(key));
    const annotated = edit(wrapper, { ...markers, ...notes });
    const keyword = this.nullable;
    if (keyword === undefined) return annotated;
    const letsNullThrough = other[keyword] === true || isEmpty(assertionsOf(other));
    return this.withSiblingsCounted(edit(annotated, { [keyword]: letsNullThrough ? wrapper[keyword] : undefined }));
  }

  /** 2.0 and 3.0 tools ignore what stands beside a `$ref`. */
  private withSiblingsCounted(schema: JsonObject): JsonObject {
    return Object.keys(schema).length === 1 ? schema : withSiblingsCounted(schema, this.tree.grammar.version);
  }
}

/** The references and inline schemas that a value must all match. In a conflict, the later one wins. */
function layersOf(schema: Json): JsonObject[] {
  if (!isObject(schema)) return schema === false ? [{ not: {} }] : [];
  const rest = edit(schema, { $ref: undefined, allOf: undefined });
  const ref = schema.$ref === undefined ? [] : [filterMembers(schema, (key) => key === "$ref")];
  const members = asList(schema.allOf).flatMap((member) =>
    isObject(member) && judgesTheRest(member) ? [{ allOf: [member] }] : layersOf(member),
  );
  return [...ref, ...members, ...(isEmpty(rest) ? [] : [rest])];
}

/** Whether a layer holds a member that must stay as it is. No other layer has an `allOf`. */
function isUnmerged(layer: JsonObject): boolean {
  return layer.allOf !== undefined;
}

/** Replaces an `allOf` member by its own members, if it has only annotations besides those. */
function withoutNests(schema: JsonObject): JsonObject {
  const isNest = (member: Json): member is JsonObject =>
    isObject(member) && Array.isArray(member.allOf) && Object.keys(assertionsOf(member)).length === 1;
  const members = asList(schema.allOf);
  if (!members.some(isNest)) return schema;
  const notes = members
    .filter(isNest)
    .flatMap((nest) => entriesOf(nest))
    .filter(([key]) => !(key in schema));
  const allOf = members.flatMap((member) => (isNest(member) ? asList(member.allOf) : [member]));
  return withoutNests(edit(schema, { ...objectOf(notes), allOf }));
}

/** A marker behind a branch's `$ref` has no effect. Merged into the branch, it would remove that branch from a view. */
function withOwnMarkers(merged: JsonObject, branch: Node): JsonObject {
  return filterMembers(merged, (key) => !isDeletingKey(key) || inlinePartsOf(branch).some(({ value }) => key in value));
}

/** A schema and its inline members, without `additionalProperties: false` or `unevaluatedProperties: false`. */
function opened(schema: JsonObject): JsonObject {
  return mapMembers(schema, (value, key) => {
    if (key === "allOf" && Array.isArray(value))
      return mapItems(value, (member) => (isObject(member) ? opened(member) : member));
    return CLOSERS.includes(key) && value === false ? undefined : value;
  });
}

/** Keeps the author's keys in their order, and puts the merged ones where `allOf` stood. */
function inPlaceOfAllOf(whole: JsonObject, schema: JsonObject): JsonObject {
  const gained = entriesOf(whole).filter(([key]) => !(key in schema));
  const anchor = schema.allOf === undefined ? "$ref" : "allOf";
  const entries = entriesOf(schema).flatMap(([key]) => [...(key === anchor ? gained : []), [key, whole[key]] as const]);
  return objectOf(entries, schema);
}

/**
 * Generators recognize a child by `allOf: [parent, own]`. Keywords that must see the parent's properties stay outside.
 */
function withParents(whole: JsonObject, parents: JsonObject[]): JsonObject {
  const staysOutside = (key: string): boolean =>
    !isAssertion(key) || ["type", "discriminator", "unevaluatedProperties", "unevaluatedItems"].includes(key);
  const own = filterMembers(whole, (key) => key !== "allOf" && !staysOutside(key));
  return edit(filterMembers(whole, staysOutside), {
    allOf: [
      ...parents.flatMap((parent) => (isUnmerged(parent) ? asList(parent.allOf) : [parent])),
      ...(isEmpty(own) ? [] : [own]),
      ...asList(whole.allOf),
    ],
  });
}
