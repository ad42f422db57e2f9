import { componentName, mayPunctuate, pascalCased } from "../../openapi/names.js";
import type { Settings } from "../../options/options.js";
import { groupBy } from "../../support/collections.js";
import {
  isReferred,
  type Names,
  ruleOwnerOf,
  ruleSetOf,
  type Served,
  servedBy,
  type Variant,
  type Variants,
} from "../model/index.js";
import { needsName, suffixed } from "./name.js";
import { inStandingOrder, type Sibling, siblingsByNode } from "./order.js";
import type { Registrar } from "./registrar.js";

/** The split without the rules for one place. */
export interface Usual {
  /** The registrar has already handed these names out. */
  names: Names;
  /** The variants of both splits, merged. Two that end up together were not changed by the rules. */
  together: Variants;
}

export function nameWithPlaceRules(variants: Variants, usual: Usual, registrar: Registrar): Names {
  const { analysis } = registrar;
  const unchanged = new Map(
    [...usual.names].map(([variant, name]) => [usual.together.of(variant.projections[0]), name]),
  );
  const nameBefore = ({ projections }: Variant): string | undefined => unchanged.get(usual.together.of(projections[0]));
  const usualByNode = groupBy(usual.names, ([{ node }]) => node);
  const names = new Map<Variant, string>();
  // Without the rule, a child's copy of its parent may have had a name, by equalling another variant. It keeps that
  // name.
  const toName = variants.all.filter((variant) => needsName(variant) || nameBefore(variant) !== undefined);
  for (const [node, siblings] of siblingsByNode(toName, variants)) {
    const original = node.name as string;
    const candidates = (usualByNode.get(node) ?? []).map(([variant, name]) => ({ served: servedBy(variant), name }));
    const free = new Set(candidates.length > 0 ? candidates.map(({ name }) => name) : [original]);
    const take = (name: string | undefined): string | undefined =>
      name !== undefined && free.delete(name) ? name : undefined;
    const serving = (sibling: Sibling): string | undefined =>
      candidates.find(({ served }) => served.includes(sibling.served[0] as Served))?.name;
    // A schema that has one variant, with the rule or without it, keeps its name.
    const isAlone = siblings.length === 1 && candidates.length <= 1;
    const usualNameOf = (sibling: Sibling): string =>
      isAlone ? (candidates[0]?.name ?? original) : (serving(sibling) ?? suffixed(original, sibling, analysis));
    const newNameOf = (sibling: Sibling): string => {
      const isWholeInPatch = sibling.variant.projections.every((each) => ruleSetOf(each) === "wholeInPatch");
      const key = isWholeInPatch ? "patch" : sibling.key;
      const given = serving(sibling) === undefined ? analysis.givenNames.get(node)?.[key] : undefined;
      return given?.name ?? suffixed(original, { ...sibling, key }, analysis);
    };
    const kept = siblings.map(({ variant }) => take(nameBefore(variant)));
    const named = siblings.map((sibling, index): [Sibling, string] => {
      const ruleOwner = isAlone ? undefined : soleRuleOwnerOf(sibling.variant);
      // A changed variant without an owner keeps the usual name. For the rule `Film.studio.id`, that is `Film` itself.
      const name = kept[index] ?? (ruleOwner === undefined ? take(usualNameOf(sibling)) : undefined);
      const wanted =
        ruleOwner === undefined ? newNameOf(sibling) : usualNameOf(sibling) + asEnding(ruleOwner, analysis.settings);
      return [sibling, name ?? registrar.claim(wanted, node)];
    });
    for (const [{ variant }, name] of inStandingOrder(named, original)) names.set(variant, name);
  }
  return names;
}

/**
 * The owner of the rule that a variant exists for, if nothing else uses it. If there are several, the first by name.
 */
export function soleRuleOwnerOf({ projections }: Variant): string | undefined {
  const ruleOwners = projections.filter(isReferred).map(ruleOwnerOf);
  return ruleOwners.includes(undefined) ? undefined : ruleOwners.sort()[0];
}

/** `PATCH /racks/{id}` becomes `-PATCH-racks-id`. */
function asEnding(ruleOwner: string, { suffix }: Settings): string {
  const dashed = componentName(ruleOwner.replace(/[\s/{}]+/g, "-").replace(/-$/, ""));
  return mayPunctuate(suffix) ? `-${dashed}` : pascalCased(dashed);
}
