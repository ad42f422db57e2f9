// Writes the schema that replaces a group: the response's schema, with the properties that only requests have.

import { isIdentifierName } from "../../analyze/rules/index.js";
import { edit, editAt, entriesOf, mapItems, objectOf, withItems } from "../../json/edit.js";
import { asList, isEqual, type Json, type JsonObject } from "../../json/value.js";
import { withRequired } from "../../openapi/keywords.js";
import { mapChildren, type Node } from "../../openapi/node.js";
import { withSiblingsCounted } from "../../openapi/null.js";
import type { Version } from "../../openapi/version.js";
import { inlinePartsOf, type Markers, NO_MARKERS, wholeOf, withoutMarkers } from "../../schema/index.js";
import { distinct } from "../../support/collections.js";
import type { Copies, Member } from "./copies.js";
import type { Grouping } from "./groups.js";
import { type Notation, type Presences, plainestNotation } from "./notation.js";
import { mergedOrder } from "./order.js";
import { wholeFor } from "./patch-whole.js";

/** What `oneSchema` needs from the rest of the document. */
export interface Surroundings {
  copies: Copies;
  grouping: Grouping;
  /** A node as it stands in the folded document. `inner` replaces the nodes that fold along with their holder. */
  rewritten(node: Node, inner?: ReadonlyMap<Node, JsonObject>): JsonObject;
  /** Called for each property whose text comes from another schema. */
  onMoved(declaration: Node): void;
}

export function oneSchema(members: readonly Member[], around: Surroundings): JsonObject {
  const { copies } = around;
  const base = (members[0] as Member).node;
  const parts = inlinePartsOf(base);
  const names = mergedOrder(members.map(({ node }) => [...copies.fieldsOf(node).keys()]));
  const edited = new Map<Node, JsonObject>();
  const added: [string, Json][] = [];
  const listed = new Map<string, boolean>();
  for (const name of names) {
    const property = oneProperty(name, members, around);
    if (!property) continue;
    const { declaration, schema, isListed } = property;
    if (parts.includes(declaration.parent as Node)) {
      listed.set(name, isListed);
      edited.set(declaration, schema);
    } else if (
      !copies.fieldsOf(base).has(name) &&
      members.some(({ node }) => node === wholeOf(declaration.parent as Node))
    ) {
      listed.set(name, isListed);
      around.onMoved(declaration);
      added.push([name, schema]);
    }
  }
  const own = parts.findLast(({ value }) => value.properties !== undefined) ?? base;
  const newlyListed = names.filter((name) => listed.get(name) && !copies.fieldsOf(base).get(name)?.requiredBy.length);
  const write = (part: Node): JsonObject => {
    const schema = mapChildren(part, (child) =>
      child.role === "part" ? write(child) : (edited.get(child) ?? around.rewritten(child)),
    );
    const kept = mapItems(asList(schema.required), (name) => (listed.get(String(name)) === false ? undefined : name));
    const required = withRequired(schema, part === own ? withItems(kept, newlyListed) : kept);
    return part === own
      ? editAt(required, ["properties"], (properties) => withAdded(properties, added, names))
      : required;
  };
  return write(base);
}

/** Puts each added property in front of the first of the others that follows it in `order`. */
function withAdded(properties: JsonObject, added: readonly [string, Json][], order: readonly string[]): JsonObject {
  if (added.length === 0) return properties;
  const rank = new Map(order.map((name, index) => [name, index]));
  const waiting = [...added];
  const entries = entriesOf(properties).flatMap((entry) => {
    const later = waiting.findIndex(([name]) => (rank.get(name) ?? 0) > (rank.get(entry[0]) ?? 0));
    return [...waiting.splice(0, later < 0 ? waiting.length : later), entry];
  });
  return objectOf([...entries, ...waiting], properties);
}

