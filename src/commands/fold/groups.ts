// Gathers pairs of copies into groups, each of which can become one schema.

import type { Analysis } from "../../analyze/index.js";
import { NameRegistry } from "../../openapi/names.js";
import { labelOf, type Node } from "../../openapi/node.js";
import { VIEWS, type View } from "../../openapi/views.js";
import { inlinePartsOf, parentsOf, partsOf, wholeOf } from "../../schema/index.js";
import { distinct, distinctBy, sortedBy } from "../../support/collections.js";
import { Agreements, type Verdict } from "./agreement.js";
import type { Copies, Member } from "./copies.js";
import type { IsSame } from "./difference.js";
import { nameAfterPath } from "./names.js";
import type { Pair } from "./pairs.js";
import type { Refusals } from "./refusals.js";

export interface Group {
  /** In the order of their views, so that the response's comes first. */
  members: Member[];
  /** The name of the folded schema. */
  name: string;
  /** The pair that completed it. */
  pair: Pair;
}

export interface Grouping {
  groups: Group[];
  groupOf: ReadonlyMap<Node, Group>;
  agreements: Agreements;
  /** The pairs that stay apart, and why. */
  apart: [Pair, string][];
}

/** Groups can depend on each other in a cycle. Real documents settle after two or three regroupings. */
const MAX_REGROUPINGS = 6;

/**
 * Two schemas may agree only if the copies inside them fold too. So this first assumes that all pairs fold, and
 * regroups until the result matches the assumption.
 */
export function groupCopies(
  pairs: readonly Pair[],
  copies: Copies,
  refusals: Refusals,
  scalarVerdicts: Map<string, Verdict>,
  only?: readonly string[],
): Grouping {
  const keyOf = (nodes: Node[]): string => String(nodes.map(({ id }) => id).sort((a, b) => a - b));
  const keysOf = (sets: readonly { members: Member[] }[]): Set<string> =>
    new Set(sets.map(({ members }) => keyOf(members.map(({ node }) => node))));
  const paired = keysOf(pairs);
  let assumed = paired;
  let willFold: IsSame = (one, other) => paired.has(keyOf([one, other]));
  for (let regroupings = 1; ; regroupings++) {
    const grouping = gather(pairs, copies, new Agreements(copies, willFold, scalarVerdicts), refusals, only);
    const { groups, groupOf } = grouping;
    const found = keysOf(groups);
    const isSettled = found.size === assumed.size && [...found].every((key) => assumed.has(key));
    if (isSettled || regroupings === MAX_REGROUPINGS) return grouping;
    assumed = found;
    willFold = (one, other) => groupOf.has(one) && groupOf.get(one) === groupOf.get(other);
  }
}

function gather(
  pairs: readonly Pair[],
  copies: Copies,
  agreements: Agreements,
  refusals: Refusals,
  only?: readonly string[],
): Grouping {
  const groupOf = new Map<Node, Group>();
  const apart: Grouping["apart"] = [];
  const obstacleTo = (one: Member, other: Member): string | undefined =>
    [one, other].map(({ node }) => whyUnfit(node, copies.analysis)).find(Boolean) ??
    sharedView(one, other, copies) ??
    (copies.likeness(one, other) === 0
      ? `${labelOf(one.node)} and ${labelOf(other.node)} have too little in common`
      : undefined) ??
    inheritanceBetween(...(inViewOrder([one, other]) as Pair["members"]), copies, agreements) ??
    agreements.between(one, other).obstacle;
  for (const pair of pairs) {
    const [left, right] = pair.members.map((member) => groupOf.get(member.node)?.members ?? [member]) as [
      Member[],
      Member[],
    ];
    if (left === right) continue;
    const obstacle =
      firstBetween(left, right, (one, other) => refusals.between(one.node, other.node)) ??
      firstBetween(representatives(left), representatives(right), obstacleTo);
    if (obstacle) {
      apart.push([pair, obstacle]);
      continue;
    }
    const members = inViewOrder([...left, ...right]);
    const group = { members, pair, name: keeperOf({ members }).node.name ?? nameAfterPath(pair.path) };
    for (const { node } of members) groupOf.set(node, group);
  }
  const registry = new NameRegistry(copies.analysis.tree.schemas.keys());
  const groups: Group[] = [];
  for (const group of distinct(groupOf.values()).sort((a, b) => keeperOf(a).node.id - keeperOf(b).node.id)) {
    const obstacle = keeperOf(group).node.name === undefined && whyNoNewSchema(group, registry, copies);
    if (obstacle || !(holdsAny(group.members, only) || only?.includes(group.name))) {
      if (obstacle) apart.push([group.pair, obstacle]);
      for (const { node } of group.members) groupOf.delete(node);
    } else {
      registry.add(group.name);
      groups.push(group);
    }
  }
  return { groups, groupOf, agreements, apart };
}

