// The union of schemas, keyword by keyword: one schema that accepts all that any of them does. It may accept more, as
// `1..9` does for `1..2` and `8..9`. Of objects, it accepts the payloads that have only declared properties.

import { edit, filterMembers, objectOf } from "../json/edit.js";
import { asNumber, isEqual, type Json, type JsonObject, withoutRepeats } from "../json/value.js";
import { isAssertion } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { UNSET } from "../openapi/pending.js";
import { nullableKeyword, type Version } from "../openapi/version.js";
import { distinct } from "../support/collections.js";
import { declarationsIn, isObjectBranch, mapValuesOf, tellingAmong } from "./branch-objects.js";
import { namedThrough, nullableBranchOf, partsOf, unionBranchesOf } from "./composition.js";
import { type Domain, mayBeObject, takesNull, unionOfLists } from "./domains.js";
import type { Shape, Shapes } from "./shapes.js";

/** The keywords that stay if all schemas give them the same value. */
const KEPT_IF_EQUAL = ["format", "pattern", "multipleOf", "uniqueItems"];

/** Without a format, generators take a number of 32 bits. */
const WIDE_FORMATS = ["int64", "double"];

/** `sign` is 1 for a lower bound. From 3.1 on, `exclusive` is a bound too. Before, it is a flag beside `keyword`. */
const LIMITS: { keyword: string; exclusive?: string; sign: 1 | -1 }[] = [
  { keyword: "minimum", exclusive: "exclusiveMinimum", sign: 1 },
  { keyword: "maximum", exclusive: "exclusiveMaximum", sign: -1 },
  { keyword: "minLength", sign: 1 },
  { keyword: "maxLength", sign: -1 },
  { keyword: "minItems", sign: 1 },
  { keyword: "maxItems", sign: -1 },
];

export class Uniter {
  private readonly nullable: string | undefined;
  private readonly underWay = new Set<string>();

  /** `copyOf` gives a schema as it is to be written in another place. */
  constructor(
    version: Version,
    private readonly shapes: Shapes,
    private readonly domainOf: (schema: Node) => Domain,
    private readonly copyOf: (schema: Node) => JsonObject,
  ) {
    this.nullable = nullableKeyword(version);
  }

  /** One object for several. It does not declare the properties for which `isLeftOut` holds. */
  ofObjects(schemas: readonly Node[], isLeftOut: (name: string) => boolean): JsonObject {
    return edit(this.typeFor(schemas, ["object"]), this.membersOf(schemas, isLeftOut));
  }

  private of(schemas: readonly Node[]): JsonObject {
    const copies = schemas.map(this.copyOf);
    const [first] = copies;
    if (!first) return {};
    const demands = (schema: JsonObject): Json =>
      filterMembers(schema, (key) => isAssertion(key) || key === this.nullable);
    if (copies.every((copy) => isEqual(demands(copy), demands(first)))) return first;
    const [named, ...otherNamed] = distinct(schemas.map((schema) => namedThrough(schema).at(-1)));
    if (named && otherNamed.length === 0) return copies[schemas.findIndex(this.takesNull)] ?? first;

    const cores = schemas.map((schema) => nullableBranchOf(schema) ?? schema);
    // Named objects are referred to, not merged. Objects with branches would lose the properties of those.
    const staysWhole = (schema: Node): boolean =>
      isObjectBranch(schema, this.domainOf) &&
      partsOf(schema).some((part) => part.name !== undefined || unionBranchesOf(part).length > 0);
    if (cores.some(staysWhole)) return { anyOf: withoutRepeats(copies) };

    // Recursive lists come round to the same union. From there on, anything is accepted.
    const key = cores.map((schema) => (namedThrough(schema).at(-1) ?? schema).id).join();
    if (this.underWay.has(key)) return {};
    this.underWay.add(key);
    const agrees = (copy: JsonObject, keyword: string): boolean =>
      keyword === UNSET ? UNSET in copy : isEqual(copy[keyword], first[keyword]);
    const annotations = filterMembers(first, (key) => !isAssertion(key) && copies.every((copy) => agrees(copy, key)));
    const united = edit(this.byKeyword(schemas, cores), annotations);
    this.underWay.delete(key);
    return united;
  }

