import { type Json, own } from "./value.js";

export type Path = readonly (string | number)[];

/** RFC 6901. */
export function pointerTo(path: Path): string {
  let pointer = "";
  for (const key of path) pointer += `/${escaped(String(key))}`;
  return pointer;
}

function escaped(key: string): string {
  return key.includes("~") || key.includes("/") ? key.replaceAll("~", "~0").replaceAll("/", "~1") : key;
}

/** A local `$ref`, with the characters that a URI fragment cannot hold escaped. */
export function refTo(path: Path): string {
  return `#${pointerTo(path).replace(/[%#"<>[\\\]^`{|}\s]/g, encodeURIComponent)}`;
}

/** Percent-decodes, and leaves an invalid escape as it is. */
export function decodeLeniently(text: string): string {
  if (!text.includes("%")) return text;
  return text.replace(/(%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

export function parsePointer(pointer: string): string[] {
  const keys = pointer.split("/").slice(1);
  return pointer.includes("~") ? keys.map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~")) : keys;
}

/** The keys that a `#/...` reference names. Percent signs are decoded first (RFC 6901, section 6). */
export function parseRef(ref: string): string[] {
  return parsePointer(decodeLeniently(ref));
}

export function valueAt(root: Json | undefined, path: Path): Json | undefined {
  return path.reduce<Json | undefined>(own, root);
}
