// Copy-on-write edits. Each returns its input when nothing changes, and otherwise a copy that remembers its key order
// and its origin, so that diagnostics can find its line and the writers can reuse its text.
import { type Container, isContainer, isObject, type Json, type JsonObject, own } from "./value.js";

/** Its constructor returns what it is given, so a subclass adds its private fields to that. */
class Given {
  constructor(container: Container) {
    // biome-ignore lint/correctness/noConstructorReturn: see above
    return container;
  }
}

/** A private field is invisible to all that reads JSON, and costs far less than a `WeakMap` of a million entries. */
class Copy extends Given {
  #origin: Container;

  constructor(copy: Container, origin: Container) {
    super(copy);
    this.#origin = origin;
  }

  static originOf(container: Container): Container {
    return #origin in container ? (container as Copy).#origin : container;
  }

  static mark(copy: Container, origin: Container): void {
    if (#origin in copy) (copy as Copy).#origin = origin;
    else new Copy(copy, origin);
  }
}

/** Only for objects with numeric keys, which JavaScript lists first. */
const keyOrders = new WeakMap<JsonObject, string[]>();
/** For the result of `mergeObjects`: the two objects that its members come from. */
const layers = new WeakMap<Container, { base: JsonObject; top: JsonObject }>();

/** The container, as it was read, that this one was edited from. With a key: the one in which that member was read. */
export function originOf(container: Container, key?: string | number): Container {
  const origin = Copy.originOf(container);
  const merged = origin === container ? layers.get(container) : undefined;
  if (!merged) return origin;
  return originOf(key === undefined || Object.hasOwn(merged.top, key) ? merged.top : merged.base, key);
}

export function derivedFrom<T extends Container>(origin: Container, copy: T): T {
  Copy.mark(copy, originOf(origin));
  return copy;
}

/** The keys in the author's order. JavaScript's own order would move `"200"` in front of `default`. */
export function keysOf(object: JsonObject): string[] {
  const keys = Object.keys(object);
  return (keys.length > 1 && isNumeric(keys[0] as string) && keyOrders.get(object)) || keys;
}

export function entriesOf(object: JsonObject): [string, Json][] {
  return keysOf(object).map((key) => [key, object[key] as Json]);
}

export function setKeyOrder(object: JsonObject, keys: string[]): void {
  keyOrders.set(object, keys);
}

function isNumeric(key: string): boolean {
  return key.charCodeAt(0) <= 57 && /^\d+$/.test(key);
}

/** Adds a member at the end of an object that is still being built. Says whether it replaced one. */
export function append(object: JsonObject, key: string, value: Json): boolean {
  let order = keyOrders.get(object);
  const replaces = Object.hasOwn(object, key);
  if (replaces) {
    delete object[key];
    order?.splice(order.indexOf(key), 1);
  }
  if (!order && isNumeric(key)) {
    order = Object.keys(object);
    setKeyOrder(object, order);
  }
  order?.push(key);
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
  return replaces;
}

/** An object of the entries that have a value, in their order. */
export function objectOf(entries: Iterable<readonly [string, Json | undefined]>, origin?: JsonObject): JsonObject {
  const object: JsonObject = {};
  for (const [key, value] of entries) if (value !== undefined) append(object, key, value);
  return origin ? derivedFrom(origin, object) : object;
}

/** A copy whose members are about to be replaced. `withoutHoles` then removes any that were set to `undefined`. */
export function copyOf<T extends Container>(container: T): T {
  if (Array.isArray(container)) return derivedFrom(container, container.slice() as T);

  // `Object.assign` is faster than a spread, but would treat a member named `__proto__` as the prototype.
  const members = Object.hasOwn(container, "__proto__") ? { ...container } : Object.assign({}, container);
  const copy = derivedFrom(container, members);
  const order = keyOrders.get(container);
  if (order) setKeyOrder(copy as JsonObject, order.slice());
  return copy;
}

export function withoutHoles<T extends Container>(copy: T): T {
  if (Array.isArray(copy)) return derivedFrom(copy, copy.filter((item) => item !== undefined) as T);
  const rest = derivedFrom(copy, {});
  for (const key of keysOf(copy)) if (copy[key] !== undefined) append(rest, key, copy[key] as Json);
  return rest as T;
}

/** Maps each member. `undefined` deletes it. */
export function mapMembers(object: JsonObject, map: (value: Json, key: string) => Json | undefined): JsonObject {
  const keys = keysOf(object);
  let result = object;
  let hasHoles = false;
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const value = map(object[key] as Json, key);
    if (value === object[key]) continue;
    if (result === object) result = copyOf(object);
    result[key] = value as Json;
    hasHoles ||= value === undefined;
  }
  return hasHoles ? withoutHoles(result) : result;
}