/** It tries every pair, since that is also how drift between them is found. */
function firstBetween(
  left: Member[],
  right: Member[],
  obstacleTo: (one: Member, other: Member) => string | undefined,
): string | undefined {
  return left.flatMap((one) => right.map((other) => obstacleTo(one, other))).find(Boolean);
}

/** A group's inline members with the same views are equal, so one stands for all. There may be hundreds. */
function representatives(members: Member[]): Member[] {
  return distinctBy(members, ({ node, views, isMergePatch }) => node.name ?? `${views} ${isMergePatch} (inline)`);
}

/** Whether `--only` names one of some members. Without that option, all count. */
export function holdsAny(members: readonly Member[], only: readonly string[] | undefined): boolean {
  return only === undefined || members.some(({ node }) => only.includes(node.name as string));
}

/** Inline bodies need a new named schema, which must be worth having. */
function whyNoNewSchema({ name, members }: Group, registry: NameRegistry, copies: Copies): string | undefined {
  if (members.every(({ node }) => copies.fieldsOf(node).size === 1))
    return "they are inline, and have only one property";
  return registry.holderOf(name) && `they are inline, and the name ${name} is taken`;
}

function inViewOrder(members: Member[]): Member[] {
  return sortedBy(members, ({ views, node }) => `${VIEWS.indexOf(views[0] as View)} ${node.name === undefined}`);
}

/** The member whose name and position the folded schema takes. */
export function keeperOf({ members }: Pick<Group, "members">): Member {
  return members.find(({ node }) => node.name !== undefined) ?? (members[0] as Member);
}

function whyUnfit(node: Node, { shapes, settings }: Analysis): string | undefined {
  const { fields, branches, discriminating } = shapes.of(node);
  const { name } = node;
  const isConfigured = (key: string): boolean => key === name || key.startsWith(`${name}.`);
  if (name !== undefined && [...Object.keys(settings.fields), ...Object.keys(settings.names)].some(isConfigured)) {
    return `the options name ${name}`;
  }
  if (discriminating.length > 0) return `${labelOf(node)} is in a discriminator's hierarchy`;
  if (branches.length > 0) return `${labelOf(node)} has branches`;
  const bare = [...fields.values()].find(({ declarations }) => declarations.length === 0);
  return bare && `${labelOf(node)} has no schema for ${bare.name}`;
}

/**
 * A view has one variant, with one name. So two members can share a view only if one is inline and both have the same
 * fields.
 */
function sharedView(one: Member, other: Member, copies: Copies): string | undefined {
  const names = [one, other].flatMap(({ node }) => [...copies.fieldsOf(node).keys()]);
  const areNamed = one.node.name !== undefined && other.node.name !== undefined;
  const view = one.views.find(
    (each) =>
      other.views.includes(each) &&
      (areNamed || names.some((name) => copies.presenceIn(one, each, name) !== copies.presenceIn(other, each, name))),
  );
  return view && `${labelOf(one.node)} and ${labelOf(other.node)} are both used in the view ${view}`;
}

/**
 * The folded schema has the first member's parents. It cannot mark their properties, since other children inherit those
 * too.
 */
function inheritanceBetween(first: Member, other: Member, copies: Copies, agreements: Agreements): string | undefined {
  const hasPart = (member: Member, isWanted: (part: Node) => boolean): boolean => partsOf(member.node).some(isWanted);
  const lost = parentsOf(other.node).find(
    (parent) => !hasPart(first, (part) => part === parent || agreements.willFold(part, parent)),
  );
  if (lost) return `only ${labelOf(other.node)} extends ${labelOf(lost)}`;
  const differs = (name: string): boolean =>
    other.views.some((view) => copies.presenceIn(other, view, name) !== copies.presenceOnceShared(first, view, name)) ||
    agreements.on(name, first, other).outcome !== "same";
  const isFolded = (part: Node): boolean => hasPart(other, (each) => agreements.willFold(wholeOf(part), each));
  const own = inlinePartsOf(first.node);
  const field = [...copies.fieldsOf(first.node).values()].find(
    ({ name, declaredBy }) => !own.includes(declaredBy[0] as Node) && !isFolded(declaredBy[0] as Node) && differs(name),
  );
  return field && `${labelOf(first.node)} inherits its ${field.name}, which would need a marker`;
}
