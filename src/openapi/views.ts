export const VIEWS = ["read", "create", "update", "patch"] as const;
export type View = (typeof VIEWS)[number];

/** The views, and `mergePatch`, which is `patch` with the rules of RFC 7396. Variants are named in this order. */
export const BODY_VIEWS = [...VIEWS, "mergePatch"] as const;

export function byView<T>(make: (view: View) => T): Record<View, T> {
  return { read: make("read"), create: make("create"), update: make("update"), patch: make("patch") };
}

export const PRESENCES = ["required", "optional", "never"] as const;
export type Presence = (typeof PRESENCES)[number];

/** What `x-split`, or a rule in the config, says about a property. */
export interface FieldRule {
  read?: Presence;
  /** Applies to `create`, `update` and `patch`, unless that view has its own entry. */
  request?: Presence;
  create?: Presence;
  update?: Presence;
  patch?: Presence;
  /** Whether a PATCH replaces the value whole, or merges into it. */
  whole?: boolean;
}

export function presenceKeyIn(rule: object, view: View): View | "request" | undefined {
  const { [view]: own, request } = rule as FieldRule;
  return own !== undefined ? view : request !== undefined && view !== "read" ? "request" : undefined;
}
