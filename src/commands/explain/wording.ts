// The words that the text, Markdown and HTML formats share. Each format escapes them itself.

import { formatPosition } from "../../diagnostics.js";
import type { View } from "../../openapi/views.js";
import { groupBy } from "../../support/collections.js";
import { count } from "../../support/words.js";
import type {
  BodyField,
  Cell,
  Explanation,
  FieldExplanation,
  OperationExplanation,
  SchemaExplanation,
  Terraform,
  VariantExplanation,
} from "./model.js";

const OUTCOMES = ["Split", "Changed in place", "As written"] as const;

type Outcome = (typeof OUTCOMES)[number];

export function outcomeOf({ name, variants, causes }: SchemaExplanation): Outcome {
  if (variants.some((variant) => variant.name !== name)) return "Split";
  return causes.length > 0 ? "Changed in place" : "As written";
}

/** The outcomes that some schema has, in their order. */
export function byOutcome(schemas: SchemaExplanation[]): [Outcome, SchemaExplanation[]][] {
  return [...groupBy(schemas, outcomeOf)].sort(([one], [other]) => OUTCOMES.indexOf(one) - OUTCOMES.indexOf(other));
}

/** The schemas that the overview lists, under their headings. */
export function overviewOf({ schemas }: Explanation): { headline: string; groups: [Outcome, SchemaExplanation[]][] } {
  const counts = OUTCOMES.map(
    (outcome) => `${schemas.filter((schema) => outcomeOf(schema) === outcome).length} ${outcome.toLowerCase()}`,
  );
  return {
    headline: `Of ${count(schemas.length, "schema")}: ${counts.join(", ")}.`,
    groups: byOutcome(schemas).filter(([outcome]) => outcome !== "As written"),
  };
}

/** Why a schema has no table, if it has none. */
export function noteOn({ variants, views, fields }: SchemaExplanation): string | undefined {
  if (variants.length === 0) return "No operation uses it under its own name, so it stays as written.";
  if (views.length === 0) {
    return variants.some((variant) => variant.views.length > 0)
      ? "Only its children use it, and they change it."
      : "It is kept as written.";
  }
  return fields.length === 0 ? "It has no fields of its own." : undefined;
}

export function terraformText({ mode, createOnly, neverReturned }: Terraform): string {
  return [mode, createOnly && "create only", neverReturned && "never returned"].filter(Boolean).join(", ");
}

/** One line for each reason of a field, such as `absent in create, update: readOnly (api.yaml:12:9)`. */
export function reasonsOf({ cells }: Pick<FieldExplanation, "cells">): string[] {
  const explained = Object.entries(cells).flatMap(([view, { presence, reason }]) => {
    // A reason without a position only repeats that of the enclosing field.
    const position = reason && formatPosition(reason);
    return reason && position ? [{ view: view as View, presence, words: `${reason.text} (${position})` }] : [];
  });
  return [...groupBy(explained, ({ presence, words }) => `${presence} ${words}`).values()].map((alike) => {
    return `${alike[0]?.presence} in ${alike.map(({ view }) => view).join(", ")}: ${alike[0]?.words}`;
  });
}

/** How a variant differs from its schema's table, such as `id is required in patch: x-split-request (api.yaml:9:7)`. */
export function differencesIn({ differences = [] }: VariantExplanation): string[] {
  return differences.flatMap((field) => reasonsOf(field).map((reason) => `${field.path} is ${reason}`));
}

export const INLINE_BODIES = "Inline bodies";

export const PRESENCES: Cell["presence"][] = ["required", "optional", "absent"];

export interface InlineBody {
  /** Such as `request`, or `request as text/xml` if its other media types differ. */
  title: string;
  view: View;
  fields: BodyField[];
}

export function inlineBodiesOf({ bodies }: OperationExplanation): InlineBody[] {
  return bodies.flatMap(({ message, view, mediaTypes: all, inline = [] }) =>
    inline.map(({ mediaTypes, fields }) => ({
      title: mediaTypes.length < all.length ? `${message} as ${mediaTypes.join(", ")}` : message,
      view,
      fields,
    })),
  );
}

/** The paths of the fields that have this presence, each with its reason, such as `id (readOnly)`. */
export function fieldsThatAre(presence: Cell["presence"], { view, fields }: InlineBody): string[] {
  return fields.flatMap(({ path, cells: { [view]: cell } }) => {
    if (cell?.presence !== presence) return [];
    return cell.reason && formatPosition(cell.reason) ? `${path} (${cell.reason.text})` : path;
  });
}

export const OWN_RULES = "Operations with rules of their own";

/** One line for each of an operation's own rules. */
export function ownRulesOf({ rules = [] }: OperationExplanation): string[] {
  return rules.map(
    ({ path, presence, side, reason }) =>
      `${path} is ${presence} in the ${side}: ${reason?.text} (${formatPosition(reason ?? {})})`,
  );
}