  /** `cores` are the schemas without an `anyOf` for null around them. */
  private byKeyword(schemas: readonly Node[], cores: readonly Node[]): JsonObject {
    const domains = cores.map(this.domainOf);
    const types = unionOfLists(domains.map((domain) => domain.types))?.filter((type) => type !== "null");
    const gainsNull = schemas.some((schema, index) => schema !== cores[index]);
    const values = unionOfLists([...domains.map((domain) => domain.values), gainsNull ? [null] : []]);
    const parts = cores.map((schema) => partsOf(schema).map(({ value }) => value));
    const shared = KEPT_IF_EQUAL.map((keyword) => {
      const [value, ...others] = parts.map((all) => all.find((part) => keyword in part)?.[keyword]);
      const widest =
        keyword === "format" ? WIDE_FORMATS.find((format) => [value, ...others].includes(format)) : undefined;
      return [keyword, others.every((other) => isEqual(other, value)) ? value : widest] as const;
    });
    return edit(this.typeFor(schemas, types && distinct(types)), {
      enum: values && withoutRepeats(values),
      ...Object.fromEntries(shared),
      ...Object.assign({}, ...LIMITS.map((limit) => loosest(limit, parts))),
      items: types?.includes("array") ? this.ofEach(cores.map((schema) => this.itemsOf(schema))) : undefined,
      ...(domains.every(mayBeObject) && this.membersOf(cores, () => false)),
    });
  }

  /** Each list has the declarations that one value must match. An empty one allows anything. */
  private ofEach(all: readonly (readonly Node[])[]): JsonObject {
    const schemas = all.map((declarations) => tellingAmong(declarations, this.domainOf));
    return schemas.every((schema) => schema !== undefined) ? this.of(distinct(schemas)) : {};
  }

  /** None for a tuple, whose `items` do not describe every item. */
  private itemsOf(schema: Node): readonly Node[] {
    const { contents } = this.shapes.of(schema);
    const isTuple = contents.some(({ role, key }) => role === "item" && key !== undefined);
    return isTuple ? [] : contents.filter(({ keyword }) => keyword === "items");
  }

  private membersOf(schemas: readonly Node[], isLeftOut: (name: string) => boolean): Record<string, Json | undefined> {
    const objects = schemas.map((schema) => this.shapes.of(schema));
    const declared = declarationsIn(objects);
    // A map that does not declare a property checks it as one of its values.
    const asMapValue = (name: string, object: Shape): Node[][] =>
      object.fields.get(name)?.declaredBy.length
        ? []
        : mapValuesOf(object).flatMap((value) => (Object.keys(value.value).some(isAssertion) ? [[value]] : []));
    const properties = [...declared]
      .filter(([name]) => !isLeftOut(name))
      .map(
        ([name, all]) => [name, this.ofEach([...all, ...objects.flatMap((each) => asMapValue(name, each))])] as const,
      );
    const required = [...(objects[0]?.fields.keys() ?? [])].filter((name) =>
      objects.every(({ fields }) => fields.get(name)?.requiredBy.length),
    );
    return {
      required: required.length > 0 ? required : undefined,
      properties: declared.size > 0 ? objectOf(properties) : undefined,
      additionalProperties: properties.length === declared.size ? this.restOf(schemas) : undefined,
    };
  }

  private restOf(schemas: readonly Node[]): Json | undefined {
    const parts = schemas.map(partsOf);
    if (parts.flat().some(({ value }) => value.patternProperties !== undefined)) return undefined;
    const open = schemas.filter((_, index) => !parts[index]?.some(({ value }) => value.additionalProperties === false));
    if (open.length === 0) return false;
    const values = open.map((schema) =>
      mapValuesOf(this.shapes.of(schema)).filter(({ keyword }) => keyword === "additionalProperties"),
    );
    return values.every(({ length }) => length > 0) ? this.ofEach(values) : undefined;
  }

  /** The `type` keywords, with null if any of the schemas accepts it. Before 3.1, `type` cannot be a list. */
  private typeFor(schemas: readonly Node[], types: string[] | undefined): JsonObject {
    const { nullable } = this;
    const hasNull = schemas.some(this.takesNull);
    const all = types && hasNull && !nullable ? [...types, "null"] : types;
    return objectOf([
      ["type", all?.length === 1 ? all[0] : nullable ? undefined : all],
      [nullable ?? "", (nullable && hasNull) || undefined],
    ]);
  }

  private readonly takesNull = (schema: Node): boolean => takesNull(schema, this.domainOf);
}

/** The keywords of the bound that allows most, if every schema has one. Each schema is given as its parts. */
function loosest({ keyword, exclusive = "", sign }: (typeof LIMITS)[number], schemas: JsonObject[][]): JsonObject {
  const bounds = schemas.map((parts) => {
    const part = parts.find((each) => asNumber(each[keyword] ?? each[exclusive]) !== undefined) ?? {};
    const isExclusive = part[keyword] === undefined || part[exclusive] === true;
    const written = filterMembers(part, (key) => key === keyword || (key === exclusive && isExclusive));
    return { written, isExclusive, number: asNumber(part[keyword] ?? part[exclusive]) ?? -sign * Infinity };
  });
  const [least] = bounds.sort(
    (one, other) => sign * (one.number - other.number) || Number(one.isExclusive) - Number(other.isExclusive),
  );
  return { ...least?.written };
}
