import { groupBy } from "../../support/collections.js";
import type { Origin, Origins } from "./origins.js";
import type { SchemaPair } from "./schemas.js";

/** A name in the baseline, and the name that stands in its place now. They may be the same. */
export interface NamePair extends SchemaPair {
  oldName: string;
  newName: string;
  origin: Origin | undefined;
}

export class NamePairs {
  /** The pairs whose names differ, with those of one old name together. */
  readonly renames: NamePair[];
  private readonly byOldName: Map<string, NamePair[]>;
  private readonly byNewName: Map<string, NamePair[]>;

  constructor(
    pairs: readonly SchemaPair[],
    readonly origins: Origins,
  ) {
    const named = pairs.flatMap((pair): NamePair | never[] => {
      const [oldName, newName] = [pair.before.name, pair.after.name];
      return oldName === undefined || newName === undefined
        ? []
        : { ...pair, oldName, newName, origin: origins.of(newName) };
    });
    named.sort((one, other) => one.before.id - other.before.id || one.after.id - other.after.id);
    this.renames = named.filter(({ oldName, newName }) => oldName !== newName);
    this.byOldName = groupBy(named, ({ oldName }) => oldName);
    this.byNewName = groupBy(named, ({ newName }) => newName);
  }

  /** The other pairs of its old name: that one schema is now several. */
  partedFrom(pair: NamePair): NamePair[] {
    return (this.byOldName.get(pair.oldName) ?? []).filter((other) => other !== pair);
  }

  /** The other pairs of its new name: several schemas are now one. */
  joinedWith(pair: NamePair): NamePair[] {
    return (this.byNewName.get(pair.newName) ?? []).filter((other) => other !== pair);
  }
}
