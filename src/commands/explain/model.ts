// The result of `explain`. This is the documented `--format json`, so members may be added but never changed.
import type { Position } from "../../diagnostics.js";
import type { View } from "../../openapi/views.js";

export interface Explanation {
  /** The API's title. */
  title: string;
  schemas: SchemaExplanation[];
  operations: OperationExplanation[];
}

export interface SchemaExplanation extends Position {
  name: string;
  /** None if no operation reaches it. */
  variants: VariantExplanation[];
  /** Why it was split or changed, such as `through lines[].product.id, readOnly`. None if it was not. */
  causes: string[];
  /** The views that reach it. */
  views: View[];
  fields: FieldExplanation[];
}

export interface VariantExplanation {
  name: string;
  views: View[];
  /** The labels of the operations that use it, at any depth. */
  operations: string[];
  /** For a variant that only a rule for one place needs: the cells that differ from its schema's table. */
  differences?: Pick<FieldExplanation, "path" | "cells">[];
}

export interface FieldExplanation {
  /** Such as `lines[].product.id`. `{}` stands for a map's values, and `(Cat)` for a branch. */
  path: string;
  /** The named schema of its value, or of its items. */
  schema?: string;
  /** The lists around that schema, such as `[]`. */
  within?: string;
  /** One for each of the schema's views. */
  cells: Partial<Record<View, Cell>>;
  terraform: Terraform;
}

export interface Cell {
  presence: "required" | "optional" | "absent";
  /** Present if the cell differs from what was written, or a marker was overruled. */
  reason?: Reason;
}

interface Reason extends Position {
  text: string;
}

export interface Terraform {
  mode: "Required" | "Optional" | "Computed" | "Optional and Computed";
  createOnly: boolean;
  neverReturned: boolean;
}

export interface OperationExplanation {
  /** Such as `POST /pets`. */
  label: string;
  operationId?: string;
  bodies: BodyExplanation[];
  /** Its own rules, if it has any. */
  rules?: (Cell & { side: "request" | "response"; path: string })[];
}

export interface BodyExplanation {
  /** Such as `request` or `response 200`. */
  message: string;
  view: View;
  /** Those that have a schema. */
  mediaTypes: string[];
  /** The variants that it names itself. */
  variants: string[];
  /** The lists and maps that it consists of, such as `[]` for a list of its variant. */
  within?: string;
  /** Its inline schemas that have fields, if any. Media types with the same fields share an entry. */
  inline?: { mediaTypes: string[]; fields: BodyField[] }[];
}

/** Its `cells` have only the body's view. */
export type BodyField = Omit<FieldExplanation, "terraform">;
