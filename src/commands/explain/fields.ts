// A schema's table of fields against views, read from the scopes that the split used.

import type { Analysis } from "../../analyze/index.js";
import type { Message } from "../../analyze/messages/index.js";
import { CAUSES } from "../../analyze/rules/index.js";
import { contextIn, type SchemaContext, type Scope } from "../../analyze/scopes/index.js";
import type { Locator } from "../../diagnostics.js";
import { childOf, type Node } from "../../openapi/node.js";
import { byView, VIEWS, type View } from "../../openapi/views.js";
import { type Field, joinPath, type Shape, type Step, stepsFrom, wrappedBy } from "../../schema/index.js";
import { groupBy } from "../../support/collections.js";
import type { BodyField, Cell, FieldExplanation, Terraform } from "./model.js";

/** Schemas that refer to each other have endless paths. A table goes as deep as these limits allow. */
const MAX_ROWS = 600;
const MAX_DEPTH = 12;

/** The schemas that describe a value in one context. */
type Described = SchemaContext & { schemas: readonly Node[] };

/**
 * The value at a row's path, in each view. A view has no entry if it deleted a property on that path. It has two if two
 * `allOf` members declare the value, and a PATCH replaces one but merges into the other.
 */
type ValueByView = Record<View, Described[]>;

export class FieldTables {
  constructor(
    private readonly analysis: Analysis,
    private readonly locator: Locator,
    /** Whether to go on into the named schemas that fields refer to. */
    private readonly followsNames: boolean,
  ) {}

  /** `scopes` has the views that reach the schema. The other views are still needed for the Terraform column. */
  of(schema: Node, scopes: Partial<Record<View, Scope>>): FieldExplanation[] {
    const views = VIEWS.filter((view) => scopes[view]);
    const root = byView((view) => {
      const scope = scopes[view] ?? this.analysis.scopes.of(schema, view);
      return [{ scope, isBulk: !scope.isMergePatch, schemas: [schema] }];
    });
    let rows = this.rows(root, views, this.followsNames ? 1 : MAX_DEPTH, Number.POSITIVE_INFINITY) ?? [];
    for (let depth = 2; this.followsNames && depth <= MAX_DEPTH; depth++) {
      const deeper = this.rows(root, views, depth, Math.max(MAX_ROWS, rows.length));
      if (!deeper) break;
      rows = deeper;
    }
    return rows;
  }

  /** The fields of an inline body, which has one view. */
  ofBody({ schema, context }: Message): BodyField[] {
    const body = { ...this.analysis.scopes.ofMessage(schema, context), schemas: [schema] };
    const root = byView((view) => (view === context.view ? [body] : []));
    const rows = this.rows(root, [context.view], MAX_DEPTH, Number.POSITIVE_INFINITY) ?? [];
    return rows.map(({ terraform: _, ...field }) => field);
  }

  /** `undefined` if there are too many. */
  private rows(
    root: ValueByView,
    views: readonly View[],
    maxDepth: number,
    maxRows: number,
  ): FieldExplanation[] | undefined {
    const rows = new Map<string, FieldExplanation>();
    const above = new Set<Shape>();
    let visits = 0;
    /**
     * `listed` has the branches of the current value that already have rows, since many paths can lead to one nested
     * branch.
     */
    const visit = (value: ValueByView, path: string, depth: number, listed = new Set<Shape>()): void => {
      const [shown] = views.flatMap((view) => value[view]);
      // Items and branches add no rows and no depth, so they have bounds of their own.
      const isSpent = rows.size > maxRows || above.size > 4 * MAX_DEPTH || ++visits > 100 * MAX_ROWS;
      if (!shown || above.has(shown.scope.shape) || listed.has(shown.scope.shape) || isSpent) return;
      listed.add(shown.scope.shape);
      above.add(shown.scope.shape);
      for (const step of stepsFrom(shown.scope.shape)) {
        const {
          field,
          schemas: [schema],
        } = step;
        const here = joinPath(path, step.text);
        if (field) {
          const named = schema && nameIn(schema);
          const [cells, terraform] = [this.cells(field, value, views), this.terraform(field, value, views)];
          const row = { path: here, ...(named && { schema: named, ...collectionsOf(schema) }), cells, terraform };
          rows.set(here, combined(rows.get(here), row));
        }
        const isElsewhere = !this.followsNames && schema !== undefined && nameIn(schema, false) !== undefined;
        if (!isElsewhere && !(field && depth === maxDepth)) {
          visit(
            this.after(step, value),
            here,
            field ? depth + 1 : depth,
            schema?.role === "branch" ? listed : undefined,
          );
        }
      }
      above.delete(shown.scope.shape);
    };
    visit(root, "", 1);
    return rows.size > maxRows ? undefined : [...rows.values()];
  }

