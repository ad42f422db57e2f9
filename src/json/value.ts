/** A value that JSON or JavaScript has no form for. It is carried along as it was written, and nothing looks inside. */
abstract class Verbatim {
  abstract toJSON(): Json;
}

/** A number that JavaScript would round or write differently, such as `9223372036854775807` or `1.10`. */
export class ExactNumber extends Verbatim {
  constructor(
    readonly value: number,
    readonly text: string,
  ) {
    super();
  }

  toJSON(): number {
    return this.value;
  }
}

/** A YAML value with an application's own tag, such as CloudFormation's `!Sub`. */
export class Tagged extends Verbatim {
  constructor(
    readonly tag: string,
    readonly value: Json,
  ) {
    super();
  }

  toJSON(): JsonObject {
    return { [this.tag]: this.value };
  }
}

export type Json = null | boolean | number | string | ExactNumber | Tagged | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };
export type Container = JsonObject | Json[];

export function numberAsWritten(value: number, text: string): number | ExactNumber {
  return String(value) === text ? value : new ExactNumber(value, text);
}

export function isContainer(value: unknown): value is Container {
  return typeof value === "object" && value !== null && !(value instanceof Verbatim);
}

export function isObject(value: unknown): value is JsonObject {
  return isContainer(value) && !Array.isArray(value);
}

/** Reads an own member only, since a document may have keys such as `constructor` and `__proto__`. */
export function own(container: Json | undefined, key: string | number): Json | undefined {
  if (!isContainer(container) || !Object.hasOwn(container, key)) return undefined;
  if (Array.isArray(container)) return container[Number(key)];
  return container[key];
}

export function asNumber(value: Json | undefined): number | undefined {
  if (value instanceof ExactNumber) return value.value;
  return typeof value === "number" ? value : undefined;
}

export function asString(value: Json | undefined): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function asList(value: Json | undefined): Json[] {
  return Array.isArray(value) ? value : [];
}

export function asObject(value: Json | undefined): JsonObject {
  return isObject(value) ? value : {};
}

export function stringsIn(value: Json | undefined): string[] {
  return asList(value).filter((item) => typeof item === "string");
}

const LONG_INTEGER = /^([-+]?\d{16,}|0x[\da-f]{14,}|0o[0-7]{18,})$/i;

/** A text that two values share exactly when they are equal as JSON, whatever the order of their keys. */
export function canonical(value: Json | undefined): string {
  if (value instanceof ExactNumber) return String(LONG_INTEGER.test(value.text) ? BigInt(value.text) : value.value);
  // JSON.stringify would write YAML's `.inf` and `.nan` as null.
  if (typeof value === "number") return String(value);
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (!isObject(value)) return String(JSON.stringify(value));
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`)}}`;
}

export function isEqual(left: Json | undefined, right: Json | undefined): boolean {
  return left === right || canonical(left) === canonical(right);
}

export function withoutRepeats(values: Json[]): Json[] {
  const distinct = new Map(values.map((value) => [canonical(value), value]));
  return distinct.size === values.length ? values : [...distinct.values()];
}
