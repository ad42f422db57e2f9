// The steps into an object: its properties, items, map values and branches, and how each is written in a field's path.

import type { Node } from "../openapi/node.js";
import { groupBy } from "../support/collections.js";
import { nullableBranchOf } from "./composition.js";
import type { Field, Shape } from "./shapes.js";

export interface Step {
  /** What it adds to a path. */
  text: string;
  field?: Field;
  /** The schemas of the value that it leads to, in order of precedence. None for a property that is only required. */
  schemas: readonly Node[];
}

export function joinPath(path: string, step: string): string {
  return path === "" ? step.replace(/^\./, "") : path + step;
}

export function stepsFrom({ fields, contents, branches }: Shape): Step[] {
  const properties = [...fields.values()].filter(
    ({ declaredBy, requiredBy }) => declaredBy.length + requiredBy.length > 0,
  );
  const members = groupBy(
    contents.filter(({ role }) => role !== "content"),
    ({ keyword, key }) => `${keyword} ${key}`,
  );
  return [
    ...properties.map((field) => ({ text: `.${field.name}`, field, schemas: field.declarations })),
    ...[...members.values()].map((schemas) => ({ text: memberText(schemas[0] as Node), schemas })),
    ...branches.map((branch) => ({ text: branchText(branch), schemas: [branch] })),
  ];
}

export function memberText({ role, keyword, key }: Node): string {
  return role === "item" ? `[${key ?? (keyword === "contains" ? keyword : "")}]` : `{${key ?? ""}}`;
}

export function branchText(branch: Node): string {
  const { parent, target, keyword, key } = branch;
  if (parent && nullableBranchOf(parent) === branch) return "";
  return `(${target?.name ?? [keyword, typeof key === "number" ? key + 1 : key].filter(Boolean).join(" ")})`;
}
