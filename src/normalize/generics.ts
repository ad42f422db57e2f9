// Instantiates the generics that are written with `$dynamicRef` and `$dynamicAnchor`.

import type { Report } from "../diagnostics.js";
import { edit, editAt, filterMembers, replaceMember } from "../json/edit.js";
import { refTo } from "../json/pointer.js";
import { asList, asString, canonical, isObject, type Json, type JsonObject } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";
import { mapSchemas, schemaPath, schemaSection } from "../openapi/grammar.js";
import { indexDocument } from "../openapi/index-document.js";
import { DEFINITIONS, IDENTIFIERS, isAssertion, isBareRef, typesIn } from "../openapi/keywords.js";
import { NameRegistry, nameFromPath } from "../openapi/names.js";
import { componentOf, isPointedInto, mapChildren, type Node, pathOf } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { addTo, cached, groupBy, sortedBy } from "../support/collections.js";
import { closure } from "../support/graph.js";

/** The schema that each parameter stands for. */
type Bindings = ReadonlyMap<string, Node>;

interface Instance {
  template: Node;
  bindings: Bindings;
  name: string;
}

const UNBOUND: Bindings = new Map();

export function instantiateGenerics(tree: Tree, report: Report): Tree {
  const uses = nodesWith(tree, "$dynamicRef").filter(
    ({ kind, value }) => kind === "schema" && typeof value.$dynamicRef === "string",
  );
  if (uses.length === 0) return tree;
  const document = new Instantiator(tree, uses, report).document();
  report.stopOnErrors();
  return indexDocument(document, tree.grammar);
}

