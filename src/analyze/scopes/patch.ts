// What a PATCH does with a value: it merges into a partial one, and replaces a whole one, which has the view `update`.

import { isMergePatch } from "../../openapi/media-types.js";
import type { Node } from "../../openapi/node.js";
import { fieldOf, namedThrough, type Shape, type Shapes } from "../../schema/index.js";
import { closure } from "../../support/graph.js";
import { directivesAt, isWholeBy, type PlaceRule, type Rules } from "../rules/index.js";
import type { BodyPosition } from "./body-position.js";
import { isPartialInJsonApi, isWholeInJsonApi } from "./json-api.js";
import type { TypeConflict } from "./type-conflicts.js";

/** A PATCH's body, or a value inside an object that the PATCH merges into. */
export interface PatchedValue {
  shape: Shape;
  position: BodyPosition;
  /** Absent if the value is the body itself. */
  member?: Member;
}

/** A property's value, an item or a map's value. */
interface Member {
  schema: Node;
  holder: Holder;
  /** Whether the PATCH merges into the holder's items, as a bulk PATCH does. */
  isBulk: boolean;
}

/** What the object around a value tells about itself. `Scope` is one. */
export interface Holder {
  shape: Shape;
  position: BodyPosition;
  placeRules: readonly PlaceRule[];
  isAbsent(name: string): boolean;
  isRequired(name: string): boolean;
}

export interface PatchDecision {
  isWhole: boolean;
  reason:
    | "the body"
    | "a rule"
    | "JSON:API"
    | "an array"
    | "encoded content"
    | "an item of a bulk PATCH"
    | "in a shared schema"
    | "in a merge patch"
    | "in an envelope"
    | "the resource"
    | "in a schema written for PATCH"
    | TypeConflict;
}

export interface PatchInputs {
  rules: Rules;
  isArray(schema: Node): boolean;
  /** Under `--merge-choices`: a property to which an object's branches give different types. */
  typeConflictIn(shape: Shape, rules: Rules, isMergePatch: boolean): TypeConflict | undefined;
}

/** The first test that applies decides. */
export function partialOrWhole({ shape, position, member }: PatchedValue, inputs: PatchInputs): PatchDecision {
  const whole = (reason: PatchDecision["reason"]): PatchDecision => ({ isWhole: true, reason });
  const partial = (reason: PatchDecision["reason"]): PatchDecision => {
    // Branches that give a property different types cannot be merged into one partial object.
    const conflict = inputs.typeConflictIn(shape, inputs.rules, position.isMergePatch);
    return conflict ? whole(conflict) : { isWhole: false, reason };
  };
  if (!member) return partial("the body");

  const { schema, holder, isBulk } = member;
  const field = fieldOf(schema, holder.shape);
  const byRule =
    field && (isWholeBy(directivesAt(holder.placeRules, field.name)) ?? inputs.rules.sources.isWhole(field));
  if (byRule !== undefined) return { isWhole: byRule, reason: "a rule" };
  const byJsonApi = holder.position.jsonApi && isWholeInJsonApi(holder.position.jsonApi, schema);
  if (byJsonApi !== undefined) return { isWhole: byJsonApi, reason: "JSON:API" };

  if (schema.role === "content") return whole("encoded content");
  const isArray = (field?.declarations ?? [schema]).some(inputs.isArray);
  if (isArray || (schema.role === "item" && !isBulk)) return whole("an array");
  if (schema.role === "item") return partial("an item of a bulk PATCH");

  if (isPartialSchema(schema.parent as Node, holder.position, inputs.rules)) return partial("in a shared schema");
  if (position.isMergePatch) return partial("in a merge patch");
  if (field && isEnvelope(holder)) return partial("in an envelope");
  if (field?.declarations.flatMap(namedThrough).some((named) => position.returned?.includes(named)))
    return partial("the resource");
  // Most servers replace such a value, so a partial one would lose what it leaves out.
  return whole("in a schema written for PATCH");
}

/** Whether a PATCH merges into the items of a member that is an array. Only an explicit decision makes it so. */
export function mergesItems({ isWhole, reason }: PatchDecision): boolean {
  return !isWhole && (reason === "a rule" || reason === "JSON:API");
}

/**
 * Whether a PATCH merges into the items of its body. A merge patch that is an array replaces its target (RFC 7396,
 * section 2).
 */
export function mergesBodyItems(shape: Shape, mediaTypes: readonly string[], shapes: Shapes): boolean {
  if (mediaTypes.length === 0 || !mediaTypes.every(isMergePatch)) return true;
  const withBranches = closure([shape], ({ branches }) => branches.map((branch) => shapes.of(branch)));
  return ![...withBranches].some(({ contents }) => contents.some(({ role }) => role === "item"));
}

/** Whether one of a partial value's schemas loses its `required` and the like. One that only PATCH bodies use keeps those. */
export function isPartialSchema(schema: Node, { jsonApi }: BodyPosition, rules: Rules): boolean {
  return isPartialInJsonApi(jsonApi) || rules.isShared(schema);
}

/** An envelope has exactly one property in this view, and requires it, as in `{ data: Pet }`. */
export function isEnvelope(holder: Holder): boolean {
  let only: string | undefined;
  for (const { name, declaredBy } of holder.shape.fields.values()) {
    if (declaredBy.length === 0 || holder.isAbsent(name)) continue;
    if (only !== undefined) return false;
    only = name;
  }
  return only !== undefined && holder.isRequired(only);
}
