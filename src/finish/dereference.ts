// `--dereference`: writes the target of each `$ref` in its place.

import type { Analysis } from "../analyze/index.js";
import { absenceIn } from "../analyze/rules/index.js";
import { edit, filterMembers } from "../json/edit.js";
import { parseRef, valueAt } from "../json/pointer.js";
import { isObject, type Json, type JsonObject } from "../json/value.js";
import type { Grammar } from "../openapi/grammar.js";
import { isExtension, withoutIdentifiers } from "../openapi/keywords.js";
import { mapChildren, type Node } from "../openapi/node.js";
import { mapPointers, type Relink } from "../openapi/pointers.js";
import type { Tree } from "../openapi/tree.js";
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
    return node.kind === "schema" ? withSchemaInPlace(value, content) : withObjectInPlace(value, content, node.kind);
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

/** Beside the `$ref` of a parameter or a response, OpenAPI ignores all but the description. A path item may add to it. */
function withObjectInPlace(holder: JsonObject, target: JsonObject, kind: Node["kind"]): JsonObject {
  const counts = (key: string): boolean =>
    kind === "pathItem" || kind === "operation" ? key !== "$ref" : key === "description" || isExtension(key);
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
  const relink: Relink = ({ text, key, region }) => {
    if (key !== "$ref" || (region !== "example" && region !== "link" && region !== "securityScheme")) return undefined;
    const targetOf = (ref: string): Json | undefined =>
      ref.startsWith("#/") ? valueAt(document, parseRef(ref)) : undefined;
    const chain = closure([targetOf(text)], (value) =>
      isObject(value) && typeof value.$ref === "string" ? [targetOf(value.$ref)] : [],
    );
    const content = [...chain].at(-1);
    return isObject(content) && content.$ref === undefined ? { content } : undefined;
  };
  return mapPointers(document, "document", grammar, relink) as JsonObject;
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
