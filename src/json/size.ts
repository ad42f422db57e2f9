import { isContainer, type Json, Tagged } from "./value.js";

/**
 * Whether a value would be longer than so many characters as indented text. It stops counting there, so it is quick
 * even if the value holds one part in a billion places.
 */
export function isLongerThan(root: Json, max: number): boolean {
  let length = 0;
  const exceeds = (value: Json | undefined, depth: number): boolean => {
    length += 2 * depth + (typeof value === "string" ? value.length : 4);
    if (length > max) return true;
    if (value instanceof Tagged) return exceeds(value.value, depth);
    if (!isContainer(value)) return false;
    if (Array.isArray(value)) return value.some((item) => exceeds(item, depth + 1));
    for (const key in value) {
      length += key.length;
      if (exceeds(value[key], depth + 1)) return true;
    }
    return false;
  };
  return exceeds(root, 0);
}
