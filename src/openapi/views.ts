export const VIEWS = ["read", "create", "update", "patch"] as const;
export type View = (typeof VIEWS)[number];

/** A view, with `patch` told apart by media type: in a merge patch, null removes a property. */
export const MODES = [...VIEWS, "mergePatch"] as const;
export type Mode = (typeof MODES)[number];

export const PRESENCES = ["required", "optional", "never"] as const;
export type Presence = (typeof PRESENCES)[number];

/** What `x-split`, or an entry of `fields`, says about a property. */
export interface FieldRule {
  read?: Presence;
  create?: Presence;
  update?: Presence;
  patch?: Presence;
  /** Whether a PATCH replaces the value whole, or merges into it. */
  whole?: boolean;
}

export function viewOf(mode: Mode): View {
  return mode === "mergePatch" ? "patch" : mode;
}

export function isPatch(mode: Mode | undefined): boolean {
  return mode === "patch" || mode === "mergePatch";
}
