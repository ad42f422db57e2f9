// The output's schemas as JSON Schema 2020-12, each converted once however many files hold it.

import type { Report } from "../../diagnostics.js";
import { type InlinedAt, planInlining, withSchemaInPlace } from "../../finish/inlining.js";
import { edit, entriesOf, filterMembers, keysOf, objectOf } from "../../json/edit.js";
import { parseRef, valueAt } from "../../json/pointer.js";
import { asList, asObject, type JsonObject, own } from "../../json/value.js";
import { mapChildren, type Node } from "../../openapi/node.js";
import { forbiddenBy, isForbidden, testsIn } from "../../openapi/prohibitions.js";
import type { Tree } from "../../openapi/tree.js";
import type { Output } from "../../split/output.js";
import { cached, distinct } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import { toPlainSchema } from "./plain.js";

export const DEFS_PREFIX = "#/$defs/";

/** A schema, and those that it refers to under `$defs`. */
export interface Converted {
  schema: JsonObject;
  targets: Set<Node>;
}

export class Conversions {
  private readonly known = new Map<Node, Converted>();
  private readonly tree: Tree;
  private readonly inlinedAt: InlinedAt;
  private readonly inResponses: Set<Node>;

  constructor(
    { tree, messages, leadsTo }: Output,
    dereferences: boolean,
    /** The key of a target under `$defs`. */
    private readonly nameOf: (target: Node) => string,
    private readonly report: Report,
  ) {
    const responses = messages.filter(({ context }) => context.view === "read").map(({ schema }) => schema);
    this.tree = tree;
    this.inResponses = closure(responses, leadsTo);
    this.inlinedAt = dereferences ? planInlining(tree) : () => undefined;
  }

  of(root: Node): Converted {
    return cached(this.known, root, () => {
      const targets = new Set<Node>();
      const convert = (node: Node): JsonObject => {
        const schema = mapChildren(node, (child) => (child.role === "definition" ? undefined : convert(child)));
        const plain = toPlainSchema(this.withReference(schema, node, targets), node, this.tree, this.report);
        return this.inResponses.has(node) ? withForbiddenUnlisted(withForbiddenUnmatched(plain)) : plain;
      };
      return { schema: convert(root), targets };
    });
  }

  /** Adds to `targets` all that the result refers to. */
  private withReference(schema: JsonObject, node: Node, targets: Set<Node>): JsonObject {
    const inlined = this.inlinedAt(node);
    if (inlined) {
      const copy = this.of(inlined);
      for (const target of copy.targets) targets.add(target);
      return withSchemaInPlace(schema, copy.schema);
    }
    if (node.target) {
      targets.add(node.target);
      return edit(schema, { $ref: DEFS_PREFIX + this.nameOf(node.target) });
    }
    if (typeof schema.$ref !== "string") return schema;
    // The schemas `true` and `false` have no node.
    const boolean = valueAt(this.tree.root.value, parseRef(schema.$ref)) ?? true;
    return edit(schema, { $ref: undefined, allOf: [...asList(schema.allOf), boolean] });
  }
}

/**
 * Fastify's serializer sends each property that `properties` lists, even `password: { not: {} }`. It does not read
 * dependencies, and a validator's error for one still names the property.
 */
function withForbiddenUnlisted(schema: JsonObject): JsonObject {
  const properties = asObject(schema.properties);
  const names = keysOf(properties).filter(
    (name) => isForbidden(properties[name]) && own(schema.dependentSchemas, name) === undefined,
  );
  if (names.length === 0) return schema;
  const moved = objectOf(
    names.map((name) => [name, { type: "object", properties: filterMembers(properties, (key) => key === name) }]),
  );
  return edit(schema, {
    properties: filterMembers(properties, (name) => !names.includes(name)),
    dependentSchemas: edit(asObject(schema.dependentSchemas), moved),
  });
}

/** The serializer also sends all that `additionalProperties` covers. A pattern can say the same, and leave those names out. */
function withForbiddenUnmatched(schema: JsonObject): JsonObject {
  const { additionalProperties, patternProperties } = schema;
  const properties = asObject(schema.properties);
  const forbidden = [
    ...testsIn(schema.not).flatMap((test) => forbiddenBy(test) ?? []),
    ...keysOf(properties).filter((name) => isForbidden(properties[name])),
  ];
  if (forbidden.length === 0 || !(additionalProperties || patternProperties)) return schema;
  const noneOf = (names: string[]): string =>
    `^(?!(?:${names.map((name) => name.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")).join("|")})$)`;
  const patterns = entriesOf(asObject(patternProperties)).map(
    ([pattern, value]) => [`[\\s\\S]*?(?:${pattern})`, value] as const,
  );
  const others =
    noneOf(distinct([...forbidden, ...keysOf(properties)])) + patterns.map(([pattern]) => `(?!${pattern})`).join("");
  return edit(schema, {
    additionalProperties: additionalProperties ? undefined : additionalProperties,
    patternProperties: objectOf([
      ...patterns.map(([pattern, value]) => [noneOf(forbidden) + pattern, value] as const),
      [others, additionalProperties === true ? {} : additionalProperties || undefined],
    ]),
  });
}
