// Builds drafts. A draft that contains a placeholder is itself a placeholder, and its edits are redone when it is
// filled.
import type { Analysis } from "../../analyze/index.js";
import type { Report } from "../../diagnostics.js";
import type { JsonObject } from "../../json/value.js";
import { type Node, withChildren } from "../../openapi/node.js";
import {
  type Context,
  type Draft,
  type Edge,
  filled,
  type Links,
  Placeholder,
  type Projection,
  type UnionsToMerge,
  unfilled,
} from "../model/index.js";
import type { Parents } from "./parents.js";

/** What the functions that draft one projection share. */
export interface Projector {
  analysis: Analysis;
  parents: Parents;
  /** There is none when the document is projected only to compare names. */
  report: Report | undefined;
  unionsToMerge: UnionsToMerge;
  projection: Projection;
  /** Adds an edge, and queues the projection that it leads to if that is new. */
  connect(target: Node, context: Context, kind: Edge["kind"], via: Node): Edge;
}

export function edited(draft: Draft, change: (value: JsonObject) => JsonObject): Draft {
  if (!(draft instanceof Placeholder)) return change(draft);
  const result = change(draft.unfilled);
  return linked(draft, (value) => (value === draft.unfilled ? result : change(value)));
}

type Change = (value: JsonObject, links?: Links) => JsonObject;

/**
 * For a change that depends on names and places. It is first called without `links`, and must then leave references
 * alone.
 */
export function linked(draft: Draft, change: Change): Draft {
  return new Linked(draft, change);
}

class Linked extends Placeholder {
  constructor(
    private readonly draft: Draft,
    private readonly change: Change,
  ) {
    super(change(unfilled(draft)));
  }

  fill(links: Links): JsonObject {
    return this.change(filled(this.draft, links), links);
  }
}

/** A node's own keywords with the drafts of its children. `undefined` deletes a child. */
export function composed(node: Node, own: JsonObject, drafts: (Draft | undefined)[]): Draft {
  return drafts.some(isPlaceholder) ? new Composed(node, own, drafts) : withChildren(node, own, drafts as JsonObject[]);
}

function isPlaceholder(draft: Draft | undefined): boolean {
  return draft instanceof Placeholder;
}

class Composed extends Placeholder {
  constructor(
    private readonly node: Node,
    private readonly own: JsonObject,
    private readonly drafts: (Draft | undefined)[],
  ) {
    super(
      withChildren(
        node,
        own,
        drafts.map((draft) => draft && unfilled(draft)),
      ),
    );
  }

  fill(links: Links): JsonObject {
    const values = this.drafts.map((draft) => draft && filled(draft, links));
    const isSame = this.drafts.every((draft, index) => !draft || values[index] === unfilled(draft));
    return isSame ? this.unfilled : withChildren(this.node, this.own, values);
  }
}

/**
 * A node that a reference points at is projected on its own, so that the reference and its position share a variant.
 */
export function embedded(node: Node, context: Context, projector: Projector): Draft {
  const edge = projector.connect(node, context, "embed", node);
  return linked(node.value, (value, links) => links?.content(edge) ?? value);
}

/** The edge that was just made for a node's `$ref`. */
export function edgeOf(ref: Node, { projection }: Projector): Edge | undefined {
  return projection.edges.findLast(({ via }) => via === ref);
}
