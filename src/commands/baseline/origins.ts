import type { Node } from "../../openapi/node.js";
import type { Run } from "../../pipeline.js";
import type { NamedVariant } from "../../split/split.js";

/** The schema of the input that a named schema of the output was made from. */
export interface Origin {
  schema: Node;
  variant: NamedVariant;
  /** All the schema's variants. */
  siblings: NamedVariant[];
}

/** Also with a number, or the name of a rule's operation, after it. */
const USUAL_SUFFIX = /^[-_.]?(in|input|request|update|patch|mergepatch|out|output|response)(\d*|-.+)$/i;

export class Origins {
  private readonly suffixes: string[];
  private readonly byName = new Map<string | undefined, Origin>();
  private readonly originals: ReadonlyMap<string, Node>;

  constructor({ variants, analysis }: Run) {
    this.originals = analysis.tree.schemas;
    this.suffixes = Object.values(analysis.settings.suffix).filter(Boolean);
    for (const [schema, siblings] of variants) {
      for (const variant of siblings) this.byName.set(variant.name, { schema, variant, siblings });
    }
  }

  /** None for a schema that was added or renamed after the split, as `--for` does with some. */
  of(name: string | undefined): Origin | undefined {
    return this.byName.get(name);
  }

  /**
   * The input's schema that a name in the baseline stands for. An old variant's name is its schema's and a suffix, which
   * is assumed to be a usual one or a current one. `PetDto` and `PetOwner` are no variants of `Pet`.
   */
  guess(oldName: string): Node | undefined {
    const known = this.of(oldName)?.schema ?? this.originals.get(oldName);
    if (known) return known;
    for (let end = oldName.length - 1; end > 0; end--) {
      const [schema, rest] = [this.originals.get(oldName.slice(0, end)), oldName.slice(end)];
      if (schema && (USUAL_SUFFIX.test(rest) || this.suffixes.some((suffix) => rest.startsWith(suffix)))) return schema;
    }
    return undefined;
  }
}
