// Which nodes any view could change. In most documents that is a small part, and the split passes over the rest.
// The lists here name what is known to be harmless, so a new keyword or option is safe without a line in them.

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

/** With these alone, besides the plain ones, a schema is the same in every view but `patch`. */
const HARMLESS_KEYWORDS = new Set([
  ...["$ref", "type", "properties", "required", "additionalProperties", "allOf", "anyOf", "oneOf"],
  ...["default", "xml", "externalDocs"],
]);

/** These change nothing but what a marker, a discriminator or a PATCH would. */
const HARMLESS_OPTIONS: readonly string[] = [
  ...(["readOnly", "writeOnly", "stripMarkers", "patch", "nonEmptyPatch", "liftDefaults", "reverseCallbacks"] as const),
  ...(["pinDiscriminators", "mergeChoices", "mapParents", "familyClasses"] as const),
  ...(["suffix", "prune", "allowPath", "allowRemote", "ignore"] as const),
] satisfies (keyof Settings)[];

/** For a command that tells of every schema, or an option that may change any. */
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

  // A marker in one part of an object reaches into its other parts and branches, and into a value that several declare.
  const composed = marked.filter((schema) => schema.target || schema.children.some(isOfSameValue));
  const alongside = closure(composed, (schema) => [schema.target, ...schema.children.filter(isOfSameValue)]);
  const redeclared = composed
    .flatMap((schema) => (basesOf(schema).length > 0 ? valuesDeclaredTwice(shapes.of(schema)) : []))
    .filter((declarations) => declarations.some(affected.has));

  // These ask something of a schema that has no marker.
  const asking = messages.filter(({ context }) => context.view === "patch" || context.rules.length > 0);
  // What stands beside the `$ref` of a body or an operation is in no message, but is split as if it were.
  const besideRefs = refs.filter(({ kind, children }) => kind !== "schema" && children.length > 0);
  const inside = closure([...asking.map(({ schema }) => schema), ...besideRefs, ...redeclared.flat()], (node) =>
    nextSchemas(node, hierarchies),
  );
  // A target that is no component moves when its holder is renamed.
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

/** A set of nodes that also has all that hold them or refer to them. */
class Ancestry {
  private readonly isIn: Uint8Array;
  private readonly referrers: Map<Node | undefined, Node[]>;

  constructor(tree: Tree, refs: Node[]) {
    this.isIn = new Uint8Array(tree.nodes.length);
    this.referrers = groupBy(refs, ({ target }) => target);
  }

  readonly has = ({ id }: Node): boolean => this.isIn[id] === 1;

  /** Gives the nodes that are new to it. */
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
