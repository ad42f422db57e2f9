export type Version = "2.0" | "3.0" | "3.1" | "3.2";

/** From 3.1 on a schema is JSON Schema 2020-12: `null` is a type, and what stands beside a `$ref` counts. */
export function hasJsonSchemaDialect(version: Version): boolean {
  return version === "3.1" || version === "3.2";
}

/** The keyword that stands in for the type `null` before 3.1. */
export function nullableKeyword(version: Version): string | undefined {
  if (hasJsonSchemaDialect(version)) return undefined;
  return version === "2.0" ? "x-nullable" : "nullable";
}