/** Like `mapMembers`, but skips scalars, which are most of a document. */
export function mapNested(object: JsonObject, map: (value: Json, key: string) => Json): JsonObject {
  let result = object;
  const keys = keysOf(object);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index] as string;
    const before = object[key];
    if (typeof before !== "object" || before === null) continue;
    const after = map(before, key);
    if (after === before) continue;
    if (result === object) result = copyOf(object);
    result[key] = after;
  }
  return result;
}

/** Maps each item. `undefined` deletes it. */
export function mapItems(list: Json[], map: (value: Json, index: number) => Json | undefined): Json[] {
  let copy: Json[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const before = list[index] as Json;
    const after = map(before, index);
    if (!copy && after !== before) copy = derivedFrom(list, list.slice(0, index));
    if (copy && after !== undefined) copy.push(after);
  }
  return copy ?? list;
}

export function mapContainer(
  container: Container,
  map: (value: Json, key: string | number) => Json | undefined,
): Container {
  return Array.isArray(container) ? mapItems(container, map) : mapMembers(container, map);
}

export function filterMembers(object: JsonObject, keeps: (key: string) => boolean): JsonObject {
  return mapMembers(object, (value, key) => (keeps(key) ? value : undefined));
}

export function withItems(list: Json[], items: Json[]): Json[] {
  return items.length === 0 ? list : derivedFrom(list, [...list, ...items]);
}

/** Sets members in place, adds new ones at the end, and deletes those set to `undefined`. */
export function edit(object: JsonObject, changes: Record<string, Json | undefined>): JsonObject {
  let result = object;
  let hasHoles = false;
  for (const key in changes) {
    const value = changes[key];
    if (value === own(object, key)) continue;
    if (result === object) result = copyOf(object);
    if (Object.hasOwn(object, key)) result[key] = value as Json;
    else append(result, key, value as Json);
    hasHoles ||= value === undefined;
  }
  return hasHoles ? withoutHoles(result) : result;
}

/** Puts other members where one stood. */
export function replaceMember(object: JsonObject, key: string, members: JsonObject): JsonObject {
  const entries = entriesOf(object).flatMap((entry) => (entry[0] === key ? entriesOf(members) : [entry]));
  return objectOf(entries, object);
}

/** Edits the object at a path of keys, which is created where it is missing. */
export function editAt(
  object: JsonObject,
  path: readonly string[],
  change: (inner: JsonObject) => JsonObject,
): JsonObject {
  const [key, ...rest] = path;
  if (key === undefined) return change(object);
  const member = own(object, key);
  const before = isContainer(member) && !Array.isArray(member) ? member : {};
  const after = editAt(before, rest, change);
  return after === before ? object : edit(object, { [key]: after });
}

/** Merges objects by key, at any depth. Any other value in `top` replaces the one in `base`. */
export function mergeObjects(base: JsonObject, top: JsonObject): JsonObject {
  const merged = objectOf(entriesOf(base));
  for (const [key, value] of entriesOf(top)) {
    const below = own(base, key);
    append(merged, key, isObject(below) && isObject(value) ? mergeObjects(below, value) : value);
  }
  layers.set(merged, { base, top });
  return merged;
}
