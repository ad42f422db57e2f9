// How drafts are built. What holds a placeholder is one too, and is spelt anew only if filling changes something in it.
import type { Analysis } from "../../analyze/analyze.js";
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
  unfilled,
} from "../projection.js";
import type { Parents } from "./parents.js";

/** What the functions that draft one projection share. */
export interface Projector {
  analysis: Analysis;
  parents: Parents;
  report: Report;
  projection: Projection;
  /** Adds an edge, and queues the projection that it leads to if that is new. */
  connect(target: Node, context: Context, kind: Edge["kind"], via: Node): Edge;
}

export function edited(draft: Draft, change: (value: JsonObject) => JsonObject): Draft {
  if (!(draft instanceof Placeholder)) return change(draft);
  const result = change(draft.unfilled);
  return new Placeholder(result, (links) => {
    const value = draft.fill(links);
    return value === draft.unfilled ? result : change(value);
  });
}

/** For a change that depends on the links. Without them it must leave references as they were written. */
export function linked(draft: Draft, change: (value: JsonObject, links?: Links) => JsonObject): Draft {
  return new Placeholder(change(unfilled(draft)), (links) => change(filled(draft, links), links));
}

/** A node's own keywords with the drafts of its children. `undefined` deletes a child. */
export function composed(node: Node, own: JsonObject, drafts: (Draft | undefined)[]): Draft {
  if (!drafts.some((draft) => draft instanceof Placeholder)) return withChildren(node, own, drafts as JsonObject[]);
  const before = drafts.map((draft) => draft && unfilled(draft));
  const result = withChildren(node, own, before);
  return new Placeholder(result, (links) => {
    const values = drafts.map((draft) => draft && filled(draft, links));
    return values.every((value, index) => value === before[index]) ? result : withChildren(node, own, values);
  });
}

/** A node that a reference points at is projected on its own, so that the reference and its position share a variant. */
export function embedded(node: Node, context: Context, projector: Projector): Draft {
  const edge = projector.connect(node, context, "embed", node);
  return new Placeholder(node.value, (links) => links.content(edge));
}

/** The edge that was just made for a node's `$ref`. */
export function edgeOf(ref: Node, { projection }: Projector): Edge | undefined {
  return projection.edges.findLast(({ via }) => via === ref);
}
