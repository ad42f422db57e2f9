// 2.0 and 3.0 ignore what stands beside a `$ref`, so authors never notice that it is wrong. Upgrading, flattening
// and dereferencing make it count, and a keyword that contradicts the target would then reject every payload.

import type { Report } from "../diagnostics.js";
import { filterMembers } from "../json/edit.js";
import { asNumber, asObject, stringsIn } from "../json/value.js";
import { indexDocument } from "../openapi/index-document.js";
import { BOUNDS, isAssertion, typesIn, valuesIn } from "../openapi/keywords.js";
import { childrenOf, labelOf, type Node } from "../openapi/node.js";
import { transformSchemas } from "../openapi/transform.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { hasJsonSchemaDialect } from "../openapi/version.js";
import { acceptsNothing, type Domain, domainFinder, intersection, partsOf } from "../schema/index.js";
import { listOf } from "../support/words.js";

/** How far into properties and items two schemas are compared. They may be recursive. */
const MAX_DEPTH = 3;

/** With `willFlatten`, `additionalProperties: false` is no contradiction: it will close the merged object. */
export function withoutContradictingSiblings(tree: Tree, willFlatten: boolean, report: Report): Tree {
  if (hasJsonSchemaDialect(tree.grammar.version)) return tree;
  const finder = new ContradictionFinder(willFlatten);
  const dropped = new Map<Node, string[]>();
  for (const node of nodesWith(tree, "$ref")) {
    const { kind, value, target } = node;
    if (kind !== "schema" || !target) continue;
    const keywords = Object.keys(value).filter((keyword) => finder.contradicts(node, keyword, target, 0));
    if (keywords.length === 0) continue;
    dropped.set(node, keywords);
    const message = `In ${labelOf(node)}, ${labelOf(target)} is contradicted by the ${listOf(keywords)} beside its $ref, which OpenAPI ${tree.grammar.version} ignores. Only ${labelOf(target)} counts.`;
    report.add("contradiction", message, { container: value, key: keywords[0] });
  }
  if (dropped.size === 0) return tree;
  const document = transformSchemas(tree, (schema, node) =>
    filterMembers(schema, (keyword) => !dropped.get(node)?.includes(keyword)),
  );
  return indexDocument(document, tree.grammar);
}

class ContradictionFinder {
  private readonly domainOf = domainFinder();

  constructor(private readonly willFlatten: boolean) {}

  /** Whether one keyword of a schema leaves no value that the target accepts, or none for one of its properties. */
  contradicts(schema: Node, keyword: string, target: Node, depth: number): boolean {
    if (!isAssertion(keyword)) return false;
    const { value } = schema;
    const children = childrenOf(schema, keyword);
    switch (keyword) {
      case "$ref":
        return false;
      case "type":
        return this.excludes({ types: typesIn(value) }, target);
      case "enum":
      case "const":
        return this.excludes({ values: valuesIn(value) }, target);
      case "allOf":
        return children.some((member) => this.clash(member, target, depth));
      case "oneOf":
      case "anyOf":
        return children.length > 0 && children.every((branch) => this.clash(branch, target, depth));
      case "items":
      case "properties":
        return children.some((child) => counterparts(child, target).some((other) => this.clash(child, other, depth)));
      case "additionalProperties":
        return !this.willFlatten && rejectsAny(schema, partsOf(target).flatMap(declaredIn));
      case "required":
        return !this.willFlatten && partsOf(target).some((part) => rejectsAny(part, stringsIn(value.required)));
      default:
        return partsOf(target).some((part) => crossesBound(schema, keyword, part));
    }
  }

  private clash(schema: Node, other: Node, depth: number): boolean {
    if (this.excludes(this.domainOf(schema), other)) return true;
    return (
      depth < MAX_DEPTH &&
      Object.keys(schema.value).some((keyword) => this.contradicts(schema, keyword, other, depth + 1))
    );
  }

  private excludes(domain: Domain, target: Node): boolean {
    return !acceptsNothing(this.domainOf(target)) && acceptsNothing(intersection(domain, this.domainOf(target)));
  }
}

/** The target's schemas for the same property, or for its items. */
function counterparts({ keyword, key }: Node, target: Node): Node[] {
  return partsOf(target).flatMap((part) => childrenOf(part, keyword).filter((child) => child.key === key));
}

function declaredIn({ value }: Node): string[] {
  return Object.keys(asObject(value.properties));
}

/** Whether a schema is closed, and lacks one of some properties. */
function rejectsAny(schema: Node, names: readonly string[]): boolean {
  return schema.value.additionalProperties === false && names.some((name) => !declaredIn(schema).includes(name));
}

function crossesBound(schema: Node, keyword: string, part: Node): boolean {
  return BOUNDS.some(([lower, upper]) => {
    if (keyword !== lower && keyword !== upper) return false;
    const [low, high] = keyword === lower ? [schema, part] : [part, schema];
    return (asNumber(low.value[lower]) ?? -Infinity) > (asNumber(high.value[upper]) ?? Infinity);
  });
}
