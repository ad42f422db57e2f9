/** A path without its final slash, which some frameworks add to every path. */
export function trimmedPath(path: string): string {
  return path.replace(/\/$/, "");
}

/** `/pets` for `/pets/{id}`. A path that does not end in a parameter is its own collection. */
export function collectionOf(path: string): string {
  return trimmedPath(path).replace(/\/\{[^/]*\}$/, "");
}
