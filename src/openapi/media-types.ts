/** A media type without its parameters, in lower case (RFC 9110, 8.3.1). */
export function essenceOf(mediaType: string): string {
  return (mediaType.split(";")[0] ?? "").trim().toLowerCase();
}

export function isMergePatch(mediaType: string): boolean {
  return essenceOf(mediaType) === "application/merge-patch+json";
}

/** RFC 6902, and its dialects such as TM Forum's `json-patch-query+json`. */
export function isJsonPatch(mediaType: string): boolean {
  return essenceOf(mediaType).startsWith("application/json-patch");
}

export function isJsonApi(mediaType: string): boolean {
  return essenceOf(mediaType) === "application/vnd.api+json";
}

export function isXml(mediaType: string): boolean {
  return /[/+]xml$/.test(essenceOf(mediaType));
}

export function isJson(mediaType: string): boolean {
  return /[/+]json$/.test(essenceOf(mediaType));
}
