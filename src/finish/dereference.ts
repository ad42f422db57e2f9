// `--dereference`: writes the target of each `$ref` in its place.

import type { Analysis } from "../analyze/index.js";
import { absenceIn } from "../analyze/rules/index.js";
import { edit, filterMembers } from "../json/edit.js";
import { parseRef, valueAt } from "../json/pointer.js";
import { asObject, asString, isObject, type Json, type JsonObject, own } from "../json/value.js";
import type { Grammar, Kind } from "../openapi/grammar.js";
import { holdsSchemas, mapSlots } from "../openapi/grammar.js";
import { isExtension, withoutIdentifiers } from "../openapi/keywords.js";
import { mapChildren, type Node } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import type { Version } from "../openapi/version.js";
import {
  DELETING_MARKERS,
  deletingKeys,
  findDiscriminatingNames,
  isMarkable,
  isUnionBranch,
  markerFinder,
  plainShapes,
  unionBranchesOf,
  wholeOf,
} from "../schema/index.js";
import { indexOutput, type Output } from "../split/output.js";
import { groupBy } from "../support/collections.js";
import { bottomUp, closure } from "../support/graph.js";
import { contentsOf, planInlining, withSchemaInPlace } from "./inlining.js";

export function dereference(document: JsonObject, analysis: Analysis): JsonObject {
  const output = indexOutput(withNonNodesInPlace(document, analysis.tree.grammar), analysis);
  const { tree } = output;
  const inlinedAt = planInlining(tree, namedByDiscriminator(tree));
  const overrides = markerOverrides(output, analysis);

  const withTarget = (
    node: Node,
    value: JsonObject,
    contentOf: (target: Node) => JsonObject | undefined,
  ): JsonObject => {
    const target = inlinedAt(node);
    const content = target ? contentOf(target) : booleanTargetOf(node, tree);
    if (content === undefined) return value;
    return node.kind === "schema"
      ? withSchemaInPlace(value, content)
      : withObjectInPlace(value, content, node.kind, tree.grammar.version);
  };
  // A copy has no `$defs`, `$id` or anchor: references that stay lead to those of the original.
  const copyOf = bottomUp<Node, JsonObject>(
    (node) => contentsOf(node, inlinedAt(node)),
    (node, known) => {
      const value = mapChildren(node, (child) => (child.role === "definition" ? child.value : known(child)));
      const own = node.kind === "schema" ? edit(withoutIdentifiers(value), NO_DEFINITIONS) : value;
      return edit(withTarget(node, own, known), overrides.get(node) ?? {});
    },
  );
  const visit = (node: Node): JsonObject =>
    edit(withTarget(node, mapChildren(node, visit), copyOf), overrides.get(node) ?? {});
  return visit(tree.root);
}

const NO_DEFINITIONS = { $defs: undefined, definitions: undefined };

/** A discriminator finds its schemas by name: the branches of its union, or a parent and those that extend it. */
function namedByDiscriminator(tree: Tree): (reference: Node) => boolean {
  const shapes = plainShapes();
  const selected = findDiscriminatingNames(tree);
  const isDiscriminated = (union: Node): boolean =>
    selected.has(union) || shapes.of(wholeOf(union)).discriminators.length > 0;
  // A discriminator without branches selects among the schemas that extend it.
  const isParent = (head: Node): boolean => unionBranchesOf(head).length === 0;
  return (reference) => {
    if (reference.kind !== "schema") return false;
    const whole = wholeOf(reference);
    if (isUnionBranch(whole) && isDiscriminated(whole.parent as Node)) return true;
    return shapes.of(reference.target as Node).discriminators.some(isParent);
  };
}

/** Beside a `$ref`, OpenAPI ignores all but the texts that the target's kind can have. A path item may add to its target. */
function withObjectInPlace(holder: JsonObject, target: JsonObject, kind: Kind, version: Version): JsonObject {
  const hasSummary = kind === "example" || (kind === "response" && version === "3.2");
  const counts = (key: string): boolean => {
    if (kind === "pathItem" || kind === "operation") return key !== "$ref";
    return isExtension(key) || (key === "description" && kind !== "callback") || (key === "summary" && hasSummary);
  };
  return edit(target, filterMembers(holder, counts));
}

/** The schemas `true` and `false` have no node. */
function booleanTargetOf({ target, value: { $ref } }: Node, { root }: Tree): JsonObject | undefined {
  const content = target || typeof $ref !== "string" ? undefined : valueAt(root.value, parseRef($ref));
  if (typeof content !== "boolean") return undefined;
  return content ? {} : { not: {} };
}

/** Examples, links and security schemes hold no schema, and so have no nodes. Extensions keep their references. */
function withNonNodesInPlace(document: JsonObject, grammar: Grammar): JsonObject {
  const targetOf = (value: Json | undefined): Json[] => {
    const ref = asString(own(value, "$ref"));
    return ref?.startsWith("#/") ? [valueAt(document, parseRef(ref)) ?? null] : [];
  };
  const visit = (object: JsonObject, kind: Kind): JsonObject => {
    if (kind === "schema") return object;
    if (holdsSchemas(kind)) return mapSlots(grammar, object, kind, visit);
    const [content, ...holders] = [...closure<Json>([object], targetOf)].reverse();
    if (!isObject(content) || content.$ref !== undefined) return object;
    return holders.reduce<JsonObject>(
      (inner, holder) => withObjectInPlace(asObject(holder), inner, kind, grammar.version),
      content,
    );
  };
  return visit(document, "document");
}

/**
 * The split ignores some markers behind a `$ref`. Written in place, such a marker would delete a property or a branch
 * that the view has, so it is switched off there.
 */
function markerOverrides({ messages, leadsTo }: Output, { settings }: Analysis): Map<Node, JsonObject> {
  const markersOf = markerFinder();
  const overrides = new Map<Node, JsonObject>();
  for (const [view, ofView] of groupBy(messages, ({ context }) => context.view)) {
    const reached = closure(
      ofView.map(({ schema }) => schema),
      leadsTo,
    );
    for (const node of reached) {
      if (!isMarkable(node) && (node.role !== "property" || absenceIn(view, settings) === "allow")) continue;
      const markers = markersOf(node);
      for (const key of deletingKeys(markers, view).filter((each) => markers[each]?.isBorrowed)) {
        overrides.set(node, { ...overrides.get(node), [key]: DELETING_MARKERS[key].neutral });
      }
    }
  }
  return overrides;
}
