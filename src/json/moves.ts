// Finds where a value has moved to in an edited document, by the origin that each edit remembers.
import { addTo, lazy } from "../support/collections.js";
import { keysOf, originOf } from "./edit.js";
import { type Path, valueAt } from "./pointer.js";
import { type Container, isContainer, type Json, own } from "./value.js";

/** The returned function maps a path in the old document to its path in `document`. It tries `likely` first. */
export function pathFinder(document: Json): (before: Json, path: Path, likely?: Path) => Path | undefined {
  // One value can have several copies. They are listed in the order of the document.
  const index = lazy(() => {
    const paths = new Map<Container, Path[]>();
    const visit = (value: Json | undefined, path: Path): void => {
      if (!isContainer(value)) return;
      addTo(paths, originOf(value), path);
      for (const key of Array.isArray(value) ? value.keys() : keysOf(value))
        visit(own(value, key), [...path, String(key)]);
    };
    visit(document, []);
    return paths;
  });
  return (before, path, likely = path) => {
    const target = valueAt(before, path);
    const holdsTarget = (candidate: Path): boolean => {
      const found = valueAt(document, candidate);
      return isContainer(target) && isContainer(found) ? originOf(found) === originOf(target) : found === target;
    };
    if (holdsTarget(likely)) return likely;
    // A scalar is found by the container that holds it.
    const depth = isContainer(target) ? path.length : path.length - 1;
    const candidates = index().get(originOf(valueAt(before, path.slice(0, depth)) as Container)) ?? [];
    return candidates.map((start) => [...start, ...path.slice(depth)]).find(holdsTarget);
  };
}
