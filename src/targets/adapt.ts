// The last stage, only for a document that is written: makes the repairs that a profile lists.

import type { Analysis } from "../analyze/index.js";
import type { Place, Report } from "../diagnostics.js";
import type { Index } from "../openapi/index-document.js";
import type { Node } from "../openapi/node.js";
import { isDetached, labelOf } from "../openapi/node.js";
import type { Tree } from "../openapi/tree.js";
import { nodesWith } from "../openapi/tree.js";
import type { Split } from "../split/split.js";
import { distinct } from "../support/collections.js";
import { Facts } from "./facts.js";
import { mayLoosen } from "./overlap.js";
import type { Profile } from "./profile.js";
import type { Edit, Fix, Repair } from "./repair.js";
import * as repairsByName from "./repairs/index.js";
import { Rewrite } from "./rewrite.js";

const REPAIRS = { ...repairsByName };

/** A place that a repair has changed. */
export interface Repaired {
  repair: string;
  place: Place;
}

/** A repair runs again on its own result, since nested places may take a round each. Cyclic ones would never end. */
const MAX_ROUNDS = 20;

export function adapt(
  split: Split,
  analysis: Analysis,
  profile: Profile,
  index: Index,
  report: Report,
): Split & { repaired: Repaired[]; facts?: Facts } {
  const repairs = (profile.repairs ?? []).map((name): [string, Repair] => [name, REPAIRS[name]]);
  const repaired: Repaired[] = [];
  if (repairs.length === 0) return { ...split, repaired };
  let facts = new Facts(index.of(split.document), analysis, split.variants, profile);
  index.takeChanges();
  const candidates = new Map(repairs.flatMap(([, { where }]) => where.map((word) => [word, [] as Node[]] as const)));
  addCandidates(facts.tree.nodes, candidates);

  for (const [name, repair] of repairs) {
    let among: Iterable<Node> = distinct(repair.where.flatMap((word) => candidates.get(word) ?? []));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const { edits, refused } = editsBy(repair, among, facts, report);
      if (edits.size === 0) break;
      for (const { value } of edits.keys()) repaired.push({ repair: name, place: { container: value } });
      const { document, variants } = new Rewrite(facts).apply(edits, index);
      const tree = index.of(document);
      const { changed, keepsShape } = index.takeChanges();
      facts = new Facts(tree, analysis, variants, profile, keepsShape ? facts : undefined);
      addCandidates(changed, candidates);
      among = distinct([...refused, ...changed, ...pointersInto(changed, tree)]);
    }
  }
  return { ...split, document: facts.tree.root.value, variants: facts.variants, repaired, facts };
}

/** The references to those of these nodes that have no name. */
function pointersInto(nodes: readonly Node[], tree: Tree): Node[] {
  const targets = new Set<Node | undefined>(nodes.filter(({ isTarget, name }) => isTarget && name === undefined));
  return targets.size > 0 ? nodesWith(tree, "$ref").filter(({ target }) => targets.has(target)) : [];
}

const KINDS_WITH_KEYWORDS = ["schema", "parameter", "requestBody"];
const isAt = (word: string, { kind, value }: Node): boolean =>
  word === kind || (word !== "schema" && word in value && KINDS_WITH_KEYWORDS.includes(kind));

/** Lists each node under its kind and its keywords, if some repair looks there. */
function addCandidates(nodes: Iterable<Node>, candidates: ReadonlyMap<string, Node[]>): void {
  for (const node of nodes) {
    candidates.get(node.kind)?.push(node);
    if (!KINDS_WITH_KEYWORDS.includes(node.kind)) continue;
    for (const keyword in node.value) if (keyword !== "schema") candidates.get(keyword)?.push(node);
  }
}

function editsBy(
  { where, find }: Repair,
  among: Iterable<Node>,
  facts: Facts,
  report: Report,
): { edits: Map<Node, Edit>; refused: Node[] } {
  const [edits, refused] = [new Map<Node, Edit>(), [] as Node[]];
  for (const node of among) {
    const isThere = facts.tree.nodes[node.id] === node && where.some((word) => isAt(word, node));
    const found = isThere ? find(node, facts) : undefined;
    // A detached node is inside an extension or an example, which stay as they are.
    if (!found || facts.kept.has(node) || isDetached(node)) continue;
    const { edit, loosens, note }: Fix = typeof found === "function" ? { edit: found } : found;
    const isSafe = !loosens || mayLoosen(node, facts);
    const message = isSafe
      ? note
      : `The generator cannot write ${labelOf(node)}, so the client may not compile. In any other form, a payload could match two branches of a oneOf.`;
    if (message) report.add("tool-limit", message, { container: node.value });
    if (isSafe) edits.set(node, edit);
    else refused.push(node);
  }
  return { edits, refused };
}
