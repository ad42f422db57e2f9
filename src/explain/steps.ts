// The ways into an object: its properties, items, map values and branches, and how a field's path spells each.
import { nullableBranchOf } from "../analyze/composition.js";
import type { Scope } from "../analyze/scope.js";
import type { Field } from "../analyze/shapes.js";
import type { Part } from "../openapi/tree.js";

export interface Step {
  /** What it adds to a path. */
  text: string;
  field?: Field;
  /** Missing for a property that is only required, or whose schema is `true`. */
  schema?: Part;
  /** The scope that it leads to from another, or none if the view does not go there. */
  from(scope: Scope, isBulk: boolean): Scope | undefined;
}

export function joinPath(path: string, step: string): string {
  return path === "" ? step.replace(/^\./, "") : path + step;
}

export function stepsFrom({ shape }: Scope): Step[] {
  const properties = [...shape.fields.values()].filter(({ holders, listers }) => holders.length + listers.length > 0);
  const steps = properties.map((field): Step => {
    // A declaration that only annotates does not say whether a PATCH merges into the value.
    const schema =
      field.declarations.find(({ children, target, value }) => children.length > 0 || target || value.required) ??
      field.declarations[0];
    const from = (scope: Scope): Scope | undefined =>
      schema && !scope.isDeleted(field.name) && scope.enters(schema) ? scope.inner(schema) : undefined;
    return { text: `.${field.name}`, field, schema, from };
  });
  const contents = new Map(
    shape.contents
      .toReversed()
      .filter(({ role }) => role !== "content")
      .map((schema) => [`${schema.keyword} ${schema.key}`, schema]),
  );
  for (const schema of [...contents.values()].reverse()) {
    const text =
      schema.role === "item"
        ? `[${schema.key ?? (schema.keyword === "contains" ? "contains" : "")}]`
        : `{${schema.key ?? ""}}`;
    steps.push({
      text,
      schema,
      from: (scope, isBulk) => (scope.enters(schema) ? scope.inner(schema, isBulk) : undefined),
    });
  }
  for (const schema of shape.branches) {
    const isOrNull = schema.parent !== undefined && nullableBranchOf(schema.parent) === schema;
    const label =
      schema.target?.name ??
      [schema.keyword, typeof schema.key === "number" ? schema.key + 1 : schema.key].filter(Boolean).join(" ");
    steps.push({
      text: isOrNull ? "" : `(${label})`,
      schema,
      from: (scope) => (scope.enters(schema) ? scope.branch(schema) : undefined),
    });
  }
  return steps;
}

/** Whether a PATCH merges into the items of the value that a step leads to. */
export function isBulkAfter({ field, schema }: Step, scope: Scope, isBulk: boolean): boolean {
  if (!schema) return false;
  return field ? scope.mergesItems(schema) : isBulk && schema.role === "branch";
}
