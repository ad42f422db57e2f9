/** A media type without its parameters, in lower case (RFC 9110, 8.3.1). */
export function essenceOf(mediaType: string): string {
  const end = mediaType.indexOf(";");
  return (end < 0 ? mediaType : mediaType.slice(0, end)).trim().toLowerCase();
}

export const MERGE_PATCH = "application/merge-patch+json";

export function isMergePatch(mediaType: string): boolean {
  return essenceOf(mediaType) === MERGE_PATCH;
}

/** RFC 6902, and its dialects such as TM Forum's `json-patch-query+json`. */
export function isJsonPatch(mediaType: string): boolean {
  return essenceOf(mediaType).startsWith("application/json-patch");
}

export function isJsonApi(mediaType: string): boolean {
  return essenceOf(mediaType) === "application/vnd.api+json";
}

export function isMultipart(mediaType: string): boolean {
  return essenceOf(mediaType).startsWith("multipart/");
}

export function isForm(mediaType: string): boolean {
  return isMultipart(mediaType) || essenceOf(mediaType) === "application/x-www-form-urlencoded";
}

export function isXml(mediaType: string): boolean {
  return /[/+]xml$/.test(essenceOf(mediaType));
}

export function isJson(mediaType: string): boolean {
  return /[/+]json$/.test(essenceOf(mediaType));
}

function parametersOf(mediaType: string): Map<string, string> {
  const pairs = [...mediaType.matchAll(/;\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s;]*))/g)];
  return new Map(
    pairs.map(([, written = "", quoted, token = ""]) => {
      const [name, value] = [written.toLowerCase(), quoted?.replace(/\\(.)/g, "$1") ?? token];
      return [name, name === "charset" ? value.toLowerCase() : value];
    }),
  );
}

/**
 * How well an entry of `content` fits a media type. Zero is not at all, and the most specific entry gets the most
 * (RFC 9110, 12.5.1). A parameter that only the entry has counts against it, and one that differs rules it out.
 */
export function closeness(mediaType: string, entry: string): number {
  const essence = essenceOf(mediaType);
  const ranges = ["*/*", essence.replace(/\/.*/, "/*"), essence.replace(/\/(.*\+)?/, "/*+"), essence];
  const rank = ranges.lastIndexOf(essenceOf(entry)) + 1;
  const given = parametersOf(mediaType);
  let [agreeing, unasked] = [0, 0];
  for (const [name, value] of parametersOf(entry)) {
    if (given.get(name) === value) agreeing++;
    else if (!given.has(name) || name === "charset") unasked++;
    else return 0;
  }
  return rank === 0 ? 0 : rank * 10_000 + agreeing * 100 - unasked;
}
