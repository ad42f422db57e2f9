import { ExactNumber, isContainer, type Json, own, Tagged } from "./value.js";

/**
 * A copy for the library's callers, with ordinary numbers and no object in two places. Within the first `levels`,
 * values that are identical to those in `given` are shared instead of copied.
 */
export function toPlain<T extends Json>(value: T, given?: Json, levels?: number): T;
export function toPlain(value: Json, given?: Json, levels = 0): Json {
  if (value instanceof ExactNumber || value instanceof Tagged) return toPlain(value.toJSON());
  if (!isContainer(value) || value === given) return value;
  if (Array.isArray(value)) return value.map((item) => toPlain(item));
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key,
      toPlain(member, levels > 0 ? own(given, key) : undefined, levels - 1),
    ]),
  );
}
