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

export class Origins {
  private readonly byName = new Map<string | undefined, Origin>();
  private readonly originals: ReadonlyMap<string, Node>;

  constructor({ variants, analysis }: Run) {
    this.originals = analysis.tree.schemas;
    for (const [schema, siblings] of variants) {
      for (const variant of siblings) this.byName.set(variant.name, { schema, variant, siblings });
    }
  }

  /** None for a schema that was added or renamed after the split, as `--for` does with some. */
  of(name: string | undefined): Origin | undefined {
    return this.byName.get(name);
  }

  /** The input's schema that a name in the baseline stands for. An old variant's name starts with its schema's. */
  guess(oldName: string): Node | undefined {
    for (let end = oldName.length; end > 0; end--) {
      const schema = this.originals.get(oldName.slice(0, end));
      if (schema) return this.of(oldName)?.schema ?? schema;
    }
    return this.of(oldName)?.schema;
  }
}
