// The components of the main document whose content is in another file.

import { entriesOf } from "../json/edit.js";
import { type Path, refTo } from "../json/pointer.js";
import { isObject, own } from "../json/value.js";
import type { Grammar, Kind } from "../openapi/grammar.js";
import { isOnlyRef } from "../openapi/keywords.js";
import { sortedBy } from "../support/collections.js";
import type { File } from "./files.js";
import { Refusal } from "./host.js";
import type { Location } from "./identifiers.js";
import { keyOf, originWithin, type Resolver } from "./resolve.js";

export interface ComponentFiles {
  /** The path that a value already has in the bundle, if it has one. */
  pathOf(kind: Kind, location: Location): Path | undefined;
  /** By the pointer to a component, the content to write there. */
  inlined: ReadonlyMap<string, Location>;
}

/**
 * With `Animal: { $ref: pet.yaml }`, the file's content is inlined as `Animal`, and other references to it lead there.
 */
export function findComponentFiles(entry: File, resolver: Resolver, grammar: Grammar): ComponentFiles {
  const paths = new Map<string, Path>();
  const inlined = new Map<string, Location>();
  const pathOf: ComponentFiles["pathOf"] = (kind, location) =>
    location.file === entry ? location.path : paths.get(kind + keyOf(location));
  /** A location, followed by the locations in other files that a chain of bare `$ref`s leads to. */
  const chainFrom = (start: Location | undefined): Location[] => {
    const chain = new Map<string, Location>();
    for (let here = start; here && !chain.has(keyOf(here)); ) {
      chain.set(keyOf(here), here);
      const next = isOnlyRef(here.value) ? resolver.resolve(here.value.$ref, originWithin(here)) : undefined;
      here = next instanceof Refusal || next?.file === entry ? undefined : next;
    }
    return [...chain.values()];
  };
  for (const [kind, section] of grammar.sections) {
    let holder: Location | undefined = { file: entry, path: [], value: entry.value, base: entry.base };
    for (const key of section) holder = holder && chainFrom(member(holder, key)).at(-1);
    if (!holder || !isObject(holder.value)) continue;
    for (const name of holder.file === entry ? [] : Object.keys(holder.value)) {
      paths.set(kind + keyOf(member(holder, name) as Location), [...section, name]);
    }
    const pointing = entriesOf(holder.value).filter(([, value]) => isOnlyRef(value) && !value.$ref.startsWith("#"));
    for (const [name] of sortedBy(pointing, ([key]) => key)) {
      const chain = chainFrom(member(holder, name)).slice(1);
      const end = chain.at(-1);
      if (!end || pathOf(kind, end)) continue;
      for (const link of chain) paths.set(kind + keyOf(link), [...section, name]);
      inlined.set(refTo([...section, name]), end);
    }
  }
  return { pathOf, inlined };
}

function member(location: Location, key: string): Location | undefined {
  const value = own(location.value, key);
  return value === undefined ? undefined : { ...location, path: [...location.path, key], value };
}