/** `undefined` for a property that no view has. */
function oneProperty(
  name: string,
  members: readonly Member[],
  around: Surroundings,
): { declaration: Node; schema: JsonObject; isListed: boolean } | undefined {
  const { copies, grouping } = around;
  const { rules, tree } = copies.analysis;
  const having = members.filter((member) => copies.declarationsIn(member, name).length > 0);
  const [first, ...others] = having;
  if (!first) return undefined;
  const base = members[0] as Member;
  const field = copies.fieldsOf(base.node).get(name);
  const declaration = copies.declarationsIn(first, name)[0] as Node;
  const verdicts = others.map((other) => grouping.agreements.on(name, first, other));
  const hasBranches = verdicts.some(({ outcome }) => outcome === "other type");
  const value = hasBranches
    ? asBranches(oneValue(name, [first], around), oneValue(name, others, around), tree.grammar.version)
    : oneValue(name, having, around);

  const wanted: Presences = {};
  for (const member of members) for (const view of member.views) wanted[view] ??= copies.presenceIn(member, view, name);
  const requirers = (field ?? copies.fieldsOf(first.node).get(name))?.requiredBy ?? [];
  const isInherited = field !== undefined && requirers.some((part) => wholeOf(part) !== base.node);
  const markers = hasBranches ? NO_MARKERS : rules.sources.markersOf(declaration);
  const notation = plainestNotation(
    wanted,
    markers,
    isInherited ? [true] : [requirers.length > 0, requirers.length === 0],
    isIdentifierName(name) && members.some(({ node }) => copies.analysis.isRow(copies.analysis.shapes.of(node))),
  );
  const rule = objectOf(Object.entries({ ...notation.rule, whole: wholeFor(name, members, copies, grouping) }));
  const marked = withMarkers(value, markers, notation, tree.grammar.version);
  const schema = edit(marked, {
    "x-split": Object.keys(rule).length === 0 ? undefined : isEqual(rule, marked["x-split"]) ? marked["x-split"] : rule,
  });
  return { declaration: field?.declarations[0] ?? declaration, schema, isListed: notation.isListed };
}

/** The first member's declaration. In a loose fold it may take another member's default, since clients send that. */
function oneValue(name: string, having: readonly Member[], around: Surroundings): JsonObject {
  const { copies, grouping } = around;
  const [first, ...others] = having as [Member, ...Member[]];
  const declarations = having.map((member) => copies.declarationsIn(member, name)[0] as Node);
  const nested = distinct(others.flatMap((other) => grouping.agreements.on(name, first, other).nested ?? []));
  const inner = new Map(nested[0] ? [[nested[0].node, oneSchema(nested, around)]] : []);
  let schema = around.rewritten(declarations[0] as Node, inner);
  const given = declarations.find(({ value }) => value.default !== undefined)?.value.default;
  if (copies.isLoose && given !== undefined && schema.default === undefined)
    schema = edit(withSiblingsCounted(schema, copies.analysis.tree.grammar.version), { default: given });
  return schema;
}

function asBranches(returned: JsonObject, sent: JsonObject, version: Version): JsonObject {
  const branch = (schema: JsonObject, marker: string): JsonObject =>
    edit(
      withSiblingsCounted(
        withoutMarkers(
          edit(schema, {
            "x-split": undefined,
            description: schema.description === returned.description ? undefined : schema.description,
          }),
        ),
        version,
      ),
      { [marker]: true },
    );
  return objectOf([
    ["description", returned.description],
    ["oneOf", [branch(returned, "readOnly"), branch(sent, "writeOnly")]],
  ]);
}

/** A new marker beside a `$ref` gets an `allOf` around that, or other 2.0 and 3.0 tools would not see it. */
function withMarkers(schema: JsonObject, written: Markers, notation: Notation, version: Version): JsonObject {
  let result = schema;
  for (const key of ["readOnly", "writeOnly"] as const) {
    const marker = written[key];
    const isSet = marker?.value === true;
    if (notation[key] ? isSet && !marker.isBorrowed : !isSet) continue;
    const isOwn = marker !== undefined && marker.node.role === "property" && !marker.isBorrowed;
    result =
      !notation[key] && isOwn
        ? edit(result, { [key]: undefined })
        : edit(withSiblingsCounted(result, version), { [key]: notation[key] });
  }
  return result;
}
