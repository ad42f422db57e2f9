// What the steps of the split hand on: projections, and the edges between them.
import type { MessageContext } from "../../analyze/messages/index.js";
import type { RuleSets } from "../../analyze/rules/index.js";
import type { SchemaContext } from "../../analyze/scopes/index.js";
import { keysOf } from "../../json/edit.js";
import { isContainer, type Json, type JsonObject, own } from "../../json/value.js";
import type { Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";

/** The context of a schema that no view enters: one under `not` or `if`, or one of `--keep`. */
export const AS_WRITTEN = "as written";

export type Context = SchemaContext | MessageContext | typeof AS_WRITTEN;

export function isSchemaContext(context: Context): context is SchemaContext {
  return context !== AS_WRITTEN && "scope" in context;
}

/** The document, or a node that a reference leads to, as one context needs it. */
export interface Projection {
  id: number;
  node: Node;
  context: Context;
  draft: Draft;
  edges: Edge[];
  incoming: Edge[];
  /** The entries of `$defs` within it. */
  definitions: Node[];
  /** The `oneOf`s and `anyOf`s in it that have a discriminator, overlap, or will be merged. */
  unions: Union[];
}

export interface Edge {
  from: Projection;
  to: Projection;
  /** Its position among the edges of `from`. */
  index: number;
  /** The node that has the `$ref` or the discriminator. */
  via: Node;
  /**
   * - `ref`: the target needs a place, under a name if it has one; one without a name may be copied in instead;
   * - `copy`: a copy in place will do, so the target gets no name on this account;
   * - `member`: a discriminator points at the target, so it cannot be a copy;
   * - `embed`: the target is written inside `from`, and something else points at it.
   */
  kind: "ref" | "copy" | "member" | "embed";
  /** Whether a merge patch adds null to this reference. */
  gainsNull: boolean;
}

/** A `oneOf` or an `anyOf` in one view. */
export interface Union {
  node: Node;
  context: SchemaContext;
  /** Whether it is a `oneOf` in which a valid payload could now match two branches. */
  overlaps: boolean;
  /** Whether `--merge-choices` will merge its branches. */
  merges: boolean;
}

/** Stands for a value whose final form depends on the names and places of variants. */
export abstract class Placeholder {
  /** `unfilled` is the value with its references as they were written. */
  constructor(readonly unfilled: JsonObject) {}

  abstract fill(links: Links): JsonObject;
}

export type Draft = JsonObject | Placeholder;

export function unfilled(draft: Draft): JsonObject {
  return draft instanceof Placeholder ? draft.unfilled : draft;
}

export function filled(draft: Draft, links: Links): JsonObject {
  return draft instanceof Placeholder ? draft.fill(links) : draft;
}

/** What the link step tells a placeholder. */
export interface Links {
  /** The new `$ref`, or a copy to put in its place, or `undefined` if the old one still leads there. */
  target(edge: Edge): string | JsonObject | undefined;
  /** The content of an embedded node. */
  content(edge: Edge): JsonObject;
  /** The content of a parent, if the view has left nothing in it. */
  emptied(edge: Edge): JsonObject | undefined;
  /** Whether the target accepts null itself, so that the reference can stay bare. */
  isNullable(edge: Edge): boolean;
  /** Whether the target has other variants too. */
  isSplit(edge: Edge): boolean;
  isSameVariant(one: Edge, other: Edge): boolean;
  /** An entry of `$defs`, or `undefined` to leave it out. */
  definition(node: Node): Json | undefined;
  /** Whether pins keep the branches of a `oneOf` apart. */
  isPinned(union: Node): boolean;
}

/**
 * A whole value in a PATCH has the view `update`. If it loses its default, it differs from a PUT's, and counts as
 * `patch`.
 */
export function viewOf({ context, node }: Projection): View | undefined {
  if (context === AS_WRITTEN) return undefined;
  if (!isSchemaContext(context)) return context.view;
  const { scope, dropsDefault } = context;
  return scope.view === "update" && (dropsDefault || scope.servesPatch(node)) ? "patch" : scope.view;
}

/**
 * Whether it needs its own place in the output. The document and the schemas in `--keep` do, without any edge to them.
 */
export function isReferred({ incoming }: Projection): boolean {
  return incoming.length === 0 || incoming.some(({ kind }) => kind !== "copy");
}

/** The operation or schema whose rule for one place leads to it, if there is one. */
export function ruleOwnerOf({ context }: Projection): string | undefined {
  if (context === AS_WRITTEN) return undefined;
  return isSchemaContext(context) ? context.scope.ruleOwner : context.rules[0]?.ruleOwner;
}

export function ruleSetOf({ context }: Projection): keyof RuleSets {
  return isSchemaContext(context) ? context.scope.position.ruleSet : "usual";
}

/** How a draft differs from what was written, as a text to sort by. */
export function changesIn({ draft, node }: Projection): string {
  const describe = (value: Json, written: Json | undefined): string => {
    if (value === written) return "";
    if (!isContainer(value)) return JSON.stringify(value);
    if (Array.isArray(value))
      return `[${value.length}:${value.map((item, index) => describe(item, own(written, index)))}]`;
    return `{${keysOf(value).map((key) => `${JSON.stringify(key)}:${describe(value[key] as Json, own(written, key))}`)}}`;
  };
  return describe(unfilled(draft), node.value);
}
