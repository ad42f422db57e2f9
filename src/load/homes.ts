// Where in the bundle a referenced object already stands, if it does.
import { entriesOf } from "../json/edit.js";
import { type Path, parseRef, refTo } from "../json/pointer.js";
import { isObject, own } from "../json/value.js";
import type { Grammar, Kind } from "../openapi/grammar.js";
import { isOnlyRef } from "../openapi/keywords.js";
import { sortedBy } from "../support/collections.js";
import { type File, Refusal } from "./files.js";
import type { Location } from "./identifiers.js";
import { keyOf, originWithin, type Resolver } from "./resolve.js";

/**
 * A component that only points at a file, as in `Animal: { $ref: pet.yaml }`, adopts it: the content stands there, and
 * other references to the file lead there.
 */
export class Homes {
  private readonly paths = new Map<string, Path>();
  private readonly adoptions = new Map<string, Location>();

  constructor(
    private readonly entry: File,
    private readonly resolver: Resolver,
    grammar: Grammar,
  ) {
    for (const [kind, section] of grammar.sections) {
      let here: Location | undefined = { file: entry, path: [], value: entry.value, base: entry.base };
      for (const key of section) here = here && this.included(member(here, key)).at(-1);
      if (here && isObject(here.value)) this.settle(kind, section, here);
    }
  }

  pathOf(kind: Kind, location: Location): Path | undefined {
    return location.file === this.entry ? location.path : this.paths.get(kind + keyOf(location));
  }

  /** The adopted schemas: the name of each, and where it came from. */
  adopted(section: Path): [name: string, Location][] {
    const prefix = `${refTo(section)}/`;
    return [...this.adoptions].flatMap(([ref, location]) =>
      ref.startsWith(prefix) ? [[String(parseRef(ref).at(-1)), location] as [string, Location]] : [],
    );
  }

  /** What the component at a path has adopted. */
  adoptedAt(path: Path): Location | undefined {
    return this.adoptions.size === 0 ? undefined : this.adoptions.get(refTo(path));
  }

  private settle(kind: Kind, section: Path, holder: Location): void {
    if (!isObject(holder.value)) return;
    if (holder.file !== this.entry) {
      for (const name of Object.keys(holder.value)) {
        this.paths.set(kind + keyOf(member(holder, name) as Location), [...section, name]);
      }
    }
    const pointing = entriesOf(holder.value).filter(([, value]) => isOnlyRef(value) && !value.$ref.startsWith("#"));
    for (const [name] of sortedBy(pointing, ([key]) => key)) {
      const chain = this.included(member(holder, name)).slice(1);
      const end = chain.at(-1);
      if (!end || this.pathOf(kind, end)) continue;
      for (const link of chain) this.paths.set(kind + keyOf(link), [...section, name]);
      this.adoptions.set(refTo([...section, name]), end);
    }
  }

  /** A location, and the ones in other files that it leads to while each is only a reference. */
  private included(start: Location | undefined): Location[] {
    const chain = new Map<string, Location>();
    for (let here = start; here && !chain.has(keyOf(here)); ) {
      chain.set(keyOf(here), here);
      const next = isOnlyRef(here.value) ? this.resolver.resolve(here.value.$ref, originWithin(here)) : undefined;
      here = next instanceof Refusal || next?.file === this.entry ? undefined : next;
    }
    return [...chain.values()];
  }
}

function member(location: Location, key: string): Location | undefined {
  const value = own(location.value, key);
  return value === undefined ? undefined : { ...location, path: [...location.path, key], value };
}
