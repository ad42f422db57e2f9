// Tracks the content that replaces references, and limits how much the document grows by it.
import type { Report } from "../diagnostics.js";
import type { Container, Json, JsonObject } from "../json/value.js";
import { LIMITS, pastLimit } from "../limits.js";

export class Inclusions {
  /** The content walked so far, with its size. The entry is `undefined` while the walk is running. */
  private readonly known = new Map<string, { value: Json; size: number } | undefined>();
  private depth = 0;
  private walked = 0;
  private repeated = 0;

  constructor(private readonly report: Report) {}

  isUnderWay(key: string): boolean {
    return this.known.has(key) && !this.known.get(key);
  }

  /** Walks the content once, however many `user`s there are. */
  include(key: string, user: JsonObject, walk: () => Json): Json {
    const place = { container: user, key: "$ref" };
    if (this.isUnderWay(key)) this.report.fail("circular-ref", `"${user.$ref}" includes itself.`, place);
    const known = this.known.get(key);
    if (known) {
      this.walked += known.size;
      this.repeated += known.size;
      if (this.repeated > LIMITS.expansion.max) this.report.fail("limit", pastLimit("expansion"), place);
      return known.value;
    }
    const before = this.walked;
    this.known.set(key, undefined);
    const value = walk();
    const size = this.walked - before + (typeof value === "string" ? Math.ceil(value.length / 100) : 1);
    this.walked = before + size;
    this.known.set(key, { value, size });
    return value;
  }

  enter(container: Container): void {
    this.walked++;
    if (++this.depth > LIMITS.nesting.max) this.report.fail("limit", pastLimit("nesting"), { container });
  }

  leave(): void {
    this.depth--;
  }
}
