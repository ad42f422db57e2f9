// Decides which branches get a pin. A pinned branch accepts only its own discriminator values, so a plain validator
// picks the same branch as the discriminator. Pins are added after naming, so they rename nothing.

import type { Analysis } from "../../analyze/index.js";
import { canonical, isEqual, type Json, withoutRepeats } from "../../json/value.js";
import { discriminatingName } from "../../openapi/keywords.js";
import type { Node } from "../../openapi/node.js";
import { type Pin, pinnedValuesIn } from "../../openapi/pin.js";
import { commonValues, isScalar, isUnionBranch, partsOf, unionBranchesOf, wholeOf } from "../../schema/index.js";
import { addTo, sortedBy } from "../../support/collections.js";
import { closure } from "../../support/graph.js";
import {
  AS_WRITTEN,
  type Edge,
  edgesTo,
  type Names,
  type Pins,
  type Projection,
  type Union,
  type Variant,
  type Variants,
  viewOf,
} from "../model/index.js";
import { withPin } from "./write.js";

/** A branch, and the discriminator values that it will accept. Without `values`, it accepts any. */
interface Branch {
  values?: Json[];
  /** Present if the branch needs a pin to accept only those values. */
  pinned?: { variant: Variant; pin: Pin };
}

export function findPins(variants: Variants, names: Names, analysis: Analysis): Pins {
  const { discriminatorValues, settings } = analysis;
  const { pinDiscriminators: isForced, mergeChoices } = settings;
  const byBranch = new Map<Variant, Pin[]>();
  const pinnedForReading = new Set<Variant>();
  const candidates: { holder: Variant; union: Node; branches: Branch[] }[] = [];
  for (const holder of variants.all) {
    const [{ unions, edges }] = holder.projections;
    if (unions.length === 0) continue;
    const targets = new Map(edges.map(({ via, to }) => [via, variants.of(to)]));
    for (const union of unions.filter(({ node }) => discriminatorValues.propertyOf(node) !== undefined)) {
      const isRequired = (): boolean =>
        holder.projections.every((projection) => requiresDiscriminator(projection, union.node, analysis));
      // A payload without the property matches every pinned branch. For a generator, the `oneOf` matters more.
      const mayStayOneOf = union.overlaps && (mergeChoices || isRequired() || hasDefaults(union.node, analysis));
      if (!isForced && !mayStayOneOf) continue;

      const branches = branchesOf(union, targets, variants, names, analysis);
      if (!isForced && !areApart(branches)) continue;
      const isRead = holder.projections.some((each) => viewOf(each) === "read");
      for (const { variant, pin } of branches.flatMap(({ pinned }) => pinned ?? [])) {
        addPin(byBranch, variant, pin);
        if (isRead) pinnedForReading.add(variant);
      }
      if (mayStayOneOf) candidates.push({ holder, union: union.node, branches });
    }
  }

  const unions = new Map<Variant, Node[]>();
  for (const { holder, union, branches } of candidates) {
    // Another `oneOf` may have added values to a branch's pin.
    const written = branches.map(({ values, pinned }): Branch => {
      const pin = pinned && byBranch.get(pinned.variant)?.find(({ name }) => name === pinned.pin.name);
      return pinned && pin ? { values: pin.excludes ? undefined : pin.values, pinned: { ...pinned, pin } } : { values };
    });
    if (areApart(written)) addTo(unions, holder, union);
  }
  return {
    keepApart: (holder, union) => unions.get(holder)?.includes(union) ?? false,
    writtenOn: (variant, content) =>
      (byBranch.get(variant) ?? []).reduce(
        (schema, pin) => withPin(schema, pin, variant.node, pinnedForReading.has(variant), analysis),
        content,
      ),
  };
}

/** A branch that several `oneOf`s pin must accept the values that any of them gives it. */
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

function requiresDiscriminator({ unions }: Projection, node: Node, { discriminatorValues, scopes }: Analysis): boolean {
  const name = discriminatorValues.propertyOf(node) as string;
  const scope = unions.find((union) => union.node === node)?.context.scope;
  const requires = (branch: Node): boolean =>
    !scope?.has(branch) ||
    isScalar(branch, scopes.domainOf) ||
    scope.isRequired(name) ||
    scope.branch(branch).isRequired(name);
  return scope !== undefined && unionBranchesOf(node).every(requires);
}