function parameterOf(use: Node): string {
  return String(use.value.$dynamicRef).replace(/^.*#/, "");
}

/** What a schema binds: itself, or the entries of its `$defs`. */
function bindingsOf(schema: Node): [string, Node][] {
  const binders = [schema, ...schema.children.filter(({ role }) => role === "definition")];
  return binders.flatMap((binder): [string, Node][] => {
    const name = asString(binder.value.$dynamicAnchor);
    return name === undefined || (binder === schema && schema.role === "definition") ? [] : [[name, binder]];
  });
}

class Instantiator {
  /** For each parameter, the schemas that lead to a use of it. */
  private readonly dependents = new Map<string, Set<Node>>();
  private readonly instances = new Map<string, Instance>();
  private readonly registry: NameRegistry;
  private written = 0;

  constructor(
    private readonly tree: Tree,
    uses: Node[],
    private readonly report: Report,
  ) {
    const referrers = new Map<Node, Node[]>();
    for (const node of tree.nodes) if (node.target) addTo(referrers, node.target, node);
    const users = (node: Node): (Node | undefined)[] => [node.role && node.parent, ...(referrers.get(node) ?? [])];
    for (const [name, ofName] of groupBy(uses, parameterOf)) this.dependents.set(name, closure(ofName, users));
    this.registry = new NameRegistry(tree.schemas.keys());
  }

  document(): JsonObject {
    // A named schema that only binds a template's parameters becomes that instance, and other uses refer to it.
    for (const [, schema] of sortedBy(this.tree.schemas, ([name]) => name)) {
      const bindings =
        schema.target && isBareRef(schema.value) ? this.relevant(schema.target, new Map(bindingsOf(schema))) : UNBOUND;
      if (schema.target && bindings.size > 0) this.instance(schema.target, bindings, schema.name);
    }
    const document = this.write(this.tree.root, UNBOUND);
    const added: [string, Json][] = [];
    for (const { template, bindings, name } of this.instances.values()) {
      if (!this.tree.schemas.has(name)) added.push([name, this.copy(template, bindings)]);
    }
    return editAt(document, schemaSection(this.tree.grammar), (schemas) =>
      edit(schemas, Object.fromEntries(sortedBy(added, ([name]) => name))),
    );
  }

  private grow(schemas: number, { value }: Node): void {
    this.written += schemas;
    if (this.written > LIMITS.growth.max + this.tree.nodes.length)
      this.report.fail("limit", pastLimit("growth"), { container: value });
  }

  private write(node: Node, outer: Bindings): JsonObject {
    this.grow(1, node);
    if (node.kind !== "schema") return mapChildren(node, (child) => this.write(child, UNBOUND));
    const own = bindingsOf(node);
    // The outermost binding wins (JSON Schema 2020-12, 8.2.3.2).
    const bindings = own.length > 0 ? new Map([...own, ...outer]) : outer;
    let schema = mapChildren(node, (child) => (this.isSpent(child) ? undefined : this.write(child, bindings)));
    if (own.length > 0) {
      schema = filterMembers(schema, (key) => !DEFINITIONS.includes(key) || Object.keys(schema[key] ?? {}).length > 0);
    }
    if (schema.$dynamicAnchor !== undefined) schema = replaceMember(schema, "$dynamicAnchor", this.anchorFor(node));
    if (node.target) schema = this.withInstance(node, node.target, schema, bindings);
    if (typeof schema.$dynamicRef === "string") schema = this.withArgument(node, schema, bindings);
    // Under an `$id`, the pointers that we wrote would start from that schema instead of the document.
    return schema === node.value ? schema : edit(schema, { $id: undefined });
  }

  /** A binding is dropped once its uses are written out, unless a plain `$ref` also leads to it. */
  private isSpent(node: Node): boolean {
    return node.role === "definition" && node.value.$dynamicAnchor !== undefined && !isPointedInto(node);
  }

  private anchorFor(node: Node): JsonObject {
    const name = String(node.value.$dynamicAnchor);
    return node.isTarget && this.tree.nodes.some(({ target, value }) => target === node && value.$ref === `#${name}`)
      ? { $anchor: name }
      : {};
  }

  private withInstance(node: Node, template: Node, schema: JsonObject, all: Bindings): JsonObject {
    const bindings = this.relevant(template, all);
    if (bindings.size === 0) return schema;
    const { name } = this.instance(template, bindings);
    if (name !== node.name) return edit(schema, { $ref: refTo(schemaPath(this.tree.grammar, name)) });
    const siblings = edit(schema, { $ref: undefined });
    const content = filterMembers(this.copy(template, bindings), (key) => !(key in siblings) && key !== "title");
    return replaceMember(schema, "$ref", content);
  }

  private withArgument(use: Node, schema: JsonObject, bindings: Bindings): JsonObject {
    const name = parameterOf(use);
    const argument = bindings.get(name) ?? this.staticTarget(use, name);
    if (!argument) {
      this.report.add(
        "broken-ref",
        `The reference "${schema.$dynamicRef}" leads nowhere. No schema has that $dynamicAnchor.`,
        { container: use.value, key: "$dynamicRef" },
      );
      return schema;
    }
    // The argument may bind the same name again, as when `Page<T>` is given `Envelope<T>`.
    const rest = argument.role === "definition" ? new Map([...bindings].filter(([other]) => other !== name)) : bindings;
    const isSimple =
      argument.role === "definition" &&
      !closure([argument], (inner) => inner.children).has(use) &&
      this.isFlat(argument);
    const content = isSimple ? this.copy(argument, rest) : { $ref: this.refTo(argument, rest) };
    const others = Object.keys(schema).filter((key) => key !== "$dynamicRef");
    if (others.some(isAssertion)) {
      return replaceMember(edit(schema, { allOf: undefined }), "$dynamicRef", {
        allOf: [content, ...asList(schema.allOf)],
      });
    }
    return replaceMember(
      schema,
      "$dynamicRef",
      filterMembers(content, (key) => !others.includes(key)),
    );
  }

  /** An argument without a `$dynamicRef` cannot be recursive, so it can be copied to where it is used. */
  private isFlat(argument: Node): boolean {
    return [...closure([argument], (inner) => inner.children)].every(({ value }) => value.$dynamicRef === undefined);
  }

  /** With no binding in scope, a `$dynamicRef` is an ordinary reference. */
  private staticTarget(use: Node, name: string): Node | undefined {
    const near = closure([componentOf(use) ?? use], (inner) => inner.children);
    const isNamed = ({ value }: Node): boolean => value.$dynamicAnchor === name || value.$anchor === name;
    return [...near].find(isNamed) ?? this.tree.anchors.get(name);
  }

  private refTo(argument: Node, all: Bindings): string {
    const bindings = this.relevant(argument, all);
    const staysWhereItIs = bindings.size === 0 && argument.role !== "definition";
    return refTo(
      staysWhereItIs ? pathOf(argument) : schemaPath(this.tree.grammar, this.instance(argument, bindings).name),
    );
  }

  /** The bindings that make a difference to a schema. */
  private relevant(schema: Node, bindings: Bindings): Bindings {
    if (bindings.size === 0) return bindings;
    // Bindings are passed on at each reference, so they count towards the limit on growth.
    this.grow(2 * bindings.size, schema);
    const usedBy = (node: Node | undefined): string[] =>
      [...bindings.keys()].filter((name) => node && this.dependents.get(name)?.has(node));
    const used = closure(usedBy(schema), (name) => usedBy(bindings.get(name)));
    const defaults = new Map(bindingsOf(schema));
    const changed = [...bindings].filter(([name, argument]) => used.has(name) && defaults.get(name) !== argument);
    return new Map(sortedBy(changed, ([name]) => name));
  }

  private instance(template: Node, bindings: Bindings, name?: string): Instance {
    // Uses with equal arguments share one instance. Otherwise a PATCH would not see that it shares its schema with a
    // GET.
    const textOf = ({ id, role, value }: Node): string => (role === "definition" ? canonical(value) : String(id));
    const key = `${template.id} ${[...bindings].map(([parameter, argument]) => `${parameter}=${textOf(argument)}`)}`;
    const wanted = (): string =>
      [this.nameOf(template), ...[...bindings.values()].map((argument) => this.nameOf(argument))].join("_");
    return cached(this.instances, key, () => ({ template, bindings, name: name ?? this.registry.claim(wanted()) }));
  }

  private nameOf(schema: Node): string {
    const type = schema.role === "definition" && schema.children.length === 0 ? typesIn(schema.value)?.[0] : undefined;
    const inner = schema.role === "definition" ? bindingsOf(schema).map(([, argument]) => this.nameOf(argument)) : [];
    return [schema.name ?? schema.target?.name ?? type ?? nameFromPath(pathOf(schema)), ...inner].join("_");
  }

  private copy(schema: Node, bindings: Bindings): JsonObject {
    const withoutIdentity = (inner: JsonObject): JsonObject =>
      filterMembers(inner, (key) => !IDENTIFIERS.includes(key) && !DEFINITIONS.includes(key));
    const content = mapSchemas(this.tree.grammar, this.write(schema, bindings), "schema", withoutIdentity);
    return isObject(content) && schema.name !== undefined
      ? edit(content, { title: undefined, "x-split-names": undefined })
      : content;
  }
}
