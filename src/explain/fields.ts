// A schema's table of fields against views, read from the scopes that the split used.
import type { Analysis } from "../analyze/analyze.js";
import { wrappedBy } from "../analyze/markers.js";
import { CAUSES } from "../analyze/reasons.js";
import type { Scope } from "../analyze/scope.js";
import type { Field, Shape } from "../analyze/shapes.js";
import type { Locator } from "../diagnostics.js";
import { childOf, type Part } from "../openapi/tree.js";
import { VIEWS, type View } from "../openapi/views.js";
import type { Cell, FieldExplanation, Terraform } from "./model.js";
import { isBulkAfter, joinPath, type Step, stepsFrom } from "./steps.js";

/** Schemas that all refer to each other have no end of paths. A table goes as deep as it can within these. */
const MOST_ROWS = 600;
const MOST_DEPTH = 12;

/** Where each view stands in the walk. A view that has deleted a property above is missing. */
type Position = Partial<Record<View, { scope: Scope; isBulk: boolean }>>;

export class FieldTables {
  constructor(
    private readonly analysis: Analysis,
    private readonly locator: Locator,
    /** Whether to go on into the named schemas that fields refer to. */
    private readonly followsNames: boolean,
  ) {}

  /** `scopes` has the views that reach the schema. The others still tell what would be returned, or could be set. */
  of(schema: Part, scopes: Partial<Record<View, Scope>>): FieldExplanation[] {
    const views = VIEWS.filter((view) => scopes[view]);
    const root: Position = Object.fromEntries(
      VIEWS.map((view) => [view, { scope: scopes[view] ?? this.analysis.scopes.of(schema, view), isBulk: true }]),
    );
    let rows = this.rows(root, views, this.followsNames ? 1 : MOST_DEPTH, Number.POSITIVE_INFINITY) ?? [];
    for (let depth = 2; this.followsNames && depth <= MOST_DEPTH; depth++) {
      const deeper = this.rows(root, views, depth, Math.max(MOST_ROWS, rows.length));
      if (!deeper) break;
      rows = deeper;
    }
    return rows;
  }

  /** `undefined` if there are too many. */
  private rows(
    root: Position,
    views: readonly View[],
    mostDepth: number,
    mostRows: number,
  ): FieldExplanation[] | undefined {
    const rows: FieldExplanation[] = [];
    const above = new Set<Shape>();
    let visits = 0;
    const visit = (position: Position, path: string, depth: number): void => {
      const shown = views.map((view) => position[view]).find(Boolean);
      // Items and branches add no rows and no depth, so they have bounds of their own.
      const isSpent = rows.length > mostRows || above.size > 4 * MOST_DEPTH || ++visits > 100 * MOST_ROWS;
      if (!shown || above.has(shown.scope.shape) || isSpent) return;
      above.add(shown.scope.shape);
      for (const step of stepsFrom(shown.scope)) {
        const { field, schema } = step;
        const here = joinPath(path, step.text);
        if (field) {
          const named = schema && nameIn(schema);
          const [cells, terraform] = [this.cells(field, position, views), this.terraform(field, position, views)];
          rows.push({ path: here, ...(named && { schema: named }), cells, terraform });
        }
        const isElsewhere = !this.followsNames && schema !== undefined && nameIn(schema, false) !== undefined;
        if (!isElsewhere && !(field && depth === mostDepth))
          visit(after(step, position), here, field ? depth + 1 : depth);
      }
      above.delete(shown.scope.shape);
    };
    visit(root, "", 1);
    return rows.length > mostRows ? undefined : rows;
  }

  private cells(field: Field, position: Position, views: readonly View[]): FieldExplanation["cells"] {
    const cellIn = (scope: Scope | undefined): Cell => {
      const rule = scope?.rule(field.name);
      if (!scope || !rule) return { presence: "absent", reason: { text: "the field that holds it is absent" } };
      const isGone = scope.isDeleted(field.name) || (field.holders.length === 0 && !scope.isRequired(field.name));
      const presence = isGone ? "absent" : scope.isRequired(field.name) ? "required" : "optional";
      if (rule.cause === "written") return { presence };
      const text = CAUSES[rule.cause].label + (rule.presence === "never" && !isGone ? ", but allowed" : "");
      return { presence, reason: { text, ...(rule.place && this.locator.locate(rule.place)) } };
    };
    return Object.fromEntries(views.map((view) => [view, cellIn(position[view]?.scope)]));
  }

  private terraform(field: Field, position: Position, views: readonly View[]): Terraform {
    const presence = (view: View): string => position[view]?.scope.rule(field.name)?.presence ?? "never";
    const requests = views.filter((view) => view !== "read" && presence(view) !== "never");
    const changing = views.filter((view) => view === "update" || view === "patch");
    const createOnly =
      requests.includes("create") &&
      (changing.length > 0 ? changing : (["update"] as const)).every((view) => presence(view) === "never");
    const neverReturned = presence("read") === "never";
    const [first] = requests;
    if (first === undefined) return { mode: "Computed", createOnly, neverReturned };
    const isFirstWrite = first === "create" || !views.includes("create");
    if (isFirstWrite && presence(first) === "required") return { mode: "Required", createOnly, neverReturned };
    const isFilledIn =
      this.analysis.rules.fieldMarkers(field).default !== undefined ||
      (views.includes("read") && presence("read") === "required");
    return { mode: isFilledIn ? "Optional and Computed" : "Optional", createOnly, neverReturned };
  }
}

function after(step: Step, position: Position): Position {
  const inner: Position = {};
  for (const view of VIEWS) {
    const outer = position[view];
    const scope = outer && step.from(outer.scope, outer.isBulk);
    if (scope) inner[view] = { scope, isBulk: isBulkAfter(step, outer.scope, outer.isBulk) };
  }
  return inner;
}

/** The named schema that a schema refers to or wraps, or that its items do. */
function nameIn(schema: Part, orItems = true): string | undefined {
  if (schema.target) return schema.target.name;
  const [only, ...others] = wrappedBy(schema);
  if (only && others.length === 0 && schema.value.properties === undefined) return nameIn(only, orItems);
  const items = orItems ? childOf(schema, "items") : undefined;
  return items && nameIn(items);
}