  private after(step: Step, value: ValueByView): ValueByView {
    return byView((view) =>
      value[view].flatMap((outer) => {
        const { fields, contents, branches } = this.analysis.shapes.ofAll(outer.schemas);
        const within = step.field ? fields.get(step.field.name)?.declarations : [...contents, ...branches];
        const byScope = groupBy(
          step.schemas.filter((schema) => within?.includes(schema)),
          (schema) => contextIn(schema, outer)?.scope,
        );
        return [...byScope.values()].flatMap((schemas) => {
          const context = contextIn(schemas[0] as Node, outer);
          return context ? [{ ...context, schemas }] : [];
        });
      }),
    );
  }

  /** If a value has several scopes in one view, picks the one that is strictest about a field. */
  private scopeOf({ name }: Field, contexts: Described[]): Scope | undefined {
    const fieldIn = (schemas: readonly Node[]): Field | undefined =>
      this.analysis.shapes.ofAll(schemas).fields.get(name);
    const having = contexts.filter(({ schemas }) => fieldIn(schemas));
    const asking = having.find(({ scope, schemas }) => scope.asksFor(fieldIn(schemas)));
    const declaring = having.filter(
      ({ scope, schemas }) => fieldIn(schemas)?.declaredBy.length && !scope.isDeleted(name),
    );
    return (
      asking ??
      declaring.find(({ scope }) => !scope.isRequired(name)) ??
      declaring[0] ??
      having[0] ??
      contexts[0]
    )?.scope;
  }

  private cells(field: Field, value: ValueByView, views: readonly View[]): FieldExplanation["cells"] {
    const cellIn = (scope: Scope | undefined): Cell => {
      const rule = scope?.rule(field.name);
      if (!scope || !rule) return { presence: "absent", reason: { text: "the field that holds it is absent" } };
      const isGone = scope.isDeleted(field.name) || (field.declaredBy.length === 0 && !scope.isRequired(field.name));
      const presence = isGone ? "absent" : scope.isRequired(field.name) ? "required" : "optional";
      if (rule.cause === "written") return { presence };
      const text = CAUSES[rule.cause].label + (rule.presence === "never" && !isGone ? ", but allowed" : "");
      return { presence, reason: { text, ...(rule.place && this.locator.locate(rule.place)) } };
    };
    return Object.fromEntries(views.map((view) => [view, cellIn(this.scopeOf(field, value[view]))]));
  }

  private terraform(field: Field, value: ValueByView, views: readonly View[]): Terraform {
    const presence = (view: View): string => this.scopeOf(field, value[view])?.rule(field.name)?.presence ?? "never";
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
      this.analysis.rules.sources.fieldMarkers(field).default !== undefined ||
      (views.includes("read") && presence("read") === "required");
    return { mode: isFilledIn ? "Optional and Computed" : "Optional", createOnly, neverReturned };
  }
}

const STRICTNESS = ["absent", "optional", "required"];

/** An "or null" adds nothing to a path. So one field may be required outside it, and declared inside. */
function combined(outer: FieldExplanation | undefined, inner: FieldExplanation): FieldExplanation {
  if (!outer) return inner;
  const strictnessOf = (cell: Cell | undefined): number => STRICTNESS.indexOf(cell?.presence ?? "");
  const stricter = VIEWS.filter((view) => strictnessOf(outer.cells[view]) > strictnessOf(inner.cells[view]));
  const cells = { ...inner.cells, ...Object.fromEntries(stricter.map((view) => [view, outer.cells[view]])) };
  return {
    ...outer,
    ...inner,
    cells,
    terraform: outer.terraform.mode === "Required" ? outer.terraform : inner.terraform,
  };
}

/** The named schema that a schema refers to or wraps, or that its items do. */
export function nameIn(schema: Node, orItems = true): string | undefined {
  const { target, items } = unwrapped(schema);
  return target ? target.name : orItems && items ? nameIn(items) : undefined;
}

/** The lists and maps that a schema puts around what it refers to, from the outside, as in a path: `[]` or `{}[]`. */
export function collectionsOf(schema: Node): { within?: string } {
  const { items, values } = unwrapped(schema);
  const inner = items ?? values;
  return inner ? { within: (items ? "[]" : "{}") + (collectionsOf(inner).within ?? "") } : {};
}

function unwrapped(schema: Node): { target?: Node; items?: Node | undefined; values?: Node | undefined } {
  if (schema.target) return { target: schema.target };
  const [only, ...others] = wrappedBy(schema);
  const hasFields = schema.value.properties !== undefined;
  if (only && others.length === 0 && !hasFields) return unwrapped(only);
  return { items: childOf(schema, "items"), values: hasFields ? undefined : childOf(schema, "additionalProperties") };
}
