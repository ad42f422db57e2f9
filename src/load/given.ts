// Reads an object from a program. Unlike a file, it may be cyclic, share one value in a billion places, or hold a
// `Date`.
import { failure } from "../diagnostics.js";
import { mapContainer, objectOf } from "../json/edit.js";
import { type Container, ExactNumber, isContainer, type Json, own } from "../json/value.js";
import { LIMITS, LimitError } from "../limits.js";

/** Converts a value to JSON. Parts that are already JSON are shared, not copied. */
export function fromProgram(object: unknown): Json {
  const known = new Map<object, { json: Json; size: number } | undefined>();
  let [count, repeated] = [0, 0];
  const convert = (value: unknown, depth: number, format: Json | undefined): Json | undefined => {
    count++;
    if (value instanceof Date) return textOf(value, format);
    if (typeof value === "bigint") return new ExactNumber(Number(value), String(value));
    if (typeof value === "function" || typeof value === "symbol") return undefined;
    if (!isContainer(value)) return value as Json | undefined;
    const seen = known.get(value);
    if (known.has(value) && !seen)
      throw failure("circular-ref", "The object contains itself. Give it before it is dereferenced.");
    if (depth > LIMITS.nesting.max) throw new LimitError("nesting");
    if (seen) {
      count += seen.size;
      repeated += seen.size;
      if (repeated > LIMITS.expansion.max) throw new LimitError("expansion");
      return seen.json;
    }
    const before = count;
    known.set(value, undefined);
    const isList = Array.isArray(value);
    const inner = (member: unknown): Json | undefined =>
      convert(member, depth + 1, isList ? format : own(value, "format"));
    const toJSON: unknown = Reflect.get(value, "toJSON");
    // As in `JSON.stringify`, what is undefined is null in a list, and left out of an object.
    const json =
      typeof toJSON === "function"
        ? (inner(toJSON.call(value)) ?? null)
        : mapContainer(
            withoutUndefined(value),
            (member) => inner(member) ?? (isList || member === null ? null : undefined),
          );
    known.set(value, { json, size: count - before + 1 });
    return json;
  };
  return convert(object, 1, undefined) ?? null;
}

function withoutUndefined(container: Container): Container {
  if (Array.isArray(container) || !Object.values<unknown>(container).includes(undefined)) return container;
  return objectOf(Object.entries(container), container);
}

/** Some YAML parsers make a `Date` of `2024-01-31`. */
function textOf(date: Date, format: Json | undefined): string | null {
  const text: string | null = date.toJSON();
  return format === "date-time" ? text : (text?.replace("T00:00:00.000Z", "") ?? null);
}
