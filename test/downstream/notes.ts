// Reads the notes of a split as a user would.

export function notesOf({ diagnostics }) {
  return diagnostics.flatMap((note) => [note, ...(note.others ?? [])].map(({ message }) => `${note.code} ${message}`));
}

/** The settings of openapi-generator that the notes name, as the members of a job. */
export function advisedIn(result) {
  const text = notesOf(result).join("\n");
  const settings = [...text.matchAll(/ -p (\w+)=(\w+)/g)].map(([, key, value]) => ({ [key]: value }));
  const [, mappings] = text.match(/--name-mappings (\S+), or/) ?? [];
  const nameMappings = mappings && Object.fromEntries(mappings.split(",").map((pair) => pair.split("=")));
  return { settings, config: { nameMappings } };
}
