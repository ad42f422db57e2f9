// Finds the parts of the main file that the bundler can skip. In most documents, that is the whole file.

import type { JsonObject } from "../json/value.js";
import type { Kind } from "../openapi/grammar.js";
import type { Node } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { closure } from "../support/graph.js";
import { maySecureByUri } from "./security.js";
import { nodesWithSlips } from "./slips.js";

/** The largest objects that have nothing to bundle, fix or report, each with its kind. */
export type Settled = ReadonlyMap<JsonObject, Kind>;

/** `written` is the index of the main file as it was read. */
export function findSettled(written: Tree): Settled {
  const open = closure(
    [
      ...nodesWith(written, "$ref").filter((node) => !leadsToNode(node)),
      ...nodesWith(written, mayPoint),
      ...nodesWithSlips(written),
      ...written.withLooseEnds,
      ...written.nodes.filter(({ kind, value }) => maySecureByUri(kind, written.grammar) && value.security),
    ],
    ({ parent }) => [parent],
  );
  const candidates = [written.root, ...[...open].flatMap(({ children }) => children)];
  return new Map(candidates.filter((node) => !open.has(node)).map(({ value, kind }) => [value, kind]));
}

/** A target of another kind is detached too. */
function leadsToNode({ value, target }: Node): boolean {
  return target !== undefined && !target.detached && String(value.$ref).startsWith("#/");
}

/** JSON Schema's keywords for identifying and finding schemas all start with a dollar sign. */
function mayPoint(keyword: string): boolean {
  return keyword === "discriminator" || (keyword.startsWith("$") && keyword !== "$ref");
}
