// What to write in the config file to keep an old name. A remedy is given only where it is sure to work.

import type { Analysis } from "../../analyze/index.js";
import { componentName } from "../../openapi/names.js";
import type { Node } from "../../openapi/node.js";
import type { View } from "../../openapi/views.js";
import { KEY_OF_VIEW, SUFFIX_KEYS, type SuffixKey } from "../../options/options.js";
import { nextSchemas } from "../../schema/index.js";
import type { NamedVariant } from "../../split/split.js";
import { leadsTo } from "../../support/graph.js";
import type { Side } from "./messages.js";
import type { NamePair, NamePairs } from "./name-pairs.js";

/** One schema's entry in the `names` option. */
type NamesEntry = Map<SuffixKey, string>;

export class Remedies {
  /** Whether a schema of the baseline leads to a variant, whose name `keep` would take away. */
  private readonly leadsToVariant: (schema: Node) => boolean;

  constructor(
    private readonly pairs: NamePairs,
    before: Side,
    private readonly analysis: Analysis,
  ) {
    this.leadsToVariant = leadsTo(
      (schema: Node) => nextSchemas(schema, before.hierarchies).filter((next) => next !== undefined),
      ({ name }) => name !== undefined && !analysis.tree.schemas.has(name),
    );
  }

  /** Sentences for the warning. Empty if nothing is sure to work. */
  of(rename: NamePair): string {
    const { origin, oldName } = rename;
    const schema = origin?.schema.name;
    if (schema === undefined) return "";
    const parted = this.pairs.partedFrom(rename);
    const siblingHasOldName = parted.some(({ newName }) => newName === oldName);
    const entry = siblingHasOldName ? undefined : this.entryFor(rename);
    const names = entry && `names: { ${asYaml(schema)}: { ${membersOf(entry)} } }`;
    if (names && parted.length === 0) return `To keep the name, set ${names}.`;
    const canKeep = oldName === schema && !this.leadsToVariant(rename.before);
    const forOne = names && `Only one variant can keep the name: for this one, set ${names}.`;
    const forAll = canKeep && `To leave it unsplit, set keep: [${asYaml(schema)}].`;
    return [forOne, forAll].filter(Boolean).join(" ");
  }

  /** If `NewPet` and `Pet` are now one variant, both need their names to part again: `{ input: NewPet, output: Pet }`. */
  private entryFor(rename: NamePair): NamesEntry | undefined {
    const { variant, siblings, schema } = rename.origin as NonNullable<NamePair["origin"]>;
    const pairs = [rename, ...this.pairs.joinedWith(rename)];
    const given = this.analysis.givenNames.get(schema) ?? {};
    const entry: NamesEntry = new Map();
    for (const pair of pairs) {
      if (!this.isNameFree(pair.oldName, schema, siblings)) return undefined;
      // A view without a name of its own follows the view before it.
      const views =
        pairs.length > 1
          ? variant.views.filter((view) => isUsedIn(pair, view, variant))
          : variant.views.filter((view, index) => index === 0 || given[suffixKeyOf(view, variant)]);
      if (views.length === 0) return undefined;
      for (const key of views.map((view) => suffixKeyOf(view, variant))) {
        // With two variants for one view, the name could go to either.
        const isAmbiguous = siblings.some(
          (other) => other !== variant && other.views.some((each) => suffixKeyOf(each, other) === key),
        );
        if (isAmbiguous || entry.has(key)) return undefined;
        entry.set(key, pair.oldName);
      }
    }
    return entry;
  }

  private isNameFree(name: string, schema: Node, siblings: readonly NamedVariant[]): boolean {
    const { tree } = this.analysis;
    const holders = [tree.schemas.get(name), this.pairs.origins.of(name)?.schema];
    const isNeededAsWritten = siblings.some((each) => each.name === name && each.views.length === 0);
    const isValid = tree.grammar.version === "2.0" || componentName(name) === name;
    return isValid && !isNeededAsWritten && holders.every((holder) => holder === undefined || holder === schema);
  }
}

/** A value that a PATCH replaces whole has the view `update`. */
function isUsedIn({ uses }: NamePair, view: View, variant: NamedVariant): boolean {
  const views = uses.map(({ context }) => context.view);
  return views.includes(view) || (view === "update" && views.includes("patch") && !variant.views.includes("patch"));
}

function suffixKeyOf(view: View, { isMergePatch }: NamedVariant): SuffixKey {
  return view === "patch" && isMergePatch ? "mergePatch" : KEY_OF_VIEW[view];
}

function membersOf(entry: NamesEntry): string {
  const keys = SUFFIX_KEYS.filter((key) => entry.has(key));
  return keys.map((key) => `${key}: ${asYaml(entry.get(key) as string)}`).join(", ");
}

/** A name as it must be written in YAML's flow style. */
function asYaml(name: string): string {
  return /^(?!(true|false|null)$)[a-z][\w.-]*$/i.test(name) ? name : JSON.stringify(name);
}