/** pydantic does not list a property with a default as required, but refuses a payload that lacks its discriminator property. */
function hasDefaults(union: Node, { discriminatorValues, shapes, scopes }: Analysis): boolean {
  const name = discriminatorValues.propertyOf(union) as string;
  return unionBranchesOf(union).every(
    (branch) =>
      isScalar(branch, scopes.domainOf) ||
      shapes
        .of(branch)
        .fields.get(name)
        ?.declarations.some(({ value }) => value.default !== undefined),
  );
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
  { node, context: { scope } }: Union,
  targets: Map<Node, Variant>,
  variants: Variants,
  names: Names,
  analysis: Analysis,
): Branch[] {
  const { discriminatorValues, scopes, shapes, settings, tree } = analysis;
  const name = discriminatorValues.propertyOf(node) as string;
  const all = unionBranchesOf(node).filter((branch) => scope.has(branch) && !isScalar(branch, scopes.domainOf));
  const withPinIfNeeded = (branch: Node, toExclude?: Json[]): Branch => {
    const { types, values: listed } = scopes.domainOfField(shapes.of(branch), name);
    const limits = [listed, ...partsOf(branch).map(({ value }) => pinnedValuesIn(value, name))].filter(
      (each) => each !== undefined,
    );
    const allowedByAuthor = limits.length > 0 ? limits.reduce(commonValues) : undefined;
    const mappedValues = discriminatorValues.valuesOf(branch);
    const values =
      allowedByAuthor?.filter((value) => mappedValues.includes(String(value))) ??
      mappedValues.flatMap((text) => typed(text, types));
    // No pin if the branch's own `enum` or `const` has only its discriminator values, or none of them. A default branch
    // with its own values needs none either.
    if (toExclude ? allowedByAuthor : values.length === 0 || values.length === allowedByAuthor?.length)
      return { values: allowedByAuthor };
    const variant = targets.get(branch);
    const isWritable =
      variant !== undefined &&
      names.has(variant) &&
      tree.grammar.version !== "2.0" &&
      variant.projections.every(({ context }) => context !== AS_WRITTEN);
    if (
      !isWritable ||
      !(settings.pinDiscriminators || settings.mergeChoices || restrictsNoOtherUse(variant, branch, variants, analysis))
    )
      return { values: allowedByAuthor };
    const pin = { name, values: toExclude ?? values, excludes: toExclude !== undefined };
    return { values: toExclude ? undefined : values, pinned: { variant, pin } };
  };
  const mapped = all
    .filter((branch) => !discriminatorValues.isDefault(branch))
    .map((branch) => withPinIfNeeded(branch));
  const taken = mapped.flatMap(({ values }) => values ?? []);
  return [
    ...mapped,
    ...all.filter((branch) => discriminatorValues.isDefault(branch)).map((branch) => withPinIfNeeded(branch, taken)),
  ];
}

/** The keys of a mapping are strings, but the discriminator property may be a number or a boolean. */
function typed(text: string, types: string[] | undefined): Json[] {
  if (types?.includes("string") ?? true) return [text];
  if (text === "true" || text === "false") return [text === "true"];
  return text.trim() !== "" && Number.isFinite(Number(text)) ? [Number(text)] : [];
}

/**
 * Whether a pin is harmless: the variant and its descendants are used only by discriminators that give them the same
 * values.
 */
function restrictsNoOtherUse(
  variant: Variant,
  branch: Node,
  variants: Variants,
  { discriminatorValues }: Analysis,
): boolean {
  const name = discriminatorValues.propertyOf(branch.parent as Node);
  const mappedValues = discriminatorValues.valuesOf(branch);
  const isInheritance = ({ from, via, to }: Edge): boolean =>
    via.target === to.node && wholeOf(via) === from.node && from.node.name !== undefined;
  const descendants = closure([variant], (parent) =>
    edgesTo(parent)
      .filter(isInheritance)
      .map(({ from }) => variants.of(from)),
  );
  const agrees = (user: Variant, { via, to }: Edge): boolean => {
    if (via.target !== to.node) {
      return (
        discriminatingName(via.value) === name &&
        discriminatorValues.valuesBy(via, to.node).every((value) => mappedValues.includes(value))
      );
    }
    if (
      !isUnionBranch(via) ||
      discriminatorValues.propertyOf(via.parent as Node) !== name ||
      discriminatorValues.isDefault(via) !== discriminatorValues.isDefault(branch)
    )
      return false;
    const values = discriminatorValues.valuesOf(via);
    return (
      values.length > 0 &&
      values.every((value) => mappedValues.includes(value)) &&
      (user !== variant || values.length === mappedValues.length)
    );
  };
  return [...descendants].every((user) => edgesTo(user).every((edge) => isInheritance(edge) || agrees(user, edge)));
}
