// A pinned branch accepts only its own values of the tag, so a validator picks the branch that the discriminator does.
// Pins are found after the variants are merged and named, and so rename nothing.

import type { Analysis } from "../../analyze/index.js";
import { canonical, isEqual, type Json, withoutRepeats } from "../../json/value.js";
import { discriminatingName } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { type Pin, pinnedValuesIn } from "../../openapi/pin.js";
import {
  alternativesOf,
  commonValues,
  isAlternative,
  isNull,
  mayBeObject,
  partsOf,
  wholeOf,
} from "../../schema/index.js";
import { addTo, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import {
  AS_WRITTEN,
  type Choice,
  type Edge,
  edgesTo,
  type Names,
  type Pins,
  type Projection,
  type Variant,
  type Variants,
} from "../model/index.js";
import { withPin } from "./write.js";

/** A branch of a choice, and the values of the tag that it will accept. Without `values`, any. */
interface Branch {
  values?: Json[];
  /** Present if it needs a pin for that. */
  pinned?: { variant: Variant; pin: Pin };
}

export function findPins(variants: Variants, names: Names, analysis: Analysis): Pins {
  const isForced = analysis.settings.pinDiscriminators;
  const byBranch = new Map<Variant, Pin[]>();
  const candidates: { holder: Variant; choice: Node; branches: Branch[] }[] = [];
  for (const holder of variants.all) {
    const [{ choices, edges }] = holder.projections;
    if (choices.length === 0) continue;
    const targets = new Map(edges.map(({ via, to }) => [via, variants.of(to)]));
    for (const choice of choices.filter(({ overlaps }) => overlaps || isForced)) {
      if (analysis.tags.nameOf(choice.node) === undefined) continue;
      const branches = branchesOf(choice, targets, variants, names, analysis);
      const mayStay =
        choice.overlaps && holder.projections.every((projection) => requiresTag(projection, choice.node, analysis));
      if (!isForced && !(mayStay && areApart(branches))) continue;
      for (const { pinned } of branches) if (pinned) addPin(byBranch, pinned.variant, pinned.pin);
      if (mayStay) candidates.push({ holder, choice: choice.node, branches });
    }
  }
  const choices = new Map<Variant, Node[]>();
  for (const { holder, choice, branches } of candidates) {
    // Another choice may have given a branch more values.
    const written = branches.map(({ values, pinned }): Branch => {
      const pin = pinned && byBranch.get(pinned.variant)?.find(({ name }) => name === pinned.pin.name);
      return pinned && pin ? { values: pin.excludes ? undefined : pin.values, pinned: { ...pinned, pin } } : { values };
    });
    if (areApart(written)) addTo(choices, holder, choice);
  }
  return {
    keepApart: (holder, choice) => choices.get(holder)?.includes(choice) ?? false,
    writtenOn: (variant, content) =>
      (byBranch.get(variant) ?? []).reduce((schema, pin) => withPin(schema, pin, variant.node, analysis), content),
  };
}

/** A branch that several choices pin must accept what any of them means by it. */
function addPin(byBranch: Map<Variant, Pin[]>, variant: Variant, pin: Pin): void {
  const pins = byBranch.get(variant) ?? [];
  const other = pins.find(({ name }) => name === pin.name);
  byBranch.set(
    variant,
    sortedBy([...pins.filter((each) => each !== other), other ? united(other, pin) : pin], ({ name }) => name),
  );
}

function united(one: Pin, other: Pin): Pin {
  if (isEqual(one.values, other.values) && one.excludes === other.excludes) return one;
  if (!one.excludes && !other.excludes) {
    return { ...one, values: sortedBy(withoutRepeats([...one.values, ...other.values]), canonical) };
  }
  const [excluding, second] = one.excludes ? [one, other] : [other, one];
  const isExcluded = (value: Json): boolean => second.values.some((each) => isEqual(each, value)) === second.excludes;
  return { ...excluding, values: excluding.values.filter(isExcluded) };
}

function requiresTag({ choices }: Projection, node: Node, { tags, scopes }: Analysis): boolean {
  const name = tags.nameOf(node) as string;
  const scope = choices.find((choice) => choice.node === node)?.scope;
  const requires = (branch: Node): boolean =>
    !scope?.has(branch) || isScalar(branch, scopes) || scope.isRequired(name) || scope.branch(branch).isRequired(name);
  return scope !== undefined && alternativesOf(node).every(requires);
}

function isScalar(branch: Node, scopes: Analysis["scopes"]): boolean {
  const domain = scopes.domainOf(branch);
  return isNull(branch) || (!mayBeObject(domain) && !domain.types?.includes("array"));
}

function areApart(branches: Branch[]): boolean {
  const listed = branches.flatMap(({ values }) => values ?? []).map(canonical);
  const [open, ...more] = branches.filter(({ values }) => values === undefined);
  const excluded = open?.pinned?.pin.values.map(canonical) ?? [];
  const isOpenApart = !open || (more.length === 0 && listed.every((value) => excluded.includes(value)));
  return isOpenApart && new Set(listed).size === listed.length;
}

/** `targets` has the variant that each branch refers to. */
function branchesOf(
  { node, scope }: Choice,
  targets: Map<Node, Variant>,
  variants: Variants,
  names: Names,
  analysis: Analysis,
): Branch[] {
  const { tags, scopes, shapes, settings, tree } = analysis;
  const name = tags.nameOf(node) as string;
  const all = alternativesOf(node).filter((branch) => scope.has(branch) && !isScalar(branch, scopes));
  const describe = (branch: Node, others?: Json[]): Branch => {
    const { types, values: listed } = scopes.domainOfField(shapes.of(branch), name);
    const limits = [listed, ...partsOf(branch).map(({ value }) => pinnedValuesIn(value, name))].filter(
      (each) => each !== undefined,
    );
    const own = limits.length > 0 ? limits.reduce(commonValues) : undefined;
    const meant = tags.valuesOf(branch);
    const values = own?.filter((value) => meant.includes(String(value))) ?? meant.flatMap((text) => typed(text, types));
    // Where an author's own `enum` has none of the discriminator's values, the `enum` is what the wire has.
    if (others ? own : values.length === 0 || values.length === own?.length) return { values: own };
    const variant = targets.get(branch);
    const isWritable =
      variant !== undefined &&
      names.has(variant) &&
      tree.grammar.version !== "2.0" &&
      variant.projections.every(({ context }) => context !== AS_WRITTEN);
    if (
      !isWritable ||
      !(settings.pinDiscriminators || settings.mergeChoices || narrowsNobody(variant, branch, variants, analysis))
    )
      return { values: own };
    const pin = { name, values: others ?? values, excludes: others !== undefined };
    return { values: others ? undefined : values, pinned: { variant, pin } };
  };
  const mapped = all.filter((branch) => !tags.isDefault(branch)).map((branch) => describe(branch));
  const taken = mapped.flatMap(({ values }) => values ?? []);
  return [...mapped, ...all.filter((branch) => tags.isDefault(branch)).map((branch) => describe(branch, taken))];
}

/** A mapping's keys are text, and the tag may be a number or a boolean. */
function typed(text: string, types: string[] | undefined): Json[] {
  if (types?.includes("string") ?? true) return [text];
  if (text === "true" || text === "false") return [text === "true"];
  return text.trim() !== "" && Number.isFinite(Number(text)) ? [Number(text)] : [];
}

/** Whether a branch's variant, and those of its heirs, serve only discriminators that mean the same by them. */
function narrowsNobody(variant: Variant, branch: Node, variants: Variants, { tags }: Analysis): boolean {
  const name = tags.nameOf(branch.parent as Node);
  const meant = tags.valuesOf(branch);
  const isInheritance = ({ from, via, to }: Edge): boolean =>
    via.target === to.node && wholeOf(via) === from.node && from.node.name !== undefined;
  const heirs = closure([variant], (parent) =>
    edgesTo(parent)
      .filter(isInheritance)
      .map(({ from }) => variants.of(from)),
  );
  const agrees = (user: Variant, { from, via, to }: Edge): boolean => {
    if (from.context === AS_WRITTEN) return false;
    if (via.target !== to.node) {
      return (
        discriminatingName(via.value) === name && tags.valuesBy(via, to.node).every((value) => meant.includes(value))
      );
    }
    if (
      !isAlternative(via) ||
      tags.nameOf(via.parent as Node) !== name ||
      tags.isDefault(via) !== tags.isDefault(branch)
    )
      return false;
    const values = tags.valuesOf(via);
    return (
      values.length > 0 &&
      values.every((value) => meant.includes(value)) &&
      (user !== variant || values.length === meant.length)
    );
  };
  return [...heirs].every((user) => edgesTo(user).every((edge) => isInheritance(edge) || agrees(user, edge)));
}
