// A link's `operationRef` and an example's `externalValue`. In a bundled file they are relative to that file, so they
// must be rewritten.

import { edit, replaceMember } from "../json/edit.js";
import { pathFinder } from "../json/moves.js";
import { refTo } from "../json/pointer.js";
import type { JsonObject } from "../json/value.js";
import { isRemote, relativeUrl, resolveUrl } from "../support/urls.js";
import type { File, Files } from "./files.js";
import { Refusal } from "./host.js";
import type { Resolver } from "./resolve.js";

export class OutwardPointers {
  /** Whether a link needs a second walk, when the operations' final paths are known. */
  isWaiting = false;
  private find: ReturnType<typeof pathFinder> | undefined;

  constructor(
    private readonly files: Files,
    private readonly resolver: Resolver,
  ) {}

  /** `document` is the result of the first walk. */
  learn(document: JsonObject): void {
    this.find = pathFinder(document);
  }

  link(link: JsonObject, file: File): JsonObject {
    const ref = link.operationRef;
    if (typeof ref !== "string" || (file === this.files.entry && ref.startsWith("#"))) return link;
    this.isWaiting = true;
    const found = this.find && this.resolver.resolveAmongOpen(ref, file);
    const path = found && this.find?.(found.file.value, found.path);
    // A fragment that does not resolve in its own file was meant for the main file.
    return edit(link, {
      operationRef: path ? refTo(path) : found || !ref.startsWith("#") ? this.rebased(ref, file) : ref,
    });
  }

  example(example: JsonObject, file: File): JsonObject {
    const ref = example.externalValue;
    if (typeof ref !== "string" || file === this.files.entry) return example;
    const isWanted = !isRemote(file.url) && example.value === undefined;
    const found = isWanted ? this.files.quietly(() => this.resolver.resolveInData(ref, file)) : undefined;
    // A missing or binary file cannot become a `value`.
    if (!found || found instanceof Refusal) return edit(example, { externalValue: this.rebased(ref, file) });
    return replaceMember(example, "externalValue", { value: found.value });
  }

  private rebased(ref: string, file: File): string {
    const { entry } = this.files;
    const isAbsolute = /^[a-z][\w+.-]+:/i.test(ref) || (ref.startsWith("/") && !isRemote(file.url));
    const url = file === entry || isAbsolute ? undefined : resolveUrl(ref, file.url);
    return url === undefined ? ref : relativeUrl(url, entry.url);
  }
}
