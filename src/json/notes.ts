import type { Container, JsonObject } from "./value.js";

/** Its constructor hands back the object that it is given, so that a subclass puts its private fields on that. */
class Given {
  constructor(object: object) {
    // biome-ignore lint/correctness/noConstructorReturn: this is how private fields get onto a plain object.
    return object;
  }
}

/** What is remembered about a container. Unlike a key it is invisible, and unlike a WeakMap it costs the collector nothing. */
export class Notes extends Given {
  #origin: Container | undefined;
  #keyOrder: string[] | undefined;

  static originOf(container: Container): Container | undefined {
    return #origin in container ? container.#origin : undefined;
  }

  static keyOrderOf(object: JsonObject): string[] | undefined {
    return #keyOrder in object ? object.#keyOrder : undefined;
  }

  static setOrigin(container: Container, origin: Container): void {
    (#origin in container ? container : new Notes(container)).#origin = origin;
  }

  static setKeyOrder(object: JsonObject, keys: string[]): void {
    (#keyOrder in object ? object : new Notes(object)).#keyOrder = keys;
  }
}
