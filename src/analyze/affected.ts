// Finds the nodes that some view could change. In most documents they are few, and the split skips all others. The
// lists here name what is known to be harmless, so a new option or keyword needs no entry. A new extension does: see
// `mayBeRead`.

import { isEqual, type Json } from "../json/value.js";
import { isExtension } from "../openapi/keywords.js";
import type { Node } from "../openapi/node.js";
import { nodesWith, type Tree } from "../openapi/tree.js";
import { DEFAULTS, type Settings } from "../options/options.js";
import { basesOf, isDeletingKey, nextSchemas, type Shape, type Structure } from "../schema/index.js";
import { groupBy } from "../support/collections.js";
import { closure } from "../support/graph.js";
import type { Message } from "./messages/index.js";
import { isAnnotation } from "./rules/index.js";

export type IsAffected = (node: Node) => boolean;

/** A schema with only these keywords, besides the plain ones, is the same in every view except `patch`. */
const HARMLESS_KEYWORDS = new Set([
  ...["$ref", "type", "properties", "required", "additionalProperties", "allOf", "anyOf", "oneOf"],
  ...["default", "xml", "externalDocs"],
]);

/** These options act only on schemas that a marker, a discriminator or a PATCH affects anyway. */
const HARMLESS_OPTIONS: readonly string[] = [
  ...(["readOnly", "writeOnly", "stripMarkers", "patch", "nonEmptyPatch", "liftDefaults", "reverseCallbacks"] as const),
  ...(["pinDiscriminators", "mergeChoices", "mapParents", "familyClasses", "familyUnions"] as const),
  ...([
    "chosen",
    "familiesKeepNames",
    "listsChildren",
    "unionsForFamilies",
    "nullRemoves",
    "generators",
    "unsetLists",
    "copiesEnums",
    "opensEmptiedChildren",
    "mergesBesideScalars",
    "keepsIdentifiers",
    "suffix",
    "prune",
    "dereference",
    "allowPath",
    "allowRemote",
    "ignore",
  ] as const),
] satisfies (keyof Settings)[];

/** For a command that reports on every schema, or an option that can change any schema. */
export const ALL_BUT_PLAIN: IsAffected = (node) => !node.isPlain;

export function findAffected(
  tree: Tree,
  messages: readonly Message[],
  { shapes, hierarchies }: Structure,
  settings: Settings,
): IsAffected {
  if (!hasHarmlessOptions(settings)) return ALL_BUT_PLAIN;
  const refs = nodesWith(tree, "$ref");
  const affected = new Ancestry(tree, refs);
  const marked = affected
    .add([
      ...nodesWith(tree, mayBeRead),
      ...[...hierarchies.byDiscriminator.values()].flatMap(({ members }) => members),
    ])
    .filter(({ kind, children }) => kind === "schema" && children.length > 0);

  // A marker in one `allOf` member also changes the other members, the branches, and any property that several declare.
  const composed = marked.filter((schema) => schema.target || schema.children.some(isOfSameValue));
  const alongside = closure(composed, (schema) => [schema.target, ...schema.children.filter(isOfSameValue)]);
  const redeclared = composed
    .flatMap((schema) => (basesOf(schema).length > 0 ? valuesDeclaredTwice(shapes.of(schema)) : []))
    .filter((declarations) => declarations.some(affected.has));

  // A PATCH, or an operation's own rule, can change a schema that has no marker.
  const asking = messages.filter(({ context }) => context.view === "patch" || context.rules.length > 0);
  // Schemas beside the `$ref` of a body or an operation belong to no message, but are still split.
  const besideRefs = refs.filter(({ kind, children }) => kind !== "schema" && children.length > 0);
  const inside = closure([...asking.map(({ schema }) => schema), ...besideRefs, ...redeclared.flat()], (node) =>
    nextSchemas(node, hierarchies),
  );
  // A `$ref` into the middle of a schema must be rewritten when that schema is renamed.
  const movable = refs.flatMap(({ target }) =>
    target && target.name === undefined ? [target, target.detached?.host ?? target] : [],
  );
  affected.add([...alongside, ...inside, ...movable]);
  return (node) => !node.isPlain && affected.has(node);
}

function hasHarmlessOptions(settings: Settings): boolean {
  const isDefault = (key: keyof Settings): boolean => isEqual(settings[key] as Json, DEFAULTS[key] as Json);
  return Object.keys(DEFAULTS).every((key) => HARMLESS_OPTIONS.includes(key) || isDefault(key as keyof Settings));
}

function mayBeRead(keyword: string): boolean {
  return isExtension(keyword) ? isDeletingKey(keyword) || isAnnotation(keyword) : !HARMLESS_KEYWORDS.has(keyword);
}

function isOfSameValue({ role }: Node): boolean {
  return role === "part" || role === "branch";
}

function valuesDeclaredTwice({ fields, contents }: Shape): (readonly Node[])[] {
  return [contents, ...[...fields.values()].map(({ declarations }) => declarations)].filter(({ length }) => length > 1);
}

/** A set of nodes that also includes each node's ancestors and everything that refers to it. */
class Ancestry {
  private readonly isIn: Uint8Array;
  private readonly referrers: Map<Node | undefined, Node[]>;

  constructor(tree: Tree, refs: Node[]) {
    this.isIn = new Uint8Array(tree.nodes.length);
    this.referrers = groupBy(refs, ({ target }) => target);
  }

  readonly has = ({ id }: Node): boolean => this.isIn[id] === 1;

  /** Returns the nodes that were not in the set before. */
  add(starts: Node[]): Node[] {
    const added: Node[] = [];
    for (let start = starts.pop(); start; start = starts.pop()) {
      for (let node: Node | undefined = start; node && !this.has(node); node = node.parent) {
        this.isIn[node.id] = 1;
        added.push(node);
        if (node.isTarget) for (const referrer of this.referrers.get(node) ?? []) starts.push(referrer);
      }
    }
    return added;
  }
}
