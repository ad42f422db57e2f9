// The vocabulary between rewriting a part and the graph of all rewritten parts.
import type { Site } from "../analyze/messages.js";
import type { Scope } from "../analyze/scope.js";
import type { Json, JsonObject } from "../json/value.js";
import type { Part } from "../openapi/tree.js";

/** How a message uses a schema. */
export interface Use {
  scope: Scope;
  /** A PATCH's own body: if it is an array, its items become partial. */
  isBulk?: boolean;
  /** A PATCH's own body under `--non-empty-patch`. */
  isNonEmpty?: boolean;
  /** A property of a partial object, whose default a client would send. */
  dropsDefault?: boolean;
  /** An inline `allOf` member, for which the schema around it adds what must be required. */
  isMember?: boolean;
}

export const AS_WRITTEN = "as written";

/** A schema has a use, any other part a site. */
export type Usage = Use | Site | typeof AS_WRITTEN;

export function isUse(usage: Usage): usage is Use {
  return usage !== AS_WRITTEN && "scope" in usage;
}

/**
 * What a reference needs of its target:
 * - `ref`: to stand somewhere, under a name if it has one; a part without a name may be copied in instead;
 * - `copy`: a copy in place will do, so the target gets no name on this account;
 * - `member`: it must stand somewhere, because a discriminator points at it.
 */
export type Need = "ref" | "copy" | "member";

/** A `oneOf` or an `anyOf` in one view. */
export interface Choice {
  part: Part;
  scope: Scope;
  /** Whether it is a `oneOf` of which a right payload could now match two branches. */
  overlaps: boolean;
}

/**
 * A part is rewritten twice: first to learn what it leads to, and again when the variants have their names. The linker
 * is what differs between the two.
 */
export interface Linker {
  /** A new reference, or the content to put in its place, or `undefined` if the reference in `via` is right as it is. */
  refer(target: Part, usage: Usage, need: Need, via: Part): string | JsonObject | undefined;
  /** The content of a referenced schema's variant, if the view has left nothing in it. */
  emptied(target: Part, usage: Usage): JsonObject | undefined;
  /** Asked of a reference that is about to gain null. Whether its variant does instead, so that it can stay bare. */
  isNullable(via: Part): boolean;
  /** The content of a part that a reference elsewhere points into. */
  embed(part: Part, usage: Usage): JsonObject;
  /** An entry of `$defs`, or `undefined` to leave it out. */
  define(definition: Part): Json | undefined;
  /** Whether pins keep the branches of a choice apart. */
  isPinned(choice: Choice): boolean;
  /** Whether a part comes out the same for all these usages. */
  isSameFor(part: Part, usages: Usage[]): boolean;
}
